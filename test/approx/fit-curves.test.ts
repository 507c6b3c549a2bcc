import { expect, test } from 'vitest';
import { fitCurve, fitCurves } from '../../src/approx/fit-curves.js';
import { rowAt } from '../../src/geom/splines/spline.js';
import { curves, within } from '../geom/samples.js';

/** Fits a function that gives a row, and measures the fit afresh. */
function fit(f, first, last, tolerance, more = {}) {
  const result = fitCurves({
    dimensions: [f(first).length],
    sample: (t, out) => out.set(f(t)),
    first,
    last,
    tolerance,
    ...more,
  });
  const at = (t) => result.splines.flatMap((spline) => [...rowAt(spline, t)]);
  const miss = (t) => Math.hypot(...at(t).map((x, d) => x - f(t)[d]));
  const measured = Math.max(...Array.from({ length: 2001 }, (_, i) => miss(within(first, last, i / 2000))));
  return { ...result, knots: result.splines[0].knots, at, measured };
}

test.each([
  ['a circle', (t) => [Math.cos(t), Math.sin(t)], 0, 2 * Math.PI, 40],
  ['a helix of 50 turns', (t) => [Math.cos(t), Math.sin(t), t], 0, 100 * Math.PI, 1700],
  ['a curve far away', (t) => [1e6 + t, 1e6 + Math.exp(t)], 0, 2, 20],
  ["Runge's function", (t) => [t, 1 / (1 + 25 * t * t)], -1, 1, 90],
  ['a corner that is not declared', (t) => [t, Math.abs(t - 0.3)], 0, 1, 400],
  ['a power of one and a half', (t) => [t, t ** 1.5], 0, 1, 120],
])('%s is fitted from its values: C1, through its ends, with an honest error', (_, f, first, last, most) => {
  const { error, measured, knots, at } = fit(f, first, last, 1e-7);
  expect(error).toBeLessThanOrEqual(1e-7);
  expect(measured).toBeLessThanOrEqual(error);
  expect(knots.breaks(first, last, 1)).toEqual([]);
  expect(knots.poleCount).toBeLessThanOrEqual(most);
  expect([at(first), at(last)]).toEqual([f(first), f(last)].map((row) => row.map((x) => expect.closeTo(x, 9))));
});

test('lines and cubics keep their degrees, and breaks their corners', () => {
  expect(fit((t) => [1 + t, 2 * t], 0, 3, 1e-7).knots.poleCount).toBe(2);
  expect(fit((t) => [t, t ** 3], 0, 3, 1e-7).knots.poleCount).toBe(4);
  const { knots, measured } = fit((t) => [t, Math.abs(t)], -1, 2, 1e-7, { breaks: [0] });
  expect([knots.degree, knots.knots]).toEqual([1, [-1, 0, 2]]);
  expect(measured).toBeLessThan(1e-14);
});

test('several curves share their knots, and the caller may judge them', () => {
  const f = (t) => [Math.cos(t), Math.sin(t), t, t, Math.sin(3 * t)];
  const deviation = (_, fitted, sampled) => 1000 * Math.abs(fitted[4] - sampled[4]);
  const { splines, measured } = fit(f, 0, 3, 1e-5, { dimensions: [3, 2], deviation });
  expect(splines.map(({ stride }) => stride)).toEqual([3, 2]);
  expect(measured).toBeLessThan(1e-8);
});

test.each([
  ['noise', (t) => [t, t * t + 1e-5 * Math.sin(1e15 * t)], 1e-3],
  ['a gap', (t) => [t, t < 0.4 ? 0 : 1e-3], 1e-2],
])('%s ends the fit early, and shows in its error', (_, f, most) => {
  const { error, knots } = fit(f, 0, 1, 1e-7);
  expect(error).toBeGreaterThan(1e-6);
  expect(error).toBeLessThan(most);
  expect(knots.poleCount).toBeLessThan(1000);
});

test('samples that are not finite give an infinite error', () => {
  expect(fit((t) => [t, Math.sqrt(0.5 - t)], 0, 1, 1e-7).error).toBe(Infinity);
});

test.each(Object.entries(curves))("a %s is fitted with the curve's own parameters", (_, curve) => {
  const at = (share) => within(curve.FirstParameter(), curve.LastParameter(), share);
  const { splines, error } = fitCurve(curve.evaluator, at(0), at(1), 1e-7);
  expect(error).toBeLessThanOrEqual(1e-7);
  for (let i = 0; i <= 300; i++) {
    const [x, y, z = 0] = curve.Value(at(i / 300)).Coord();
    const row = rowAt(splines[0], at(i / 300));
    expect(Math.hypot(row[0] - x, row[1] - y, row[2] - z)).toBeLessThan(error + 1e-13);
  }
});
