import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  BezierCurve,
  BezierCurve2d,
  BSplineCurve,
  BSplineCurve2d,
  BSplineSurface,
  ConstructionError,
  Pnt,
  Vec,
} from 'tscade';
import { pnt, uniform } from '../support/arbitraries.js';
import { expectNear } from '../support/near.js';

/** The value of each pole's basis function at u, by de Boor's recurrence on the knots written out. */
function basis({ knots, multiplicities, degree, periodic, count }, u) {
  const once = knots.flatMap((knot, i) => Array(multiplicities[i]).fill(knot));
  const period = knots.at(-1) - knots[0];
  const repeated = (i) => once[((i % count) + count) % count] + period * Math.floor(i / count);
  const knot = periodic ? (i) => repeated(i - degree - 1 + multiplicities[0]) : (i) => once[i];
  const size = periodic ? count + degree : count;
  let row = Array.from({ length: size + degree }, (_, i) => Number(knot(i) <= u && u < knot(i + 1)));
  const ramp = (value, from, to) => value && (value * (u - from)) / (to - from);
  for (let p = 1; p <= degree; p++) {
    row = row.slice(1).map((next, i) => ramp(row[i], knot(i), knot(i + p)) + ramp(next, knot(i + p + 1), knot(i + 1)));
  }
  return Array.from({ length: count }, (_, j) => row.reduce((sum, value, i) => sum + (i % count === j ? value : 0), 0));
}

function blend(values, poles, weights) {
  const total = values.reduce((sum, value, i) => sum + value * weights[i], 0);
  return [0, 1, 2].map(
    (d) => values.reduce((sum, value, i) => sum + value * weights[i] * poles[i].Coord()[d], 0) / total,
  );
}

const exactly = (item, length) => fc.array(item, { minLength: length, maxLength: length });

const direction = (maxDegree) =>
  fc
    .tuple(fc.integer({ min: 1, max: maxDegree }), fc.constantFrom('clamped', 'unclamped', 'periodic'))
    .chain(([degree, kind]) => {
      const length = kind === 'unclamped' ? 2 * degree + 3 : 4;
      return exactly(
        fc.tuple(uniform(0.1, 2), fc.integer({ min: 1, max: Math.min(degree, kind === 'unclamped' ? 2 : 25) })),
        length,
      ).map((steps) => {
        let sum = 0;
        const knots = steps.map(([step]) => (sum += step));
        const multiplicities = steps.map(([, m]) => m);
        if (kind !== 'unclamped')
          multiplicities[0] = multiplicities[3] = kind === 'clamped' ? degree + 1 : multiplicities[0];
        const periodic = kind === 'periodic';
        const count = multiplicities.reduce((a, b) => a + b) - (periodic ? multiplicities[0] : degree + 1);
        return { knots, multiplicities, degree, periodic, count };
      });
    });

const withNet = (count) =>
  fc.tuple(exactly(pnt, count), fc.oneof(exactly(uniform(0.3, 3), count), exactly(fc.constant(1), count)));

test("a curve of any degree and kind agrees with de Boor's recurrence, and so does its reverse", () => {
  const splines = direction(25).chain((d) => fc.tuple(fc.constant(d), withNet(d.count)));
  fc.assert(
    fc.property(splines, uniform(0, 0.999), ([way, [poles, weights]], fraction) => {
      const { knots, multiplicities, degree, periodic } = way;
      const curve = new BSplineCurve({ poles, weights, knots, multiplicities, degree, periodic });
      const u = curve.FirstParameter() + fraction * (curve.LastParameter() - curve.FirstParameter());
      const expected = blend(basis(way, u), poles, weights);
      expectNear(curve.Value(u), expected, 1e-11);
      expectNear(curve.Reversed().Value(curve.ReversedParameter(u)), expected, 1e-11);
      if (periodic) expectNear(curve.Value(u - 3 * curve.Period()), expected, 1e-10);
    }),
  );
});

