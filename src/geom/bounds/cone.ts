// Cones of directions, and the arithmetic on them.
import { norm } from '../../gp/numbers.js';

/** The directions within `angle` of the unit vector (x, y, z). The angle is below π/2, or else π: any direction. */
export interface DirectionCone {
  readonly x: number;
  readonly y: number;
  readonly z: number;
  readonly angle: number;
}

/** The cone that says nothing. */
export const ANY_DIRECTION: DirectionCone = { x: 0, y: 0, z: 1, angle: 3.141592653589793 };

/** The cone about a vector of any length. */
export function coneAbout(x: number, y: number, z: number, angle: number): DirectionCone {
  const length = norm(x, y, z);
  const isKnown = length > 0 && length < Infinity && angle < Math.PI / 2;
  return isKnown ? { x: x / length, y: y / length, z: z / length, angle } : ANY_DIRECTION;
}

/**
 * A cone that holds all positive combinations of some vectors.
 * @param vectors - Four numbers each: x, y, z, and the length by which the vector may be off.
 */
export function coneOf(vectors: readonly number[]): DirectionCone {
  let x = 0, y = 0, z = 0; // prettier-ignore
  for (let i = 0; i < vectors.length; i += 4) {
    const length = norm(vectors[i], vectors[i + 1], vectors[i + 2]);
    if (!(length > vectors[i + 3])) return ANY_DIRECTION;
    x += vectors[i] / length;
    y += vectors[i + 1] / length;
    z += vectors[i + 2] / length;
  }
  const axis = coneAbout(x, y, z, 0);
  let angle = axis.angle;
  for (let i = 0; i < vectors.length; i += 4) {
    const slack = vectors[i + 3] && Math.asin(vectors[i + 3] / norm(vectors[i], vectors[i + 1], vectors[i + 2]));
    angle = Math.max(angle, angleTo(axis, vectors[i], vectors[i + 1], vectors[i + 2]) + slack);
  }
  return coneAbout(x, y, z, angle);
}

/** The angle between a cone's axis and a vector. */
export function angleTo(cone: DirectionCone, x: number, y: number, z: number): number {
  const sine = norm(cone.y * z - cone.z * y, cone.z * x - cone.x * z, cone.x * y - cone.y * x);
  return Math.atan2(sine, cone.x * x + cone.y * y + cone.z * z);
}

/** A cone that holds a × b. With a = A + α and b = B + β, it is off A × B by at most |α| + |β| + |α|·|β|. */
export function crossOf(a: DirectionCone, b: DirectionCone): DirectionCone {
  if (a === ANY_DIRECTION || b === ANY_DIRECTION) return ANY_DIRECTION;
  const [p, q] = [Math.sin(a.angle), Math.sin(b.angle)];
  return coneOf([a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x, p + q + p * q]);
}

/** A cone that holds the image of another under the linear part of a 3×4 matrix. */
export function mappedCone(cone: DirectionCone, m: readonly number[]): DirectionCone {
  if (cone === ANY_DIRECTION) return cone;
  const rows = [0, 4, 8];
  const dot = (i: number, j: number): number => Math.abs(m[i] * m[j] + m[i + 1] * m[j + 1] + m[i + 2] * m[j + 2]);
  // Gershgorin's bound on the greatest stretch, which is exact for a similarity.
  const stretch = Math.sqrt(Math.max(...rows.map((i) => dot(i, 0) + dot(i, 4) + dot(i, 8))));
  const axis = rows.map((i) => m[i] * cone.x + m[i + 1] * cone.y + m[i + 2] * cone.z);
  return coneOf([...axis, stretch * Math.sin(cone.angle)]);
}

/** The greatest product of (x, y, z) with a unit vector of a cone. */
export function greatestProduct(cone: DirectionCone, x: number, y: number, z: number): number {
  return norm(x, y, z) * Math.cos(Math.max(0, angleTo(cone, x, y, z) - cone.angle));
}
