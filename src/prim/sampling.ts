import { LineEvaluator } from '../geom/evaluators/analytic.js';
import type { CurveEvaluator } from '../geom/evaluators/curve-evaluator.js';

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
