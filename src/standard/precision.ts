import { checkNumber, checkPositive } from './checks.js';

/** Two points nearer than this length are one point. */
export const CONFUSION = 1e-7;

/** Two directions nearer than this angle are parallel. */
export const ANGULAR = 1e-12;

/** Two parameters nearer than this are one parameter. */
export const P_CONFUSION = 1e-9;

/** What some dozens of roundings add up to, as a share of the numbers' size. Below it, exact values count as equal. */
export const ROUNDING_NOISE = 1e-14;

/** OCCT has no true infinity: it writes 2e100 for an open bound, and takes anything past half of that as one. */
const OPEN_BOUND = 1e100;

/** Whether a bound is open, by our convention or by OCCT's. */
export function isInfinite(value: number): boolean {
  return Math.abs(value) >= OPEN_BOUND;
}

/**
 * The default modelling tolerances. They say what counts as touching, and are no measure of rounding error.
 * @namespace
 */
export const Precision = {
  /** The length below which two points are one: 1e-7. */
  Confusion: (): number => CONFUSION,
  /** The square of `Confusion`. */
  SquareConfusion: (): number => CONFUSION * CONFUSION,
  /** The angle below which two directions are parallel: 1e-12. */
  Angular: (): number => ANGULAR,
  /** The difference below which two parameters are one: 1e-9, or `Confusion` over a curve's `speed` if that is given. */
  PConfusion: (speed?: number): number =>
    speed === undefined ? P_CONFUSION : CONFUSION / checkPositive('speed', speed),
  /** The value of an open bound: `Infinity`. */
  Infinite: (): number => Infinity,
  /** Whether a bound is open. OCCT's ±2e100 counts too. */
  IsInfinite: (value: number): boolean => isInfinite(checkNumber('value', value)),
  /** Whether a bound is open upward. */
  IsPositiveInfinite: (value: number): boolean => checkNumber('value', value) >= OPEN_BOUND,
  /** Whether a bound is open downward. */
  IsNegativeInfinite: (value: number): boolean => checkNumber('value', value) <= -OPEN_BOUND,
} as const;
