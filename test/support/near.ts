import { expect } from 'vitest';

/** The coordinates of a point, vector or direction, the items of an array, or a number alone. */
export function coordinates(value) {
  if (typeof value === 'number') return [value];
  if ('length' in value) return Array.from(value).flatMap(coordinates);
  return value.Z ? [value.X(), value.Y(), value.Z()] : [value.X(), value.Y()];
}

/** Expects numbers, points, vectors or arrays of them to agree to an absolute tolerance in each coordinate. */
export function expectNear(actual, expected, tolerance = 1e-12) {
  const [got, want] = [actual, expected].map(coordinates);
  const isNear = got.length === want.length && got.every((value, i) => Math.abs(value - want[i]) <= tolerance);
  if (!isNear) expect.fail(`expected [${got}] to be within ${tolerance} of [${want}]`);
}

/** Expects a number to be right to a fraction of itself. */
export function expectRelative(actual, expected, tolerance = 1e-12) {
  expectNear(actual, expected, tolerance * Math.abs(expected));
}
