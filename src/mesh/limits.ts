import { OutOfRangeError } from '../standard/errors.js';

/** The triangles of one mesh, and likewise the points of its polylines. So many take one to two gigabytes. */
export const MAX_TRIANGLES = 20_000_000;

/** Causes for which a face cannot be meshed, which several steps may find. */
export const NO_AREA = 'the face has no area';
export const SELF_CROSSING = 'the boundary crosses itself';
export const NOT_FINITE = 'the geometry is not finite';

/** Refuses a count, or an estimate of one, that is past the limit. */
export function checkCount(count: number, what: 'triangles' | 'points on edges', deflection: number): void {
  if (count <= MAX_TRIANGLES) return;
  throw new OutOfRangeError(
    `a deflection of ${deflection} at this angle needs about ${count.toPrecision(2)} ${what}, ` +
      `which is past the limit of ${MAX_TRIANGLES}`,
  );
}
