// The lines and conics in which planes, cylinders and cones meet.
import { norm } from '../../../gp/numbers.js';
import type { Xyz } from '../../curve-part.js';
import { contactsOf, type SurfaceContacts } from '../contacts.js';
import type { Elementary } from '../elementary/elementary.js';
import type { Pair } from '../pair.js';
import { across, between, blend, cross, dot, lengthOf, minus, perpendicular, plus, times, unit } from '../vectors.js';
import { ExactCurves } from './curves.js';

/** A plane, by a point and the unit normal. */
interface Flat {
  readonly origin: Xyz;
  readonly axis: Xyz;
}

/** Two planes that do not coincide. */
export function meetPlanes(pair: Pair, a: Flat, b: Flat): SurfaceContacts {
  const direction = cross(a.axis, b.axis);
  const sine = lengthOf(direction);
  const start = footOn(a, pair.centre);
  const gap = dot(minus(start, b.origin), b.axis);
  if (!(Math.abs(gap) < 2 * sine * pair.radius)) return contactsOf();
  const along = unit(across(direction, a.axis));
  const found = new ExactCurves(pair);
  found.addLine(plus(start, cross(along, a.axis), -gap / sine), along, false);
  return contactsOf(found.curves);
}

/** The sections of a cylinder or cone by some planes. There are none if rounding spoils them, as it does a vast conic. */
export function cutQuadric(pair: Pair, quadric: Elementary, planes: readonly Flat[]): SurfaceContacts | undefined {
  const found = new ExactCurves(pair);
  const points: Xyz[] = [];
  for (const plane of planes) {
    if (quadric.type === 'cylinder') cutCylinder(pair, quadric, plane, found);
    else if (cutCone(pair, quadric, plane, found) && points.length === 0) points.push(...quadric.apexes());
  }
  const limit = Math.max(pair.accuracy, 3 * pair.tolerance);
  return found.curves.every(({ error }) => error <= limit) ? contactsOf(found.curves, points) : undefined;
}

/**
 * Two cylinders or cones, if they meet in plane curves. With a sphere of radius r inscribed about the origin, each is
 * |p|² − r² = l(p)², where l = (height + r·sin α) / cos α is the length of the tangent to the sphere. So two round one
 * sphere meet in the planes l₁ = ±l₂, and those cross on the sphere. A common apex is the case r = 0.
 */
export function meetQuadrics(pair: Pair, a: Elementary, b: Elementary): SurfaceContacts | undefined {
  const normal = cross(a.axis, b.axis);
  const sine = lengthOf(normal);
  if (sine * pair.radius <= pair.tolerance) return meetParallelCones(pair, a, b);
  const offset = minus(b.origin, a.origin);
  const centre = a.onAxis(dot(cross(offset, b.axis), normal) / sine ** 2);
  const [r, s] = [a, b].map((q) => q.radius * q.cos + dot(minus(centre, q.origin), q.axis) * q.sin);
  const skew = lengthOf(across(minus(centre, b.origin), b.axis));
  if (skew + Math.abs(Math.abs(r) - Math.abs(s)) > pair.tolerance) return undefined;

  const planes = [1, -1].map((sign) => {
    const gradient = blend(a.axis, 1 / a.cos, b.axis, -sign / b.cos);
    const origin = plus(centre, gradient, (sign * s * b.slope - r * a.slope) / dot(gradient, gradient));
    return { origin, axis: unit(gradient) };
  });
  const sections = cutQuadric(pair, a.type === 'cylinder' || b.type === 'cone' ? a : b, planes);
  if (!sections || Math.abs(r) <= pair.tolerance) return sections;

  // The planes cross in the line on which both l are 0.
  const cosine = dot(a.axis, b.axis);
  const [p, q] = [-r * a.sin, -s * b.sin];
  const nearest = blend(a.axis, (p - cosine * q) / sine ** 2, b.axis, (q - cosine * p) / sine ** 2);
  const foot = plus(centre, nearest);
  const half = Math.sqrt(r * r - dot(nearest, nearest));
  const isTangent = sections.curves.some((curve) => curve.isTangent);
  const crossings = isTangent ? [foot] : half > 0 ? [-half, half].map((t) => plus(foot, normal, t / sine)) : [];
  const apexes = isTangent ? [...a.apexes(), ...b.apexes()] : sections.points;
  return contactsOf(sections.curves, [...crossings, ...apexes]);
}

