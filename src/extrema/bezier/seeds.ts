// Where on a Bézier patch the distance from a point may have a local minimum. The gradient of its square is, but for a
// positive factor, two polynomials in Bernstein's basis. The patch is halved until each cell is shown to hold no
// minimum, or at most one.
import type { Bounds, ParametricDirection } from '../../geom/evaluators/surface-evaluator.js';
import { beside, clamp, FEW_ROUNDINGS, magnitudeOf, type Coordinates } from '../minimum.js';
import { Net } from './bernstein.js';
import type { Patch } from './patches.js';
import { SlopeWalk } from './slope-walk.js';

/** More cells than this in one round lie along a whole valley or ridge, and halving them would only double them. */
const MAX_CELLS = 48;

/** The rounds after which a cell that is left is as good as a point. */
const MAX_ROUNDS = 36;

/** By how much a stand-in's slope may be further off than its points, beside the factor of its degree. */
const SLOPE_ERROR = 8;

/** Whether a minimum can lie along a value of u or v with the gradient not 0: at a bound or on a crease. */
export type WallTest = (uOrV: ParametricDirection, t: number) => boolean;

/** Takes a place from which to descend, first within a cell that may be a side or a point. */
export type SeedVisitor = (u: number, v: number, cell: Bounds) => void;

/** A part of a patch with the two components of the gradient on it. */
interface Cell extends Bounds {
  readonly gradient: readonly [Net, Net];
}

/**
 * Visits a seed for each local minimum on the part of a patch within bounds, and perhaps some more.
 * @param magnitude - The size of the coordinates that the poles were worked out from, if above their own.
 */
export function forEachSeed(
  patch: Patch,
  point: Coordinates,
  part: Bounds,
  isWall: WallTest,
  magnitude: number,
  visit: SeedVisitor,
): void {
  const { gradient, noise } = gradientOf(patch, point, magnitude);
  const [width, height] = [patch.u2 - patch.u1, patch.v2 - patch.v1];
  const [gu, gv] = gradient.map((net) =>
    net
      .part(0, (part.u1 - patch.u1) / width, (part.u2 - patch.u1) / width)
      .part(1, (part.v1 - patch.v1) / height, (part.v2 - patch.v1) / height),
  );
  const whole: Cell = { u1: part.u1, u2: part.u2, v1: part.v1, v2: part.v2, gradient: [gu, gv] };
  for (const uOrV of [0, 1] as const)
    for (const end of [0, 1] as const) seedSide(whole, uOrV, end, noise, isWall, visit);

  let cells = [whole];
  let [uLength, vLength] = [NaN, NaN];
  for (let round = 0; cells.length > 0; round++) {
    const open: Cell[] = [];
    for (const cell of cells) {
      const most = mostMinima(cell.gradient[0], cell.gradient[1], noise);
      if (most === 1) visit((cell.u1 + cell.u2) / 2, (cell.v1 + cell.v2) / 2, cell);
      else if (most > 1) open.push(cell);
    }
    if (open.length > MAX_CELLS || round === MAX_ROUNDS) {
      for (const cell of open) visit((cell.u1 + cell.u2) / 2, (cell.v1 + cell.v2) / 2, cell);
      return;
    }
    if (open.length === 0) return;
    if (round === 0)
      [uLength, vLength] = [
        (lengthOf(patch, 0) * (part.u2 - part.u1)) / width,
        (lengthOf(patch, 1) * (part.v2 - part.v1)) / height,
      ];
    // The longer way in space is halved, but the other gets its turns too, however thin the patch.
    const uOrV =
      uLength > vLength !== (round % 4 === 3 && Math.max(uLength, vLength) > 16 * Math.min(uLength, vLength)) ? 0 : 1;
    if (uOrV === 0) uLength /= 2;
    else vLength /= 2;
    cells = open.flatMap((cell) => halves(cell, uOrV));
  }
}

