// Curves cut into arcs along which a coordinate only rises or only falls.
import { curveForm } from '../geom/analytic-form.js';
import type { LineEvaluator } from '../geom/evaluators/analytic.js';
import type { CurveEvaluator } from '../geom/evaluators/curve-evaluator.js';
import { coordinateAt, oneSidedJet, turningPoints } from '../geom/evaluators/sampling.js';
import { bracketedRoot } from '../math/roots.js';
import { P_CONFUSION } from '../standard/precision.js';

/** The greatest of any number of values, where spreading them could overflow the stack. */
export const greatest = (values: readonly number[]): number => values.reduce((a, b) => Math.max(a, b), -Infinity);

/** The least of them. */
export const least = (values: readonly number[]): number => values.reduce((a, b) => Math.min(a, b), Infinity);

/** `turningPoints`, in closed form on circles and ellipses: a·cos t + b·sin t turns back every half turn. */
export function turningParameters(curve: CurveEvaluator, axis: number, first: number, last: number): number[] {
  const form = curveForm(curve);
  const isEllipse = form.type === 'circle' || form.type === 'ellipse';
  if (!isEllipse || last - first > 3 * Math.PI) return turningPoints(form, axis, first, last);
  const phase = Math.atan2(form.frame[6 + axis], form.frame[3 + axis]);
  const turns = [1, 2, 3].map((k) => phase + Math.PI * (Math.floor((first - phase) / Math.PI) + k));
  return [first, ...turns.filter((t) => t > first + P_CONFUSION && t < last - P_CONFUSION), last];
}

/** One coordinate of a curve at both ends, and wherever it turns back between them. */
export function turningValues(curve: CurveEvaluator, axis: number, first: number, last: number): number[] {
  return turningParameters(curve, axis, first, last).map((t) => coordinateAt(curve, axis, t));
}

/** A part of a plane curve along which y rises from `bottom`, at the parameter `low`, to `top`, at `high`. */
export interface Arc {
  readonly curve: CurveEvaluator;
  readonly low: number;
  readonly high: number;
  readonly bottom: number;
  readonly top: number;
  /** Whether the boundary runs up it. */
  readonly isUpward: boolean;
}

/**
 * The arcs of a part of a boundary, which runs from `first` to `last` if `isForward`. What is level has none.
 * @param levels - The y of its ends, where they must be exactly those of the parts that it meets.
 */
export function arcsOf(
  curve: CurveEvaluator,
  first: number,
  last: number,
  isForward: boolean,
  levels?: number[],
): Arc[] {
  const stops = turningParameters(curve, 1, first, last);
  const ys = stops.map((t) => coordinateAt(curve, 1, t));
  if (levels) [ys[0], ys[ys.length - 1]] = levels;
  const arcs: Arc[] = [];
  for (let i = 1; i < stops.length; i++) {
    if (ys[i] === ys[i - 1]) continue;
    const rises = ys[i] > ys[i - 1];
    const [a, b] = rises ? [i - 1, i] : [i, i - 1];
    arcs.push({ curve, low: stops[a], high: stops[b], bottom: ys[a], top: ys[b], isUpward: rises === isForward });
  }
  return arcs;
}

/** The x of an arc at a level, with the angle, from 0 to π, at which it rises through that level. */
export function crossing({ curve, low, high }: Arc, y: number): { readonly x: number; readonly angle: number } {
  if (curve.type === 'line') {
    const [x0, y0, , dx, dy] = (curve as LineEvaluator).frame;
    const t = Math.min(Math.max((y - y0) / dy || 0, Math.min(low, high)), Math.max(low, high));
    return { x: x0 + t * dx, angle: Math.atan2(Math.abs(dy), high > low ? dx : -dx) };
  }
  const miss = (t: number): number => coordinateAt(curve, 1, t) - y;
  const [below, above] = [miss(low), miss(high)];
  const t = below >= 0 ? low : above <= 0 ? high : bracketedRoot(miss, low, high, below, above, 0);
  const jet = oneSidedJet(curve, t, (low + high) / 2);
  const angle = Math.atan2(Math.abs(jet[4]), high > low ? jet[3] : -jet[3]);
  return { x: coordinateAt(curve, 0, t), angle };
}
