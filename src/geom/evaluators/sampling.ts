// Parameters at which to look at a curve.
import { LineEvaluator } from './analytic.js';
import type { CurveEvaluator } from './curve-evaluator.js';
import { bracketedRoot } from '../../math/roots.js';

const jet = /* @__PURE__ */ new Float64Array(6);

/** The ends of `pieces`, with each piece cut into at least `perPiece` equal steps, and the whole into at least `total`. */
export function subdivide(pieces: readonly number[], perPiece: number, total: number): number[] {
  const steps = Math.max(perPiece, Math.ceil(total / (pieces.length - 1)));
  const parameters = [pieces[0]];
  for (let i = 1; i < pieces.length; i++) {
    for (let k = 1; k < steps; k++) parameters.push(pieces[i - 1] + ((pieces[i] - pieces[i - 1]) * k) / steps);
    parameters.push(pieces[i]);
  }
  return parameters;
}

/** Parameters from `first` to `last`, the knots among them, so close that the curve turns little from one to the next. */
export function sampleCurve(curve: CurveEvaluator, first: number, last: number): number[] {
  if (curve instanceof LineEvaluator) return [first, last];
  return subdivide([first, ...curve.breaks(first, last, Infinity), last], 8, 32);
}

/** The x, y or z of a curve's point, for an `axis` of 0, 1 or 2. */
export function coordinateAt(curve: CurveEvaluator, axis: number, t: number): number {
  curve.evaluate(t, 0, jet, t);
  return jet[axis];
}

/**
 * The point and derivative of a curve just beside a parameter, on the side of `near`, in a shared array. Where a curve
 * on a surface crosses a crease is known only to some roundings, and the step must be clear of them.
 */
export function oneSidedJet(curve: CurveEvaluator, t: number, near: number): Float64Array {
  curve.evaluate(t + 1e-9 * (near - t) + 4 * Number.EPSILON * Math.abs(t) * Math.sign(near - t), 1, jet, near);
  return jet;
}

/** `first`, `last`, and between them the parameters at which one coordinate turns back, at a corner or smoothly. */
export function turningPoints(curve: CurveEvaluator, axis: number, first: number, last: number): number[] {
  if (curve instanceof LineEvaluator) return [first, last];
  const samples = sampleCurve(curve, first, last);
  const found = [first];
  // As a share of the speed, so that a coordinate which is constant but for rounding has no slope at all.
  const slope = (t: number, near: number): number => {
    const jet = oneSidedJet(curve, t, near);
    const share = jet[3 + axis] / (Math.abs(jet[3]) + Math.abs(jet[4]) + Math.abs(jet[5]));
    return Math.abs(share) > 1e-14 ? share : 0;
  };
  let isRising = slope(first, (first + samples[1]) / 2) > 0;
  for (let i = 1; i < samples.length; i++) {
    const [from, to] = [samples[i - 1], samples[i]];
    const middle = (from + to) / 2;
    const [before, after] = [slope(from, middle), slope(to, middle)];
    if (before > 0 !== isRising) found.push(from);
    isRising = after > 0;
    if (before > 0 !== isRising) found.push(bracketedRoot((t) => slope(t, middle), from, to, before, after, 0));
  }
  found.push(last);
  return found;
}
