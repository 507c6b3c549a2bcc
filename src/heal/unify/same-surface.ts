// Whether a face lies on the surface of another, and how its (u, v) turn into that surface's.
import { FaceDomain } from '../../brep/face-domain.js';
import { footFrom } from '../../build/pcurves/projection.js';
import { distanceOf, magnitudeOf } from '../../extrema/minimum.js';
import { surfaceForm } from '../../geom/analytic-form.js';
import { mapInPlace } from '../../geom/evaluators/mapped.js';
import { somewhereIn } from '../../geom/geometry.js';
import { dotAt, norm } from '../../gp/numbers.js';
import { isElementary, SignedDistance } from '../../intersect/signed-distance.js';
import { ROUNDING_NOISE } from '../../standard/precision.js';
import { faceSurface, type LocalSurface } from '../../topo/face-geometry.js';
import { areEqual, trsfOf, type Location } from '../../topo/location.js';
import type { Face } from '../../topo/shape.js';
import type { Settings } from './settings.js';

/** The rows of the 2×3 matrix that takes one surface's (u, v) to another's. It keeps lengths. */
export type ChartMap = readonly number[];

/** How a face lies on a surface. */
export interface Placement {
  /** None where the parameters are not so simply related, as on spheres with different axes. */
  readonly map: ChartMap | undefined;
  /** Whether the two surfaces have opposite normals. */
  readonly isOpposed: boolean;
}

/** The placement of a face on its own surface. */
export const IN_PLACE: Placement = { map: [1, 0, 0, 0, 1, 0], isOpposed: false };

/** The shares of a face's bounds at which it is compared: the ends, and no simple fractions between. */
const SHARES = [0.4142, 0, 1, 0.19, 0.77];

const own = /* @__PURE__ */ new Float64Array(9);
const image = /* @__PURE__ */ new Float64Array(9);

function directionOf(frame: readonly number[], location: Location): readonly number[] {
  const trsf = trsfOf(location);
  if (!trsf) return frame;
  const moved = frame.slice();
  mapInPlace(trsf.m, moved, 3);
  return moved;
}

/** A quick test that most pairs of neighbours fail: whether two surfaces are of one kind, size and axis. */
export function mayBeSame(a: Face, b: Face, { linearTolerance, angularTolerance }: Settings): boolean {
  const p = surfaceForm(a.record.surface!.evaluator), q = surfaceForm(b.record.surface!.evaluator); // prettier-ignore
  if (p.type !== q.type) return false;
  if (p.type === 'spline' && q.type === 'spline') return p.net.poles.length === q.net.poles.length;
  if (!isElementary(p) || !isElementary(q)) return true;
  if (p.type !== 'plane' && p.type !== 'cone') {
    if (Math.abs(Math.abs(new SignedDistance(p).radius) - Math.abs(new SignedDistance(q).radius)) > linearTolerance) return false; // prettier-ignore
    if (p.type === 'sphere') return true;
  }
  const f = directionOf(p.frame, a.location.Multiplied(a.record.surfaceLocation));
  const g = directionOf(q.frame, b.location.Multiplied(b.record.surfaceLocation));
  const sine = norm(f[10] * g[11] - f[11] * g[10], f[11] * g[9] - f[9] * g[11], f[9] * g[10] - f[10] * g[9]);
  return sine <= angularTolerance + ROUNDING_NOISE;
}

/** How a face lies on a surface, or `undefined` if it strays from that by more than the tolerance. */
export function placementOn(target: LocalSurface, face: Face, tolerance: number): Placement | undefined {
  const { surface, location } = faceSurface(face)!;
  if (surface === target.surface && areEqual(location, target.location)) return IN_PLACE;
  const { u1, u2, v1, v2 } = new FaceDomain(face.record).bounds();
  if (!(u2 - u1 + (v2 - v1) < Infinity)) return undefined;
  const toTarget = trsfOf(location.Predivided(target.location));
  const evaluate = (u: number, v: number, order: number): void => {
    surface.evaluator.evaluate(u, v, order, own);
    if (toTarget) mapInPlace(toTarget.m, own, 2 * order);
  };
  const form = surfaceForm(target.surface.evaluator);
  // Between planes the gap is greatest at a corner.
  const shares = form.type === 'plane' ? [0, 1] : SHARES;
  const isEverywhere = (gapAt: (u: number, v: number) => number): boolean =>
    shares.every((s) =>
      shares.every((t) => {
        const [u, v] = [u1 + s * (u2 - u1), v1 + t * (v2 - v1)];
        evaluate(u, v, 0);
        return gapAt(u, v) <= tolerance + ROUNDING_NOISE * magnitudeOf(own);
      }),
    );

  const [u, v] = [u1 + SHARES[0] * (u2 - u1), v1 + SHARES[0] * (v2 - v1)];
  evaluate(u, v, 1);
  const { uRange, vRange } = target.surface;
  const [uHint, vHint] = isElementary(form) ? [somewhereIn(uRange), somewhereIn(vRange)] : [u, v];
  const foot = footFrom(target.surface, own.slice(0, 3), uHint, vHint, tolerance);
  if (!(foot.distance <= tolerance + ROUNDING_NOISE * magnitudeOf(own))) return undefined;
  form.evaluate(foot.u, foot.v, 1, image);
  const [a, b, c, d] = jacobian();
  const isOpposed = a * d - b * c < 0;
  // But on a plane, a map that holds all over can only swap the parameters and turn them round.
  const [cos, sin] = form.type === 'plane' ? [a / norm(a, c), c / norm(a, c)] : [Math.round(a), Math.round(c)];
  if (Math.abs(norm(cos, sin) - 1) < 1e-9) {
    const [uv, vv] = isOpposed ? [sin, -cos] : [-sin, cos];
    const map = [cos, uv, snapped(foot.u - cos * u - uv * v), sin, vv, snapped(foot.v - sin * u - vv * v)];
    const gapAt = (s: number, t: number): number => {
      form.evaluate(map[0] * s + map[1] * t + map[2], map[3] * s + map[4] * t + map[5], 0, image);
      return distanceOf(own, image);
    };
    if (isEverywhere(gapAt)) return { map, isOpposed };
  }
  if (!isElementary(form)) return undefined;
  const distance = new SignedDistance(form);
  return isEverywhere(() => Math.abs(distance.at(own[0], own[1], own[2]))) ? { map: undefined, isOpposed } : undefined;
}

function snapped(offset: number): number {
  return Math.abs(offset) < ROUNDING_NOISE ? 0 : offset;
}

/** The derivatives of the target's (u, v) in the face's own, row by row, from the tangents of both at one point. */
function jacobian(): number[] {
  const [e, f, g] = [dotAt(image, 3, image, 3), dotAt(image, 3, image, 6), dotAt(image, 6, image, 6)];
  const [uu, uv, vu, vv] = [
    dotAt(image, 3, own, 3),
    dotAt(image, 3, own, 6),
    dotAt(image, 6, own, 3),
    dotAt(image, 6, own, 6),
  ];
  return [g * uu - f * vu, g * uv - f * vv, e * vu - f * uu, e * vv - f * uv].map((entry) => entry / (e * g - f * f));
}
