// The points of a fit, moved to their centroid and scaled to a mean square distance of 1 from it.
import { checkPnt2d, Pnt2d } from '../../../gp/2d/pnt2d.js';
import { checkArray, checkInteger, copyFinite, reject } from '../../../standard/checks.js';
import { MAX_POINTS } from '../../../standard/limits.js';

/** Points in a frame of their own. */
export interface Cloud {
  /** x, y, x, y, … in that frame. */
  readonly xy: Float64Array;
  /** The frame's origin and unit. If all points are one, they have no unit and are NaN. */
  readonly x: number;
  readonly y: number;
  readonly unit: number;
  /** The size of the largest coordinate as it was given. */
  readonly reach: number;
}

function flatten(points: ArrayLike<Pnt2d> | ArrayLike<number>): Float64Array {
  const isFlat = typeof checkArray<unknown>('points', points)[0] === 'number';
  if (isFlat && points.length % 2 !== 0) reject('the length of points', points.length, 'even, an x and a y for each');
  checkInteger('the number of points', isFlat ? points.length / 2 : points.length, 3, MAX_POINTS);
  if (isFlat) return copyFinite('points', points as ArrayLike<number>);
  const xy = new Float64Array(2 * points.length);
  for (let i = 0; i < points.length; i++) {
    const given = points[i];
    const point = given instanceof Pnt2d ? given : checkPnt2d(`points[${i}]`, given);
    xy[2 * i] = point.x;
    xy[2 * i + 1] = point.y;
  }
  return xy;
}

/** Checks points or flat coordinates, and copies them into their own frame. */
export function cloudOf(points: ArrayLike<Pnt2d> | ArrayLike<number>): Cloud {
  const xy = flatten(points);
  const count = xy.length / 2;
  let reach = 0, x = 0, y = 0, squares = 0; // prettier-ignore
  // Measuring from the first point keeps the digits of a cloud that is far from the origin.
  for (let i = 0; i < xy.length; i += 2) {
    reach = Math.max(reach, Math.abs(xy[i]), Math.abs(xy[i + 1]));
    x += (xy[i] - xy[0]) / count;
    y += (xy[i + 1] - xy[1]) / count;
  }
  x += xy[0];
  y += xy[1];
  for (let i = 0; i < xy.length; i++) squares += ((xy[i] -= i % 2 ? y : x) / reach) ** 2;
  const unit = reach * Math.sqrt(squares / count);
  for (let i = 0; i < xy.length; i++) xy[i] /= unit;
  return { xy, x, y, unit, reach };
}
