// On an extrusion or a revolution, the best place along the sweep is known for each point of the profile. What is left
// is a search on a curve: on the profile with the sweep taken out of it, and on the profile at each end of the sweep.
import { curveForm, isRevolved, surfaceForm, type SurfaceForm } from '../../geom/analytic-form.js';
import { LineEvaluator } from '../../geom/evaluators/analytic.js';
import type { CurveEvaluator } from '../../geom/evaluators/curve-evaluator.js';
import { mapped } from '../../geom/evaluators/mapped.js';
import { OnSurfaceEvaluator } from '../../geom/evaluators/on-surface.js';
import type { Bounds, SurfaceEvaluator } from '../../geom/evaluators/surface-evaluator.js';
import { ExtrudedEvaluator, RevolvedEvaluator } from '../../geom/evaluators/swept.js';
import { ROUNDING_NOISE } from '../../standard/precision.js';
import { along } from '../curve/closed-forms.js';
import { curveMinima, invertOnCurve } from '../curve/nearest.js';
import { distanceAt as distanceOnCurve } from '../curve/descent.js';
import {
  clamp,
  distanceOf,
  magnitudeOf,
  nearestFirst,
  tieOf,
  turnFrom,
  turnNear,
  type Coordinates,
  type SurfaceMinimum,
} from '../minimum.js';
import { descend, distanceAt, Foot } from './descent.js';

const jet = /* @__PURE__ */ new Float64Array(3);
const sweptForms = /* @__PURE__ */ new WeakMap<SurfaceEvaluator, SurfaceForm>();
const sections = /* @__PURE__ */ new WeakMap<SurfaceEvaluator, CurveEvaluator>();

/** The form of a surface, with the offset of a sweep as the same sweep of another profile. */
export function sweptForm(surface: SurfaceEvaluator): SurfaceForm {
  const form = surfaceForm(surface);
  if (form.type !== 'offset') return form;
  let swept = sweptForms.get(form);
  if (swept) return swept;
  const basis = sweptForm(form.basis);
  if (isRevolved(basis)) {
    const f = basis.frame;
    const intoFrame = [3, 6, 9].flatMap((at) => [f[at], f[at + 1], f[at + 2], along(f, at, [0, 0, 0])]);
    swept = surfaceForm(
      new RevolvedEvaluator(f, mapped(new OnSurfaceEvaluator(new LineEvaluator([0, 0, 0, 0, 1, 0]), form), intoFrame)),
    );
  } else if (basis.type === 'extrusion' || basis.type === 'plane') {
    const direction = basis.type === 'plane' ? basis.frame.slice(6, 9) : basis.direction;
    swept = new ExtrudedEvaluator(new OnSurfaceEvaluator(new LineEvaluator([0, 0, 0, 1, 0, 0]), form), direction);
  }
  sweptForms.set(form, swept ?? form);
  return swept ?? form;
}

/** A profile turned into the XZ plane point by point: its distance from the Z axis, and its height. */
class Meridian implements CurveEvaluator {
  readonly type = 'other';

  constructor(readonly basis: CurveEvaluator) {}

  /** Up to the second derivative. */
  evaluate(t: number, order: number, out: Float64Array, near: number): void {
    this.basis.evaluate(t, order, out, near);
    const radius = Math.hypot(out[0], out[1]);
    if (order > 0) {
      const speed = Math.hypot(out[3], out[4]);
      const rate = radius > 0 ? (out[0] * out[3] + out[1] * out[4]) / radius : near < t ? -speed : speed;
      if (order > 1)
        out[6] = radius > 0 ? (speed * speed - rate * rate + out[0] * out[6] + out[1] * out[7]) / radius : 0;
      out[3] = rate;
    }
    out[0] = radius;
    for (let k = 0; k <= order; k++) out[3 * k + 1] = 0;
  }

  breaks(first: number, last: number, order: number): number[] {
    return this.basis.breaks(first, last, order);
  }
}

