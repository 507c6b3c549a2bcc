import fc from 'fast-check';
import { Circ2dFit, KernelError, NotDoneError } from 'tscade';
import { expect, test } from 'vitest';
import { pnt2d, trsf2d } from '../support/arbitraries.js';
import { expectNear, expectRelative } from '../support/near.js';
import { circle, point, row } from './support.js';

const range = (count, each) => Array.from({ length: count }, (_, i) => each(i));
const polar = (x, y, radius, angle) => point(x + radius * Math.cos(angle), y + radius * Math.sin(angle));

// Pairs of points at one angle, equally far inside and outside a circle, leave that circle the best.
const straddling = (x, y, radius, sweep, noise, pairs = 10) =>
  range(2 * pairs, (i) => polar(x, y, radius + (i % 2 ? noise : -noise), 1 + (sweep * (i >> 1)) / pairs));

/** The sum of squared distances to the best circle about a centre. */
function costAbout(points, centre) {
  const distances = points.map((each) => each.Distance(centre));
  const mean = distances.reduce((a, b) => a + b) / points.length;
  return distances.reduce((sum, distance) => sum + (distance - mean) ** 2, 0);
}

test.each([
  ['a whole circle', [3, -2, 5, 2 * Math.PI, 0.5], 1e-12],
  ['a quarter', [3, -2, 5, 1.5, 0.2], 1e-11],
  ['one degree', [0, 0, 100, 0.017, 1e-3], 1e-7],
  ['an arc far from the origin', [1e8, -1e8, 5, 1, 0.01], 1e-6],
])('%s is fitted, with its residuals', (_, figure, tolerance) => {
  const fit = new Circ2dFit(straddling(...figure));
  expectNear(row(fit.Value()), figure.slice(0, 3), tolerance);
  expectNear([fit.RmsResidual(), fit.MaxResidual()], [figure[4], figure[4]], tolerance);
});

test('three points give the circle through them, with no iteration', () => {
  const fit = new Circ2dFit([0, 0, 8, 0, 0, 6]);
  expectNear([row(fit.Value()), fit.NbIterations(), fit.MaxResidual()], [4, 3, 5, 0, 0]);
});

test.each([1e-200, 1e200])('a figure of size %d is fitted', (size) => {
  const fit = new Circ2dFit(straddling(size, 0, 2 * size, 3, size / 10), { tolerance: 1e-9 * size });
  expectRelative(fit.Value().Radius(), 2 * size);
});

test('no centre of a fine grid fits scattered points better, nor does any start', () => {
  const property = fc.property(fc.array(pnt2d, { minLength: 4, maxLength: 15 }), pnt2d, (points, start) => {
    const cost = costAbout(points, new Circ2dFit(points).Value().Location());
    const grid = range(1600, (i) => costAbout(points, point((i % 40) - 20, Math.floor(i / 40) - 20)));
    const local = new Circ2dFit(points, { start: circle(start.x, start.y, 1) }).Value();
    expect(cost).toBeLessThanOrEqual(Math.min(...grid, costAbout(points, local.Location())) + 1e-9);
  });
  fc.assert(property, { numRuns: Number(process.env.RUNS ?? 60) });
});

test('a point at the centre of a square pushes the fit off that centre', () => {
  const points = [...range(4, (i) => polar(0, 0, 1, (i * Math.PI) / 2)), point(0, 0)];
  for (const options of [{}, { start: circle(0, 0, 1) }]) {
    const centre = new Circ2dFit(points, options).Value().Location();
    const around = range(8, (i) => costAbout(points, polar(centre.x, centre.y, 0.01, i)));
    expect(costAbout(points, centre)).toBeLessThan(Math.min(...around));
  }
});

test('moving the points moves the fit', () => {
  const points = range(12, (i) => polar(1, 2, 5 + 0.3 * Math.sin(7 * i), 0.2 * i));
  const fitted = new Circ2dFit(points).Value();
  const property = fc.property(trsf2d, (trsf) => {
    const moved = new Circ2dFit(points.map((each) => each.Transformed(trsf)));
    expectNear(row(moved.Value()), row(fitted.Transformed(trsf)), 1e-9);
  });
  fc.assert(property);
});

test('many scattered points as flat coordinates, which are left as they were', () => {
  const flat = Float64Array.from(straddling(3, -2, 5, 4, 0.5, 50_000).flatMap((each) => each.Coord()));
  const copy = flat.slice();
  expectNear(row(new Circ2dFit(flat).Value()), [3, -2, 5], 1e-9);
  expect(flat.every((value, i) => value === copy[i])).toBe(true);
});

test('a poor start is walked away from, if the steps suffice', () => {
  const points = straddling(3, -2, 5, 2, 0.1);
  for (const start of [circle(40, 40, 1), circle(-1e300, 0, 1e300)]) {
    expectNear(row(new Circ2dFit(points, { start }).Value()), [3, -2, 5], 1e-9);
    const cut = new Circ2dFit(points, { start, maxIterations: 1 });
    expect([cut.Status(), cut.NbIterations()]).toEqual(['not-converged', 1]);
    expect(() => cut.RmsResidual()).toThrow(NotDoneError);
  }
});

test.each([
  ['in a row', range(9, (i) => point(1e6 + 0.1 * i, 0.3 * i))],
  ['all equal', range(3, () => point(0.1, 0.7))],
  ['at two places', range(6, (i) => point(i % 2, 3 * (i % 2)))],
  ['on both sides of a line alike', range(10, (i) => point(i >> 1, i % 2 ? 0.01 : -0.01))],
])('points %s are degenerate', (_, points) => {
  expect(new Circ2dFit(points).Status()).toBe('degenerate');
});

const three = [0, 0, 8, 0, 0, 6];
test.each([
  [[undefined], /points must be an array/],
  [[[point(0, 0), point(1, 0)]], /number of points/],
  [[[...three, 1]], /even/],
  [[[...three, 1, NaN]], /points\[7\]/],
  [[[point(0, 0), point(1, 0), [0, 1]]], /points\[2\] must be a Pnt2d/],
  [[{ length: 1e9 }], /to 10000000/],
  [[three, { maxIterations: 0 }], /maxIterations/],
  [[three, { tolerance: -1 }], /tolerance/],
  [[three, { start: point(0, 0) }], /start/],
  [[three, { eps: 1 }], /"eps"/],
])('bad input %# is named', (args, message) => {
  expect(() => new Circ2dFit(...args)).toThrow(KernelError);
  expect(() => new Circ2dFit(...args)).toThrow(message);
});
