// The lines and circles among curves that are known by their points.
import { Circle } from '../../../geom/curves/conics.js';
import { Line } from '../../../geom/curves/line.js';
import { Dir } from '../../../gp/3d/dir.js';
import { Pnt } from '../../../gp/3d/pnt.js';
import { norm, positiveAngle, TWO_PI } from '../../../gp/numbers.js';
import type { Xyz } from '../../curve-part.js';
import type { SectionCurve } from '../contacts.js';
import { frameOf } from '../exact/curves.js';
import { across, between, blend, cross, dot, lengthOf, minus, plus, unit } from '../vectors.js';

/** Where a curve is looked at between its known points, as shares of its range. */
const SHARES = [0.5, 0.04, 0.21, 0.41, 0.59, 0.79, 0.96];

/** A line or circle stands for a curve that it misses by this share of the accuracy at most. */
const EXACT_SHARE = 0.25;

/** A slight bend is better told by a spline than by a circle whose radius is more than this many lengths. */
const MAX_RADIUS = 1000;

/**
 * The segment or arc that a curve is, if any.
 * @param points - Some of its points in order, from its start to its end.
 * @param pointAt - Its point at a share of its range.
 */
export function lineOrCircleOf(
  points: readonly Xyz[],
  pointAt: (share: number) => Xyz,
  isClosed: boolean,
  accuracy: number,
): SectionCurve | undefined {
  const errorOf = (distanceTo: (point: Xyz) => number): number | undefined => {
    let miss = 0;
    const isNear = (point: Xyz): boolean => (miss = Math.max(miss, distanceTo(point))) <= EXACT_SHARE * accuracy;
    return points.every(isNear) && SHARES.every((share) => isNear(pointAt(share))) ? 2 * miss : undefined;
  };
  const [start, end] = [points[0], points[points.length - 1]];
  const chord = minus(end, start);
  const direction = unit(chord);
  let error = errorOf((point) => lengthOf(across(minus(point, start), direction)));
  if (error !== undefined) {
    const curve = new Line(new Pnt(...start), new Dir(...direction));
    return { curve, first: 0, last: lengthOf(chord), error, isTangent: false };
  }

  const length = points.reduce((sum, point, i) => sum + between(point, points[Math.max(i - 1, 0)]), 0);
  const isLoop = lengthOf(chord) < length / 4;
  const p = minus(pointAt(isLoop ? 1 / 3 : 1 / 2), start);
  const q = isLoop ? minus(pointAt(2 / 3), start) : chord;
  const area = cross(p, q);
  const origin = plus(start, cross(blend(q, dot(p, p), p, -dot(q, q)), area), 0.5 / dot(area, area));
  const [normal, x, radius] = [unit(area), unit(minus(start, origin)), between(start, origin)];
  if (!(radius < MAX_RADIUS * length)) return undefined;
  error = errorOf((point) => {
    const offset = minus(point, origin);
    return norm(dot(offset, normal), lengthOf(across(offset, normal)) - radius);
  });
  if (error === undefined) return undefined;
  const toEnd = minus(end, origin);
  const sweep = positiveAngle(Math.atan2(dot(toEnd, cross(normal, x)), dot(toEnd, x)));
  const last = isClosed || sweep < length / radius - Math.PI ? TWO_PI : sweep;
  return { curve: new Circle(frameOf({ origin, normal, x }), radius), first: 0, last, error, isTangent: false };
}
