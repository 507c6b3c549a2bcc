// The boundary of a face in (u, v), as the integrands see it.
import type { BoundaryCurve } from '../../brep/coedge.js';
import { curveForm, type CurveForm } from '../../geom/analytic-form.js';
import type { LineEvaluator } from '../../geom/evaluators/analytic.js';
import type { CurveEvaluator } from '../../geom/evaluators/curve-evaluator.js';
import { isWrapper } from '../../geom/evaluators/composition.js';
import { bernsteinForm } from '../../geom/evaluators/bernstein-spline.js';
import { findGap, gapMessage } from '../../geom/evaluators/offset-gaps.js';
import type { Bounds } from '../../geom/evaluators/surface-evaluator.js';
import { DomainError } from '../../standard/errors.js';

/** Checks that the size of an edge's range or of a face's bounds is finite. */
export function checkBounded(what: 'an edge or curve' | 'a face', size: number): void {
  if (!Number.isFinite(size)) throw new DomainError(`${what} is unbounded, and cannot be measured`);
}

/** Checks that a face's bounds are finite. */
export function checkBoundedFace(bounds: Bounds): Bounds {
  checkBounded('a face', bounds.u2 - bounds.u1 + (bounds.v2 - bounds.v1));
  return bounds;
}

/** The form in which to integrate along a curve, between two parameters in either order. It must have no gap there. */
export function integrableForm(curve: CurveEvaluator, from: number, to: number): CurveForm {
  if (curve.type === 'line' || curve.type === 'circle') return curve as CurveForm;
  const gap = findGap(curve, Math.min(from, to), Math.max(from, to));
  if (gap !== undefined) throw new DomainError(gapMessage(gap));
  return bernsteinForm(curve) ?? cheapForm(curve);
}

/** The form of a curve, but a placed spline stays as it is: its form is a copy that one integral does not repay. */
export function cheapForm(curve: CurveEvaluator): CurveForm {
  return isWrapper(curve) && curve.basis.type === 'spline' ? (curve as CurveForm) : curveForm(curve);
}

/** What takes in a boundary, a curve at a time. */
export interface BoundaryIntegrand {
  /** @param sign - 1 if the face is on the left as the parameter rises from `first` to `last`, and −1 if on the right. */
  addPath(path: CurveForm, first: number, last: number, sign: number): void;
}

/** Hands each curve of a boundary to an integrand. */
export function addBoundary(boundary: readonly BoundaryCurve[], integrand: BoundaryIntegrand): void {
  for (const { pcurve, first, last, isReversed } of boundary) {
    checkBounded('a face', last - first);
    const path = integrableForm(pcurve.evaluator, first, last);
    if (first <= last) integrand.addPath(path, first, last, isReversed ? -1 : 1);
    else integrand.addPath(path, last, first, isReversed ? 1 : -1);
  }
}

/** Whether a path is a line along which one of u (0) and v (1) stays the same. */
export function isIsoline(path: CurveForm, uOrV: 0 | 1): path is LineEvaluator {
  return path.type === 'line' && Math.abs(path.frame[3 + uOrV]) <= 1e-17;
}
