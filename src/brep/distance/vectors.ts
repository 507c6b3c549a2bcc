// Vectors as three numbers.
import type { Coordinates } from '../../extrema/minimum.js';
import { norm } from '../../gp/numbers.js';
import type { Xyz } from '../../intersect/curve-part.js';

/** The cross product. */
export function cross(a: Coordinates, b: Coordinates): Xyz {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

/** The length of a vector. */
export function lengthOf(a: Coordinates): number {
  return norm(a[0], a[1], a[2]);
}

/** The unit vector along one. */
export function unit(a: Coordinates): Xyz {
  const length = lengthOf(a);
  return [a[0] / length, a[1] / length, a[2] / length];
}

/** The dot product. */
export function dot(a: Coordinates, b: Coordinates): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}
