import fc from 'fast-check';
import {
  AbscissaPoint,
  Ax2d,
  BezierCurve,
  Circle,
  Circle2d,
  Dir,
  Dir2d,
  EdgeCurve,
  Ellipse,
  Hyperbola,
  Line,
  NotDoneError,
  OffsetCurve,
  OutOfRangeError,
  Parabola,
  Pnt,
  Pnt2d,
  Trsf,
  UniformDeflection,
  UserCurve,
  Vec,
} from 'tscade';
import { describe, expect, test } from 'vitest';
import { cubicErrorOf } from '../../src/cpnts/deflection/cubic-error.js';
import { trsf, uniform } from '../support/arbitraries.js';
import { expectNear } from '../support/near.js';
import { bezier, cusp, deviation, dome, edgeOn, graph, helix, spline, uniformSpline, XY } from './support.js';

/** Expects a row of points on the curve, from one end to the other, that keeps the deflection. Returns its chords. */
function expectKept(curve, deflection, first = curve.FirstParameter(), last = curve.LastParameter(), samples = 40) {
  const row = new UniformDeflection(curve, deflection, first, last);
  const u = row.Parameters();
  expect([u[0], u.at(-1)]).toEqual([first, last]);
  expect(u.every((at, i) => i === 0 || at > u[i - 1])).toBe(true);
  const worst = Math.max(...u.subarray(1).map((at, i) => deviation(curve, u[i], at, samples)));
  expect(worst).toBeLessThanOrEqual(deflection);
  expectNear(
    [...row].map(({ point }) => point),
    Array.from(u, (at) => curve.Value(at)),
    deflection / 1000,
  );
  return u.length - 1;
}

/** How many chords it takes if each is made as long as it may be, by bisection. */
function longestChords(curve, deflection, first, last) {
  let count = 1;
  for (let u = first; deviation(curve, u, last, 100) > deflection; count++) {
    let [good, bad] = [u, last];
    for (let i = 0; i < 24; i++) {
      const middle = (good + bad) / 2;
      if (deviation(curve, u, middle) <= deflection) good = middle;
      else bad = middle;
    }
    u = good;
  }
  return count;
}

describe.each([
  ['an ellipse', new Ellipse(XY, 3, 1), 0, 2 * Math.PI],
  ['a thin ellipse', new Ellipse(XY, 3, 0.01), 1, 7],
  ['a parabola', new Parabola(XY, 0.1), -1, 2],
  ['a hyperbola', new Hyperbola(XY, 1, 0.2), -2, 3],
  ['a cusp', cusp, 0, 1],
  ['an inflection', bezier([0, 0], [1, 2], [2, -2], [3, 0]), 0, 1],
  ['a line that doubles back', bezier([0], [5], [-4], [1]), 0, 1],
  ['a loop', bezier([0, 0], [2, 1], [-2, 1, 1], [0, 0]), 0, 1],
  ['a curve at rest at its ends', bezier([0, 0], [0, 0], [1, 2], [2, 0], [3, 1], [3, 1]), 0, 1],
  ['an extension past the ends', bezier([0, 0], [1, 1], [2, 0], [3, 2], [4, 0], [4, -1]), -0.2, 1.2],
  ["a user's helix", new UserCurve(helix(5)), 0, 5],
  ['an offset with cusps', new OffsetCurve(new Ellipse(XY, 3, 1), -0.6, new Dir(0, 0, 1)), 0, 6],
])('%s', (_, curve, first, last) => {
  test.each([0.1, 0.003])('keeps %d, with at most a tenth more than the longest chords', (deflection) => {
    const chords = expectKept(curve, deflection, first, last);
    expect(chords).toBeLessThanOrEqual(1.1 * longestChords(curve, deflection, first, last));
  });
});

test('any spline keeps its deflection', () => {
  fc.assert(
    fc.property(spline, uniform(-2, 1), (curve, log) => {
      const turns = curve.IsPeriodic() ? 1.3 : 0;
      expectKept(curve, 10 ** log, 0 - turns * curve.LastParameter(), curve.LastParameter(), 12);
    }),
    { numRuns: 60 },
  );
});

test('the bound on the error of a cubic holds on any stretch of a spline, moved or reversed', () => {
  fc.assert(
    fc.property(spline, trsf, fc.boolean(), uniform(0, 1), uniform(-2.5, 0), (basis, move, isReversed, at, log) => {
      const placed = new EdgeCurve(edgeOn(basis, 0, basis.LastParameter(), move));
      const curve = isReversed ? placed.Reversed() : placed;
      const [start, end] = curve.Intervals('CN');
      const width = 0.99 * 10 ** log * (end - start);
      const from = start + (0.001 + 0.998 * at) * (end - start - width);
      const [a, b] = [curve.D1(from), curve.D1(from + width)];
      const inner = [a.point.Translated(a.d1.Multiplied(width / 3)), b.point.Translated(b.d1.Multiplied(-width / 3))];
      const cubic = bezier(...[a.point, ...inner, b.point].map((pole) => pole.Coord()));
      const bound = cubicErrorOf(curve.evaluator)(from, from + width);
      for (let t = 0.1; t < 1; t += 0.1) {
        expect(cubic.Value(t).Distance(curve.Value(from + t * width))).toBeLessThanOrEqual(bound + 1e-9);
      }
    }),
    { numRuns: 300 },
  );
});

