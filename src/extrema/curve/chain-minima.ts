// The minima of the distance from a point to a curve that is a chain of Bézier pieces.
import type { Box } from '../../bnd/box.js';
import type { CurveEvaluator } from '../../geom/evaluators/curve-evaluator.js';
import { allocate } from '../../geom/splines/allocate.js';
import { binomials, split } from '../bezier/bernstein.js';
import type { Chain, Piece } from '../bezier/chain.js';
import { SlopeWalk, type Dip } from '../bezier/slope-walk.js';
import {
  beside,
  clamp,
  FEW_ROUNDINGS,
  magnitudeOf,
  tieOf,
  type Coordinates,
  type CurveMinimum,
  type Wanted,
} from '../minimum.js';
import { descend, distanceAt, settle } from './descent.js';

/** Up to this many pieces, walking them all is quicker than choosing among them. */
const FEW_PIECES = 2;

/** Past this many pieces, a tree of their boxes repays its making. */
const MANY_PIECES = 256;

/** By how much a stand-in's poles may be further off than its points. */
const POLE_ERROR = 32;

/** How far a curve's own minimum may be from its stand-in's, as a share of the range. */
const STAND_IN_PLAY = 1e-7;

/** A level stretch that is shorter than this share of its distance is a point that rounding has spread. */
const LEAST_LEVEL_LENGTH = 1e-4;

/** The numbers that `slopeTerms` has to a coefficient. */
const TERMS = 6;

const slope: number[] = [];
const tangent: number[] = [];

/** The local minima from `first` to `last`, by ascending parameter. */
export function chainMinima(
  curve: CurveEvaluator,
  chain: Chain,
  point: Coordinates,
  first: number,
  last: number,
  wanted: Wanted,
): CurveMinimum[] {
  const [low, high] = chain.span(first, last);
  const chosen =
    wanted === 'nearest' && high - low >= FEW_PIECES ? piecesInReach(curve, chain, point, first, last) : undefined;
  const walk = new SlopeWalk();
  for (let k = 0, count = chosen ? chosen.length : high - low + 1, isInRun = false; k < count; k++) {
    const i = chosen ? chosen[k] : low + k;
    const start = chain.start(i), end = chain.start(i + 1); // prettier-ignore
    const from = i === low ? first : start, to = i === high ? last : end; // prettier-ignore
    if (!isInRun) walk.begin(from);
    addPiece(walk, chain.piece(i), point, start, end, from, to);
    isInRun = k + 1 < count && (!chosen || chosen[k + 1] === i + 1) && isJoined(chain.piece(i), chain.piece(i + 1));
    if (!isInRun) walk.end(i === high ? to : beside(to, from));
  }
  const isExact = chain.piece(chosen?.[0] ?? low).error === 0;
  const play = isExact ? 0 : STAND_IN_PLAY * (last - first);
  const minima: CurveMinimum[] = [];
  for (const dip of walk.dips) {
    const minimum = minimumAt(curve, point, dip, play, first, last);
    if (isExact || minima.length === 0 || !isRepeat(minimum, minima[minima.length - 1], play, point))
      minima.push(minimum);
  }
  return minima;
}

/** The short stand-ins that close in on a jump may each end in the same minimum. */
function isRepeat(a: CurveMinimum, b: CurveMinimum, play: number, point: Coordinates): boolean {
  return (
    Math.abs(a.parameter - b.parameter) < 1e-3 * play &&
    Math.abs(a.distance - b.distance) <= 16 * tieOf(magnitudeOf(point), a.distance)
  );
}

