// What an evaluator is built on. `curveForm` says what it amounts to; these questions are about its parts.
import type { CurveEvaluator } from './curve-evaluator.js';
import type { SurfaceEvaluator } from './surface-evaluator.js';

/** The fields in which evaluators hold others. */
interface Composed {
  readonly type: string;
  readonly basis?: Composed;
  readonly profile?: Composed;
  readonly path?: Composed;
  readonly surface?: Composed;
}

/** Whether a user's curve lies beneath. That may change between two calls, so nothing learnt of it may be kept. */
export function mayChange(evaluator: CurveEvaluator | SurfaceEvaluator | Composed): boolean {
  const { type, basis, profile, path, surface } = evaluator as Composed;
  const part = basis ?? profile ?? path;
  if (!part) return type === 'other';
  return mayChange(part) || (surface !== undefined && mayChange(surface));
}

/** A curve under a placement or a reversal. */
export interface Wrapper extends CurveEvaluator {
  readonly basis: CurveEvaluator;
  /** A reversal has none. */
  readonly matrix?: readonly number[];
}

/** Whether a curve is another one, placed or reversed. */
export function isWrapper(curve: CurveEvaluator): curve is Wrapper {
  return curve.type === 'other' && 'basis' in curve;
}
