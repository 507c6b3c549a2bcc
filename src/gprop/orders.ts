// The orders of fixed Gauss rules, for those who integrate a face or an edge themselves.
import { checkPositive } from '../standard/checks.js';

/** Takes the moments of a whole circle, which go as cos 4u, to the last digit. */
export const FULL_ORDER = 24;

/** The order that takes them to a relative `eps`. The error of n points on them is about (8.6/n)²ⁿ. */
export function orderFor(eps: number): number {
  return Math.min(FULL_ORDER, Math.max(9, Math.ceil(9 - Math.log10(checkPositive('eps', eps)))));
}