test('one pole out of line among thousands is found', () => {
  const rows = Array.from({ length: 5000 }, (_, i) => [i, i === 3217 ? 0.02 : 0]);
  expect(expectKept(uniformSpline(3, rows), 0.01, undefined, undefined, 4)).toBeLessThanOrEqual(4);
  expect(new UniformDeflection(uniformSpline(3, rows), 0.014).NbPoints()).toBe(2);
});

test('a polyline gives its corners, and no point where it runs straight on', () => {
  const polyline = uniformSpline(1, [
    [0, 0],
    [1, 0],
    [2, 0],
    [2, 1],
    [0, 3],
    [5, 3, 1],
  ]);
  for (const deflection of [0.05, 1e-10]) {
    expect([...new UniformDeflection(polyline, deflection).Parameters()]).toEqual([0, 2, 3, 4, 5]);
  }
  expectKept(polyline, 0.05);
});

test('lines and circles have the fewest chords, all alike', () => {
  expect([...new UniformDeflection(new Line(new Pnt(1, 1, 1), new Dir(1, 2, 3)), 1e-30, -5, 5).Parameters()]).toEqual([
    -5, 5,
  ]);
  const hexagon = new UniformDeflection(new Circle(XY, 2), 2 - Math.sqrt(3) + 1e-9);
  expectNear(
    hexagon.Parameters(),
    [0, 1, 2, 3, 4, 5, 6].map((i) => (i * Math.PI) / 3),
  );
  expect([1.01, 1.9, 2].map((deflection) => expectKept(new Circle(XY, 1), deflection, 0, 6.2))).toEqual([2, 2, 1]);
});

test('an edge is followed where it is placed', () => {
  const edge = edgeOn(cusp, 0.2, 0.9, Trsf.Scale(new Pnt(5, 5, 5), 100));
  expectKept(new EdgeCurve(edge), 0.01);
  expect([...new UniformDeflection(edge, 0.01)]).toEqual([...new UniformDeflection(new EdgeCurve(edge), 0.01)]);
});

test.each([1e-150, 1e150])('the count does not depend on a scale of %d', (scale) => {
  const count = new UniformDeflection(new Ellipse(XY, 3, 1), 0.001).NbPoints();
  expect(expectKept(new Ellipse(XY, 3 * scale, scale), 0.001 * scale) + 1).toBe(count);
});

test('a curve far from the origin', () => {
  expectKept(cusp.Translated(new Vec(1e7, -1e7, 1e7)), 1e-4);
});

describe('sampling', () => {
  test('finds a narrow bump, and waves that match its first samples', () => {
    const bump = (u) => Math.exp(-(((u - 0.37) / 0.002) ** 2));
    expectKept(new UserCurve(graph(bump, (u) => (-2 * (u - 0.37) * bump(u)) / 0.002 ** 2, 0, 1)), 0.01, 0, 1, 400);
    const rate = 256 * Math.PI;
    expectKept(
      new UserCurve(
        graph(
          (u) => Math.cos(rate * u),
          (u) => -rate * Math.sin(rate * u),
          0,
          1,
        ),
      ),
      0.1,
    );
  });

  test('bears an undeclared corner, and ends with no tangent', () => {
    expect(expectKept(new UserCurve(graph(Math.abs, Math.sign, -1, 2.1)), 1e-6)).toBe(2);
    expect(expectKept(new UserCurve(dome), 1e-3)).toBeLessThanOrEqual(1.1 * Math.ceil(Math.PI / 2 / Math.acos(0.999)));
  });

  test('refuses to bridge the gap that an offset has at a corner', () => {
    const offset = new OffsetCurve(
      uniformSpline(1, [
        [0, 0],
        [1, 0],
        [1, 1],
      ]),
      0.2,
      new Dir(0, 0, 1),
    );
    expect(() => expectKept(offset, 1e-3)).toThrow(/gap at the parameter 1,/);
  });

  test("lets a user's curve run a march of its own", () => {
    const inner = helix(1);
    const nested = { ...inner, D1: (u) => (new UniformDeflection(cusp, 0.05), inner.D1(u)) };
    expect([...new UniformDeflection(nested, 0.01)]).toEqual([...new UniformDeflection(inner, 0.01)]);
  });

  test('gives up on noise', () => {
    const noise = graph(
      (u) => Math.sin(1e17 * u),
      () => 0,
      1,
      2,
    );
    expect(new UniformDeflection(noise, 1e-3).Status()).toBe('not-converged');
  });
});

