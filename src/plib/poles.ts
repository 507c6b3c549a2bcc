// Trimming, and the ways between coefficients, poles and flat arrays. Each result has the form of its argument.
import type { Pnt } from '../gp/3d/pnt.js';
import type { Pnt2d } from '../gp/2d/pnt2d.js';
import { checkArray, checkBoolean, checkFinite, checkOneOf } from '../standard/checks.js';
import { MAX_DEGREE, MAX_POINTS } from '../standard/limits.js';
import { checkResult, MAX_POLYNOMIAL_DEGREE } from './arguments.js';
import {
  changeInU,
  changeInV,
  checkNet,
  divideByWeights,
  netOfGrid,
  netOfNumbers,
  netOfPoints,
  split,
  toPoints,
  type Grid,
  type Net,
} from './net.js';
import { reparametrize, toBernstein } from './power-basis.js';

/** Poles, and their weights if they are rational. */
export interface WeightedPoles<Points, Weights = Float64Array> {
  /** The poles, already divided by their weights. */
  readonly poles: Points;
  /** One weight a pole, or `undefined`. */
  readonly weights: Weights | undefined;
}

/** The coefficients of a polynomial, and those of its denominator if it has one. */
export interface WeightedCoefficients<Points, Weights = Float64Array> {
  /** The coefficients of the numerator, from the constant up. */
  readonly coefficients: Points;
  /** The coefficients of the denominator, or `undefined`. */
  readonly weights: Weights | undefined;
}

/** Coefficients as a net, and the way back to the form in which they came. */
interface Given {
  readonly net: Net;
  readonly restore: () => [points: unknown, weights: unknown];
}

function readGrid(grid: Grid<unknown>, weights: unknown, maxDegree: number): Given {
  const net = netOfGrid('coefficients', grid, weights, maxDegree + 1);
  const restore: Given['restore'] = () => [
    split(net.coordinates, 3 * net.columns).map((row) => toPoints(row, 3)),
    net.weights && split(net.weights, net.columns),
  ];
  return { net, restore };
}

/** Reads `(dimension, numbers, weights?)`, `(numbers, weights?)` or `(points, weights?)`. */
function readCurve(args: unknown[], maxDegree: number): Given {
  const hasDimension = args[2] !== undefined || (args[1] !== undefined && typeof args[0] === 'number');
  const [coefficients, weights] = hasDimension ? args.slice(1) : args;
  const list = coefficients as ArrayLike<unknown>;
  if (hasDimension || typeof checkArray('coefficients', list)[0] === 'number') {
    const net = netOfNumbers('coefficients', hasDimension ? (args[0] as number) : 1, list, weights, maxDegree + 1);
    return { net, restore: () => [net.coordinates, net.weights] };
  }
  const net = netOfPoints('coefficients', list, weights, maxDegree + 1);
  return { net, restore: () => [toPoints(net.coordinates, net.dimension), net.weights] };
}

/** The Bézier poles on [0, 1] of a polynomial with `dimension` numbers a power. With `weights` it is their quotient. */
export function CoefficientsPoles(
  dimension: number,
  coefficients: ArrayLike<number>,
  weights?: ArrayLike<number>,
): WeightedPoles<Float64Array>;
/** The Bézier poles on [0, 1] of a polynomial of one dimension. */
export function CoefficientsPoles(
  coefficients: ArrayLike<number>,
  weights?: ArrayLike<number>,
): WeightedPoles<Float64Array>;
/** The Bézier poles on [0, 1] of a curve in space or in the plane. */
export function CoefficientsPoles<Point extends Pnt | Pnt2d>(
  coefficients: readonly Point[],
  weights?: ArrayLike<number>,
): WeightedPoles<Point[]>;
/** The Bézier poles on [0, 1]² of a surface, where `coefficients[i][j]` multiplies uⁱvʲ. */
export function CoefficientsPoles(
  coefficients: readonly (readonly Pnt[])[],
  weights?: readonly ArrayLike<number>[],
): WeightedPoles<Pnt[][], Float64Array[]>;
export function CoefficientsPoles(...args: unknown[]): WeightedPoles<unknown, unknown> {
  const isGrid = Array.isArray(args[0]) && Array.isArray(args[0][0]);
  const { net, restore } = isGrid
    ? readGrid(args[0] as Grid<unknown>, args[1], MAX_DEGREE)
    : readCurve(args, MAX_DEGREE);
  changeInU(net, toBernstein);
  changeInV(net, toBernstein);
  divideByWeights(net);
  checkNet('coefficients and weights', net);
  const [poles, weights] = restore();
  return { poles, weights };
}