/** The profile with the sweep taken out of it. */
function sectionOf(form: ExtrudedEvaluator | RevolvedEvaluator): CurveEvaluator {
  let section = sections.get(form);
  if (section) return section;
  const profile = curveForm(form.profile);
  if (form.type !== 'extrusion') section = new Meridian(profile);
  else
    section = mapped(
      profile,
      form.direction.flatMap((a, i) => [...form.direction.map((b, j) => (i === j ? 1 : 0) - a * b), 0]),
    );
  sections.set(form, section);
  return section;
}

/** The local minima on an extrusion, nearest first. */
export function extrusionMinima(
  form: ExtrudedEvaluator,
  point: Coordinates,
  { u1, u2, v1, v2 }: Bounds,
): SurfaceMinimum[] {
  const { profile, direction: d } = form;
  const height = (p: Coordinates): number => p[0] * d[0] + p[1] * d[1] + p[2] * d[2];
  const lowered = (by: number): number[] => [point[0] - by * d[0], point[1] - by * d[1], point[2] - by * d[2]];
  const bestV = (u: number): number => (profile.evaluate(u, 0, jet, u), height(point) - height(jet));
  const found: SurfaceMinimum[] = [];
  const searches: [CurveEvaluator, number[], number | undefined][] = [
    [sectionOf(form), lowered(height(point)), undefined],
  ];
  for (const end of [v1, v2]) if (Number.isFinite(end)) searches.push([profile, lowered(end), end]);
  for (const [curve, target, end] of searches) {
    const minima = curveMinima(curve, target, u1, u2, 'all');
    if (minima.length === 0) return [];
    for (const { parameter: u, distance, isIsolated } of minima) {
      const best = bestV(u);
      const v = clamp(best, v1, v2);
      if (Math.abs(v - (end ?? best)) > tieOf(magnitudeOf(point), distance)) continue;
      found.push({ u, v, distance: distanceAt(form, point, u, v), isIsolated });
    }
  }
  return distinct(form, point, found);
}

/** The local minima on a surface of revolution, nearest first. */
export function revolutionMinima(form: RevolvedEvaluator, point: Coordinates, bounds: Bounds): SurfaceMinimum[] {
  const { frame, profile } = form;
  const { v1, v2 } = bounds;
  const isWhole = bounds.u2 - bounds.u1 >= 2 * Math.PI * (1 - ROUNDING_NOISE);
  const u1 = bounds.u1 > -Infinity ? bounds.u1 : Math.min(0, bounds.u2 - 2 * Math.PI);
  const u2 = bounds.u2;
  const [x, y, z] = [along(frame, 3, point), along(frame, 6, point), along(frame, 9, point)];
  const radius = Math.hypot(x, y);
  const size = magnitudeOf(point) + magnitudeOf(frame);
  const isOnAxis = radius <= ROUNDING_NOISE * size;
  const found: SurfaceMinimum[] = [];

  /** @param end - The u of the profile that is searched, if it is held at a bound. */
  const search = (curve: CurveEvaluator, target: Coordinates, side: number, end?: number): boolean => {
    const minima = curveMinima(curve, target, v1, v2, 'all');
    for (const { parameter: v, distance, isIsolated } of minima) {
      profile.evaluate(v, 0, jet, v);
      const tie = tieOf(size + magnitudeOf(jet), distance);
      const isPole = Math.hypot(jet[0], jet[1]) <= 16 * tie;
      const best = Math.atan2(y, x) - (side === 0 || !isPole ? Math.atan2(jet[1], jet[0]) : side < 0 ? Math.PI : 0);
      const u = end ?? (isOnAxis ? u1 : Math.min(turnFrom(best, u1), isWhole || isPole ? u2 : Infinity));
      if (isPole) {
        // Whether a pole is a minimum depends on all the meridians that meet in it.
        const foot = new Foot(u, v);
        descend(form, point, { u1, u2: Math.min(u2, u1 + 2 * Math.PI), v1, v2 }, foot);
        if (foot.distance < distanceAt(form, point, u, v) - tie) continue;
      } else if (!isOnAxis) {
        const rise = (end === u1 ? 1 : -1) * Math.sin(u - best);
        const isBest =
          end === undefined
            ? u <= u2 && side * jet[0] >= 0
            : u1 === u2 || (Math.abs(rise) > ROUNDING_NOISE ? rise > 0 : Math.cos(u - best) > 0);
        if (!isBest) continue;
      }
      found.push({
        u,
        v,
        distance: distanceAt(form, point, u, v),
        isIsolated: isIsolated && (isPole || !isOnAxis || u1 === u2),
      });
    }
    return minima.length > 0;
  };

  // An elementary profile is its own meridian, and its part beyond the axis is nearest from the opposite side.
  let isResolved =
    form.type === 'revolution' ? search(sectionOf(form), [radius, 0, z], 0) : search(profile, [radius, 0, z], 1);
  if (form.type !== 'revolution' && !isOnAxis) search(profile, [-radius, 0, z], -1);
  for (const end of isWhole || isOnAxis ? [] : [u1, u2]) {
    const [cos, sin] = [Math.cos(end), Math.sin(end)];
    isResolved &&= search(profile, [x * cos + y * sin, y * cos - x * sin, z], 0, end);
  }
  return isResolved ? distinct(form, point, found) : [];
}

