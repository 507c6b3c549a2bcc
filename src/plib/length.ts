// The arc length of a polynomial curve of any dimension.
import { adaptiveIntegral, gaussIntegral } from '../math/quadrature/integrate.js';
import { signChanges } from '../math/polynomial.js';
import { checkFinite, checkPositive } from '../standard/checks.js';
import { checkDegree, checkDimension, rejectOverflow, takeFinite } from './arguments.js';
import { horner } from './horner.js';
import { norm } from './norm.js';
import { derivativeOf } from './power-basis.js';

/** The relative error aimed at when no tolerance is given, and the least that rounding lets one aim at. */
const DEFAULT_ACCURACY = 1e-12;
const BEST_ACCURACY = 1e-14;

/** The length of a polynomial curve from `u1` to `u2`, to about 12 digits. It is negative if `u2` is the lesser. */
export function EvalLength(
  degree: number,
  dimension: number,
  coefficients: ArrayLike<number>,
  u1: number,
  u2: number,
): number;
/**
 * The length to an absolute `tolerance`, with an estimate of its error. That is above the tolerance only if rounding
 * puts the tolerance out of reach.
 */
export function EvalLength(
  degree: number,
  dimension: number,
  coefficients: ArrayLike<number>,
  u1: number,
  u2: number,
  tolerance: number,
): { readonly length: number; readonly error: number };
export function EvalLength(
  degree: number,
  dimension: number,
  coefficients: ArrayLike<number>,
  u1: number,
  u2: number,
  tolerance?: number,
): number | { length: number; error: number } {
  const count = (checkDegree('degree', degree) + 1) * checkDimension(dimension);
  const velocity = derivativeOf(takeFinite('coefficients', coefficients, count), dimension);
  const low = Math.min(checkFinite('u1', u1), checkFinite('u2', u2));
  const high = Math.max(u1, u2);
  const vector = new Float64Array(dimension);
  const speed = (u: number): number => {
    if (degree > 0) horner(u, 0, degree - 1, dimension, velocity, 0, vector);
    const size = norm(vector);
    return Number.isFinite(size * (high - low)) ? size : rejectOverflow('u1, u2 and coefficients');
  };
  const accuracy =
    tolerance === undefined
      ? DEFAULT_ACCURACY
      : Math.max(
          BEST_ACCURACY,
          checkPositive('tolerance', tolerance) / (2 * gaussIntegral(speed, low, high, degree + 1)),
        );

  // At a cusp the speed has a corner, which quadrature can step over unawares. There the velocity reverses, and so
  // does its part along almost any direction.
  const stops = [low, ...signChanges([...alongSkewDirection(velocity, dimension)], low, high)[0], high];
  let length = 0;
  let error = 0;
  for (let i = 1; i < stops.length; i++) {
    const piece = adaptiveIntegral(speed, stops[i - 1], stops[i], Math.min(accuracy, 1e-3));
    length += u1 <= u2 ? piece.value : -piece.value;
    error += piece.error;
  }
  return tolerance === undefined ? length : { length, error };
}

/** The scalar product with (cos 1, cos 2, …), a direction that no real curve favours. */
function alongSkewDirection(coefficients: Float64Array, dimension: number): Float64Array {
  const product = new Float64Array(coefficients.length / dimension);
  coefficients.forEach((c, i) => (product[Math.floor(i / dimension)] += c * Math.cos(1 + (i % dimension))));
  return product;
}