/** With the patch at Y/w from the point and N = Y·Y, the square is N/w², and its gradient that of w·∇N − 2N·∇w over w³. */
function gradientOf(patch: Patch, point: Coordinates, magnitude: number): { gradient: Net[]; noise: number } {
  const { poles, columns } = patch;
  const count = poles.length / 4;
  const rows = count / columns;
  const square = new Net(2 * rows - 1, 2 * columns - 1);
  let [reach, heaviest] = [0, 0];
  for (let d = 0; d < 3; d++) {
    const values: number[] = [];
    let widest = 0;
    for (let at = 0; at < poles.length; at += 4) {
      values.push((poles[at + d] - point[d]) * poles[at + 3]);
      widest = Math.max(widest, Math.abs(poles[at + d] - point[d]));
      heaviest = Math.max(heaviest, poles[at + 3]);
    }
    const net = new Net(rows, columns, values);
    if (widest > 0) square.addProduct(net, net);
    reach += widest;
  }
  const poleError = FEW_ROUNDINGS * (magnitude + magnitudeOf(point) + reach) + SLOPE_ERROR * patch.error;
  const noise = 4 * Math.max(rows, columns) * reach * poleError * heaviest ** 3;
  if (!patch.isRational) return { gradient: [square.derivative(0), square.derivative(1)], noise };
  const weight = new Net(
    rows,
    columns,
    poles.filter((_, i) => i % 4 === 3),
  );
  const gradient = ([0, 1] as const).map((uOrV) =>
    new Net(3 * rows - 2, 3 * columns - 2)
      .addProduct(square.derivative(uOrV), weight)
      .addProduct(square, weight.derivative(uOrV), -2),
  );
  return { gradient, noise };
}

/** The length of the longest line of poles along u or v, roughly. */
function lengthOf({ poles, columns }: Patch, uOrV: ParametricDirection): number {
  const rows = poles.length / 4 / columns;
  const [lines, lineStep, count, step] = uOrV === 0 ? [columns, 4, rows, 4 * columns] : [rows, 4 * columns, columns, 4];
  let longest = 0;
  for (let line = 0; line < lines; line++) {
    let length = 0;
    for (let k = 1, at = line * lineStep; k < count; k++, at += step) {
      for (let d = 0; d < 3; d++) length += Math.abs(poles[at + step + d] - poles[at + d]);
    }
    longest = Math.max(longest, length);
  }
  return longest;
}

function halves({ u1, u2, v1, v2, gradient }: Cell, uOrV: ParametricDirection): Cell[] {
  const [gu, gv] = [gradient[0].split(uOrV, 0.5), gradient[1].split(uOrV, 0.5)];
  const [u, v] = [(u1 + u2) / 2, (v1 + v2) / 2];
  return [
    { u1, u2: uOrV === 0 ? u : u2, v1, v2: uOrV === 1 ? v : v2, gradient: [gu[0], gv[0]] },
    { u1: uOrV === 0 ? u : u1, u2, v1: uOrV === 1 ? v : v1, v2, gradient: [gu[1], gv[1]] },
  ];
}

/** Seeds the minima along one side of a cell, if that is a wall and the distance can rise inward from it. */
function seedSide(
  cell: Cell,
  uOrV: ParametricDirection,
  end: 0 | 1,
  noise: number,
  isWall: WallTest,
  visit: SeedVisitor,
): void {
  const other = uOrV === 0 ? 1 : 0;
  const at = uOrV === 0 ? (end ? cell.u2 : cell.u1) : end ? cell.v2 : cell.v1;
  if (!isWall(uOrV, at)) return;
  const across = cell.gradient[uOrV].side(uOrV, end).map((slope) => (end ? -slope : slope));
  if (across.every((slope) => slope < -noise)) return;
  const [from, to] = uOrV === 0 ? [cell.v1, cell.v2] : [cell.u1, cell.u2];
  const along = cell.gradient[other].side(uOrV, end);
  // An offset may jump at a wall, and on the wall itself it is what comes after.
  const inside = end ? beside(at, uOrV === 0 ? cell.u1 : cell.v1) : at;
  const walk = new SlopeWalk();
  walk.begin(from);
  walk.add(
    along.flatMap((slope) => [slope, noise]),
    along.length,
    from,
    to,
    0,
  );
  walk.end(to);
  for (const dip of walk.dips) {
    const corner = dip.high === from ? 0 : dip.low === to ? along.length - 1 : -1;
    const runsOn = corner >= 0 && Math.abs(along[corner]) > noise;
    if (runsOn && (across[corner] < -noise || !isWall(other, dip.low))) continue;
    const guess = clamp(dip.guess, from, to);
    const [low, high] = dip.low === to ? [beside(to, from), beside(to, from)] : [dip.low, dip.high];
    if (uOrV === 0) visit(inside, guess, { u1: inside, u2: inside, v1: low, v2: high });
    else visit(guess, inside, { u1: low, u2: high, v1: inside, v2: inside });
  }
}

