// Cones that hold the tangents and normals of a part of a curve or surface, and close in on them as the part shrinks.
import { emptyBox } from '../../bnd/box.js';
import { norm } from '../../gp/numbers.js';
import { ROUNDING_NOISE } from '../../standard/precision.js';
import { curveForm, isConic, isRevolved, surfaceForm } from '../analytic-form.js';
import type { CurveEvaluator } from '../evaluators/curve-evaluator.js';
import { MappedEvaluator, ReversedEvaluator } from '../evaluators/mapped.js';
import { subdivide } from '../evaluators/sampling.js';
import type { Bounds, SurfaceEvaluator } from '../evaluators/surface-evaluator.js';
import type { RevolvedEvaluator } from '../evaluators/swept.js';
import { forEachCurveHull, forEachSurfaceHull } from './bezier-poles.js';
import { angleTo, ANY_DIRECTION, coneAbout, coneOf, crossOf, mappedCone, type DirectionCone } from './cone.js';
import { addCurveBox } from './boxes.js';

/**
 * A cone that holds the derivative of a curve from `first` to `last`, wherever that is not null. It is sure on lines,
 * conics and splines. On other curves it comes from samples, with a margin.
 */
export function tangentCone(curve: CurveEvaluator, first: number, last: number): DirectionCone {
  const form = curveForm(curve);
  if (form.type === 'line') return coneAbout(form.frame[3], form.frame[4], form.frame[5], 0);
  if (!Number.isFinite(last - first)) return ANY_DIRECTION;
  if (isConic(form)) {
    // A conic turns one way, so over less than half a turn its tangents lie between those at the ends.
    const isShort = form.kind !== 'elliptic' || last - first < Math.PI;
    return isShort ? coneOf(tangentsAt(form, [first, last])) : ANY_DIRECTION;
  }
  if (form.type === 'spline') {
    const legs: number[] = [];
    forEachCurveHull(form, first, last, (poles, count) => addLegs(legs, poles, form.net.stride, count, 1, 0));
    return coneOf(legs);
  }
  if (form instanceof MappedEvaluator) return mappedCone(tangentCone(form.basis, first, last), form.matrix);
  if (form instanceof ReversedEvaluator) return opposite(tangentCone(form.basis, -last, -first));
  const sampled = coneOf(tangentsAt(form, subdivide([first, ...form.breaks(first, last, Infinity), last], 4, 8)));
  // An offset turns as its basis does, which may be all between two samples.
  const unseen = form.type === 'offset' ? tangentCone(form.basis, first, last).angle : 0;
  return widened(sampled, Math.max(sampled.angle / 2, 2 * (unseen - sampled.angle)));
}

/** A cone that holds the derivative in u (0) or v (1) of a part of a surface. It is sure but on offsets. */
export function surfaceTangentCone(surface: SurfaceEvaluator, axis: 0 | 1, bounds: Bounds): DirectionCone {
  const form = surfaceForm(surface);
  const { u1, u2, v1, v2 } = bounds;
  if (form.type === 'plane') return coneOf([...form.frame.slice(3 + 3 * axis, 6 + 3 * axis), 0]);
  if (form.type === 'extrusion') return axis === 0 ? tangentCone(form.profile, u1, u2) : coneOf([...form.direction, 0]);
  if (isRevolved(form)) {
    return swept(form, axis === 0 ? parallelCone(form, v1, v2) : tangentCone(form.profile, v1, v2), u1, u2);
  }
  if (!Number.isFinite(u2 - u1 + (v2 - v1))) return ANY_DIRECTION;
  const legs: number[] = [];
  if (form.type === 'spline') {
    forEachSurfaceHull(form, bounds, (poles, uCount, vCount) =>
      addLegs(legs, poles, form.net.stride, uCount, vCount, axis),
    );
    return coneOf(legs);
  }
  forEachSample(bounds, (u, v) => {
    form.evaluate(u, v, 1, jet);
    legs.push(jet[3 + 3 * axis], jet[4 + 3 * axis], jet[5 + 3 * axis], 0);
  });
  const sampled = coneOf(legs);
  return widened(sampled, sampled.angle / 2);
}

/** A cone that holds Su × Sv over a part of a surface. It is sure, but that an offset's folds are sought by samples. */
export function normalCone(surface: SurfaceEvaluator, bounds: Bounds): DirectionCone {
  const form = surfaceForm(surface);
  const { u1, u2, v1, v2 } = bounds;
  if (isRevolved(form)) {
    const [x, y, z] = [3, 6, 9].map((at) => coneOf([...form.frame.slice(at, at + 3), 0]));
    const normals = swept(form, crossOf(parallelCone(form, v1, v2), tangentCone(form.profile, v1, v2)), u1, u2);
    const direct = crossOf(x, y);
    return angleTo(direct, z.x, z.y, z.z) < Math.PI / 2 ? normals : opposite(normals);
  }
  if (form.type !== 'offset') return crossOf(surfaceTangentCone(form, 0, bounds), surfaceTangentCone(form, 1, bounds));
  const cone = normalCone(form.basis, bounds);
  if (cone === ANY_DIRECTION || !Number.isFinite(u2 - u1 + (v2 - v1))) return ANY_DIRECTION;
  const senses = new Set<boolean>();
  forEachSample(bounds, (u, v) => {
    form.evaluate(u, v, 1, jet);
    const [, , , ux, uy, uz, vx, vy, vz] = jet;
    senses.add(angleTo(cone, uy * vz - uz * vy, uz * vx - ux * vz, ux * vy - uy * vx) < Math.PI / 2);
  });
  return senses.size > 1 ? ANY_DIRECTION : senses.has(true) ? cone : opposite(cone);
}