function trim<Points, Weights>(
  parameter: 'u' | 'v',
  first: number,
  last: number,
  { net, restore }: Given,
): WeightedCoefficients<Points, Weights> {
  checkFinite(`${parameter}1`, first);
  checkFinite(`${parameter}2`, last);
  const change = parameter === 'u' ? changeInU : changeInV;
  change(net, (coefficients, width) => reparametrize(coefficients, width, first, last));
  checkNet(`${parameter}1, ${parameter}2 and coefficients`, net);
  const [coefficients, weights] = restore() as [Points, Weights | undefined];
  return { coefficients, weights };
}

/** The polynomial that does on [0, 1] what this one does from `u1` to `u2`, with `dimension` numbers a power. */
export function Trimming(
  u1: number,
  u2: number,
  dimension: number,
  coefficients: ArrayLike<number>,
  weights?: ArrayLike<number>,
): WeightedCoefficients<Float64Array>;
/** The polynomial of one dimension that does on [0, 1] what this one does from `u1` to `u2`. */
export function Trimming(
  u1: number,
  u2: number,
  coefficients: ArrayLike<number>,
  weights?: ArrayLike<number>,
): WeightedCoefficients<Float64Array>;
/** The curve, in space or in the plane, that does on [0, 1] what this one does from `u1` to `u2`. */
export function Trimming<Point extends Pnt | Pnt2d>(
  u1: number,
  u2: number,
  coefficients: readonly Point[],
  weights?: ArrayLike<number>,
): WeightedCoefficients<Point[]>;
export function Trimming(u1: number, u2: number, ...args: unknown[]): WeightedCoefficients<unknown> {
  return trim('u', u1, u2, readCurve(args, MAX_POLYNOMIAL_DEGREE));
}

/** The surface whose u covers on [0, 1] what this one's does from `u1` to `u2`. `coefficients[i][j]` is of uⁱvʲ. */
export function UTrimming(
  u1: number,
  u2: number,
  coefficients: readonly (readonly Pnt[])[],
  weights?: readonly ArrayLike<number>[],
): WeightedCoefficients<Pnt[][], Float64Array[]> {
  return trim('u', u1, u2, readGrid(coefficients, weights, MAX_POLYNOMIAL_DEGREE));
}

/** The surface whose v covers on [0, 1] what this one's does from `v1` to `v2`. `coefficients[i][j]` is of uⁱvʲ. */
export function VTrimming(
  v1: number,
  v2: number,
  coefficients: readonly (readonly Pnt[])[],
  weights?: readonly ArrayLike<number>[],
): WeightedCoefficients<Pnt[][], Float64Array[]> {
  return trim('v', v1, v2, readGrid(coefficients, weights, MAX_POLYNOMIAL_DEGREE));
}

/** The coordinates of the poles, one after another. With `weights` each pole gives w·x, w·y, (w·z,) w. */
export function SetPoles(poles: readonly Pnt[] | readonly Pnt2d[], weights?: ArrayLike<number>): Float64Array {
  const { rows, dimension, coordinates, weights: factors } = netOfPoints('poles', poles, weights, MAX_POINTS);
  if (!factors) return coordinates;
  const flat = new Float64Array(rows * (dimension + 1));
  for (let i = 0, to = 0; i < rows; i++) {
    for (let d = 0; d < dimension; d++) flat[to++] = coordinates[i * dimension + d] * factors[i];
    flat[to++] = factors[i];
  }
  return checkResult('poles and weights', flat);
}

/** The poles in the plane, and their weights if `rational`, of an array laid out as by `SetPoles`. */
export function GetPoles(flat: ArrayLike<number>, dimension: 2, rational?: boolean): WeightedPoles<Pnt2d[]>;
/** The poles in space, and their weights if `rational`, of an array laid out as by `SetPoles`. */
export function GetPoles(flat: ArrayLike<number>, dimension: 3, rational?: boolean): WeightedPoles<Pnt[]>;
export function GetPoles(flat: ArrayLike<number>, dimension: number, rational = false): WeightedPoles<unknown> {
  const stride = checkOneOf('dimension', dimension, [2, 3]) + (checkBoolean('rational', rational) ? 1 : 0);
  const given = netOfNumbers('flat', stride, flat, undefined, MAX_POINTS);
  const net: Net = rational
    ? {
        ...given,
        dimension,
        coordinates: given.coordinates.filter((_, i) => i % stride < dimension),
        weights: given.coordinates.filter((_, i) => i % stride === dimension),
      }
    : given;
  divideByWeights(net);
  checkNet('flat', net);
  return { poles: toPoints(net.coordinates, dimension), weights: net.weights };
}

/** What stands for the weights of a polynomial that is not rational: `undefined`, as when they are left out. */
export function NoWeights(): undefined {
  return undefined;
}
