// A plane cuts an extruded spline in the image of its profile under a parallel projection.
import { curveForm } from '../../../geom/analytic-form.js';
import { bsplineCurve } from '../../../geom/curves/spline-curve.js';
import { SPACE_3D } from '../../../geom/space.js';
import { KnotVector } from '../../../geom/splines/knot-vector.js';
import { splineOf } from '../../../geom/splines/spline.js';
import { ROUNDING_NOISE } from '../../../standard/precision.js';
import type { Xyz } from '../../curve-part.js';
import { contactsOf, type SurfaceContacts } from '../contacts.js';
import type { Pair } from '../pair.js';
import { lineOrCircleOf } from '../trace/recognise.js';
import { between, dot, plus, unit, xyzAt } from '../vectors.js';

/** A plane that is nearer to the direction than this cosine stretches the profile too far beyond the region. */
const MIN_COSINE = 0.1;

const SAMPLES = 16;

/** The image will do if no part of it is this many times as fast, or as slow, as the whole. */
const MAX_UNEVENNESS = 4;

/** The section of an extrusion by a plane, if the profile is a smooth spline whose speed is fairly even. */
export function cutExtrusion({ a, b, accuracy, magnitude }: Pair): SurfaceContacts | undefined {
  const plane = b.elementary;
  if (a.form.type !== 'extrusion' || plane?.type !== 'plane') return undefined;
  const { u1, u2 } = a.bounds;
  const [profile, direction] = [curveForm(a.form.profile), unit(xyzAt(a.form.direction))];
  const cosine = dot(direction, plane.axis);
  if (profile.type !== 'spline' || Math.abs(cosine) < MIN_COSINE || profile.breaks(u1, u2, 1).length > 0)
    return undefined;

  const project = (point: Xyz): Xyz => plus(point, direction, -plane.gapAt(point) / cosine);
  const pointAt = (share: number): Xyz => project(a.pointAtShares(share, 0));
  const points = Array.from({ length: SAMPLES + 1 }, (_, i) => pointAt(i / SAMPLES));
  const steps = points.slice(1).map((point, i) => between(point, points[i]));
  const mean = steps.reduce((sum, step) => sum + step) / SAMPLES;
  const { knots, multiplicities, degree, periodic, range } = profile.knots;
  const isClosed = between(points[0], points[SAMPLES]) <= accuracy;
  const isSmoothLoop = periodic && u2 - u1 === range.period && multiplicities[0] < degree;
  if (isClosed !== isSmoothLoop || steps.some((step) => Math.max(step / mean, mean / step) > MAX_UNEVENNESS))
    return undefined;

  const simple = lineOrCircleOf(points, pointAt, isClosed, accuracy);
  if (simple) return contactsOf([simple]);
  const height = dot(plane.origin, plane.axis);
  const matrix = direction.flatMap((d, i) => [
    ...plane.axis.map((n, k) => +(i === k) - (d * n) / cosine),
    (d * height) / cosine,
  ]);
  // A power of two scales the knots without rounding.
  const speed = 2 ** Math.round(Math.log2((mean * SAMPLES) / (u2 - u1)));
  const scaled = new KnotVector(
    knots.map((knot) => speed * knot),
    multiplicities,
    degree,
    periodic,
  );
  const curve = bsplineCurve(SPACE_3D, splineOf(scaled, profile.net.mapped(matrix)));
  return contactsOf([
    { curve, first: speed * u1, last: speed * u2, error: ROUNDING_NOISE * magnitude, isTangent: false },
  ]);
}
