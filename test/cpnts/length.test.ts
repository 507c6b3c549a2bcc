import fc from 'fast-check';
import {
  AbscissaPoint,
  Ax2d,
  Circle,
  Dir,
  Dir2d,
  DomainError,
  Ellipse,
  Ellipse2d,
  Hyperbola,
  KronrodSingleIntegration,
  Line,
  NotDoneError,
  OffsetCurve,
  Parabola,
  Pnt,
  Pnt2d,
  Trsf,
} from 'tscade';
import { expect, test } from 'vitest';
import { trsf, uniform } from '../support/arbitraries.js';
import { expectNear, expectRelative } from '../support/near.js';
import {
  alongParabola,
  bezier,
  cusp,
  dome,
  edgeOn,
  fromCusp,
  graph,
  helix,
  perimeter,
  spline,
  uniformSpline,
  XY,
} from './support.js';

const { Length } = AbscissaPoint;

test('lines and circles, with the ends in either order', () => {
  expect(Length(new Line(new Pnt(1, 2, 3), new Dir(1, 1, 0)), 7, -3)).toBeCloseTo(10, 14);
  expectRelative(Length(new Circle(XY, 2)), 4 * Math.PI, 1e-15);
  expect(Length(cusp, 0.3, 0.3)).toBe(0);
});

test.each([1e-100, 1, 1e100])('ellipses of size %d, however thin', (size) => {
  for (const ratio of [0.99, 0.5, 1e-2, 1e-4, 1e-8]) {
    expectRelative(Length(new Ellipse(XY, size, size * ratio)), size * perimeter(1, ratio), 1e-10);
  }
});

test('a million turns of an ellipse in 2D', () => {
  const ellipse = new Ellipse2d(new Ax2d(new Pnt2d(1, 1), new Dir2d(1, 2)), 3, 1);
  expectRelative(Length(ellipse, 0, 2 * Math.PI * (1e6 + 0.25)), (1e6 + 0.25) * perimeter(3, 1), 1e-10);
});

test('any range of any parabola', () => {
  fc.assert(
    fc.property(uniform(-8, 3), uniform(-50, 0), uniform(0, 50), (log, a, b) => {
      const f = 10 ** log;
      expectRelative(Length(new Parabola(XY, f), a, b), alongParabola(f, b) - alongParabola(f, a), 1e-10);
    }),
  );
});

test('the tip of a thin hyperbola counts, though it is a tiny part of the range', () => {
  // Its minor radius adds less than 1e-14 of the length.
  const [a, b] = [-0.44, 16.38];
  expectRelative(Length(new Hyperbola(XY, 1, 1e-9), a, b), Math.cosh(a) + Math.cosh(b) - 2, 1e-10);
});

test('a cusp, however near an end of the range', () => {
  fc.assert(
    fc.property(uniform(-12, -0.4), fc.constantFrom(1, -1), uniform(0.6, 1), (log, side, b) => {
      const a = 0.5 + side * 10 ** log * 0.2;
      expectRelative(Length(cusp, a, b), fromCusp(b) - fromCusp(a), 1e-10);
    }),
  );
});

test('a curve that runs back for a moment, wherever and however briefly', () => {
  fc.assert(
    fc.property(uniform(0, 1), uniform(-4, -1), (middle, log) => {
      // x = (u − middle)³/3 − r²·(u − middle) runs back from middle − r to middle + r.
      const r = 10 ** log;
      const x = (u) => (u - middle) ** 3 / 3 - r * r * (u - middle);
      const slope = (u) => (u - middle) ** 2 - r * r;
      const curve = bezier([x(0)], [x(0) + slope(0) / 3], [x(1) - slope(1) / 3], [x(1)]);
      const back = x(Math.max(0, middle - r)) - x(Math.min(1, middle + r));
      expectRelative(Length(curve), x(1) - x(0) + 2 * back, 1e-10);
    }),
    { numRuns: 1000 },
  );
});

test('splines agree with Kronrod quadrature', () => {
  fc.assert(
    fc.property(spline, (curve) => {
      const stops = curve.Intervals('CN');
      let sum = 0;
      for (let i = 1; i < stops.length; i++) {
        sum += new KronrodSingleIntegration(
          (u) => curve.D1(u).d1.Magnitude(),
          stops[i - 1],
          stops[i],
          21,
          1e-12,
        ).Value();
      }
      expectRelative(Length(curve), sum, 1e-10);
    }),
    { numRuns: 40 },
  );
});

test('a similarity scales the length, of a curve and of an edge', () => {
  fc.assert(
    fc.property(trsf, (move) => {
      const scale = Math.abs(move.ScaleFactor());
      expectRelative(Length(cusp.Transformed(move)), scale * 2 * fromCusp(1), 1e-10);
      expectRelative(Length(edgeOn(cusp, 0.25, 1, move)), scale * (fromCusp(1) - fromCusp(0.25)), 1e-10);
    }),
  );
});

test('a polyline of many poles', () => {
  const zigzag = uniformSpline(
    1,
    Array.from({ length: 20_001 }, (_, i) => [3 * i, 4 * (i % 2)]),
  );
  expectRelative(Length(zigzag), 100_000, 1e-14);
});

test('an offset of a convex curve is longer by 2π times the offset', () => {
  const offset = new OffsetCurve(new Ellipse(XY, 3, 1), 0.5, new Dir(0, 0, 1));
  expectRelative(Length(offset), perimeter(3, 1) + Math.PI, 1e-10);
});

test("a user's curve, also with a corner that it does not declare or no tangent at its ends", () => {
  expectRelative(Length(helix(100)), 500, 1e-10);
  const roof = graph(
    (u) => Math.max(0, 0.75 * u),
    (u) => (u > 0 ? 0.75 : 0),
    -1,
    2,
  );
  expectRelative(Length(roof), 3.5, 1e-10);
  expectRelative(Length(dome), Math.PI, 1e-7);
});

test.each([1e-2, 1e-6, 1e-12])('a tolerance of %d is met', (tolerance) => {
  expectNear(Length(new Ellipse(XY, 10, 0.1), tolerance), perimeter(10, 0.1), tolerance);
  expectNear(Length(cusp, 0.1, 0.9, tolerance), 2 * fromCusp(0.9), tolerance);
});

test('bad arguments are named', () => {
  expect(() => Length(new Parabola(XY, 1))).toThrow(/u1 must be given/);
  expect(() => Length(cusp, 0, Infinity)).toThrow(/u2 must be a finite number/);
  expect(() => Length(cusp, NaN, 1)).toThrow(/u1/);
  expect(() => Length(cusp, 0, 1, 0)).toThrow(/tolerance must be positive/);
  for (const curve of [undefined, null, 'circle', new Trsf()]) expect(() => Length(curve)).toThrow(DomainError);
  expect(() => Length(new Hyperbola(XY, 1, 1), 0, 1000)).toThrow(NotDoneError);
});
