// A spline with few poles near rows of points: least squares, with knots added where it is too far off.
import { SplineEvaluator } from '../geom/evaluators/spline.js';
import type { KnotVector } from '../geom/splines/knot-vector.js';
import { addPoles, clampedKnots, netOf, rowAt, type Points, type Spline } from '../geom/splines/spline.js';
import { BandMatrix } from '../math/band-matrix.js';
import { intervalOf } from '../math/search.js';
import { averagedKnots, collocate, fromFirstRow, interpolateRows, isRising } from './interpolation.js';

/** A spline, and the farthest that a point is from it. */
export interface Approximation {
  readonly spline: Spline;
  readonly error: number;
}

interface Attempt extends Approximation {
  /** Its knots, as indices of candidates. */
  readonly chosen: readonly number[];
  /** The error of each span. */
  readonly errors: Float64Array;
}

/** The rounds of adding knots after which all are taken. Halving needs 24 for the most points that there may be. */
const MAX_ROUNDS = 40;

/** The rounds that an even spread of knots gets to meet the tolerance. */
const MENDING_ROUNDS = 4;

/** The share of a span from which a gap between two rows is wide, and the weight of a row that is put into it. */
const WIDE_GAP = 0.25;
const GUIDE_WEIGHT = 0.01;

/** The steps from a point's parameter toward its foot on the curve. */
const PROJECTION_STEPS = 3;

/**
 * A spline with simple knots through the first and the last row, and within `tolerance` of all points unless rounding
 * forbids it. Each round takes time linear in the number of rows. The knots are chosen among those that interpolation
 * would have, so every round has a unique answer and the last possible one is exact.
 *
 * @param maySlide - Whether a point counts as near any place of the curve, not just that at its parameter. Only for rows
 * of one point.
 */
export function approximateRows(
  parameters: ArrayLike<number>,
  rows: Points,
  degree: number,
  tolerance: number,
  maySlide = false,
): Approximation | undefined {
  const used = Math.min(degree, parameters.length - 1);
  const candidates = [parameters[0], ...averagedKnots(parameters, used), parameters[parameters.length - 1]];
  if (!isRising(candidates)) return undefined;
  let interpolant: Spline | undefined;
  const guide = (): Spline | undefined =>
    (interpolant ??= interpolateRows(parameters, rows, { degree: Math.min(used, 3) }));
  const attempt = (chosen: readonly number[]): Attempt | undefined => {
    const knots = clampedKnots(
      chosen.map((index) => candidates[index]),
      used,
      1,
    );
    const isFull = chosen.length === candidates.length;
    const spline = isFull ? collocate(knots, parameters, rows) : leastSquares(knots, parameters, rows, guide);
    if (!spline) return undefined;
    const errors = spanErrors(spline, parameters, rows, maySlide ? tolerance : Infinity);
    return { spline, chosen, errors, error: errors.reduce((a, b) => Math.max(a, b)) };
  };
  const refine = (chosen: readonly number[], rounds: number, most: number): Attempt | undefined => {
    for (let round = 0; round < rounds && chosen.length < most; round++) {
      const found = attempt(chosen);
      if (!found || found.error <= tolerance) return found;
      chosen = halved(found, tolerance);
    }
    return undefined;
  };
  let best = refine([0, candidates.length - 1], MAX_ROUNDS, candidates.length) ?? attempt(candidates.map((_, i) => i));
  // Halving overshoots by up to twice, which spreading the knots by the errors wins back.
  for (let pass = 0; pass < 2 && best && best.error <= tolerance; pass++) {
    const leaner = refine(spread(best, tolerance, used), MENDING_ROUNDS, best.chosen.length);
    if (!leaner) break;
    best = leaner;
  }
  return best;
}

