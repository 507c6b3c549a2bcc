// Polynomials through given values and derivatives.
import { checkArray, checkFinite, checkInteger, reject } from '../standard/checks.js';
import { ConstructionError } from '../standard/errors.js';
import { MAX_DEGREE } from '../standard/limits.js';
import { Outcome, type Solutions } from '../standard/solutions.js';
import { areFinite, checkDegree, checkDimension, checkResult, outputOf, takeFinite } from './arguments.js';
import { cardinalBasis, endNodes, NewtonForm } from './newton-form.js';

/** The order of a derivative held at an end. Both ends at this order give the highest degree of a Bézier curve. */
const MAX_END_ORDER = (MAX_DEGREE - 1) / 2;

/** The fraction of an interpolant's size that rounding may take before its coefficients count as meaningless. */
const MAX_ROUNDING = 1e-6;

function takeDistinct(parameters: ArrayLike<number>, count: number): Float64Array {
  const nodes = takeFinite('parameters', parameters, count);
  for (let i = 1; i < count; i++) {
    const first = nodes.indexOf(nodes[i]);
    if (first < i) reject(`parameters[${i}]`, nodes[i], `other than parameters[${first}]`, ConstructionError);
  }
  return nodes;
}

/**
 * The value at `u`, and the derivatives up to `order`, of the polynomial through `degree + 1` points.
 * `values` holds `dimension` numbers for each of `parameters`, which must differ and may come in any order.
 */
export function EvalLagrange(
  u: number,
  order: number,
  degree: number,
  dimension: number,
  values: ArrayLike<number>,
  parameters: ArrayLike<number>,
  out?: Float64Array,
): Float64Array {
  checkFinite('u', u);
  const size = (checkDegree('order', order) + 1) * checkDimension(dimension);
  const data = takeFinite('values', values, (checkDegree('degree', degree) + 1) * dimension);
  const nodes = takeDistinct(parameters, degree + 1);
  moveFarthestFirst(nodes, data, dimension);
  const result = new NewtonForm(nodes, dimension, data).evaluate(u, order, outputOf(out, size));
  return checkResult('u, values and parameters', result, size);
}

/**
 * Leja's order: each node is the one whose distances from those before it have the greatest product. On sorted
 * nodes, however well placed, Newton's form loses every digit by about degree 60.
 */
function moveFarthestFirst(nodes: Float64Array, data: Float64Array, dimension: number): void {
  const remoteness = new Float64Array(nodes.length);
  for (let next = 1; next < nodes.length - 1; next++) {
    let best = next;
    for (let i = next; i < nodes.length; i++) {
      remoteness[i] += Math.log(Math.abs(nodes[i] - nodes[next - 1]));
      if (remoteness[i] > remoteness[best]) best = i;
    }
    swap(nodes, next, best);
    swap(remoteness, next, best);
    for (let d = 0; d < dimension; d++) swap(data, next * dimension + d, best * dimension + d);
  }
}

function swap(values: Float64Array, i: number, j: number): void {
  [values[i], values[j]] = [values[j], values[i]];
}

/**
 * The value at `u`, and the derivatives up to `order`, of the cubic with given ends. `values` and `derivatives` each
 * hold `dimension` numbers at `parameters[0]` and then as many at `parameters[1]`.
 */
export function EvalCubicHermite(
  u: number,
  order: number,
  dimension: number,
  values: ArrayLike<number>,
  derivatives: ArrayLike<number>,
  parameters: ArrayLike<number>,
  out?: Float64Array,
): Float64Array {
  checkFinite('u', u);
  const size = (checkDegree('order', order) + 1) * checkDimension(dimension);
  const points = takeFinite('values', values, 2 * dimension);
  const slopes = takeFinite('derivatives', derivatives, 2 * dimension);
  const [first, last] = takeDistinct(parameters, 2);
  const data = new Float64Array(4 * dimension);
  for (let d = 0; d < dimension; d++) {
    data[d] = points[d];
    data[dimension + d] = slopes[d];
    data[2 * dimension + d] = points[dimension + d];
    data[3 * dimension + d] = slopes[dimension + d];
  }
  const result = new NewtonForm(endNodes(first, last, 1, 1), dimension, data).evaluate(u, order, outputOf(out, size));
  return checkResult('u, values, derivatives and parameters', result, size);
}

