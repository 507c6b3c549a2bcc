// The speed of a curve: the length of its first derivative.
import { norm } from '../../gp/numbers.js';
import { isWrapper, mayChange } from './composition.js';
import type { CurveEvaluator } from './curve-evaluator.js';
import type { OffsetEvaluator } from './offset.js';

const jet = /* @__PURE__ */ new Float64Array(6);

/** The speed at a parameter. */
export function speedAt(curve: CurveEvaluator, u: number): number {
  curve.evaluate(u, 1, jet, u);
  return norm(jet[3], jet[4], jet[5]);
}

/** What rounding leaves of the terms of an offset's speed, and what finite differences on a user's curve do. */
const OFFSET_NOISE = 1e-13;
const DIFFERENCED_NOISE = 1e-11;

/** An offset's speed is that of its basis less a term for the curvature. Where the two cancel, this much is noise. */
export function speedNoise(curve: CurveEvaluator, u: number): number {
  if (isWrapper(curve)) {
    const { basis, matrix: m } = curve;
    return m ? speedNoise(basis, u) * norm(m[0], m[4], m[8]) : speedNoise(basis, -u);
  }
  if (curve.type !== 'offset') return 0;
  const { basis } = curve as OffsetEvaluator;
  return (mayChange(basis) ? DIFFERENCED_NOISE : OFFSET_NOISE) * speedAt(basis, u) + speedNoise(basis, u);
}