/** Sorts minima, nearest first, and leaves one of those that are one point. */
function distinct(surface: SurfaceEvaluator, point: Coordinates, minima: SurfaceMinimum[]): SurfaceMinimum[] {
  if (minima.length < 2) return minima;
  const places = nearestFirst(minima).map(({ u, v }) => (surface.evaluate(u, v, 0, jet), [jet[0], jet[1], jet[2]]));
  return minima.filter(({ distance, isIsolated }, i) => {
    const tie = tieOf(magnitudeOf(point), distance);
    for (let j = i - 1; j >= 0 && distance - minima[j].distance <= 16 * tie; j--) {
      if (!minima[j].isIsolated || (isIsolated && distanceOf(places[i], places[j]) <= 1e3 * tie)) return false;
    }
    return true;
  });
}

const inMeridian = /* @__PURE__ */ new Float64Array(3);

/**
 * Moves a foot on a cylinder, a cone, a sphere or a torus to a minimum, in the turn that is nearest to where it was.
 * It says whether it did, which bounds near the axis may prevent.
 */
export function invertOnElementary(
  { frame, profile }: RevolvedEvaluator,
  point: Coordinates,
  bounds: Bounds,
  foot: Foot,
): boolean {
  const x = along(frame, 3, point), y = along(frame, 6, point); // prettier-ignore
  const noise =
    ROUNDING_NOISE * (magnitudeOf(point) + magnitudeOf(frame) + magnitudeOf((profile as LineEvaluator).frame, 3));
  const radius = Math.sqrt(x * x + y * y);
  const angle = Math.atan2(y, x);
  const uHint = clamp(foot.u, bounds.u1, bounds.u2), vHint = foot.v; // prettier-ignore
  inMeridian[2] = along(frame, 9, point);
  foot.distance = Infinity;
  for (let side = 0; side < 2; side++) {
    const u = radius > noise ? clamp(turnNear(angle + side * Math.PI, uHint), bounds.u1, bounds.u2) : uHint;
    inMeridian[0] = radius * Math.cos(angle - u);
    inMeridian[1] = radius * Math.sin(angle - u);
    const v = invertOnCurve(profile, inMeridian, vHint, bounds.v1, bounds.v2);
    const distance = distanceOnCurve(profile, inMeridian, v);
    // What lies beyond the axis is nearest from the opposite side, and nothing else is.
    profile.evaluate(v, 0, jet, v);
    if (radius > noise && (side === 0 ? jet[0] < -noise : jet[0] > noise)) continue;
    const isNearerHint = Math.abs(u - uHint) < Math.abs(foot.u - uHint);
    if (!(distance < foot.distance + (isNearerHint ? noise : -noise))) continue;
    foot.u = u;
    foot.v = v;
    foot.distance = distance;
  }
  return foot.distance < Infinity;
}
