// The points of a fit, moved to their centroid and scaled to a mean square distance of 1 from it.
import { norm } from '../../gp/numbers.js';
import { checkPnt2d, Pnt2d } from '../../gp/pnt2d.js';
import { checkArray, checkInteger, copyFinite, reject } from '../../standard/checks.js';
import { MAX_POINTS } from '../../standard/limits.js';
import { unitFor } from '../solvers/findings.js';

/** Points in a frame of their own. */
export interface Cloud {
  /** x, y, x, y, … in that frame. */
  readonly xy: Float64Array;
  /** The frame's origin and unit. The unit is 0 if all points are one. */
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
  let reach = 0;
  for (let i = 0; i < xy.length; i++) reach = Math.max(reach, Math.abs(xy[i]));
  // Dividing by a power of two and measuring from the first point lose nothing, and keep the sums finite and small.
  const power = unitFor(reach);
  const [firstX, firstY] = [xy[0] / power, xy[1] / power];
  let [meanX, meanY, squares] = [0, 0, 0];
  for (let i = 0; i < xy.length; i += 2) {
    meanX += (xy[i] = xy[i] / power - firstX) / count;
    meanY += (xy[i + 1] = xy[i + 1] / power - firstY) / count;
  }
  for (let i = 0; i < xy.length; i += 2) squares += (xy[i] -= meanX) ** 2 + (xy[i + 1] -= meanY) ** 2;
  const spread = Math.sqrt(squares / count);
  for (let i = 0; spread > 0 && i < xy.length; i++) xy[i] /= spread;
  return { xy, x: (firstX + meanX) * power, y: (firstY + meanY) * power, unit: spread * power, reach };
}

/** How far the points reach from their centroid, and from the straight line that fits them best. */
export function extentOf(xy: Float64Array): { length: number; width: number } {
  let [difference, product, length, width] = [0, 0, 0, 0];
  for (let i = 0; i < xy.length; i += 2) {
    difference += xy[i] * xy[i] - xy[i + 1] * xy[i + 1];
    product += 2 * xy[i] * xy[i + 1];
  }
  const angle = Math.atan2(product, difference) / 2;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  for (let i = 0; i < xy.length; i += 2) {
    length = Math.max(length, norm(xy[i], xy[i + 1]));
    width = Math.max(width, Math.abs(cos * xy[i + 1] - sin * xy[i]));
  }
  return { length, width };
}