/** Across a gap in the rows that is much of a span the spline could swing wide, so there it is drawn gently to `guide`. */
function leastSquares(
  knots: KnotVector,
  parameters: ArrayLike<number>,
  { values, stride }: Points,
  guide: () => Spline | undefined,
): Spline | undefined {
  const { degree, poleCount } = knots;
  const width = values.length / parameters.length;
  const products = new Float64Array(poleCount * (degree + 1));
  const rightSides = new Float64Array(poleCount * width);
  const basis = new Float64Array(degree + 1);
  const addRow = (t: number, row: Float64Array, at: number, weight: number): number => {
    const first = knots.basisAt(t, basis);
    for (let j = 0; j <= degree; j++) {
      const pole = first + j;
      const share = weight * basis[j];
      for (let k = j; k <= degree; k++) products[pole * (degree + 1) + k - j] += share * basis[k];
      for (let d = 0; d < width; d++) rightSides[pole * width + d] += share * (row[at + d] - values[d]);
    }
    return first;
  };
  for (let i = 0; i < parameters.length; i++) {
    const span = addRow(parameters[i], values, i * width, 1);
    const gap = i + 1 < parameters.length ? parameters[i + 1] - parameters[i] : 0;
    const through = gap > WIDE_GAP * (knots.knots[span + 1] - knots.knots[span]) && guide();
    const middle = parameters[i] + gap / 2;
    if (through) addRow(middle, rowAt(through, middle), 0, GUIDE_WEIGHT);
  }
  // The normal equations, but for the two end poles, which are the end rows.
  const matrix = new BandMatrix(poleCount, degree);
  for (let i = 1; i < poleCount - 1; i++) {
    for (let j = Math.max(0, i - degree); j <= i + degree && j < poleCount; j++) {
      matrix.add(i, j, products[Math.min(i, j) * (degree + 1) + Math.abs(i - j)]);
    }
  }
  for (const [pole, row] of [
    [0, 0],
    [poleCount - 1, parameters.length - 1],
  ]) {
    matrix.add(pole, pole, 1);
    for (let d = 0; d < width; d++) rightSides[pole * width + d] = values[row * width + d] - values[d];
  }
  const poles = matrix.solve(rightSides);
  return poles && { knots, values: fromFirstRow(poles, values, width), stride };
}

/** The farthest point of each span. One that seems farther than `slideAbove` is measured to its foot. */
function spanErrors(spline: Spline, parameters: ArrayLike<number>, { values, stride }: Points, slideAbove: number) {
  const { knots } = spline;
  const width = values.length / parameters.length;
  const errors = new Float64Array(knots.knots.length - 1);
  const basis = new Float64Array(knots.degree + 1);
  const miss = new Float64Array(width);
  const jet = new Float64Array(6);
  const curve = slideAbove < Infinity ? new SplineEvaluator(knots, netOf(spline)) : undefined;
  for (let i = 0; i < parameters.length; i++) {
    for (let d = 0; d < width; d++) miss[d] = -values[i * width + d];
    const span = knots.basisAt(parameters[i], basis);
    addPoles(spline, span, basis, miss, 0);
    let square = 0;
    for (let at = 0; at < width; at += stride) {
      let sum = 0;
      for (let d = at; d < at + stride; d++) sum += miss[d] * miss[d];
      square = Math.max(square, sum);
    }
    // Only a point that would raise its span's error is worth the search.
    const enough = Math.max(slideAbove, errors[span]) ** 2;
    for (let step = 0, t = parameters[i]; curve && step <= PROJECTION_STEPS && square > enough; step++) {
      curve.evaluate(t, 1, jet, t);
      let [away, along, speed] = [0, 0, 0];
      for (let d = 0; d < width; d++) {
        const difference = values[i * width + d] - jet[d];
        away += difference * difference;
        along += difference * jet[3 + d];
        speed += jet[3 + d] * jet[3 + d];
      }
      square = Math.min(square, away);
      t = Math.max(knots.first, Math.min(knots.last, t + (along / speed || 0)));
    }
    errors[span] = Math.max(errors[span], Math.sqrt(square));
  }
  return errors;
}

/** The knots with one more in each span that is too far off or, if that has no candidate left, in the nearest that has. */
function halved({ chosen, errors }: Attempt, tolerance: number): number[] {
  const open = [...errors.keys()].filter((span) => chosen[span + 1] - chosen[span] > 1);
  const isSplit = new Uint8Array(errors.length);
  errors.forEach((error, span) => {
    if (error <= tolerance) return;
    const at = Math.max(0, intervalOf(open, span));
    isSplit[open[at + 1] - span < span - open[at] ? open[at + 1] : open[at]] = 1;
  });
  const knots = [0];
  isSplit.forEach((split, span) => {
    if (split) knots.push((chosen[span] + chosen[span + 1]) >> 1);
    knots.push(chosen[span + 1]);
  });
  return knots;
}

/** Knots that should give each span most of the tolerance, since an error goes with its span's length to `degree + 1`. */
function spread({ chosen, errors }: Attempt, tolerance: number, degree: number): number[] {
  const needs = errors.map((error) => Math.max(0.25, (error / (0.6 * tolerance)) ** (1 / (degree + 1))));
  const total = needs.reduce((a, b) => a + b);
  const share = total / Math.ceil(total);
  const knots = [0];
  let next = share;
  needs.forEach((need, span) => {
    for (; next < need; next += share) {
      const index = Math.round(chosen[span] + (next / need) * (chosen[span + 1] - chosen[span]));
      if (index > knots.at(-1)! && index < chosen.at(-1)!) knots.push(index);
    }
    next -= need;
  });
  return [...knots, chosen.at(-1)!];
}
