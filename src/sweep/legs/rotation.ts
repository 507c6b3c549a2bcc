import { curveForm } from '../../geom/analytic-form.js';
import { Circle } from '../../geom/curves/conics.js';
import type { Curve } from '../../geom/curves/curve.js';
import type { ConicEvaluator } from '../../geom/evaluators/analytic.js';
import { sampleCurve, subdivide } from '../../geom/evaluators/sampling.js';
import {
  ConicalSurface,
  CylindricalSurface,
  SphericalSurface,
  ToroidalSurface,
} from '../../geom/surfaces/elementary-surface.js';
import { SurfaceOfRevolution } from '../../geom/surfaces/swept-surface.js';
import type { Ax1 } from '../../gp/3d/ax1.js';
import { Ax2 } from '../../gp/3d/ax2.js';
import { Dir } from '../../gp/3d/dir.js';
import type { Pnt } from '../../gp/3d/pnt.js';
import { Trsf } from '../../gp/3d/trsf.js';
import { Vec } from '../../gp/3d/vec.js';
import { P_CONFUSION } from '../../standard/precision.js';
import type { Piece } from '../drafts.js';
import { longest } from '../profile.js';
import { slackNear, type LateralSurface } from '../sides.js';
import { flatSide, MAX_TURN, type Leg, type Screw } from './leg.js';
import { axesOf } from './translation.js';

/** A circular leg: s is the angle turned about an axis. */
export class Rotation implements Leg {
  readonly first = 0;
  private readonly screw: Screw;

  constructor(
    readonly axis: Ax1,
    readonly last: number,
  ) {
    this.screw = { origin: axis.location, linear: new Vec(0, 0, 0), angular: new Vec(axis.direction) };
  }

  stops(): number[] {
    return subdivide([0, this.last], Math.ceil(this.last / MAX_TURN), 1);
  }

  motionTo(s: number): Trsf {
    return Trsf.Rotation(this.axis, s);
  }

  screwAt(): Screw {
    return this.screw;
  }

  reachOf(point: Pnt): number {
    return 2 * this.spokeTo(point).Magnitude();
  }

  rail(point: Pnt): Curve {
    const spoke = this.spokeTo(point);
    return new Circle(this.frameAt(point, spoke), spoke.Magnitude());
  }

  side(piece: Piece): LateralSurface {
    const { curve, first, last } = piece;
    const form = curveForm(curve.evaluator);
    const start = curve.Value(first);
    const slack = Math.max(slackNear(start), slackNear(this.axis.location));
    const level = this.heightOf(start);
    const isLevel = (t: number): boolean => Math.abs(this.heightOf(curve.Value(t)) - level) <= slack;
    if (isLevel((first + last) / 2) && sampleCurve(form, first, last).every(isLevel)) {
      return flatSide(piece, this.axis.direction, this.screw);
    }
    let side: LateralSurface | undefined;
    if (form.type === 'line') side = this.cone(piece, slack);
    if (form.type === 'circle') side = this.torus(piece, form, slack);
    return side ?? { surface: new SurfaceOfRevolution(curve, this.axis), uvAt: (t, s) => [s, t] };
  }

  /** The vector from the axis straight out to a point. */
  spokeTo(point: Pnt): Vec {
    const { location: o, direction: d } = this.axis;
    const height = this.heightOf(point);
    return new Vec(point.x - o.x - height * d.x, point.y - o.y - height * d.y, point.z - o.z - height * d.z);
  }

  private heightOf({ x, y, z }: Pnt): number {
    const { location: o, direction: d } = this.axis;
    return (x - o.x) * d.x + (y - o.y) * d.y + (z - o.z) * d.z;
  }

  /** The frame on the axis that is level with a point. */
  private frameAt(point: Pnt, xDirection: Vec): Ax2 {
    const { location, direction } = this.axis;
    return new Ax2(
      location.Translated(this.screw.angular.Multiplied(this.heightOf(point))),
      direction,
      new Dir(xDirection),
    );
  }

  /** The cylinder or cone of a line that is in one plane with the axis. */
  private cone({ curve, first, last }: Piece, slack: number): LateralSurface | undefined {
    const ends = [curve.Value(first), curve.Value(last)];
    const spokes = ends.map((end) => this.spokeTo(end));
    const frame = this.frameAt(ends[0], longest(spokes));
    if (spokes.some((spoke) => Math.abs(spoke.Dot(frame.yDirection)) > slack)) return undefined;
    const [from, to] = spokes.map((spoke) => Math.max(0, spoke.Dot(frame.xDirection)));
    const rise = frame.heightOf(ends[1]);
    const rate = (Math.sign(rise) * Math.hypot(to - from, rise)) / (last - first);
    const surface =
      Math.abs(to - from) <= slack
        ? new CylindricalSurface(frame, from)
        : new ConicalSurface(frame, Math.atan((to - from) / rise), from);
    return { surface, uvAt: (t, s) => [s, rate * (t - first)] };
  }

  /** The sphere or torus of a circle that is in one plane with the axis, unless its centre is beyond the axis. */
  private torus({ curve, first, last }: Piece, circle: ConicEvaluator, slack: number): LateralSurface | undefined {
    const { location: centre, direction: normal } = axesOf(circle);
    const { direction } = this.axis;
    const radius = circle.radius();
    const spoke = this.spokeTo(centre);
    if (Math.abs(normal.Dot(direction)) * radius > slack || Math.abs(spoke.Dot(normal)) > slack) return undefined;
    const middle = (first + last) / 2;
    const outward = longest([first, middle, last].map((t) => this.spokeTo(curve.Value(t))));
    const frame = this.frameAt(centre, outward);
    const major = spoke.Dot(frame.xDirection);
    if (major < -slack) return undefined;
    const arm = new Vec(centre, curve.Value(middle));
    let latitude = Math.atan2(arm.Dot(direction), arm.Dot(frame.xDirection));
    if (major > radius + slack && latitude - (middle - first) < -P_CONFUSION) latitude += 2 * Math.PI;
    const sense = -Math.sign(normal.Dot(frame.yDirection));
    const surface = major <= slack ? new SphericalSurface(frame, radius) : new ToroidalSurface(frame, major, radius);
    return { surface, uvAt: (t, s) => [s, latitude + sense * (t - middle)] };
  }
}
