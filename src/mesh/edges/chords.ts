// Where to put the nodes of a curve: `UniformDeflection`'s points, and more at corners and for the angle.
import { UniformDeflection } from '../../cpnts/uniform-deflection.js';
import { curveForm } from '../../geom/analytic-form.js';
import type { Curve } from '../../geom/curves/curve.js';
import type { CurveEvaluator } from '../../geom/evaluators/curve-evaluator.js';
import { findGap, gapMessage } from '../../geom/evaluators/offset-gaps.js';
import { norm } from '../../gp/numbers.js';
import { DomainError } from '../../standard/errors.js';
import { P_CONFUSION } from '../../standard/precision.js';
import { NOT_FINITE } from '../limits.js';
import { evenly, wholeSteps } from './spacing.js';

/** The chords that a curve needs. Their number is known before the work of finding many is done. */
export interface ChordPlan {
  /** About how many there are. */
  readonly count: number;
  /** The parameters of their ends, ascending. */
  parameters(): number[];
}

/** A tangent that jumps by more than this makes a corner, which gets a node. */
const CORNER = 0.01;
/** Finer chords than for this deflection, as a share of the length, or for this angle are counted from coarser ones. */
const COUNTED_DEFLECTION = 1e-6;
const COUNTED_ANGLE = 0.01;
const MAX_DEPTH = 6;

const before = /* @__PURE__ */ new Float64Array(6);
const after = /* @__PURE__ */ new Float64Array(6);

/** Plans chords that stay within `deflection` of a curve, along each of which it turns by about `angle` at most. */
export function planChords(curve: Curve, first: number, last: number, deflection: number, angle: number): ChordPlan {
  const form = curveForm(curve.evaluator);
  const radius = form.type === 'line' ? 0 : form.type === 'circle' ? form.radius() : undefined;
  if (radius !== undefined) {
    // The sagitta of an arc of angle θ is 2r·sin²(θ/4).
    const step = Math.min(angle, 4 * Math.asin(Math.min(1, Math.sqrt(deflection / (2 * radius)))));
    const count = radius > 0 ? wholeSteps((last - first) / step) : 1;
    return { count, parameters: () => evenly(first, last, count) };
  }
  const gap = findGap(curve.evaluator, first, last);
  if (gap !== undefined) throw new DomainError(gapMessage(gap));
  const length = roughLength(curve, first, last);
  if (!Number.isFinite(length)) throw new DomainError(NOT_FINITE);
  const coarsening = Math.max(1, Math.sqrt((COUNTED_DEFLECTION * length) / deflection), COUNTED_ANGLE / angle);
  const chordsAt = (factor: number): number[] =>
    chords(curve, first, last, length, deflection * factor ** 2, angle * factor);
  const coarse = chordsAt(coarsening);
  return { count: 1 + (coarse.length - 2) * coarsening, parameters: () => (coarsening > 1 ? chordsAt(1) : coarse) };
}

function chords(curve: Curve, first: number, last: number, size: number, deflection: number, angle: number): number[] {
  const ends = [first];
  // Fitted curves have bends too small to see, which the angle is not to follow.
  const shortest = Math.min(deflection / 10, (size * angle) / 100);
  const reach = (end: number, depth: number): void => {
    const start = ends[ends.length - 1];
    const { length, turn } = lengthAndTurn(curve, start, end, 2);
    const parts = wholeSteps(Math.min(turn / angle, length / shortest));
    if (parts > 1 && depth < MAX_DEPTH) for (const t of evenly(start, end, parts).slice(1)) reach(t, depth + 1);
    else ends.push(end);
  };
  const parametricTolerance = P_CONFUSION * (last - first);
  const corners = curve.evaluator.breaks(first + parametricTolerance, last - parametricTolerance, 1).filter((t) => {
    curve.evaluator.evaluate(t, 1, before, t - parametricTolerance);
    curve.evaluator.evaluate(t, 1, after, t + parametricTolerance);
    return turnBetween() > CORNER;
  });
  for (const end of [...corners, last]) {
    const row = new UniformDeflection(curve, deflection, ends[ends.length - 1], end);
    for (const t of row.Status() === 'degenerate' ? [end] : row.Parameters().subarray(1)) reach(t, 0);
  }
  return ends;
}

/** In how many even steps to look at a curve so as to see each of its pieces, as a rule. */
export function sampleCountOf(curve: CurveEvaluator, first: number, last: number): number {
  return curveForm(curve).type === 'line' ? 1 : Math.min(10_000, 11 + curve.breaks(first, last, Infinity).length);
}

/** About how long a part of a curve is. */
export function roughLength(curve: Curve, first: number, last: number): number {
  return lengthAndTurn(curve, first, last, sampleCountOf(curve.evaluator, first, last)).length;
}

/** How long a part of a curve is and how far it turns, as so many steps along it show. */
function lengthAndTurn(
  { evaluator }: Curve,
  first: number,
  last: number,
  steps: number,
): { length: number; turn: number } {
  let length = 0;
  let turn = 0;
  for (let i = 0; i <= steps; i++) {
    for (let k = 0; k < 6; k++) before[k] = after[k];
    // Just inside the ends, so as to see this side of a corner.
    const t = first + (last - first) * (1e-9 + (0.999999998 * i) / steps);
    evaluator.evaluate(t, 1, after, t);
    if (i === 0) continue;
    length += norm(after[0] - before[0], after[1] - before[1], after[2] - before[2]);
    turn += turnBetween();
  }
  return { length, turn };
}

/** The angle between the tangents in `before` and `after`. */
function turnBetween(): number {
  const dot = before[3] * after[3] + before[4] * after[4] + before[5] * after[5];
  const cos = dot / (norm(before[3], before[4], before[5]) * norm(after[3], after[4], after[5]));
  return Math.acos(Math.max(-1, cos)) || 0;
}
