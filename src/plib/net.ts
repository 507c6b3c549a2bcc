// Coefficients and poles come as numbers, rows of points or grids of points. A net holds any of them as flat arrays.
import { checkPnt, Pnt } from '../gp/3d/pnt.js';
import { checkPnt2d, Pnt2d } from '../gp/2d/pnt2d.js';
import { checkArray, checkLength, reject } from '../standard/checks.js';
import { OutOfRangeError } from '../standard/errors.js';
import { checkDimension, checkResult, takeFinite } from './arguments.js';

/** A grid of points or weights, as `grid[u][v]`. */
export type Grid<T> = readonly ArrayLike<T>[];

/** `rows` × `columns` points of `dimension` coordinates, row after row. A curve has one column. */
export interface Net {
  readonly rows: number;
  readonly columns: number;
  readonly dimension: number;
  readonly coordinates: Float64Array;
  readonly weights: Float64Array | undefined;
}

function lengthUpTo(name: string, values: ArrayLike<unknown>, most: number): number {
  const { length } = checkArray(name, values, 1);
  return length <= most ? length : reject(`the length of ${name}`, length, `at most ${most}`, OutOfRangeError);
}

function takeWeights(name: string, weights: unknown, count: number): Float64Array {
  return takeFinite(name, checkLength(name, weights as ArrayLike<number>, count), count);
}

function copyPoints(name: string, points: ArrayLike<unknown>, dimension: number, to: Float64Array): void {
  for (let i = 0; i < points.length; i++) {
    to.set((dimension === 2 ? checkPnt2d : checkPnt)(`${name}[${i}]`, points[i]).Coord(), dimension * i);
  }
}

/** Reads at most `most` points that are given as `dimension` numbers each. */
export function netOfNumbers(name: string, dimension: number, numbers: unknown, weights: unknown, most: number): Net {
  const values = numbers as ArrayLike<number>;
  const rows = lengthUpTo(name, values, most * checkDimension(dimension)) / dimension;
  if (!Number.isInteger(rows)) reject(`the length of ${name}`, values.length, `a multiple of ${dimension}`);
  const coordinates = takeFinite(name, values, values.length);
  return { rows, columns: 1, dimension, coordinates, weights: optional(weights, rows) };
}

/** Reads a row of at most `most` points, all `Pnt` or all `Pnt2d`. */
export function netOfPoints(name: string, points: ArrayLike<unknown>, weights: unknown, most: number): Net {
  const rows = lengthUpTo(name, points, most);
  const dimension = points[0] instanceof Pnt2d ? 2 : 3;
  const coordinates = new Float64Array(rows * dimension);
  copyPoints(name, points, dimension, coordinates);
  return { rows, columns: 1, dimension, coordinates, weights: optional(weights, rows) };
}

function optional(weights: unknown, count: number): Float64Array | undefined {
  return weights === undefined ? undefined : takeWeights('weights', weights, count);
}

/** Reads a grid of `Pnt`, at most `most` each way. */
export function netOfGrid(name: string, grid: Grid<unknown>, weightGrid: unknown, most: number): Net {
  const rows = lengthUpTo(name, grid, most);
  const columns = lengthUpTo(`${name}[0]`, grid[0], most);
  const coordinates = new Float64Array(rows * columns * 3);
  for (let i = 0; i < rows; i++) {
    const rowName = `${name}[${i}]`;
    copyPoints(rowName, checkLength(rowName, grid[i], columns), 3, coordinates.subarray(i * columns * 3));
  }
  if (weightGrid === undefined) return { rows, columns, dimension: 3, coordinates, weights: undefined };

  const weightRows = checkLength('weights', weightGrid as ArrayLike<unknown>, rows);
  const weights = new Float64Array(rows * columns);
  for (let i = 0; i < rows; i++) weights.set(takeWeights(`weights[${i}]`, weightRows[i], columns), i * columns);
  return { rows, columns, dimension: 3, coordinates, weights };
}

/** A change made in place to a polynomial that holds `width` numbers a power. */
export type Change = (coefficients: Float64Array, width: number) => void;

/** Changes the coordinates and the weights as polynomials in u, the parameter of a curve. */
export function changeInU({ columns, dimension, coordinates, weights }: Net, change: Change): void {
  change(coordinates, columns * dimension);
  if (weights) change(weights, columns);
}

/** Changes the coordinates and the weights as polynomials in v. */
export function changeInV({ columns, dimension, coordinates, weights }: Net, change: Change): void {
  for (const row of split(coordinates, columns * dimension)) change(row, dimension);
  if (weights) for (const row of split(weights, columns)) change(row, 1);
}

/** Divides homogeneous coordinates by their weights. */
export function divideByWeights({ dimension, coordinates, weights }: Net): void {
  weights?.forEach((weight, i) => {
    if (weight === 0) reject(`the weight of pole ${i + 1}`, 0, 'other than zero');
    for (let d = 0; d < dimension; d++) coordinates[i * dimension + d] /= weight;
  });
}

/** Refuses a net that has overflowed. */
export function checkNet(culprits: string, { coordinates, weights }: Net): void {
  checkResult(culprits, coordinates);
  if (weights) checkResult(culprits, weights);
}

/** Views of the runs of `length` numbers that make up an array. */
export function split(values: Float64Array, length: number): Float64Array[] {
  return Array.from({ length: values.length / length }, (_, i) => values.subarray(i * length, (i + 1) * length));
}

/** The points with these coordinates, in 2 or 3 dimensions. */
export function toPoints(coordinates: Float64Array, dimension: number): (Pnt | Pnt2d)[] {
  return split(coordinates, dimension).map(([x, y, z]) => (dimension === 2 ? new Pnt2d(x, y) : new Pnt(x, y, z)));
}
