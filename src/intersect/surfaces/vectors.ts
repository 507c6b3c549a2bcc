// Arithmetic on triples, for the closed forms. The inner loops work on bare numbers instead.
import { norm } from '../../gp/numbers.js';
import type { Xyz } from '../curve-part.js';

/** Three numbers of a frame or a jet. */
export const xyzAt = (values: ArrayLike<number>, at = 0): Xyz => [values[at], values[at + 1], values[at + 2]];

/** a + factor·b. */
export const plus = (a: Xyz, b: Xyz, factor = 1): Xyz => [
  a[0] + factor * b[0],
  a[1] + factor * b[1],
  a[2] + factor * b[2],
];

/** a − b. */
export const minus = (a: Xyz, b: Xyz): Xyz => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];

/** factor·a. */
export const times = (a: Xyz, factor: number): Xyz => [factor * a[0], factor * a[1], factor * a[2]];

/** s·a + t·b. */
export const blend = (a: Xyz, s: number, b: Xyz, t: number): Xyz => [
  s * a[0] + t * b[0],
  s * a[1] + t * b[1],
  s * a[2] + t * b[2],
];

/** a · b. */
export const dot = (a: Xyz, b: Xyz): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

/** a × b. */
export const cross = (a: Xyz, b: Xyz): Xyz => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];

/** |a|. */
export const lengthOf = (a: Xyz): number => norm(a[0], a[1], a[2]);

/** |a − b|. */
export const between = (a: Xyz, b: Xyz): number => norm(a[0] - b[0], a[1] - b[1], a[2] - b[2]);

/** The direction of a vector: NaN for a null one. */
export const unit = (a: Xyz): Xyz => times(a, 1 / lengthOf(a));

/** The part of a vector that is perpendicular to a unit vector. */
export const across = (a: Xyz, axis: Xyz): Xyz => plus(a, axis, -dot(a, axis));

/** Some unit vector that is perpendicular to a unit vector. */
export const perpendicular = (axis: Xyz): Xyz => unit(across(Math.abs(axis[0]) < 0.7 ? [1, 0, 0] : [0, 1, 0], axis));