const jet = /* @__PURE__ */ new Float64Array(9);

const opposite = (cone: DirectionCone): DirectionCone => coneAbout(-cone.x, -cone.y, -cone.z, cone.angle);
const widened = (cone: DirectionCone, by: number): DirectionCone => coneAbout(cone.x, cone.y, cone.z, cone.angle + by);

function forEachSample({ u1, u2, v1, v2 }: Bounds, visit: (u: number, v: number) => void): void {
  const shares = [0.01, 0.5, 0.99];
  for (const t of shares) for (const s of shares) visit(u1 + s * (u2 - u1), v1 + t * (v2 - v1));
}

/** The derivatives that are not null at both ends of each step between some parameters, as `coneOf` takes them. */
function tangentsAt(curve: CurveEvaluator, stops: readonly number[]): number[] {
  const tangents: number[] = [];
  for (let i = 1; i < stops.length; i++) {
    for (const t of [stops[i - 1], stops[i]]) {
      curve.evaluate(t, 1, jet, (stops[i - 1] + stops[i]) / 2);
      if (jet[3] !== 0 || jet[4] !== 0 || jet[5] !== 0) tangents.push(jet[3], jet[4], jet[5], 0);
    }
  }
  return tangents;
}

/**
 * Adds the legs of a grid of poles along one axis. On a curve, and wherever the weights of all rows are in proportion,
 * the derivative is a positive combination of them. In general it is one of the vectors w₁·(P₁ − S) − w₀·(P₀ − S),
 * where the point S of the surface is known to lie within the poles' ball.
 */
function addLegs(
  legs: number[],
  poles: Float64Array,
  stride: number,
  uCount: number,
  vCount: number,
  axis: 0 | 1,
): void {
  const count = uCount * vCount;
  const weight = (i: number): number => (stride === 4 ? poles[4 * i + 3] : 1);
  const coordinate = (i: number, d: number): number => poles[stride * i + d] / weight(i);
  const centre = [0, 1, 2].map((d) => (coordinate(0, d) + coordinate(count - 1, d)) / 2);
  let radius = 0;
  let isProduct = true;
  for (let i = 0; i < count; i++) {
    // Without positive weights there is no hull, and a null vector makes the cone say so.
    if (!(weight(i) > 0)) return void legs.push(0, 0, 0, 0);
    radius = Math.max(
      radius,
      norm(coordinate(i, 0) - centre[0], coordinate(i, 1) - centre[1], coordinate(i, 2) - centre[2]),
    );
    const product = weight(i % uCount) * weight(i - (i % uCount));
    isProduct &&= Math.abs(weight(i) * weight(0) - product) <= ROUNDING_NOISE * product;
  }
  const noise = ROUNDING_NOISE * (radius + norm(centre[0], centre[1], centre[2]));
  const step = axis === 0 ? 1 : uCount;
  for (let i = 0; i + step < count; i++) {
    if (axis === 0 && i % uCount === uCount - 1) continue;
    const [before, after] = isProduct ? [1, 1] : [weight(i), weight(i + step)];
    const x = after * (coordinate(i + step, 0) - centre[0]) - before * (coordinate(i, 0) - centre[0]);
    const y = after * (coordinate(i + step, 1) - centre[1]) - before * (coordinate(i, 1) - centre[1]);
    const z = after * (coordinate(i + step, 2) - centre[2]) - before * (coordinate(i, 2) - centre[2]);
    const slack = Math.abs(after - before) * radius;
    if (norm(x, y, z) + slack > noise * after) legs.push(x, y, z, slack);
  }
}

/** The directions at u = 0, in the surface's frame, of the circles through a part of the profile. */
function parallelCone({ profile }: RevolvedEvaluator, first: number, last: number): DirectionCone {
  const middle = Number.isFinite(last - first) ? (first + last) / 2 : Math.min(Math.max(0, first + 1), last - 1);
  profile.evaluate(middle, 0, jet, middle);
  const radius = norm(jet[0], jet[1]);
  const [cos, sin] = [jet[0] / radius, jet[1] / radius];
  if (!(radius > 0)) return ANY_DIRECTION;
  const box = addCurveBox(emptyBox(), profile, first, last, [cos, sin, 0, 0, -sin, cos, 0, 0, 0, 0, 1, 0]);
  const noise = ROUNDING_NOISE * (radius + Math.abs(jet[2]));
  const aside = Math.max(-box[1], box[4]);
  return box[0] < -noise ? ANY_DIRECTION : coneAbout(-sin, cos, 0, aside <= noise ? 0 : Math.atan2(aside, box[0]));
}

/** A cone in a surface's frame, turned from `u1` to `u2` about its axis and seen in space. */
function swept({ frame: f }: RevolvedEvaluator, cone: DirectionCone, u1: number, u2: number): DirectionCone {
  const [cos, sin] = [Math.cos((u1 + u2) / 2), Math.sin((u1 + u2) / 2)];
  const [x, y] = [cone.x * cos - cone.y * sin, cone.x * sin + cone.y * cos];
  const [a, b, c] = [0, 1, 2].map((d) => x * f[3 + d] + y * f[6 + d] + cone.z * f[9 + d]);
  return coneAbout(a, b, c, cone.angle + (norm(x, y) * (u2 - u1)) / 2);
}
