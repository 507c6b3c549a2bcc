// Lengths and distances on a whole curve: round its period, and past its ends.
import type { ParametricCurve } from '../../geom/curves/curve.js';
import type { CurveEvaluator } from '../../geom/evaluators/curve-evaluator.js';
import { isWrapper, mayChange } from '../../geom/evaluators/composition.js';
import { findGap, gapMessage } from '../../geom/evaluators/offset-gaps.js';
import type { OffsetEvaluator } from '../../geom/evaluators/offset.js';
import { speedAt } from '../../geom/evaluators/speed.js';
import { norm } from '../../gp/numbers.js';
import type { Space } from '../../gp/space.js';
import { isInfinite } from '../../standard/precision.js';
import { ArcTable } from './arc-table.js';
import { steadySpeed } from './speed.js';

/** Why a length or a distance could not be found. */
export const UNMEASURABLE = 'the curve overflows on this range, or is too rough or too long to measure';

/** Why a point could not be placed. */
export const UNRESOLVED = "the curve's weights are so far apart that no parameter gives the point accurately enough";

/** The error allowed in a point by default, relative to the distance gone. */
export const POINT_ACCURACY = 1e-9;

const point = /* @__PURE__ */ new Float64Array(3);

/** The length from `first` up to `last`. It is not finite if it cannot be found. */
export function arcLength(curve: ParametricCurve<Space>, first: number, last: number, tolerance?: number): number {
  const { evaluator, range } = curve;
  const turns = range.period > 0 ? Math.floor((last - first) / range.period) : 0;
  if (turns < 2) return ArcTable.lengthOf(evaluator, first, last, tolerance);
  const turn = ArcTable.lengthOf(evaluator, range.first, range.last, tolerance && tolerance / (2 * turns));
  const rest = Math.max(first, last - turns * range.period);
  return turns * turn + ArcTable.lengthOf(evaluator, first, rest, tolerance && tolerance / 2);
}

/** Why the curve cannot be followed from `first` up to `last`, if it has a gap between them. */
export function gapBetween(
  { evaluator, range }: ParametricCurve<Space>,
  first: number,
  last: number,
): string | undefined {
  const gap = findGap(evaluator, first, range.period > 0 ? Math.min(last, first + 1.5 * range.period) : last);
  return gap === undefined ? undefined : gapMessage(gap);
}

/** How far the point at `u` is from the origin. */
export function sizeAt(curve: CurveEvaluator, u: number): number {
  curve.evaluate(u, 0, point, u);
  return norm(point[0], point[1], point[2]);
}

/** Whether a length is no more than rounding in the coordinates at `u`, as that of an edge at the pole of a sphere. */
export function isNoLength(curve: CurveEvaluator, u: number, length: number): boolean {
  return length <= 5e-14 * (sizeAt(curve, u) + offsetWithin(curve));
}

/** The sum of the offsets in a curve, whose rounding stays in its points even where they come to the origin. */
function offsetWithin(curve: CurveEvaluator): number {
  if (isWrapper(curve)) return offsetWithin(curve.basis);
  if (curve.type !== 'offset') return 0;
  const { offset, basis } = curve as OffsetEvaluator;
  return Math.abs(offset) + offsetWithin(basis);
}

/** What is known of a range of a curve. */
export interface Measurement {
  readonly table: ArcTable;
  /** Whether the range has no gap. */
  readonly isConnected: boolean;
  readonly matrix: readonly number[] | undefined;
}

const measurements = /* @__PURE__ */ new WeakMap<CurveEvaluator, Measurement>();

/**
 * Measures a range. The last measurement of each curve is kept, also if the curve is placed anew each time, as an edge's
 * is, but not if it may change.
 */