test("a surface agrees with de Boor's recurrence", () => {
  const splines = fc
    .tuple(direction(4), direction(4))
    .chain(([u, v]) => fc.tuple(fc.constant([u, v]), withNet(u.count * v.count)));
  fc.assert(
    fc.property(splines, exactly(exactly(uniform(0, 0.999), 2), 3), ([[a, b], [poles, weights]], places) => {
      const surface = new BSplineSurface({
        ...{ poles: poles.flatMap((pole) => pole.Coord()), weights },
        ...{ uKnots: a.knots, uMultiplicities: a.multiplicities, uDegree: a.degree, uPeriodic: a.periodic },
        ...{ vKnots: b.knots, vMultiplicities: b.multiplicities, vDegree: b.degree, vPeriodic: b.periodic },
      });
      const { u1, u2, v1, v2 } = surface.Bounds();
      expect(surface.Poles().flat()).toEqual(poles);
      for (const [u, v] of places.map(([s, t]) => [u1 + s * (u2 - u1), v1 + t * (v2 - v1)])) {
        const values = basis(a, u).flatMap((inU) => basis(b, v).map((inV) => inU * inV));
        expectNear(surface.Value(u, v), blend(values, poles, weights), 1e-11);
      }
    }),
    { numRuns: 40 },
  );
});

test('the worst poles at degree 25 lose only three digits', () => {
  const curve = new BezierCurve(Array.from({ length: 26 }, (_, i) => new Pnt(i, (-1) ** i, 0)));
  for (let u = 0; u <= 1; u += 1 / 64) expectNear(curve.Value(u), [25 * u, (1 - 2 * u) ** 25, 0], 2e-13);
});

test('a rational arc far from the origin keeps the digits of its derivative', () => {
  const arc = new BezierCurve([1, 0, 0, 1, 1, 0, 0, 1, 0], [1, 1, 2]);
  expectNear(arc.Translated(new Vec(2 ** 30, 0, 0)).D1(0.5).d1, [-1.28, 0.96, 0], 1e-14);
});

test('at a corner the derivative is the one after it, at the end the one before, and past the end the formula goes on', () => {
  const data = { poles: [0, 0, 1, 0, 1, 2], degree: 1 };
  const open = new BSplineCurve2d({ ...data, knots: [0, 1, 2], multiplicities: [2, 1, 2] });
  expectNear([open.D1(1).d1, open.Value(3), open.Value(-1)], [0, 2, 1, 4, -1, 0]);
  const closed = new BSplineCurve2d({ ...data, knots: [0, 1, 2, 3], multiplicities: [1, 1, 1, 1], periodic: true });
  expectNear([closed.D1(0).d1, closed.D1(3).d1], [1, 0, -1, -2]);
});

test('a curve copies what it is given and what it hands out', () => {
  const [poles, knots] = [
    [0, 0, 1, 1],
    [0, 1],
  ];
  const curve = new BSplineCurve2d({ poles, knots, multiplicities: [2, 2], degree: 1 });
  [poles, knots, curve.Knots()].forEach((values) => values.fill(7));
  expectNear([curve.Value(0.5), curve.Knots()], [0.5, 0.5, 0, 1]);
});

test.each([
  [{ knots: [0, 2, 1] }, 'knots[2] must be above the knot before it, 2, but is 1'],
  [{ multiplicities: [2, 2, 2] }, 'multiplicities[1] must be an integer from 1 to 1, but is 2'],
  [{ multiplicities: [2, 2] }, 'the length of multiplicities must be 3'],
  [{ poles: [0, 0, 1, 1] }, 'the number of poles must be 3'],
  [{ weights: [1, 0, 1] }, 'weights[1] must be positive'],
  [{ degree: 26 }, 'degree must be an integer from 1 to 25'],
  [{ degree: 3 }, 'leave no span'],
])('bad spline data is refused: %o', (change, message) => {
  const data = { poles: [0, 0, 1, 0, 1, 2], knots: [0, 1, 2], multiplicities: [2, 1, 2], degree: 1 };
  expect(() => new BSplineCurve2d({ ...data, ...change })).toThrow(message);
});

test('equal weights are no weights', () => {
  expect(new BezierCurve2d([0, 0, 1, 1], [3, 3]).IsRational()).toBe(false);
  expect(() => new BezierCurve2d([0, 0, 1, 1], [3])).toThrow(ConstructionError);
});

test('a small spline keeps little memory alive beside its own', () => {
  const curve = new BezierCurve([0, 0, 0, 1, 2, 0, 3, 2, 0, 4, 0, 0], [1, 2, 2, 1]);
  const { net } = curve.evaluator;
  for (const array of [net.poles, net.weights, curve.evaluator.coefficients(0)])
    expect(array.buffer.byteLength).toBeLessThanOrEqual(2048);
});
