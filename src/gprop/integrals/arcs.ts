import { LineEvaluator } from '../../geom/evaluators/analytic.js';
import type { CurveEvaluator } from '../../geom/evaluators/curve-evaluator.js';
import type { Bounds } from '../../geom/evaluators/surface-evaluator.js';
import { Line2d } from '../../geom/curves/line.js';
import { Dir2d } from '../../gp/2d/dir2d.js';
import { Pnt2d } from '../../gp/2d/pnt2d.js';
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

/** Checks that the size of an edge's range or of a face's bounds is finite. */
export function checkBounded(what: 'an edge or curve' | 'a face', size: number): void {
  if (!Number.isFinite(size)) throw new DomainError(`${what} is unbounded, and cannot be measured`);
}

/** The arc of an edge's curve on a face. */
export function arcOf({ curve, first, last }: CurveInFace, orientation: Orientation): Arc {
  checkBounded('a face', last - first);
  const [path, sign] = [curve.evaluator, signOf(orientation)];
  return first <= last ? { path, first, last, sign } : { path, first: last, last: first, sign: -sign };
}

/** The sides of a rectangle at u1, v1, u2 and v2. They run anticlockwise, with their lengths for parameters. */
export function sidesOf({ u1, u2, v1, v2 }: Bounds): CurveInFace[] {
  checkBounded('a face', u2 - u1 + (v2 - v1));
  const sides = [[u1, v2, 0, -1], [u1, v1, 1, 0], [u2, v1, 0, 1], [u2, v2, -1, 0]]; // prettier-ignore
  return sides.map(([u, v, du, dv]) => ({
    curve: new Line2d(new Pnt2d(u, v), new Dir2d(du, dv)),
    first: 0,
    last: du === 0 ? v2 - v1 : u2 - u1,
  }));
}

/** The arcs round a rectangle. */
export function arcsAround(bounds: Bounds): Arc[] {
  return sidesOf(bounds).map((side) => arcOf(side, 'forward'));
}

/** Whether a path is a line along which one of u (0) and v (1) stays the same. */
export function keeps(path: CurveEvaluator, way: 0 | 1): path is LineEvaluator {
  return path instanceof LineEvaluator && Math.abs(path.frame[3 + way]) <= 1e-17;
}
