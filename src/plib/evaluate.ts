// Values and derivatives of polynomials in powers of the parameter, and of their quotients.
import { checkBoolean, checkFinite, reject } from '../standard/checks.js';
import { checkDegree, checkDimension, checkResult, outputOf, takeFinite } from './arguments.js';
import { horner } from './horner.js';
import { divideDerivatives } from './rational.js';

/**
 * The value at `u` of a polynomial and its derivatives up to `order`: `dimension` numbers an order.
 * `coefficients` holds `dimension` numbers a power, from the constant up.
 */
export function EvalPolynomial(
  u: number,
  order: number,
  degree: number,
  dimension: number,
  coefficients: ArrayLike<number>,
  out?: Float64Array,
): Float64Array {
  // The checks that name an argument cost as much as the arithmetic, so a usual call is first tested as a whole. A mask
  // leaves only a small integer as it is. A NaN, an infinity or a missing number among the coefficients shows in the sum.
  const isDone =
    typeof u === 'number' &&
    typeof order === 'number' &&
    typeof degree === 'number' &&
    typeof dimension === 'number' &&
    (order & 63) === order &&
    (degree & 63) === degree &&
    (dimension & 0xffff) === dimension &&
    dimension > 0 &&
    coefficients instanceof Float64Array &&
    out instanceof Float64Array &&
    coefficients !== out &&
    out.length >= (order + 1) * dimension &&
    Number.isFinite(u + horner(u, order, degree, dimension, coefficients, 0, out));
  return isDone ? out : checkAndEvaluate(u, order, degree, dimension, coefficients, out);
}

function checkAndEvaluate(
  u: number,
  order: number,
  degree: number,
  dimension: number,
  coefficients: ArrayLike<number>,
  out: Float64Array | undefined,
): Float64Array {
  checkFinite('u', u);
  const size = (checkDegree('order', order) + 1) * checkDimension(dimension);
  const source = takeFinite('coefficients', coefficients, (checkDegree('degree', degree) + 1) * dimension);
  const result = outputOf(out, size);
  horner(u, order, degree, dimension, source, 0, result);
  return checkResult('u and coefficients', result, size);
}

/** The value at `u` of a polynomial: `EvalPolynomial` of order 0. */
export function NoDerivativeEvalPolynomial(
  u: number,
  degree: number,
  dimension: number,
  coefficients: ArrayLike<number>,
  out?: Float64Array,
): Float64Array {
  return EvalPolynomial(u, 0, degree, dimension, coefficients, out);
}

/**
 * One partial derivative at (`u`, `v`) of a polynomial in two variables: `dimension` numbers.
 * The coefficient of uⁱvʲ starts at `(i * (vDegree + 1) + j) * dimension`.
 */
export function EvalPoly2Var(
  u: number,
  v: number,
  uOrder: number,
  vOrder: number,
  uDegree: number,
  vDegree: number,
  dimension: number,
  coefficients: ArrayLike<number>,
  out?: Float64Array,
): Float64Array {
  checkFinite('u', u);
  checkFinite('v', v);
  checkDegree('uOrder', uOrder);
  checkDegree('vOrder', vOrder);
  const width = (checkDegree('vDegree', vDegree) + 1) * checkDimension(dimension);
  const source = takeFinite('coefficients', coefficients, (checkDegree('uDegree', uDegree) + 1) * width);
  const result = outputOf(out, dimension);
  if (uOrder > uDegree || vOrder > vDegree) return result.fill(0, 0, dimension);

  // As a polynomial in u alone, each coefficient is a whole polynomial in v.
  const inU = new Float64Array((uOrder + 1) * width);
  const inV = new Float64Array((vOrder + 1) * dimension);
  horner(u, uOrder, uDegree, width, source, 0, inU);
  horner(v, vOrder, vDegree, dimension, inU, uOrder * width, inV);
  result.set(inV.subarray(vOrder * dimension));
  return checkResult('u, v and coefficients', result, dimension);
}

/**
 * The derivatives of a quotient x/w up to `order`, or with `all` false that of `order` alone.
 * `derivatives` holds `dimension` numbers of x and then one of w for each order up to the lesser of `degree` and
 * `order`; those past `degree` are zero.
 */
export function RationalDerivative(
  degree: number,
  order: number,
  dimension: number,
  derivatives: ArrayLike<number>,
  all = true,
  out?: Float64Array,
): Float64Array {
  const known = Math.min(checkDegree('degree', degree), checkDegree('order', order));
  const stride = checkDimension(dimension) + 1;
  const given = takeFinite('derivatives', derivatives, (known + 1) * stride);
  if (given[dimension] === 0) reject(`the weight, derivatives[${dimension}],`, 0, 'other than zero');
  const size = checkBoolean('all', all) ? (order + 1) * dimension : dimension;
  const result = outputOf(out, size);

  const homogeneous = new Float64Array((order + 1) * stride);
  const quotient = new Float64Array((order + 1) * dimension);
  homogeneous.set(given);
  divideDerivatives(order, dimension, homogeneous, quotient);
  result.set(quotient.subarray(-size));
  return checkResult('derivatives', result, size);
}

/**
 * The derivatives of a quotient x/w up to `order`, from those of x (`dimension` numbers an order) and those of w.
 * `out` may be `poleDerivatives` itself.
 */
export function RationalDerivatives(
  order: number,
  dimension: number,
  poleDerivatives: ArrayLike<number>,
  weightDerivatives: ArrayLike<number>,
  out?: Float64Array,
): Float64Array {
  const size = (checkDegree('order', order) + 1) * checkDimension(dimension);
  const numerator = takeFinite('poleDerivatives', poleDerivatives, size);
  const weights = takeFinite('weightDerivatives', weightDerivatives, order + 1);
  if (weights[0] === 0) reject('weightDerivatives[0]', 0, 'other than zero');
  const result = outputOf(out, size);

  const homogeneous = new Float64Array(size + order + 1);
  for (let k = 0, to = 0; k <= order; k++) {
    for (let d = 0; d < dimension; d++) homogeneous[to++] = numerator[k * dimension + d];
    homogeneous[to++] = weights[k];
  }
  divideDerivatives(order, dimension, homogeneous, result);
  return checkResult('poleDerivatives and weightDerivatives', result, size);
}
