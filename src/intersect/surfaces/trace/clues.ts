// What must be known of two surfaces before their curves can be followed.
import type { Xyz } from '../../curve-part.js';
import type { SectionCurve } from '../contacts.js';
import type { Place, Section } from './section.js';

/** Normals count as parallel up to this sine. A tighter turn of a curve is lost in rounding. */
export const PARALLEL = 1e-5;

/** A point that is all but on a curve. */
export interface Seed extends Place {
  /** If it is on a border: the unit vector that leads out over that. */
  readonly outward?: Xyz;
  /** Whether another smooth part of the surface goes on from that border, so that the curve must not run past it. */
  readonly isAtCrease?: boolean;
  /** Whether it may be only within the tolerance of both surfaces, with no curve near. */
  readonly isDoubtful?: boolean;
}

/** A path round a point, on one of the surfaces. */
export interface Ring {
  /** Whether its end is its start. */
  readonly isClosed: boolean;
  /** Its point at a share of the way, with the gap between the surfaces. The section is left with the point's feet. */
  at(share: number): { readonly point: Xyz; readonly gap: number };
}

/** A place at which the surfaces are within the tolerance and tangent, or one of them has an apex on the other. */
export interface Touch extends Place {
  readonly gap: number;
  /** A length over which both surfaces bend little. */
  readonly size: number;
  /** The rings at a distance from an apex. Elsewhere they are drawn on the first surface. */
  readonly rings?: (radius: number) => Ring[];
}

/** A curve along which the surfaces touch. */
export interface Tangency {
  readonly curves: readonly SectionCurve[];
  /** Near it, a gap up to this is none. */
  readonly level: number;
  /** A length over which both surfaces bend little. */
  readonly size: number;
  readonly distanceTo: (point: Xyz) => number;
}

/** The start of a trace. */
export interface Clues {
  readonly section: Section;
  /** At least one on each curve that has no touch, and one wherever a curve crosses a border. */
  readonly seeds: Seed[];
  /** Of those that are close together, the first is taken as the place of all. */
  readonly touches: Touch[];
  /** Like touches, but with a gap above the tolerance: branches pass near each other there. */
  readonly hazards: Xyz[];
  readonly tangencies: Tangency[];
}

/** Whether a point is so near to a curve of tangency that a small gap there is owed to that. */
export function isBeside({ tangencies }: Clues, point: Xyz, gap: number, reach = Infinity): boolean {
  return tangencies.some(
    (tangency) => gap <= tangency.level && tangency.distanceTo(point) <= Math.min(reach, tangency.size / 20),
  );
}