test('a range that runs backward gives the same points backward', () => {
  const forward = [...new UniformDeflection(cusp, 0.01, 0.1, 0.9)];
  const backward = [...new UniformDeflection(cusp, 0.01, 0.9, 0.1)].reverse();
  expectNear(backward.map(Object.values), forward.map(Object.values));
});

test('More, Next, Value and Point walk the row, and Initialize starts again', () => {
  const walk = new UniformDeflection();
  expect([walk.More(), walk.IsAllDone(), walk.Status()]).toEqual([false, false, 'not-performed']);
  expect(() => walk.Value()).toThrow(NotDoneError);
  const circle = new Circle2d(new Ax2d(new Pnt2d(0, 0), new Dir2d(1, 0)), 1);
  for (const rest of [[], [1e-7, true], [0, 2 * Math.PI, 1e-7, false]]) {
    walk.Initialize(circle, 0.3, ...rest);
    const seen = [];
    for (; walk.More(); walk.Next()) seen.push({ parameter: walk.Value(), point: walk.Point() });
    expect(seen).toEqual([...walk]);
    expectNear(walk.Coordinates(), [1, 0, 0, 1, -1, 0, 0, -1, 1, 0]);
    expect(() => walk.Point()).toThrow(OutOfRangeError);
  }
});

test('a curve or a range of no length is degenerate, but a closed one is not', () => {
  for (const dot of [bezier([1, 2], [1, 2], [1, 2]), bezier([0], [0]), new Circle(XY, 0)]) {
    expect(new UniformDeflection(dot, 0.1).Status()).toBe('degenerate');
  }
  expect(new UniformDeflection(cusp, 0.1, 0.3, 0.3).Status()).toBe('degenerate');
  expect(new UniformDeflection(new Ellipse(XY, 2, 1), 10).NbPoints()).toBe(2);
});

test('a rational curve that runs to infinity past its end is not followed there', () => {
  // Its weight, 1 + 4u·(1 − u), is zero at u = 1.207.
  const arc = new BezierCurve(bezier([0, 0], [1, 1], [2, 0]).Poles(), [1, 3, 1]);
  expectKept(arc, 0.01, 0, 1.2);
  for (const last of [1.21, 2, 50]) {
    expect(new UniformDeflection(arc, 0.01, 0, last).Status()).toBe('not-converged');
    expect(() => AbscissaPoint.Length(arc, 0, last)).toThrow(NotDoneError);
  }
});

test('too many points are refused', () => {
  const tooMany = /deflection must give at most 10000000 points/;
  expect(() => new UniformDeflection(new Circle(XY, 1), 1e-14)).toThrow(tooMany);
  expect(() => new UniformDeflection(new Ellipse(XY, 2, 1), 1e-7, 0, 1e5)).toThrow(tooMany);
  const coil = uniformSpline(
    3,
    Array.from({ length: 2000 }, (_, i) => [Math.cos(i), Math.sin(i)]),
  );
  expect(() => new UniformDeflection(coil, 1e-11)).toThrow(tooMany);
  expect(() => new UniformDeflection(cusp, 1e-20)).toThrow(/deflection must be at least/);
  expect(() => new UniformDeflection(new Ellipse(XY, 2, 1), 10, 0, 1e9)).toThrow(/turns apart/);
});

test('bad arguments are named', () => {
  for (const deflection of [0, -1, NaN, '1', undefined])
    expect(() => new UniformDeflection(cusp, deflection)).toThrow(/deflection/);
  expect(() => new UniformDeflection(undefined, 1)).toThrow(/curve/);
  expect(() => new UniformDeflection(new Parabola(XY, 1), 1)).toThrow(/u1/);
  expect(() => new UniformDeflection(cusp, 1, 0, 1, 0)).toThrow(/resolution/);
  expect(() => new UniformDeflection(cusp, 1, 0, 1, 1, 'yes')).toThrow(/withControl/);
  expect(new UniformDeflection(new Hyperbola(XY, 1, 1), 1, 0, 1000).Status()).toBe('not-converged');
});

test('Value and Point take the number of a point', () => {
  const row = new UniformDeflection(cusp, 0.01);
  expectNear([row.Value(3), row.Point(3)], [cusp.Value(row.Parameter(3)), cusp.Value(row.Parameter(3))]);
  expect([row.Value(), row.Deflection()]).toEqual([0, 0.01]);
  expect(() => row.Value(0)).toThrow(OutOfRangeError);
});
