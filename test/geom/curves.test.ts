import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as K from 'tscade';
import { trsf, trsf2d, uniform } from '../support/arbitraries.js';
import { expectNear } from '../support/near.js';
import { curves, helix, slope, within } from './samples.js';

const xy = new K.Ax2d(new K.Pnt2d(0, 0), new K.Dir2d(1, 0));
const xyz = new K.Ax2(new K.Pnt(0, 0, 0), new K.Dir(0, 0, 1));

describe.each(Object.entries({ ...curves, helix: new K.UserCurve(helix) }))('%s', (name, curve) => {
  const at = (fraction) => within(curve.FirstParameter(), curve.LastParameter(), fraction);

  test('each derivative is the slope of the one before', () => {
    for (const u of [0.07, 0.41, 0.83].map(at)) {
      const { point, d1, d2, d3 } = curve.D3(u);
      expectNear([point, d1, d2], [curve.D0(u), curve.D1(u).d1, curve.D2(u).d2]);
      [d1, d2, d3, curve.DN(u, 4), curve.DN(u, 5)].slice(0, name === 'helix' ? 2 : 5).forEach((exact, n) => {
        expectNear(
          slope((t) => (n ? curve.DN(t, n) : curve.Value(t)), u),
          exact,
          1e-7 * (1 + exact.Magnitude()),
        );
      });
    }
  });

  test('Transformed and Reversed move each point as they say', () => {
    fc.assert(
      fc.property(curve.Dimension() === 3 ? trsf : trsf2d, uniform(0, 1), (by, fraction) => {
        const u = at(fraction);
        const moved = curve.Transformed(by);
        expect(moved).toBeInstanceOf(curve.constructor);
        expectNear(moved.Value(curve.TransformedParameter(u, by)), curve.Value(u).Transformed(by), 1e-11);
        expectNear(curve.Reversed().Value(curve.ReversedParameter(u)), curve.Value(u));
      }),
      { numRuns: 10 },
    );
    if (Number.isFinite(curve.LastParameter())) {
      expectNear(curve.Reversed().FirstParameter(), curve.ReversedParameter(curve.LastParameter()));
    }
  });
});

test('conics follow their formulas', () => {
  expectNear(new K.Parabola2d(xy, 2).Value(4), [2, 4]);
  expectNear(new K.Hyperbola2d(xy, 3, 4).Value(Math.LN2), [3.75, 3]);
  expectNear(new K.Ellipse(xyz, 5, 3).Value(Math.PI / 2), [0, 3, 0]);
  expectNear([new K.Ellipse(xyz, 5, 3).Focus2(), new K.Hyperbola2d(xy, 3, 4).Focus1()], [-4, 0, 0, 5, 0]);
  expectNear([new K.Ellipse(xyz, 5, 3).Eccentricity(), new K.Parabola2d(xy, 2).Focus()], [0.8, 2, 0]);
  expect(() => new K.Ellipse(xyz, 1, 2)).toThrow(K.ConstructionError);
  expect(() => new K.Hyperbola(xyz, 1, 2).Value(1e4)).toThrow(K.DomainError);
});

test('ranges, periods and closure', () => {
  expect([curves.line.FirstParameter(), curves.circle.Period(), curves['periodic spline'].Period()]).toEqual([
    -Infinity,
    2 * Math.PI,
    4,
  ]);
  expect(curves['trimmed circle'].Intervals('CN')).toEqual([5, 1 + 2 * Math.PI]);
  expect(curves['unclamped spline'].Intervals('C1')).toEqual([2, 3, 5]);
  expect(
    [curves.circle, curves.line, curves.bezier, new K.TrimmedCurve(curves.circle, 1, 1 + 2 * Math.PI)].map((c) =>
      c.IsClosed(),
    ),
  ).toEqual([true, false, false, true]);
  expect(() => curves.line.Period()).toThrow(K.DomainError);
  expect(() => new K.TrimmedCurve(curves.bezier, 0, 2)).toThrow('u2 must be from 0 to 1, but is 2');
});

