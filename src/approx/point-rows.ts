// From the points and parameters that a caller gives to checked rows of numbers.
import { SPACE_2D, SPACE_3D, zOf, type SpaceTools } from '../geom/space.js';
import type { Points } from '../geom/splines/spline.js';
import { Pnt2d } from '../gp/2d/pnt2d.js';
import type { Space } from '../gp/space.js';
import { checkArray, checkInteger, checkLength, copyFinite, reject } from '../standard/checks.js';
import { ConstructionError } from '../standard/errors.js';
import { MAX_POINTS } from '../standard/limits.js';

/** Why there is no spline, when the equations for it are singular. */
export const TOO_UNEVEN = 'the parameters of the points are too uneven to tell apart';

/** The space of the first of at least two points. */
export function spaceOf(points: ArrayLike<unknown>): SpaceTools<Space> {
  checkInteger('the number of points', checkArray('points', points).length, 2, MAX_POINTS);
  return points[0] instanceof Pnt2d ? SPACE_2D : SPACE_3D;
}

/** The checked coordinates of points. */
export function coordinatesOf(name: string, points: ArrayLike<unknown>, space: SpaceTools<Space>): Points {
  const values = new Float64Array(3 * points.length);
  let i = 0;
  try {
    for (; i < points.length; i++) {
      const point = space.checkPoint(name, points[i]);
      values[3 * i] = point.x;
      values[3 * i + 1] = point.y;
      values[3 * i + 2] = zOf(point);
    }
  } catch {
    // Again with its place, which would be slow to spell out for every point.
    space.checkPoint(`${name}[${i}]`, points[i]);
  }
  return { values, stride: 3 };
}

/** From each of `count` rows to the next, and on to the first if periodic, the mean distance between their points. */
export function chordsOf({ values, stride }: Points, count: number, periodic = false): Float64Array {
  const width = values.length / count;
  return new Float64Array(periodic ? count : count - 1).map((_, i) => {
    const step = i === count - 1 ? -i * width : width;
    let sum = 0;
    for (let at = i * width; at < (i + 1) * width; at += stride) {
      let square = 0;
      for (let d = at; d < at + stride; d++) square += (values[d + step] - values[d]) ** 2;
      sum += Math.sqrt(square);
    }
    return (sum * stride) / width;
  });
}

/** Throws if a chord is within the tolerance. `nameOf` says what the caller calls a row. */
export function checkApart(
  chords: Float64Array,
  count: number,
  tolerance: number,
  nameOf: (i: number) => string,
): void {
  const i = chords.findIndex((chord) => chord <= tolerance);
  if (i < 0) return;
  const hint = i === count - 1 ? ': a periodic spline comes back to the first by itself' : '';
  const pair = `${nameOf(i)} and ${nameOf((i + 1) % count)}`;
  throw new ConstructionError(`${pair} must be more than ${tolerance} apart, but are ${chords[i]} apart${hint}`);
}

/** The length along the chords up to each row: from 0, and to 1 if `isUnit`. */
export function lengthsAlong(chords: ArrayLike<number>, isUnit = false): Float64Array {
  const lengths = new Float64Array(chords.length + 1);
  for (let i = 0; i < chords.length; i++) lengths[i + 1] = lengths[i] + chords[i];
  return isUnit ? lengths.map((length) => length / lengths[chords.length]) : lengths;
}

/** A checked copy of `count` rising parameters. */
export function copyParameters(parameters: ArrayLike<number>, count: number): Float64Array {
  const copy = copyFinite('parameters', checkLength('parameters', parameters, count, ConstructionError));
  const i = copy.findIndex((t, k) => k > 0 && t <= copy[k - 1]);
  return i < 0
    ? copy
    : reject(`parameters[${i}]`, copy[i], `above the one before it, ${copy[i - 1]}`, ConstructionError);
}