/** Cones of one angle with parallel axes have the same terms of the second degree, so the difference is a plane. */
function meetParallelCones(pair: Pair, a: Elementary, b: Elementary): SurfaceContacts | undefined {
  if (a.type !== 'cone' || b.type !== 'cone') return undefined;
  if (Math.abs(Math.abs(a.slope) - Math.abs(b.slope)) * pair.radius > pair.tolerance) return undefined;
  const [[p], [q]] = [a.apexes(), b.apexes()];
  const offset = minus(q, p);
  if (lengthOf(offset) <= pair.tolerance) return undefined;
  const axis = unit(blend(offset, a.cos ** 2, a.axis, -dot(offset, a.axis)));
  const sections = cutQuadric(pair, a, [{ origin: plus(p, offset, 0.5), axis }]);
  return sections && contactsOf(sections.curves, sections.points.length > 0 ? [p, q] : []);
}

function footOn({ origin, axis }: Flat, point: Xyz): Xyz {
  return plus(point, axis, dot(minus(origin, point), axis));
}

function cutCylinder(pair: Pair, cylinder: Elementary, plane: Flat, found: ExactCurves): void {
  const { axis, radius } = cylinder;
  const normal = plane.axis;
  const rise = dot(axis, normal);
  const middle = cylinder.onAxis(dot(minus(pair.centre, cylinder.origin), axis));
  const height = dot(minus(plane.origin, middle), normal);
  const drift = Math.abs(rise) * pair.radius;
  if (drift > pair.tolerance) {
    const side = cross(normal, axis);
    const x = lengthOf(side) > 1e-12 ? unit(cross(side, normal)) : cylinder.x;
    return found.addEllipse({ origin: plus(middle, axis, height / rise), normal, x }, radius / Math.abs(rise), radius);
  }
  const foot = plus(middle, normal, height);
  const along = unit(across(axis, normal));
  const depth = radius - Math.abs(height);
  if (Math.abs(depth) <= pair.tolerance) return found.addLine(foot, along, true);
  if (depth < 0) return;
  const half = Math.sqrt(depth * (radius + Math.abs(height)));
  for (const side of [-half, half]) found.addLine(plus(foot, cross(normal, along), side), along, false);
}

/**
 * Says whether the plane holds the apex. Let it be at a height h over the apex, and the axis be c·normal + s·X. About
 * the apex's foot the section is e·x² − 2hcs·x + cos²α·y² + h²(cos²α − c²) = 0, where e = cos²α − s².
 */
function cutCone(pair: Pair, cone: Elementary, plane: Flat, found: ExactCurves): boolean {
  const normal = plane.axis;
  const [apex] = cone.apexes();
  const [cos, sin] = [cone.cos, Math.abs(cone.sin)];
  const h = dot(minus(plane.origin, apex), normal);
  const foot = plus(apex, normal, h);
  const side = cross(normal, cone.axis);
  const [c, s] = [dot(cone.axis, normal), lengthOf(side)];
  const x = s > 1e-12 ? unit(across(cross(side, normal), normal)) : perpendicular(normal);
  const e = (c - sin) * (c + sin);
  const isAlongRuling = Math.abs(e) * (between(pair.centre, apex) + pair.radius) <= 2 * sin * cos * pair.tolerance;
  if (Math.abs(h) <= pair.tolerance) {
    if (isAlongRuling) found.addLine(foot, x, true, Math.abs(h));
    else if (e < 0) {
      const [aside, length] = [Math.sqrt(-e), norm(cos, Math.sqrt(-e))];
      for (const y of [-aside, aside])
        found.addLine(foot, blend(x, cos / length, cross(normal, x), y / length), false, Math.abs(h));
    }
    return true;
  }
  if (isAlongRuling) {
    const origin = plus(foot, x, (h * (cos - c) * (cos + c)) / (2 * c * s));
    found.addParabola({ origin, normal, x: times(x, Math.sign(h * c)) }, Math.abs(h * c * s) / (2 * cos * cos));
    return false;
  }
  const origin = plus(foot, x, (h * c * s) / e);
  const minor = (Math.abs(h) * sin) / Math.sqrt(Math.abs(e));
  const major = (minor * cos) / Math.sqrt(Math.abs(e));
  if (e > 0) found.addEllipse({ origin, normal, x }, major, minor);
  else for (const sign of [1, -1]) found.addHyperbola({ origin, normal, x: times(x, sign) }, major, minor);
  return false;
}
