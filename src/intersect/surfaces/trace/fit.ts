// A traced branch as a curve: a line or a circle if it is one, and else a spline.
import { fitCurves } from '../../../approx/fit-curves.js';
import { Circle } from '../../../geom/curves/conics.js';
import { Line } from '../../../geom/curves/line.js';
import { bsplineCurve } from '../../../geom/curves/spline-curve.js';
import { SPACE_3D } from '../../../geom/space.js';
import { allocate } from '../../../geom/splines/allocate.js';
import { KnotVector } from '../../../geom/splines/knot-vector.js';
import type { Spline } from '../../../geom/splines/spline.js';
import { Dir } from '../../../gp/3d/dir.js';
import { Pnt } from '../../../gp/3d/pnt.js';
import { norm, positiveAngle, TWO_PI } from '../../../gp/numbers.js';
import type { Xyz } from '../../curve-part.js';
import { unresolved, type SectionCurve } from '../contacts.js';
import { frameOf } from '../exact/curves.js';
import { across, blend, cross, dot, lengthOf, minus, plus, unit, xyzAt } from '../vectors.js';
import type { Guide } from './guide.js';

/** Where a branch is looked at between its stations, as shares of its length, to see that it is a line or circle. */
const SHARES = [0.5, 0.04, 0.21, 0.41, 0.59, 0.79, 0.96];

/** A line or circle stands for a branch that it misses by this share of the accuracy at most. */
const EXACT_SHARE = 0.25;

/** A fit that misses the accuracy by this factor has failed. */
const MAX_EXCESS = 100;

/** The curve of a branch. */
export function curveOf(guide: Guide): SectionCurve {
  return lineOf(guide) ?? circleOf(guide) ?? splineOf(guide);
}

/** The most by which a branch misses something, if that is little enough. */
function missOf(guide: Guide, distanceTo: (point: Xyz) => number): number | undefined {
  const limit = EXACT_SHARE * guide.section.pair.accuracy;
  let miss = 0;
  const isNear = (point: Xyz): boolean => (miss = Math.max(miss, distanceTo(point))) <= limit;
  if (!guide.branch.stations.every(({ point }) => isNear(point))) return undefined;
  return SHARES.every((share) => isNear(guide.pointAt(share * guide.length)))
    ? 2 * miss + guide.errorOfStubs()
    : undefined;
}

function lineOf(guide: Guide): SectionCurve | undefined {
  const { stations } = guide.branch;
  const start = stations[0].point;
  const chord = minus(stations[stations.length - 1].point, start);
  const direction = unit(chord);
  const error = missOf(guide, (point) => lengthOf(across(minus(point, start), direction)));
  if (error === undefined) return undefined;
  const curve = new Line(new Pnt(...start), new Dir(...direction));
  return { curve, first: 0, last: lengthOf(chord), error, isTangent: false };
}

function circleOf(guide: Guide): SectionCurve | undefined {
  const { stations, isClosed } = guide.branch;
  const start = stations[0].point;
  const end = stations[stations.length - 1].point;
  const isLoop = lengthOf(minus(end, start)) < guide.length / 4;
  const p = minus(guide.pointAt(guide.length / (isLoop ? 3 : 2)), start);
  const q = minus(isLoop ? guide.pointAt((2 * guide.length) / 3) : end, start);
  const area = cross(p, q);
  const toCentre = cross(blend(q, dot(p, p), p, -dot(q, q)), area);
  const origin = plus(start, toCentre, 0.5 / dot(area, area));
  const [normal, x, radius] = [unit(area), unit(minus(start, origin)), lengthOf(minus(start, origin))];
  // A slight bend is better told by a spline than by a vast circle.
  if (!(radius < 1000 * guide.length)) return undefined;
  const error = missOf(guide, (point) => {
    const offset = minus(point, origin);
    return norm(dot(offset, normal), lengthOf(across(offset, normal)) - radius);
  });
  if (error === undefined) return undefined;
  const toEnd = minus(end, origin);
  const sweep = positiveAngle(Math.atan2(dot(toEnd, cross(normal, x)), dot(toEnd, x)));
  const last = isClosed || sweep < guide.length / radius - Math.PI ? TWO_PI : sweep;
  return { curve: new Circle(frameOf({ origin, normal, x }), radius), first: 0, last, error, isTangent: false };
}

function splineOf(guide: Guide): SectionCurve {
  const { section, legs, stops, length } = guide;
  const { accuracy } = section.pair;
  const noises = legs.map(({ from, to }) =>
    from.sine * to.sine > 0 ? 4 * section.noiseAt(Math.min(from.sine, to.sine)) : 0,
  );
  // Where the surfaces are all but tangent, the curve is known less well than its distance from them.
  const deviation = (t: number, fitted: Float64Array, sampled: Float64Array): number => {
    const distance = norm(fitted[0] - sampled[0], fitted[1] - sampled[1], fitted[2] - sampled[2]);
    const noise = noises[guide.legAt(t)];
    return noise < accuracy / 8 ? distance : Math.max(distance - noise, guide.errorAt(t, xyzAt(fitted)));
  };
  const fit = fitCurves({
    dimensions: [3],
    hasDerivatives: true,
    sample: (t, out, near, order) => guide.sample(t, out, near, order),
    ...(noises.some((noise) => noise >= accuracy / 8) && { deviation }),
    first: 0,
    last: length,
    tolerance: accuracy,
    breaks: stops.slice(1, -1),
  });
  if (!(fit.error <= MAX_EXCESS * accuracy)) throw unresolved('a curve cannot be fitted', guide.pointAt(fit.worstAt));
  const curve = bsplineCurve(SPACE_3D, smoothed(fit.splines[0], guide.branch.isClosed));
  return { curve, first: 0, last: length, error: fit.error + guide.errorOfStubs(), isTangent: false };
}

/** Drops the poles at which two spans meet, as they share a derivative. That also closes a loop. */
function smoothed(spline: Spline, isClosed: boolean): Spline {
  const { knots, multiplicities, degree, poleCount } = spline.knots;
  if (degree < 2) return spline;
  const dropped = new Set(isClosed ? [0, poleCount - 1] : []);
  for (let i = 1, pole = 0; i < knots.length - 1; i++) {
    pole += multiplicities[i];
    if (multiplicities[i] === degree) dropped.add(pole);
  }
  const count = poleCount - dropped.size;
  const values = allocate(3 * count);
  // The first span of a periodic spline starts with the last pole of the span before it.
  for (let i = 0, kept = isClosed ? 1 : 0; i < poleCount; i++) {
    if (dropped.has(i)) continue;
    for (let d = 0; d < 3; d++) values[3 * (kept % count) + d] = spline.values[3 * i + d];
    kept++;
  }
  const lowered = Array.from(multiplicities, (m) => (m > degree && !isClosed ? m : degree - 1));
  return { knots: new KnotVector(knots, lowered, degree, isClosed), values, stride: 3 };
}