/** The pieces whose boxes are no further away than some point of the curve, ascending. */
function piecesInReach(curve: CurveEvaluator, chain: Chain, point: Coordinates, first: number, last: number): number[] {
  const [low, high] = chain.span(first, last);
  const reachOf = (i: number): number => {
    const distance = distanceAt(curve, point, clamp((chain.start(i) + chain.start(i + 1)) / 2, first, last));
    return distance + 4 * tieOf(magnitudeOf(point), distance);
  };
  const chosen: number[] = [];
  if (high - low < MANY_PIECES) {
    // The piece whose box is nearest by its middle is a good guess at the nearest.
    let guess = low;
    for (let i = low, least = Infinity; i <= high; i++) {
      const box = chain.box(i);
      const square =
        (box[0] + box[3] - 2 * point[0]) ** 2 +
        (box[1] + box[4] - 2 * point[1]) ** 2 +
        (box[2] + box[5] - 2 * point[2]) ** 2;
      if (square >= least) continue;
      least = square;
      guess = i;
    }
    const reach = reachOf(guess);
    for (let i = low; i <= high; i++)
      if (i === guess || squareToBox(point, chain.box(i)) <= reach * reach) chosen.push(i);
  } else {
    let reach = Number.MAX_VALUE;
    chain.tree().forEachNearest([point[0], point[1], point[2], point[0], point[1], point[2]], (item) => {
      for (const i of chain.numbersOf(item, low, high)) {
        chosen.push(i);
        reach = Math.min(reach, reachOf(i));
      }
      return reach;
    });
    chosen.sort((a, b) => a - b);
  }
  // A range may overrun the curve's own a little, and so leave the boxes of its end pieces.
  if (first < chain.start(low) && chosen[0] !== low) chosen.unshift(low);
  if (last > chain.start(high + 1) && chosen.at(-1) !== high) chosen.push(high);
  return chosen;
}

function squareToBox(point: Coordinates, box: Readonly<Box>): number {
  let square = 0;
  for (let d = 0; d < 3; d++) square += (point[d] - clamp(point[d], box[d], box[d + 3])) ** 2;
  return square;
}

/** An offset jumps at a corner of its basis. */
function isJoined({ poles: before, error }: Piece, { poles: after, error: nextError }: Piece): boolean {
  if (error === 0) return true;
  const at = before.length - 4;
  const gap =
    Math.abs(before[at] - after[0]) + Math.abs(before[at + 1] - after[1]) + Math.abs(before[at + 2] - after[2]);
  return gap <= POLE_ERROR * (error + nextError) + tieOf(magnitudeOf(after), magnitudeOf(before));
}

/** @param play - How far from a stand-in's minimum the curve's own may be. */
function minimumAt(
  curve: CurveEvaluator,
  point: Coordinates,
  dip: Dip,
  play: number,
  first: number,
  last: number,
): CurveMinimum {
  const { low, high, guess, levelLength } = dip;
  let parameter = low < high ? settle(curve, point, low, high, guess) : guess;
  if (play > 0 && (parameter - low < play || high - parameter < play)) {
    const [from, to] = [Math.max(first, parameter - play), Math.min(last, parameter + play)];
    const polished = descend(curve, point, parameter, from, to);
    if (polished > from && polished < to) parameter = polished;
  }
  const distance = distanceAt(curve, point, parameter);
  return {
    parameter,
    distance,
    isIsolated: distance === 0 || levelLength <= LEAST_LEVEL_LENGTH * distance + tieOf(magnitudeOf(point), 0),
  };
}

/** Walks the part from `from` to `to` of the piece from `start` to `end`. */
function addPiece(
  walk: SlopeWalk,
  piece: Piece,
  point: Coordinates,
  start: number,
  end: number,
  from: number,
  to: number,
): void {
  const terms = (piece.slope ??= slopeTerms(piece));
  const { poles } = piece;
  const count = (terms.length - 1) / TERMS;
  const size = terms[terms.length - 1];
  const x = point[0] - poles[0], y = point[1] - poles[1], z = point[2] - poles[2]; // prettier-ignore
  const reach = Math.abs(x) + Math.abs(y) + Math.abs(z) + size;
  // An error in the poles moves the curve, and turns its tangent.
  const poleError = FEW_ROUNDINGS * (magnitudeOf(poles) + size) + POLE_ERROR * piece.error;
  const shift = 2 * poleError + FEW_ROUNDINGS * reach;
  for (let k = 0, at = 0; k < count; k++, at += TERMS) {
    slope[2 * k] = terms[at] - x * terms[at + 1] - y * terms[at + 2] - z * terms[at + 3];
    slope[2 * k + 1] = shift * terms[at + 4] + reach * poleError * terms[at + 5];
  }
  if (from === start && to === end) walk.add(slope, count, from, to, size);
  else walk.add(slopeBetween(count, start, end, from, to), count, from, to, (size * (to - from)) / (end - start));
}

