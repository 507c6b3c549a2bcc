// What the searches for a nearest point share.
import { ROUNDING_NOISE } from '../standard/precision.js';

/** A point as x, y and z; z is 0 in 2D. The start of an evaluator's output is one. */
export type Coordinates = ArrayLike<number>;

/** A local minimum of a distance. */
export interface Minimum {
  readonly distance: number;
  /** `false` if it stands for a whole stretch at that distance, as one point of a circle does for its centre. */
  readonly isIsolated: boolean;
}

/** A local minimum over one parameter. */
export interface CurveMinimum extends Minimum {
  readonly parameter: number;
}

/** A local minimum over two parameters. */
export interface SurfaceMinimum extends Minimum {
  readonly u: number;
  readonly v: number;
}

/** Which minima a search must find: all, or those that tie for the nearest. It may give others as well. */
export type Wanted = 'all' | 'nearest';

/** The error of a coordinate that has been through a few operations, as a share of its size. */
export const FEW_ROUNDINGS = 1e-15;

/** The sum of the magnitudes of a point's coordinates, to which their rounding is in proportion. */
export function magnitudeOf(point: Coordinates, at = 0): number {
  return Math.abs(point[at]) + Math.abs(point[at + 1]) + Math.abs(point[at + 2]);
}

/** The distance between two points. */
export function distanceOf(a: Coordinates, b: Coordinates): number {
  return Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2);
}

/** The difference below which two distances tie, among coordinates of this magnitude. */
export function tieOf(magnitude: number, distance: number): number {
  return 8 * ROUNDING_NOISE * (magnitude + distance);
}

/** The value from `low` to `high` that is nearest to this one. */
export function clamp(value: number, low: number, high: number): number {
  return value < low ? low : value > high ? high : value;
}

/** The angle that is a whole number of turns from this one, and nearest to `hint`. */
export function turnNear(angle: number, hint: number): number {
  return angle + 2 * Math.PI * Math.round((hint - angle) / (2 * Math.PI));
}

/** The same, from `first` on. One that is short of `first` by rounding alone becomes `first`. */
export function turnFrom(angle: number, first: number): number {
  const slack = ROUNDING_NOISE * (1 + Math.abs(first));
  return Math.max(first, angle + 2 * Math.PI * Math.ceil((first - slack - angle) / (2 * Math.PI)));
}

/** A parameter moved by a few roundings toward another, which tells an evaluator the side of a corner. */
export function beside(t: number, toward: number): number {
  return (
    t +
    Math.sign(toward - t) *
      Math.min(FEW_ROUNDINGS * (Math.abs(t) + Math.min(1, Math.abs(toward - t))), Math.abs(toward - t))
  );
}

/** Sorts minima in place, nearest first. */
export function nearestFirst<T extends Minimum>(minima: T[]): T[] {
  if (minima.length > 16) return minima.sort((a, b) => a.distance - b.distance);
  // For the usual few, `sort` would take longer than the search did.
  for (let i = 1; i < minima.length; i++) {
    const minimum = minima[i];
    let at = i;
    for (; at > 0 && minima[at - 1].distance > minimum.distance; at--) minima[at] = minima[at - 1];
    minima[at] = minimum;
  }
  return minima;
}
