// Argument checks. Each returns what it was given, and builds its message only on failure, so it is cheap to inline.
import { DomainError, NegativeValueError, OutOfRangeError, type KernelError } from './errors.js';

/** A short description of any value, for a message. */
export function describe(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value);
  if (typeof value === 'function') return 'a function';
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value !== 'object' || value === null) return String(value);
  if (Array.isArray(value)) return `an array of ${value.length}`;
  const name = (value.constructor as { name?: string } | undefined)?.name;
  return !name || name === 'Object' ? 'a plain object' : `an instance of ${name}`;
}

/** Throws "`name` must be `wanted`, but is `value`". */
export function reject(
  name: string,
  value: unknown,
  wanted: string,
  Kind: new (message: string) => KernelError = DomainError,
): never {
  const given = describe(value);
  // Loaded by both `import` and `require`, the package is there twice, and neither copy knows the other's classes.
  const isTwin = wanted.replace(/^an? /, 'an instance of ') === given;
  throw new Kind(`${name} must be ${wanted}, but is ${given}${isTwin ? ' from another copy of tscade' : ''}`);
}

/** A number that may be infinite, for a bound that may be open. */
export function checkNumber(name: string, value: unknown): number {
  return typeof value === 'number' && !Number.isNaN(value) ? value : reject(name, value, 'a number');
}

/** A finite number. */
export function checkFinite(name: string, value: unknown): number {
  return Number.isFinite(value) ? (value as number) : reject(name, value, 'a finite number');
}

/** A finite number, zero or more. */
export function checkNonNegative(name: string, value: unknown): number {
  return Number.isFinite(value) && (value as number) >= 0 ? (value as number) : rejectNegative(name, value);
}

function rejectNegative(name: string, value: unknown): never {
  return reject(name, checkFinite(name, value), 'zero or more', NegativeValueError);
}

/** A finite number above zero. */
export function checkPositive(name: string, value: unknown): number {
  const size = checkFinite(name, value);
  return size > 0 ? size : reject(name, size, 'positive', size < 0 ? NegativeValueError : DomainError);
}

/** An integer from `min` to `max`: an index, a count, a degree. */
export function checkInteger(name: string, value: unknown, min: number, max: number): number {
  if (Number.isInteger(value) && (value as number) >= min && (value as number) <= max) return value as number;
  const wanted = max === Infinity ? `an integer, ${min} or more` : `an integer from ${min} to ${max}`;
  return reject(name, value, wanted, OutOfRangeError);
}

/** `true` or `false`. */
export function checkBoolean(name: string, value: unknown): boolean {
  return typeof value === 'boolean' ? value : reject(name, value, 'true or false');
}

/** One member of a string union. */
export function checkOneOf<T extends string | number>(name: string, value: unknown, allowed: readonly T[]): T {
  return allowed.includes(value as T)
    ? (value as T)
    : reject(name, value, `one of ${allowed.map(describe).join(', ')}`);
}

/**
 * An instance of a class. `wanted` names the class, as in "a Pnt", because minifiers rename it. A check in a hot path
 * spells `instanceof` out instead: here it meets every class, which makes it several times slower.
 */
export function checkInstance<T>(name: string, value: unknown, Kind: { prototype: T }, wanted: string): T {
  return value instanceof (Kind as new () => T) ? value : reject(name, value, wanted);
}

/** A function. */
export function checkFunction<T>(name: string, value: T): T {
  return typeof value === 'function' ? value : reject(name, value, 'a function');
}

/** An object literal of options, with none but the given keys, so that a misspelt option is not passed over. */
export function checkOptions<T extends object>(name: string, value: T, keys: readonly (keyof T & string)[]): T {
  const prototype: unknown = typeof value === 'object' && value !== null ? Object.getPrototypeOf(value) : undefined;
  // By depth rather than identity, so that a literal from another realm passes.
  const isLiteral = prototype === null || (prototype !== undefined && Object.getPrototypeOf(prototype) === null);
  if (!isLiteral) reject(name, value, `an object with any of ${keys.join(', ')}`);
  for (const key in value) checkOneOf(`each key of ${name}`, key, keys);
  return value;
}

/** An array or typed array of at least `minLength` items, which are not looked at. */
export function checkArray<T>(name: string, value: ArrayLike<T>, minLength = 0): ArrayLike<T> {
  const isArray = typeof value === 'object' && value !== null && Number.isInteger(value.length);
  if (!isArray) reject(name, value, 'an array');
  if (value.length < minLength) reject(`the length of ${name}`, value.length, `at least ${minLength}`);
  return value;
}

/** An array or typed array of exactly `length` items, which are not looked at. */
export function checkLength<T>(
  name: string,
  value: ArrayLike<T>,
  length: number,
  Kind?: new (message: string) => KernelError,
): ArrayLike<T> {
  return checkArray(name, value).length === length
    ? value
    : reject(`the length of ${name}`, value.length, `${length}`, Kind);
}

/** A checked copy of an array of at least `minLength` finite numbers. */
export function copyFinite(name: string, values: ArrayLike<number>, minLength = 0): Float64Array {
  const copy = new Float64Array(checkArray(name, values, minLength).length);
  for (let i = 0; i < copy.length; i++) {
    if (!Number.isFinite(values[i])) checkFinite(`${name}[${i}]`, values[i]);
    copy[i] = values[i];
  }
  return copy;
}
