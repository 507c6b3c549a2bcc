import { LineEvaluator } from '../../geom/evaluators/analytic.js';
import type { CurveEvaluator } from '../../geom/evaluators/curve-evaluator.js';
import type { Bounds } from '../../geom/evaluators/surface-evaluator.js';
import { DomainError } from '../../standard/errors.js';
import type { CurveInFace } from '../../topo/face-geometry.js';
import { signOf, type Orientation } from '../../topo/kinds.js';

/** A part of a region's boundary in (u, v). The region is on its left if the sign is 1, and on its right if it is −1. */
export interface Arc {
  readonly path: CurveEvaluator;
  readonly first: number;
  readonly last: number;
  readonly sign: number;
}

function newArc(path: CurveEvaluator, first: number, last: number, sign: number): Arc {
  if (!Number.isFinite(last - first)) throw new DomainError('a face is unbounded, and has no finite area or volume');
  return first <= last ? { path, first, last, sign } : { path, first: last, last: first, sign: -sign };
}

/** The arc of an edge's curve on a face. */
export function arcOf({ curve, first, last }: CurveInFace, orientation: Orientation): Arc {
  return newArc(curve.evaluator, first, last, signOf(orientation));
}

/** The line of one u, with v for its parameter. */
export function lineOfU(u: number): LineEvaluator {
  return new LineEvaluator([u, 0, 0, 0, 1, 0]);
}

/** The four sides of a rectangle. */
export function arcsAround({ u1, u2, v1, v2 }: Bounds): Arc[] {
  const lineOfV = (v: number): LineEvaluator => new LineEvaluator([0, v, 0, 1, 0, 0]);
  return [
    newArc(lineOfU(u1), v1, v2, -1),
    newArc(lineOfV(v1), u1, u2, 1),
    newArc(lineOfU(u2), v1, v2, 1),
    newArc(lineOfV(v2), u1, u2, -1),
  ];
}

/** Whether a path is a line along which one of u (0) and v (1) stays the same. */
export function keeps(path: CurveEvaluator, way: 0 | 1): path is LineEvaluator {
  return path instanceof LineEvaluator && Math.abs(path.frame[3 + way]) <= 1e-17;
}
