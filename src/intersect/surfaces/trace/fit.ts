// A traced branch as a curve: a line or a circle if it is one, and else a spline.
import { fitCurves } from '../../../approx/fit-curves.js';
import { bsplineCurve } from '../../../geom/curves/spline-curve.js';
import { SPACE_3D } from '../../../geom/space.js';
import { allocate } from '../../../geom/splines/allocate.js';
import { KnotVector } from '../../../geom/splines/knot-vector.js';
import type { Spline } from '../../../geom/splines/spline.js';
import { norm } from '../../../gp/numbers.js';
import type { Xyz } from '../../curve-part.js';
import { unresolved, type SectionCurve } from '../contacts.js';
import { xyzAt } from '../vectors.js';
import type { Guide } from './guide.js';
import { lineOrCircleOf } from './recognise.js';

/** A fit that misses the accuracy by this factor has failed. */
const MAX_EXCESS = 100;

/** The curve of a branch. */
export function curveOf(guide: Guide): SectionCurve {
  const { stations, isClosed } = guide.branch;
  const pointAt = (share: number): Xyz => guide.pointAt(share * guide.length);
  const curve =
    lineOrCircleOf(
      stations.map(({ point }) => point),
      pointAt,
      isClosed,
      guide.section.pair.accuracy,
    ) ?? splineOf(guide);
  return { ...curve, error: curve.error + guide.errorOfStubs() };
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
    joints: guide.joints(),
  });
  if (!(fit.error <= MAX_EXCESS * accuracy)) throw unresolved('a curve cannot be fitted', guide.pointAt(fit.worstAt));
  const curve = bsplineCurve(SPACE_3D, smoothed(fit.splines[0], guide.branch.isClosed));
  return { curve, first: 0, last: length, error: fit.error, isTangent: false };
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
