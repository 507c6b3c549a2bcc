import { KernelError, OutOfRangeError } from '../standard/errors.js';

/** The triangles of one mesh, and likewise the points of its polylines. So many take one to two gigabytes. */
export const MAX_TRIANGLES = 20_000_000;

/** Causes for which a face cannot be meshed, which several steps may find. */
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

/** The result of some work on geometry, or none if the geometry is broken. */
export function unlessBroken<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof KernelError) return undefined;
    throw error;
  }
}
