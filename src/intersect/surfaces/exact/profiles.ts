// Surfaces that are swept by one motion meet where their profiles do: revolutions about one axis in circles, and
// extrusions in one direction in lines. The intersection of plane curves settles their tangencies.
import { curveForm, isRevolved } from '../../../geom/analytic-form.js';
import { curveBox } from '../../../geom/bounds/boxes.js';
import { ConicEvaluator, LineEvaluator } from '../../../geom/evaluators/analytic.js';
import { mapped } from '../../../geom/evaluators/mapped.js';
import { norm, TWO_PI } from '../../../gp/numbers.js';
import { CurvePart, type Xyz } from '../../curve-part.js';
import type { CurvePoint } from '../../curves/contacts.js';
import { intersectCurves } from '../../curves/curve-curve.js';
import { contactsOf, SAME, unresolved, type SurfaceContacts } from '../contacts.js';
import type { Operand } from '../operand.js';
import type { Pair } from '../pair.js';
import { across, between, blend, cross, dot, lengthOf, minus, perpendicular, plus, unit, xyzAt } from '../vectors.js';
import { ExactCurves } from './curves.js';

/** A circle of so many tolerances is a point, if its centre is on both surfaces. */
const TINY_CIRCLE = 100;

/** A frame whose Z is an axis of revolution or a direction of extrusion. */
interface Axes {
  readonly origin: Xyz;
  readonly x: Xyz;
  readonly z: Xyz;
}

const lineOf = (x: number, y: number, dx: number, dy: number, reach: number): CurvePart =>
  new CurvePart(new LineEvaluator([x, y, 0, dx, dy, 0]), -reach, reach);

const circleOf = (x: number, y: number, radius: number): CurvePart =>
  new CurvePart(new ConicEvaluator('elliptic', [x, y, 0, radius, 0, 0, 0, radius, 0]), 0, TWO_PI);

/** Surfaces of revolution about one axis, if they are such. A sphere has any through its centre, a plane any normal. */
export function meetCoaxial(pair: Pair, tolerance = pair.tolerance): SurfaceContacts | undefined {
  const { a, b } = pair;
  const axes = ownAxes(a) ?? ownAxes(b) ?? axesOfSphere(a, b) ?? axesOfSphere(b, a);
  if (!axes) return undefined;
  const second = meridianOf(pair, b, axes, 1, tolerance);
  const first = second && meridianOf(pair, a, axes, 1, tolerance);
  if (!first) return undefined;
  const isOneSided =
    [a, b].some(({ form }) => form.type === 'plane' || form.type === 'sphere') || [a, b].every(staysOffAxis);
  const seconds = isOneSided ? [second] : [second, meridianOf(pair, b, axes, -1, tolerance)!];
  const crossings = crossProfiles(pair, first, seconds, tolerance);
  if (!crossings) return SAME;

  const found = new ExactCurves(pair);
  const points: Xyz[] = [];
  crossings.forEach(({ x, y, isTangent, gap }, i) => {
    const radius = Math.abs(x);
    if (crossings.some((other, j) => j < i && norm(Math.abs(other.x) - radius, other.y - y) <= 2 * tolerance)) return;
    const origin = plus(axes.origin, axes.z, y);
    const isOnBoth = [a, b].every(({ elementary }) => elementary && Math.abs(elementary.gapAt(origin)) <= tolerance);
    if (radius > (isOnBoth ? TINY_CIRCLE : 1) * tolerance) {
      found.addCircle({ origin, normal: axes.z, x: axes.x }, radius, isTangent, gap);
    } else if (points.every((point) => between(point, origin) > TINY_CIRCLE * tolerance)) points.push(origin);
  });
  return contactsOf(found.curves, points);
}

/** Extrusions in one direction, if they are such. A plane is one in any direction that it holds. */
export function meetParallel(pair: Pair): SurfaceContacts | undefined {
  const z = directionOf(pair.a) ?? directionOf(pair.b);
  if (!z) return undefined;
  const axes = { origin: pair.centre, x: perpendicular(z), z };
  const second = profileOf(pair, pair.b, axes);
  const first = second && profileOf(pair, pair.a, axes);
  if (!first) return undefined;
  const crossings = crossProfiles(pair, first, [second], pair.tolerance);
  if (!crossings) return SAME;
  const found = new ExactCurves(pair);
  for (const { x, y, isTangent, gap } of crossings) {
    found.addLine(plus(axes.origin, blend(axes.x, x, cross(z, axes.x), y)), z, isTangent, gap);
  }
  return contactsOf(found.curves);
}

/** The points that profiles have in common; none if they overlap. */
function crossProfiles(
  pair: Pair,
  first: CurvePart,
  seconds: readonly CurvePart[],
  tolerance: number,
): (CurvePoint & { readonly gap: number })[] | undefined {
  const crossings = [];
  let overlaps = 0;
  for (const second of seconds) {
    const contacts = intersectCurves(first, second, tolerance);
    overlaps += contacts.overlaps.length;
    for (const point of contacts.points) {
      crossings.push({ ...point, gap: between([point.x, point.y, 0], second.pointAt(point.onSecond)) });
    }
  }
  if (overlaps === 0) return crossings;
  // Equal elementary profiles may meet their mirror images; others that overlap and also cross have no answer here.
  const isInside = (t: number, { first, last }: CurvePart): boolean =>
    Math.min(t - first, last - t) > 1e-6 * (last - first);
  if (pair.a.elementary && pair.b.elementary) return undefined;
  if (!crossings.some(({ onFirst, onSecond }) => isInside(onFirst, first) && isInside(onSecond, seconds[0])))
    return undefined;
  throw unresolved('the surfaces coincide in one part and cross in another', pair.centre);
}

