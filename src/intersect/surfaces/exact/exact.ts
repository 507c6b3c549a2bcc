// The pairs of surfaces that meet in lines and conics for a reason that can be seen beforehand.
import { contactsOf, SAME, type SurfaceContacts } from '../contacts.js';
import type { Elementary } from '../elementary/elementary.js';
import type { Operand } from '../operand.js';
import type { Pair } from '../pair.js';
import { cross, dot, plus } from '../vectors.js';
import { ExactCurves } from './curves.js';
import { cutExtrusion } from './extrusion.js';
import { meetCoaxial, meetParallel } from './profiles.js';
import { cutQuadric, meetPlanes, meetQuadrics } from './quadrics.js';

/** Where a part is looked at to see that it lies in a surface of its own kind, as shares of u and v. */
const SHARES = [0, 1, 0.19, 0.41, 0.59, 0.81];

/** The contacts in closed form, if the pair has one. The kind of `a` must not be simpler than that of `b`. */
export function meetExactly(pair: Pair): SurfaceContacts | undefined {
  const [a, b] = [pair.a.elementary, pair.b.elementary];
  if (!a || !b) return meetCoaxial(pair) ?? meetParallel(pair) ?? cutExtrusion(pair);
  if (a.type === b.type && (liesIn(pair.a, b, pair.tolerance) || liesIn(pair.b, a, pair.tolerance))) return SAME;
  if (a.type === 'plane') return meetPlanes(pair, a, b);
  if (a.isRuled() && b.type === 'plane') return cutQuadric(pair, a, [b]);
  if (a.isRuled() && b.isRuled()) return meetParallel(pair) ?? meetCoaxial(pair) ?? meetQuadrics(pair, a, b);
  return meetCoaxial(pair) ?? (b.type === 'plane' ? cutMeridians(pair, a, b) : touchCoaxial(pair, a));
}

function liesIn(operand: Operand, surface: Elementary, tolerance: number): boolean {
  const count = surface.type === 'plane' ? 2 : SHARES.length;
  for (let i = 0; i < count; i++) {
    for (let j = 0; j < (surface.isRuled() ? 2 : count); j++) {
      if (Math.abs(surface.gapAt(operand.pointAtShares(SHARES[i], SHARES[j]))) > tolerance) return false;
    }
  }
  return true;
}

/** A tilt opens only a gap of the second order along a tangent equator, so that may be a circle still. */
function touchCoaxial(pair: Pair, { type, radius }: Elementary): SurfaceContacts | undefined {
  const found = type === 'torus' ? meetCoaxial(pair, Math.sqrt(pair.tolerance * radius)) : undefined;
  if (!found || found.curves.length === 0 || found.points.length > 0) return undefined;
  return found.curves.every(({ isTangent, error }) => isTangent && error <= pair.tolerance) ? found : undefined;
}

/** A torus and a plane, if that holds its axis. */
function cutMeridians(pair: Pair, torus: Elementary, plane: Elementary): SurfaceContacts | undefined {
  const { origin, axis, major, radius } = torus;
  if (Math.abs(plane.gapAt(origin)) + Math.abs(dot(axis, plane.axis)) * radius > pair.tolerance) return undefined;
  const found = new ExactCurves(pair);
  for (const x of [cross(axis, plane.axis), cross(plane.axis, axis)]) {
    found.addCircle({ origin: plus(origin, x, major), normal: cross(x, axis), x }, radius, false);
  }
  return contactsOf(found.curves, torus.apexes());
}