/** The least and the greatest coefficient of a·f + b·g, and of its derivatives by the first and the second variable. */
class Ranges {
  low = NaN;
  high = NaN;
  lowDown = NaN;
  highDown = NaN;
  lowAcross = NaN;
  highAcross = NaN;

  of(a: number, { values: f, rows, columns }: Net, b: number, { values: g }: Net): this {
    let low = Infinity, high = -Infinity, lowDown = Infinity, highDown = -Infinity, lowAcross = Infinity, highAcross = -Infinity; // prettier-ignore
    for (let i = 0, at = 0; i < rows; i++) {
      for (let j = 0, before = 0; j < columns; j++, at++) {
        const value = a * f[at] + b * g[at];
        if (value < low) low = value;
        if (value > high) high = value;
        if (i > 0) {
          const rise = value - (a * f[at - columns] + b * g[at - columns]);
          if (rise < lowDown) lowDown = rise;
          if (rise > highDown) highDown = rise;
        }
        if (j > 0 && value - before < lowAcross) lowAcross = value - before;
        if (j > 0 && value - before > highAcross) highAcross = value - before;
        before = value;
      }
    }
    this.low = low;
    this.high = high;
    this.lowDown = lowDown * (rows - 1);
    this.highDown = highDown * (rows - 1);
    this.lowAcross = lowAcross * (columns - 1);
    this.highAcross = highAcross * (columns - 1);
    return this;
  }

  hasNoRoot(noise: number): boolean {
    return !(this.low <= noise && this.high >= -noise);
  }
}

const first = /* @__PURE__ */ new Ranges();
const second = /* @__PURE__ */ new Ranges();

/** How many minima with a gradient of 0 a cell can hold: 0, 1, or `Infinity` if that is not known. */
function mostMinima(gu: Net, gv: Net, noise: number): number {
  if (first.of(1, gu, 0, gv).hasNoRoot(noise) || first.highDown < -noise * gu.rows) return 0;
  if (second.of(0, gu, 1, gv).hasNoRoot(noise) || second.highAcross < -noise * gu.columns) return 0;
  // Times the inverse of its mean Jacobian, the gradient is near the identity however slanted or flat a valley is.
  const [corner, last] = [gu.columns - 1, gu.values.length - 1];
  const down = ({ values: f }: Net): number => f[last - corner] - f[0] + f[last] - f[corner];
  const across = ({ values: f }: Net): number => f[corner] - f[0] + f[last] - f[last - corner];
  const a = down(gu), b = across(gu), c = down(gv), d = across(gv); // prettier-ignore
  const sign = a * d > b * c ? 1 : -1;
  const firstNoise = noise * (Math.abs(d) + Math.abs(b)), secondNoise = noise * (Math.abs(c) + Math.abs(a)); // prettier-ignore
  if (first.of(sign * d, gu, -sign * b, gv).hasNoRoot(firstNoise)) return 0;
  if (second.of(-sign * c, gu, sign * a, gv).hasNoRoot(secondNoise)) return 0;
  // With a dominant diagonal throughout, it is one to one (Gale and Nikaido). A negative determinant is a saddle's.
  const slant = Math.max(first.highAcross, -first.lowAcross) * Math.max(second.highDown, -second.lowDown);
  const isOneToOne =
    first.lowDown > firstNoise && second.lowAcross > secondNoise && 2 * slant < first.lowDown * second.lowAcross;
  return !isOneToOne ? Infinity : sign > 0 ? 1 : 0;
}
