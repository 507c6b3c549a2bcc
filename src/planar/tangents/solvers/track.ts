import type { Position } from '../../../gcc/qualified.js';
import type { Spiral } from './spirals.js';

/** An argument as the solvers see it. Two tracks with the same array of spirals are one curve, touched at two places. */
export interface Track {
  readonly spirals: readonly Spiral[];
  /** `'noqualifier'` for a point. The inside is the left. */
  readonly position: Position;
}

/** How a circle on one side of a curve lies to it. One that osculates from the left is both enclosed and enclosing. */
export function positionOf(side: number, radius: number, curvature: number, tolerance: number): Position {
  if (side < 0) return 'outside';
  return curvature > 0 && radius > 1 / curvature + tolerance ? 'enclosing' : 'enclosed';
}
