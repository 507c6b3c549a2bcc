import fc from 'fast-check';
import {
  Ax22d,
  Circ2d,
  Circ2d2TanOn,
  Circ2d2TanRad,
  Circ2d3Tan,
  Circ2dTanCen,
  Circ2dTanOnRad,
  Dir2d,
  ElCLib,
  Lin2d,
  Lin2d2Tan,
  Lin2dTanObl,
  Lin2dTanPar,
  Lin2dTanPer,
  Pnt2d,
} from 'tscade';
import { expect } from 'vitest';
import { ax22d, dir2d, pnt2d, uniform } from '../support/arbitraries.js';
import { expectNear } from '../support/near.js';

export const point = (x, y) => new Pnt2d(x, y);
export const circle = (x, y, radius) => new Circ2d(point(x, y), radius);
export const line = (x, y, dx, dy) => new Lin2d(point(x, y), new Dir2d(dx, dy));

/** A circle as x, y and radius; a line as its origin and direction. */
export const row = (curve) => [
  ...curve.Location().Coord(),
  ...(curve.radius ? [curve.radius] : curve.direction.Coord()),
];

/** Expects exactly these solutions, in any order. The tolerance grows with their size. */
export function expectSolutions(result, wanted, tolerance = 1e-12) {
  const rows = Array.from(result, row);
  const isFound = (want) =>
    rows.some((got) => Math.hypot(...want.map((v, i) => v - got[i])) <= tolerance * (1 + Math.hypot(...want)));
  if (rows.length !== wanted.length || !wanted.every(isFound)) {
    expect.fail(`expected ${JSON.stringify(rows)} to be ${JSON.stringify(wanted)}`);
  }
}

/** How far a solution is from lying to an argument in a position, by the definitions alone. */
export function gapOf(solution, argument, position) {
  if (argument instanceof Pnt2d) return solution.Distance(argument);
  const leftOf = ({ location, direction }, { x, y }) => direction.x * (y - location.y) - direction.y * (x - location.x);
  if (solution instanceof Lin2d)
    return leftOf(solution, argument.Location()) - { enclosing: 1, outside: -1 }[position] * argument.radius;
  if (argument instanceof Lin2d)
    return leftOf(argument, solution.Location()) - { enclosed: 1, outside: -1 }[position] * solution.radius;
  const [r, R] = [solution.radius, argument.radius];
  return (
    solution.Location().Distance(argument.Location()) - { outside: r + R, enclosing: r - R, enclosed: R - r }[position]
  );
}

/** Expects each solution to touch each argument as, and where, it says that it does. */
export function expectTangent(result, touched, tolerance) {
  [...result].forEach((solution, i) => {
    const slack = tolerance * Math.max(10, solution.radius ?? 0);
    touched.forEach((argument, k) => {
      expectNear(gapOf(solution, argument, result.WhichQualifier(i + 1)[k]), 0, slack);
      const { parSol, parArg, point: contact } = result[`Tangency${k + 1}`](i + 1);
      expectNear(ElCLib.Value(parSol, solution), contact, slack);
      expectNear(argument instanceof Pnt2d ? argument : ElCLib.Value(parArg, argument), contact, slack);
    });
  });
}

export const length = uniform(0.5, 8);
// Circles have turned frames, and half of them run clockwise.
export const anyCircle = fc.tuple(ax22d, length).map(([frame, radius]) => new Circ2d(frame, radius));
export const anyLine = fc.tuple(pnt2d, dir2d).map(([at, direction]) => new Lin2d(at, direction));
export const anyCurve = fc.oneof(anyCircle, anyLine);
export const anyRound = fc.oneof(anyCircle, pnt2d);
export const anything = fc.oneof(anyCircle, anyLine, pnt2d);

// On a small grid, things touch, coincide, and are parallel or concentric all the time.
const small = (min, max) => fc.noBias(fc.integer({ min, max }));
const gridPoint = fc.tuple(small(-2, 2), small(-2, 2)).map(([x, y]) => point(x, y));
const gridDirection = fc
  .constantFrom([1, 0], [0, 1], [-1, 0], [0, -1], [1, 1], [3, 4])
  .map(([x, y]) => new Dir2d(x, y));
const gridCircle = fc.tuple(gridPoint, gridDirection, small(1, 4)).map(([at, x, r]) => new Circ2d(new Ax22d(at, x), r));
const gridLine = fc.tuple(gridPoint, gridDirection).map(([at, direction]) => new Lin2d(at, direction));
const gridCurve = fc.oneof(gridCircle, gridLine);
const gridRound = fc.oneof(gridCircle, gridPoint);
const gridThing = fc.oneof(gridCircle, gridCircle, gridLine, gridPoint);

/** Each construction, with how many of its arguments it touches, and arguments in general position and on the grid. */
export const constructions = [
  ['Circ2d2TanRad', Circ2d2TanRad, 2, [anything, anything, length], [gridThing, gridThing, small(1, 4)]],
  ['Circ2d3Tan', Circ2d3Tan, 3, [anything, anything, anything], [gridThing, gridThing, gridThing]],
  ['Circ2d2TanOn a line', Circ2d2TanOn, 2, [anything, anything, anyLine], [gridThing, gridThing, gridLine]],
  ['Circ2d2TanOn a circle', Circ2d2TanOn, 2, [anything, anything, anyCircle], [gridThing, gridThing, gridCircle]],
  ['Circ2dTanOnRad', Circ2dTanOnRad, 1, [anything, anyCurve, length], [gridThing, gridCurve, small(1, 4)]],
  ['Circ2dTanCen', Circ2dTanCen, 1, [anything, pnt2d], [gridThing, gridPoint]],
  ['Lin2d2Tan', Lin2d2Tan, 2, [anyRound, anyRound], [gridRound, gridRound]],
  ['Lin2dTanPar', Lin2dTanPar, 1, [anyRound, anyLine], [gridRound, gridLine]],
  ['Lin2dTanPer', Lin2dTanPer, 1, [anyRound, anyCurve], [gridRound, gridCurve]],
  ['Lin2dTanObl', Lin2dTanObl, 1, [anyRound, anyLine, uniform(-3, 3)], [gridRound, gridLine, small(-3, 3)]],
].map(([name, Kind, touches, general, grid]) => ({
  name,
  Kind,
  touches,
  general: fc.tuple(...general),
  grid: fc.tuple(...grid),
}));
