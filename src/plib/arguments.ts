// The limits of this folder, and the checks on the flat arrays that its calls take and fill.
import { checkArray, checkFinite, checkInteger, reject } from '../standard/checks.js';
import { DomainError } from '../standard/errors.js';

/** The degree of a polynomial and the order of a derivative. Powers keep no digits this high, and 171! overflows. */
export const MAX_POLYNOMIAL_DEGREE = 100;

/** The coordinates of a polynomial. A whole net of poles may be passed as one point, so this is far more than 3. */
export const MAX_DIMENSION = 100_000;

/** The degree of a polynomial, or the order of a derivative. */
export function checkDegree(name: string, degree: number): number {
  return checkInteger(name, degree, 0, MAX_POLYNOMIAL_DEGREE);
}

/** A number of coordinates. */
export function checkDimension(dimension: unknown): number {
  return checkInteger('dimension', dimension, 1, MAX_DIMENSION);
}

/** A checked copy of `count` finite numbers, from `start` on. Any others in the array are not looked at. */
export function takeFinite(name: string, values: ArrayLike<number>, count: number, start = 0): Float64Array {
  checkArray(name, values, start + count);
  const copy = new Float64Array(count);
  for (let i = 0; i < count; i++) {
    const value = values[start + i];
    copy[i] = Number.isFinite(value) ? value : checkFinite(`${name}[${start + i}]`, value);
  }
  return copy;
}

/** Where a result of `length` numbers goes: the caller's array if there is one, else a new one. */
export function outputOf(out: Float64Array | undefined, length: number, name = 'out'): Float64Array {
  if (out === undefined) return new Float64Array(length);
  if (!(out instanceof Float64Array)) reject(name, out, 'a Float64Array');
  if (out.length < length) reject(`the length of ${name}`, out.length, `at least ${length}`);
  return out;
}

/** Whether the first `count` numbers are finite. */
export function areFinite(values: Float64Array, count = values.length): boolean {
  for (let i = 0; i < count; i++) if (!Number.isFinite(values[i])) return false;
  return true;
}

/** Throws because a result of finite arguments is not finite. `culprits` names them, as in "u or coefficients". */
export function rejectOverflow(culprits: string): never {
  throw new DomainError(`${culprits} must be of a size that keeps the result finite, but it overflows`);
}

/** A result whose first `count` numbers have not overflowed. */
export function checkResult(culprits: string, result: Float64Array, count = result.length): Float64Array {
  return areFinite(result, count) ? result : rejectOverflow(culprits);
}