/** The part from `from` to `to` of the slope of a piece from `start` to `end`. */
function slopeBetween(count: number, start: number, end: number, from: number, to: number): number[] {
  let part = slope;
  const spare = slope.slice(0, 2 * count);
  // The end that leaves more of the piece is cut first, so that the second cut divides by no short length.
  const cut = (at: number, into: number[]): void => {
    split(part, into, 0, 2, count, at);
    split(part, into, 1, 2, count, at);
  };
  if (to - start > end - from) {
    cut((to - start) / (end - start), spare);
    part = spare;
    cut((from - start) / (to - start), slope);
  } else {
    cut((from - start) / (end - start), spare);
    cut((to - from) / (end - from), spare);
    part = spare;
  }
  return part;
}

/**
 * What does not depend on the point P in the slope of the distance. For a curve X/w that slope has the sign of
 * (X − w·P)·T, where T = w·X′ − w′·X. So each coefficient has X·T and the three of w·T, and then the factors by which an
 * error in X and one in T show in it. X and P are measured from the first pole. The last number is the piece's size.
 */
function slopeTerms({ poles, isRational }: Piece): Float64Array {
  const n = poles.length / 4 - 1;
  const factors = binomials(n);
  const degree = isRational ? 2 * n - 2 : n - 1;
  // With the binomials taken into the coefficients, products are convolutions.
  for (let k = 0; k < 4 * degree + 4; k++) tangent[k] = 0;
  let size = 0;
  for (let i = 0; i < n; i++) {
    for (let j = i + 1; j <= (isRational ? n : i + 1); j++) {
      const at = 4 * (isRational ? i + j - 1 : i);
      const factor = isRational
        ? (j - i) * factors[i] * factors[j] * poles[4 * i + 3] * poles[4 * j + 3]
        : j * factors[j];
      for (let d = 0; d < 3; d++) tangent[at + d] += factor * (poles[4 * j + d] - poles[4 * i + d]);
      tangent[at + 3] += factor;
    }
    let reach = 0;
    for (let d = 0; d < 3; d++) reach += Math.abs(poles[4 * i + 4 + d] - poles[d]);
    size = Math.max(size, reach);
  }
  const terms = allocate(TERMS * (n + degree + 1) + 1);
  const divisors = binomials(n + degree);
  for (let k = 0; k <= n + degree; k++) {
    let own = 0, x = 0, y = 0, z = 0, length = 0, weight = 0; // prettier-ignore
    for (let i = Math.max(0, k - degree), end = Math.min(n, k); i <= end; i++) {
      const at = 4 * (k - i);
      const factor = factors[i] * poles[4 * i + 3];
      const tx = factor * tangent[at], ty = factor * tangent[at + 1], tz = factor * tangent[at + 2]; // prettier-ignore
      own += (poles[4 * i] - poles[0]) * tx + (poles[4 * i + 1] - poles[1]) * ty + (poles[4 * i + 2] - poles[2]) * tz;
      x += tx;
      y += ty;
      z += tz;
      length += Math.abs(tx) + Math.abs(ty) + Math.abs(tz);
      weight += factor * tangent[at + 3];
    }
    const scale = 1 / divisors[k];
    terms[TERMS * k] = own * scale;
    terms[TERMS * k + 1] = x * scale;
    terms[TERMS * k + 2] = y * scale;
    terms[TERMS * k + 3] = z * scale;
    terms[TERMS * k + 4] = length * scale;
    terms[TERMS * k + 5] = weight * scale;
  }
  terms[terms.length - 1] = size;
  return terms;
}
