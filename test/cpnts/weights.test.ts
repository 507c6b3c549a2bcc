// Poles in order along a line give a curve as long as that line, whatever their weights.
import fc from 'fast-check';
import {
  AbscissaPoint,
  BezierCurve,
  BSplineCurve,
  Cinert,
  NotDoneError,
  Pnt,
  UniformAbscissa,
  UniformDeflection,
} from 'tscade';
import { expect, test } from 'vitest';
import { trsf, uniform } from '../support/arbitraries.js';
import { expectNear, expectRelative } from '../support/near.js';
import { edgeOn } from './support.js';

const along = (...xs) => xs.map((x) => new Pnt(x, 0, 0));
const segment = (weight) => new BezierCurve(along(0, 3, 10), [1, weight, 1]);

test('a length keeps its accuracy with weights up to 1e12 apart', () => {
  const weights = fc.array(
    uniform(-6, 6).map((log) => 10 ** log),
    { minLength: 6, maxLength: 6 },
  );
  const holds = (w, motion) => {
    const poles = along(0, 0, 1, 4, 9, 10);
    const spline = new BSplineCurve({
      poles,
      weights: w,
      knots: [0, 1, 2, 3],
      multiplicities: [4, 1, 1, 4],
      degree: 3,
    });
    for (const curve of [spline, new BezierCurve(poles, w)]) {
      expectRelative(AbscissaPoint.Length(curve), 10, 1e-10);
      const edge = edgeOn(curve, 0, curve.LastParameter(), motion);
      expectRelative(AbscissaPoint.Length(edge), 10 * Math.abs(motion.ScaleFactor()), 1e-10);
    }
  };
  fc.assert(fc.property(weights, trsf, holds), { numRuns: 40 });
});

test('points are right where parameters can tell them apart, and refused where not', () => {
  [...new UniformAbscissa(segment(1e5), { count: 11 })].forEach(({ point }, i) => expectNear(point, [i, 0, 0], 1e-8));
  expectNear(new AbscissaPoint(segment(1e12), 2, 0).ThisSolution(1).point, [2, 0, 0], 2e-9);
  expect(() => new AbscissaPoint(segment(1e12), 7, 0).Parameter()).toThrow(/weights/);
  expect(() => new UniformAbscissa(segment(1e12), { count: 11 }).NbPoints()).toThrow(/weights/);
  expect(() => AbscissaPoint.Length(segment(1e20))).toThrow(NotDoneError);
  expect(new UniformDeflection(segment(1e10), 1e-6).NbPoints()).toBe(2);
});

test.each([1e3, 1e6, 1e10])('mass properties own up to the error that a weight of %d leaves', (weight) => {
  const props = new Cinert(segment(weight));
  expectRelative(props.Mass(), 10, props.GetEpsilon());
  expect(props.IsDone()).toBe(weight < 1e10);
});