export function measurementOf(curve: ParametricCurve<Space>, first: number, last: number): Measurement {
  const { evaluator } = curve;
  const { basis, matrix } =
    isWrapper(evaluator) && evaluator.matrix ? evaluator : { basis: evaluator, matrix: undefined };
  const kept = measurements.get(basis);
  const isSamePlace = matrix ? matrix.every((entry, i) => entry === kept?.matrix?.[i]) : !kept?.matrix;
  if (kept?.table.first === first && kept.table.last === last && isSamePlace) return kept;
  const isConnected = !gapBetween(curve, first, last);
  const measurement = { table: new ArcTable(evaluator, first, last), isConnected, matrix };
  if (!mayChange(basis)) measurements.set(basis, measurement);
  return measurement;
}

/**
 * The parameter at a signed distance along the curve from `u0`, or NaN if it is not found. A table of the curve answers
 * what it can; a distance too short for its digits, or one that leaves it, is walked.
 */
export function parameterAtDistance(
  curve: ParametricCurve<Space>,
  table: ArcTable | undefined,
  u0: number,
  distance: number,
  resolution: number,
): number {
  if (distance === 0) return u0;
  const speed = steadySpeed(curve.evaluator);
  if (speed !== undefined) return u0 + distance / speed;
  const allowed = Math.min(resolution, POINT_ACCURACY * Math.abs(distance));
  const tolerance = allowed < 0.1 * POINT_ACCURACY * Math.abs(distance) ? allowed / 10 : undefined;
  const { first, last, period } = curve.range;
  if (table && table.length < Infinity && !tolerance) {
    const wraps = period > 0 && table.first === first && table.last === last;
    const shift = wraps ? period * Math.floor((u0 - first) / period) : 0;
    const s = table.lengthAt(u0 - shift) + distance;
    const turns = wraps ? Math.floor(s / table.length) : 0;
    const u = table.parameterAt(s - turns * table.length);
    const beyond = wraps ? 0 : s - Math.max(0, Math.min(table.length, s));
    const isCovered = wraps || (u0 >= table.first && u0 <= table.last);
    if (isCovered && table.errorAt(u0 - shift) + table.errorAt(u) <= allowed) {
      return Math.abs(beyond) <= allowed / 10 ? u + shift + turns * period : walk(curve, u, beyond, undefined);
    }
  }
  if (period === 0 || Math.abs(distance) < (table?.length ?? 0)) return walk(curve, u0, distance, tolerance);
  const turn = arcLength(curve, first, last, tolerance && 0);
  const turns = Math.trunc(distance / turn);
  return turns * period + walk(curve, u0, distance - turns * turn, tolerance);
}

/** Measures ever longer stretches from `u0` on, until one holds the rest of the distance and not far more. */
function walk(curve: ParametricCurve<Space>, u0: number, distance: number, tolerance: number | undefined): number {
  const { evaluator, range } = curve;
  const sense = Math.sign(distance);
  const end = range.period > 0 ? NaN : sense > 0 ? range.last : range.first;
  const whole = Math.abs(distance);
  let rest = whole;
  let width = Math.min((1.5 * rest) / speedAt(evaluator, u0), range.last - range.first || 1, 1 + Math.abs(u0));
  for (let u = u0, tries = 0, failures = 0; tries < 2000 && failures < 8 && !isInfinite(u); tries++) {
    // A user's curve may not exist past its end, so go there only if the distance does.
    const next = sense * (end - u) > 0 && sense * (end - u) < width ? end : u + sense * width;
    if (next === u || rest === 0) return u;
    const stretch = new ArcTable(evaluator, Math.min(u, next), Math.max(u, next), tolerance);
    if (!(stretch.length <= 8 * whole)) {
      if (Number.isNaN(stretch.length)) failures += stretch.splitsLeft < 0 ? 4 : 1;
      width = Math.abs(next - u) / 4;
    } else if (stretch.length >= rest - 1e-12 * whole) {
      return stretch.parameterAt(sense > 0 ? rest : stretch.length - rest);
    } else {
      rest -= stretch.length;
      width *= 2;
      u = next;
    }
  }
  return NaN;
}
