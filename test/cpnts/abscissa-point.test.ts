import fc from 'fast-check';
import {
  AbscissaPoint,
  BracketedRoot,
  Circle,
  Ellipse,
  GaussSingleIntegration,
  MyGaussFunction,
  MyRootFunction,
  NotDoneError,
  Parabola,
  Pnt,
  Trsf,
} from 'tscade';
import { describe, expect, test } from 'vitest';
import { uniform } from '../support/arbitraries.js';
import { expectNear, expectRelative } from '../support/near.js';
import { alongParabola, bezier, cusp, edgeOn, fromCusp, helix, perimeter, spline, XY } from './support.js';

test('any distance, long or short, forward or back, on an unbounded curve', () => {
  const parabola = new Parabola(XY, 2);
  fc.assert(
    fc.property(uniform(-10, 10), uniform(-3, 6), fc.constantFrom(1, -1), (u0, log, sense) => {
      const u = new AbscissaPoint(parabola, sense * 10 ** log, u0).Parameter();
      expectRelative(alongParabola(2, u) - alongParabola(2, u0), sense * 10 ** log, 1e-9);
    }),
  );
});

test('through a cusp, and past both ends along the extension', () => {
  fc.assert(
    fc.property(uniform(-0.5, 1.5), uniform(-2, 3), (u0, u) => {
      const distance = fromCusp(u) - fromCusp(u0);
      const { point } = new AbscissaPoint(cusp, distance, u0).ThisSolution(1);
      expectNear(point, cusp.Value(u), 1e-9 * Math.abs(distance) + 1e-14);
    }),
  );
});

test.each([0.25, -0.75, 3.5, -1000.25])('%d turns past the seam', (turns) => {
  const found = new AbscissaPoint(new Ellipse(XY, 5, 1), turns * perimeter(5, 1), Math.PI);
  expectRelative(found.Parameter() - Math.PI, 2 * Math.PI * turns, 1e-9);
  expectRelative(new AbscissaPoint(new Circle(XY, 2), 4 * Math.PI * turns, 0).Parameter(), 2 * Math.PI * turns);
});

test('it undoes Length on any spline', () => {
  fc.assert(
    fc.property(spline, uniform(0, 1), uniform(0, 1), (curve, s, t) => {
      const [a, b] = [s * curve.LastParameter(), t * curve.LastParameter()];
      const distance = Math.sign(b - a) * AbscissaPoint.Length(curve, a, b);
      expectNear(
        new AbscissaPoint(curve, distance, a).ThisSolution(1).point,
        curve.Value(b),
        2e-9 * Math.abs(distance),
      );
    }),
  );
});

test('the same curve in two places is measured in each', () => {
  for (const scale of [2, 5]) {
    const edge = edgeOn(cusp, 0, 1, Trsf.Scale(new Pnt(0, 0, 0), scale));
    expectNear(new AbscissaPoint(edge, scale * (fromCusp(0.8) - fromCusp(0)), 0).Parameter(), 0.8, 1e-9);
  }
});

test('a guess changes nothing, and a fine resolution is met', () => {
  const distance = fromCusp(0.9) - fromCusp(0.2);
  expectNear(new AbscissaPoint(cusp, distance, 0.2, -40, 1e-13).Parameter(), 0.9, 1e-13);
  expectNear(new AbscissaPoint(cusp, distance, 0.2, 1e-13).Parameter(), 0.9, 1e-13);
});

test('one Init serves every Perform', () => {
  const curve = helix(10);
  const finder = new AbscissaPoint();
  expect(finder.Status()).toBe('not-performed');
  expect(() => finder.Perform(1, 0)).toThrow(/call Init first/);
  finder.Init(curve);
  expect(() => finder.Parameter()).toThrow(NotDoneError);
  finder.Perform(1, 0);
  for (let s = 2; s < 50; s++) {
    finder.Perform(s, 0);
    expectNear(finder.Parameter(), s / 5, 1e-10);
  }
});

test('Init on a range, AdvPerform and SetParameter', () => {
  const finder = new AbscissaPoint();
  finder.Init(helix(10), 2, 3, 1e-8);
  finder.AdvPerform(-10, 2.5, 0, 1e-8);
  expectNear(finder.Parameter(), 0.5, 1e-8);
  finder.SetParameter(0);
  expect([...finder]).toEqual([{ parameter: 0, point: new Pnt(3, 0, 0) }]);
});

test('a curve of no length is degenerate, and bad arguments are named', () => {
  expect(new AbscissaPoint(bezier([1, 2], [1, 2]), 1, 0).Status()).toBe('degenerate');
  expect(() => new AbscissaPoint(cusp, NaN, 0)).toThrow(/abscissa/);
  expect(() => new AbscissaPoint(cusp, 1)).toThrow(/u0/);
  expect(() => new AbscissaPoint(cusp, 1, 0, -1)).toThrow(/resolution/);
  expect(() => new AbscissaPoint(cusp, 1, 0, NaN, 1)).toThrow(/ui/);
});

describe('the function objects', () => {
  const speed = (u, curve) => curve.D1(u).d1.Magnitude();
  const parabola = new Parabola(XY, 1);

  test('MyGaussFunction goes into an integrator', () => {
    const f = new MyGaussFunction();
    expect(() => f.Value(0)).toThrow(NotDoneError);
    f.Init(speed, parabola);
    expectRelative(new GaussSingleIntegration(f, 0, 2, 20).Value(), alongParabola(1, 2));
  });

  test.each([
    [20, undefined],
    [3, 1e-12],
  ])('MyRootFunction of order %d goes into a root finder', (order, tolerance) => {
    const f = new MyRootFunction();
    f.Init(speed, parabola, order);
    expect(() => f.Value(0)).toThrow(NotDoneError);
    f.Init(0, alongParabola(1, 2), tolerance);
    expectNear(new BracketedRoot(f, 1, 5).Root(), 2, 1e-10);
    expectNear(Object.values(f.Values(2)), [0, Math.SQRT2], 1e-10);
  });
});
