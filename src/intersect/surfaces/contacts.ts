// What two surfaces have in common.
import type { Curve } from '../../geom/curves/curve.js';
import { NotDoneError } from '../../standard/errors.js';
import type { Xyz } from '../curve-part.js';

/** A curve in which two surfaces meet. */
export interface SectionCurve {
  /** A line or conic where it is one; else a B-spline: C1, near arc length, and periodic if it is a smooth loop. */
  readonly curve: Curve;
  /** Its range, which is finite. A whole loop spans one period. */
  readonly first: number;
  readonly last: number;
  /** How far it may be from either surface, as measured. */
  readonly error: number;
  /** Whether the surfaces touch along it. */
  readonly isTangent: boolean;
}

/** All that two surfaces have in common. Curves meet only at the points, and a spline has one only at an end. */
export interface SurfaceContacts {
  /** Whether the surfaces coincide over an area. Then there are no curves. */
  readonly isSame: boolean;
  readonly curves: readonly SectionCurve[];
  /** Where branches cross or end, where the surfaces only touch, and where an apex lies on the other surface. */
  readonly points: readonly Xyz[];
}

/** The contacts of surfaces that coincide. */
export const SAME: SurfaceContacts = { isSame: true, curves: [], points: [] };

/** The contacts of surfaces that do not coincide. */
export function contactsOf(curves: readonly SectionCurve[] = [], points: readonly Xyz[] = []): SurfaceContacts {
  return { isSame: false, curves, points };
}

/** The error with which an intersection is given up. */
export function unresolved(what: string, [x, y, z]: Xyz): NotDoneError {
  return new NotDoneError(`${what} near (${[x, y, z].map((value) => +value.toPrecision(7)).join(', ')})`);
}
