// The layout of binary STL, and the limits of both kinds.
import { reject } from '../../standard/checks.js';
import { OutOfRangeError } from '../../standard/errors.js';

/** A binary file starts with a title, then a count of 32 bits. */
export const TITLE_SIZE = 80;
export const HEADER_SIZE = 84;
/** A facet is a normal and three corners in single precision, and two bytes of attributes. */
export const FACET_SIZE = 50;

/** The triangles of a text file that is written, which then still fits in a string. */
export const MAX_TEXT_TRIANGLES = 1_500_000;

/** Refuses more triangles than a limit. */
export function checkTriangleCount(count: number, limit: number): void {
  if (count > limit) reject('the number of triangles', count, `at most ${limit} for this kind of STL`, OutOfRangeError);
}