test('continuity follows the knots, and an offset has one order less', () => {
  const spline = curves['rational spline'];
  expect(['C1', 'C2', 'C3'].map((c) => spline.Intervals(c))).toEqual([
    [0, 4],
    [0, 2.5, 4],
    [0, 1, 2.5, 4],
  ]);
  expect([spline, curves.offset, curves.bezier, new K.TrimmedCurve(spline, 0, 2)].map((c) => c.Continuity())).toEqual([
    'C1',
    'C0',
    'CN',
    'C2',
  ]);
  expect(new K.TrimmedCurve(curves['periodic spline'], 4.5, 2.2).Intervals('CN')).toEqual([4.5, 5, 6, 6.2]);
});

test('a range of a periodic curve is refused if rounding hides its turns, or if it has too many', () => {
  for (const [u1, u2] of [
    [0, 1e100],
    [1e100, 3],
  ]) {
    expect(() => new K.TrimmedCurve(curves.circle, u1, u2)).toThrow(/small enough to tell a turn/);
  }
  const wound = () => new K.UniformAbscissa(curves['periodic spline'], { count: 2 }, 0, 1e5);
  expect(wound).toThrow(/limit of 1000 turns/);
});

test("a curve on a surface breaks where it crosses the surface's knots", () => {
  const crossing = (offset) => Math.acos(offset / 1.2);
  const below = Math.asin(0.5 / 1.2);
  const angles = [crossing(0.5), crossing(-1), -crossing(0.5), -crossing(-1), -below, below - Math.PI];
  const expected = angles.map((a) => K.ElCLib.InPeriod(a, 0, 2 * Math.PI)).sort((a, b) => a - b);
  expectNear(curves['on a surface'].Intervals('CN').slice(1, -1), expected);
});

test('an offset in the plane lies to the right, also where its basis starts or ends at rest', () => {
  expectNear(new K.OffsetCurve2d(new K.Circle2d(xy, 2), 1).Value(1), [3 * Math.cos(1), 3 * Math.sin(1)]);
  const resting = new K.OffsetCurve2d(new K.BezierCurve2d([0, 0, 0, 0, 1, 0, 1, 1, 1, 1]), 0.5);
  expectNear([resting.Value(0), resting.Value(1)], [0, -0.5, 1.5, 1]);
  expectNear(resting.D1(0).d1, resting.D1(1e-6).d1, 1e-4);
  expect(() => new K.OffsetCurve(new K.Line(xyz.Axis()), 1, xyz.direction).Value(0)).toThrow(/no normal/);
});

test('geometry may be nested only so deep', () => {
  const nest = (depth) => (depth ? new K.OffsetCurve2d(nest(depth - 1), 0.1) : new K.Circle2d(xy, 1));
  expectNear(nest(5).Value(0), [1.5, 0]);
  expect(() => nest(40)).toThrow(K.OutOfRangeError);
});

test("a user's curve gets the derivatives that it lacks, up to its ends, and its answers are checked", () => {
  for (const u of [0, 3, 7]) {
    const { d2, d3 } = new K.UserCurve(helix).D3(u);
    expectNear(d2, [-Math.cos(u), -Math.sin(u), 0], 1e-9);
    expectNear(d3, [Math.sin(u), -Math.cos(u), 0], 1e-6);
  }
  expect(new K.UserCurve({ ...helix, Intervals: () => [0, 2, 7] }).NbIntervals('C1')).toBe(2);
  expect(() => new K.UserCurve({ ...helix, D1: () => ({ point: [0, 0, 0] }) }).Value(0)).toThrow(/point must be a Pnt/);
  expect(() => new K.UserCurve({})).toThrow(K.DomainError);
});

test("a user's corners repeat in each period, and may come unsorted, twice, or with open ends", () => {
  const looped = new K.UserCurve({ ...helix, IsPeriodic: () => true, Intervals: () => [7, 2, 0, 2] });
  expect(new K.TrimmedCurve(looped, 5, 3).Intervals('C1')).toEqual([5, 7, 9, 10]);
  const ends = { FirstParameter: () => -Infinity, LastParameter: () => Infinity };
  const stops = [-Infinity, 1, Infinity];
  expect(new K.UserCurve({ ...helix, ...ends, Intervals: () => stops }).Intervals('C1')).toEqual(stops);
  expect(() => new K.UserCurve({ ...helix, Intervals: () => [0, NaN, 7] })).toThrow(/Intervals/);
});
