// Arithmetic that the 2D and 3D types share.
import { checkFinite, checkNonNegative, reject } from '../standard/checks.js';
import { ConstructionError } from '../standard/errors.js';

/** A whole turn. */
export const TWO_PI = 6.283185307179586;

/**
 * What is off unit length or off a right angle by no more than this is left bit for bit as it is. So normalising twice
 * changes nothing, and neither does writing a file and reading it back.
 */
export const ROUNDING = 1e-15;

/** A coordinate. Adding 0 turns −0 into 0, so that equal values are equal to a deep comparison too. */
export function coordinate(name: string, value: unknown): number {
  return Number.isFinite(value) ? (value as number) + 0 : checkFinite(name, value);
}

/** The length of a vector. `Math.hypot` is slow, so it serves only where the squares overflow or underflow. */
export function norm(x: number, y: number, z = 0): number {
  const square = x * x + y * y + z * z;
  return square > 1e-290 && square < 1e290 ? Math.sqrt(square) : Math.hypot(x, y, z);
}

/** What to divide a vector by to make it a direction. */
export function unitDivisor(x: number, y: number, z: number): number {
  const length = norm(x, y, z);
  if (!(length > 1e-300 && length < Infinity)) reject("a direction's length", length, 'positive', ConstructionError);
  return Math.abs(length - 1) <= ROUNDING ? 1 : length;
}

/** Refuses, by its name, a vector that has no direction. */
export function checkNotNull(name: string, x: number, y: number, z: number): void {
  if (x === 0 && y === 0 && z === 0) throw new ConstructionError(`${name} must not be a null vector`);
}

/** An angle from `Math.atan2` as one in [0, 2π). */
export function positiveAngle(angle: number): number {
  const turned = angle < 0 ? angle + TWO_PI : angle + 0;
  return turned < TWO_PI ? turned : 0;
}

/** Whether an angle, of either sign, is within a tolerance of `target` in size. */
export function isAngle(angle: number, target: number, angularTolerance: number): boolean {
  return Math.abs(Math.abs(angle) - target) <= checkNonNegative('angularTolerance', angularTolerance);
}

/** A scale factor, which may be negative but not 0. */
export function checkFactor(factor: number): number {
  return checkFinite('factor', factor) !== 0 ? factor : reject('factor', factor, 'other than 0', ConstructionError);
}

/** The entries of a matrix with rows of this width, checked, with no −0 among them. */
export function entries(values: readonly number[], width = 3): number[] {
  const copy = values.slice();
  for (let i = 0; i < copy.length; i++) {
    if (!Number.isFinite(copy[i])) checkFinite(`the entry a${Math.floor(i / width) + 1}${(i % width) + 1}`, copy[i]);
    copy[i] += 0;
  }
  return copy;
}

/** The scale of a matrix whose rows must be perpendicular and of one length, as far as the digits of a file show that. */
export function similarityScale(rows: readonly (readonly number[])[]): number {
  let scale = 0;
  for (const row of rows) scale += norm(row[0], row[1], row[2]) / rows.length;
  for (let i = 0; i < rows.length; i++) {
    for (let j = 0; j <= i; j++) {
      let dot = 0;
      for (let k = 0; k < rows.length; k++) dot += (rows[i][k] / scale) * (rows[j][k] / scale);
      if (Math.abs(dot - (i === j ? 1 : 0)) <= 1e-5) continue;
      throw new ConstructionError(`the matrix must scale all directions alike, but is ${JSON.stringify(rows)}`);
    }
  }
  return Math.abs(scale - 1) <= 1e-14 ? 1 : scale;
}

/** The dot product of the triples that start at `a[i]` and `b[j]`. */
export function dotAt(a: ArrayLike<number>, i: number, b: ArrayLike<number>, j: number): number {
  return a[i] * b[j] + a[i + 1] * b[j + 1] + a[i + 2] * b[j + 2];
}