/** An order of −1 leaves its end free. */
function checkedEndNodes(first: number, last: number, firstOrder: number, lastOrder: number): Float64Array {
  if (firstOrder === -1 && lastOrder === -1) reject('lastOrder', lastOrder, '0 or more if firstOrder is -1');
  return endNodes(
    checkFinite('first', first),
    checkFinite('last', last),
    checkInteger('firstOrder', firstOrder, -1, MAX_END_ORDER),
    checkInteger('lastOrder', lastOrder, -1, MAX_END_ORDER),
  );
}

/**
 * Hermite's basis on [`first`, `last`], one polynomial a row, each from its constant up. The rows stand for the value
 * and the derivatives up to `firstOrder` at `first`, then for those up to `lastOrder` at `last`.
 *
 * Powers of t suit only a range near the origin. The outcome is `'degenerate'` if an end is farther from it than 100,
 * if |first| + |last| is under 0.01, or if the range is shorter than a hundredth of that sum.
 */
export function HermiteCoefficients(
  first: number,
  last: number,
  firstOrder: number,
  lastOrder: number,
): Solutions<Float64Array[]> {
  const nodes = checkedEndNodes(first, last, firstOrder, lastOrder);
  const reach = Math.abs(first) + Math.abs(last);
  const refuse = (fault: string) => Outcome.failed<Float64Array[]>('degenerate', `[${first}, ${last}] ${fault}`);
  if (Math.max(Math.abs(first), Math.abs(last)) > 100) return refuse('reaches farther than 100 from the origin');
  if (reach < 0.01) return refuse('lies within 0.01 of the origin');
  if (Math.abs(last - first) < reach / 100) return refuse('is too short for its distance from the origin');

  const { length } = nodes;
  const powers = cardinalBasis(nodes).expand(0, length - 1, new Float64Array(length * length));
  return Outcome.done([Array.from(nodes, (_, row) => nodes.map((_, power) => powers[power * length + row]))]);
}

/**
 * The coefficients of the polynomial with given derivatives at two parameters, `dimension` numbers a power.
 * `firstConstraints[d][k]` is the k-th derivative of coordinate d at `first`, and likewise at `last`. An order
 * of −1 leaves that end free, and its constraints are not read.
 *
 * The outcome is `'degenerate'` if the parameters are equal, or so close for their distance from the origin that
 * powers of t would hold fewer than six digits of the polynomial.
 */
export function HermiteInterpolate(
  dimension: number,
  first: number,
  last: number,
  firstOrder: number,
  lastOrder: number,
  firstConstraints: ArrayLike<ArrayLike<number>>,
  lastConstraints: ArrayLike<ArrayLike<number>>,
): Solutions<Float64Array> {
  checkDimension(dimension);
  const nodes = checkedEndNodes(first, last, firstOrder, lastOrder);
  const data = new Float64Array(nodes.length * dimension);
  const span = Math.abs(last - first);
  let size = 0;
  const gather = (name: string, constraints: ArrayLike<ArrayLike<number>>, order: number, firstNode: number): void => {
    if (order < 0) return;
    checkArray(name, constraints, dimension);
    for (let d = 0; d < dimension; d++) {
      takeFinite(`${name}[${d}]`, constraints[d], order + 1).forEach((derivative, k) => {
        data[(firstNode + k) * dimension + d] = derivative;
        size = Math.max(size, Math.abs(derivative) * span ** k);
      });
    }
  };
  gather('firstConstraints', firstConstraints, firstOrder, 0);
  gather('lastConstraints', lastConstraints, lastOrder, firstOrder + 1);
  if (first === last) return Outcome.failed('degenerate', `first and last are both ${first}`);

  const coefficients = new NewtonForm(nodes, dimension, data).expand(
    0,
    nodes.length - 1,
    new Float64Array(data.length),
  );
  const reach = Math.max(Math.abs(first), Math.abs(last));
  const largestTerm = coefficients.reduce(
    (largest, c, i) => (c === 0 ? largest : Math.max(largest, Math.abs(c) * reach ** Math.floor(i / dimension))),
    0,
  );
  return areFinite(coefficients) && Number.EPSILON * largestTerm <= MAX_ROUNDING * size
    ? Outcome.done([coefficients])
    : Outcome.failed('degenerate', `powers of t cannot hold this polynomial on [${first}, ${last}]; move it to [0, 1]`);
}
