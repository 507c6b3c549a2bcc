// A leg is a stretch of a sweep: a rigid motion with one parameter, s. It acts on the profile as that is placed at its start.
import type { Curve } from '../../geom/curves/curve.js';
import { sampleCurve } from '../../geom/evaluators/sampling.js';
import { Plane } from '../../geom/surfaces/elementary-surface.js';
import type { Dir } from '../../gp/3d/dir.js';
import type { Pnt } from '../../gp/3d/pnt.js';
import type { Trsf } from '../../gp/3d/trsf.js';
import { Vec } from '../../gp/3d/vec.js';
import type { Piece } from '../drafts.js';
import { refuse } from '../refusal.js';
import type { LateralSurface } from '../sides.js';

/** The velocities of a rigid body: `linear` at `origin`, and about that point `angular`. */
export interface Screw {
  readonly origin: Pnt;
  readonly linear: Vec;
  readonly angular: Vec;
}

/** The velocity of one point of the body. */
export function velocityOf({ origin, linear, angular }: Screw, point: Pnt): Vec {
  return linear.Added(angular.Crossed(new Vec(origin, point)));
}

/** A stretch of a sweep. */
export interface Leg {
  readonly first: number;
  readonly last: number;
  /** Parameters from first to last, between which the motion is nearly straight. */
  stops(): readonly number[];
  /** The motion from the start to `s`, which may be beyond either end. */
  motionTo(s: number): Trsf;
  /** The velocities at `s`, carried back to the start. */
  screwAt(s: number): Screw;
  /** How far the leg takes a point from where it is, at most. It matters only for what is near an axis. */
  reachOf(point: Pnt): number;
  /** The path of a point, with s for its parameter. */
  rail(point: Pnt): Curve;
  /** The surface that a piece sweeps. */
  side(piece: Piece): LateralSurface;
}

/** The most that a leg turns from one stop to the next. */
export const MAX_TURN = 0.25;

/** Why an edge has no side. */
export const NO_AREA = 'an edge of the profile runs along the sweep, and sweeps no area';

/** Below this sine, a curve is taken to run along the sweep. */
const ALONG = 1e-9;

/** The side of a piece that moves within its own plane. It must cross the rails all one way, or the side would fold. */
export function flatSide({ curve, first, last }: Piece, normal: Dir, screw: Screw): LateralSurface {
  let sense = 0;
  for (const t of sampleCurve(curve.evaluator, first, last)) {
    const { point, d1 } = curve.D1(t);
    const velocity = velocityOf(screw, point);
    const area = normal.DotCross(d1, velocity);
    if (Math.abs(area) <= ALONG * d1.Magnitude() * (velocity.Magnitude() + 1e3 * screw.angular.Magnitude())) continue;
    if (area * sense < 0) refuse('an edge of the profile sweeps over itself within its own plane', point);
    sense = area;
  }
  if (sense === 0) refuse(NO_AREA, curve.Value((first + last) / 2));
  return { surface: new Plane(curve.Value(first), sense > 0 ? normal : normal.Reversed()) };
}