/** Whether the meridian is known to be all on the side of the axis that it is measured on. */
function staysOffAxis({ elementary }: Operand): boolean {
  return elementary?.type === 'cylinder'
    ? elementary.radius > 0
    : elementary?.type === 'torus' && elementary.major > elementary.radius;
}

function ownAxes({ form }: Operand): Axes | undefined {
  if (!isRevolved(form) || form.type === 'sphere') return undefined;
  return { origin: xyzAt(form.frame), x: xyzAt(form.frame, 3), z: xyzAt(form.frame, 9) };
}

function axesOfSphere({ elementary: sphere }: Operand, { elementary: other }: Operand): Axes | undefined {
  if (sphere?.type !== 'sphere' || !other) return undefined;
  const offset = minus(other.origin, sphere.origin);
  const z = other.type === 'plane' || lengthOf(offset) === 0 ? other.axis : unit(offset);
  const x = across(sphere.x, z);
  return { origin: sphere.origin, x: lengthOf(x) > 0.5 ? unit(x) : perpendicular(z), z };
}

/** The meridian on one side of an axis, in the distance from that and the height, if the surface has that axis. */
function meridianOf(
  pair: Pair,
  operand: Operand,
  { origin, z }: Axes,
  side: number,
  tolerance: number,
): CurvePart | undefined {
  const { form, elementary, bounds } = operand;
  if (form.type !== 'plane' && !isRevolved(form)) return undefined;
  const axis = xyzAt(form.frame, 9);
  const offset = minus(elementary?.origin ?? xyzAt(form.frame), origin);
  const [height, rise] = [dot(offset, z), dot(axis, z)];
  if (elementary?.type === 'sphere') {
    return lengthOf(across(offset, z)) <= tolerance ? circleOf(0, height, elementary.radius) : undefined;
  }
  const middle = minus(pair.centre, origin);
  const reach = lengthOf(across(middle, z)) + 2 * pair.radius;
  const tilt = (lengthOf(cross(axis, z)) * reach) / 2;
  if (tilt > tolerance) return undefined;
  if (form.type === 'plane') return lineOf(0, dot(offset, axis) / rise, 1, 0, reach);
  const level = (dot(middle, z) - height) / rise;
  if (tilt + lengthOf(across(plus(offset, axis, level), z)) > tolerance) return undefined;
  const sense = Math.sign(rise);
  if (elementary?.type === 'torus') return circleOf(side * elementary.major, height, elementary.radius);
  if (elementary) {
    const { radius, slope, sin, cos } = elementary;
    return lineOf(side * (radius + slope * level), dot(middle, z), side * sin, sense * cos, (2 * pair.radius) / cos);
  }
  // The profile may lie in any plane through the axis, or in none.
  const jet = new Float64Array(3);
  const v = bounds.v1 + 0.382 * (bounds.v2 - bounds.v1);
  form.profile.evaluate(v, 0, jet, v);
  const [cos, sin] = unit([jet[0], jet[1], 0]);
  const aside = curveBox(form.profile, bounds.v1, bounds.v2, [-sin, cos, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0]);
  if (!(Math.max(-aside[0], aside[3]) <= tolerance)) return undefined;
  const matrix = [side * cos, side * sin, 0, 0, 0, 0, sense, height, 0, 0, 0, 0];
  return new CurvePart(mapped(curveForm(form.profile), matrix), bounds.v1, bounds.v2);
}

function directionOf({ form }: Operand): Xyz | undefined {
  if (form.type === 'extrusion') return unit(xyzAt(form.direction));
  return form.type === 'cylinder' ? xyzAt(form.frame, 9) : undefined;
}

/** The section across a direction, if the surface is the same all along that. */
function profileOf(pair: Pair, operand: Operand, { origin, x, z }: Axes): CurvePart | undefined {
  const { form, elementary, bounds } = operand;
  const y = cross(z, x);
  if (elementary?.type === 'plane') {
    const { axis } = elementary;
    if (Math.abs(dot(axis, z)) * pair.radius > pair.tolerance) return undefined;
    const [height, p, q] = [-elementary.gapAt(origin), dot(axis, x), dot(axis, y)];
    return lineOf(height * p, height * q, -q, p, 2 * pair.radius);
  }
  const direction = directionOf(operand);
  if (!direction || lengthOf(cross(direction, z)) * pair.radius > pair.tolerance) return undefined;
  // Seen along its own direction, it is in place at the height of the region.
  const [p, q] = [x, y].map((row) => plus(row, z, -dot(row, direction) / dot(z, direction)));
  if (form.type === 'extrusion') {
    const matrix = [...p, -dot(p, origin), ...q, -dot(q, origin), 0, 0, 0, 0];
    return new CurvePart(mapped(curveForm(form.profile), matrix), bounds.u1, bounds.u2);
  }
  const offset = minus(elementary!.origin, origin);
  return circleOf(dot(p, offset), dot(q, offset), elementary!.radius);
}
