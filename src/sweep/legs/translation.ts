import { curveForm } from '../../geom/analytic-form.js';
import type { Curve } from '../../geom/curves/curve.js';
import { Line } from '../../geom/curves/line.js';
import type { ConicEvaluator } from '../../geom/evaluators/analytic.js';
import { sampleCurve } from '../../geom/evaluators/sampling.js';
import { CylindricalSurface, Plane } from '../../geom/surfaces/elementary-surface.js';
import { SurfaceOfLinearExtrusion } from '../../geom/surfaces/swept-surface.js';
import { Ax2 } from '../../gp/3d/ax2.js';
import { Ax3 } from '../../gp/3d/ax3.js';
import { Dir } from '../../gp/3d/dir.js';
import { Pnt } from '../../gp/3d/pnt.js';
import { Trsf } from '../../gp/3d/trsf.js';
import { Vec } from '../../gp/3d/vec.js';
import { CONFUSION } from '../../standard/precision.js';
import type { Piece } from '../drafts.js';
import { longest } from '../profile.js';
import { refuse } from '../refusal.js';
import { slackNear, type LateralSurface } from '../sides.js';
import { flatSide, NO_AREA, type Leg, type Screw } from './leg.js';

/** Shares of the way along a curve, of which one at least is clear of the rail through its start. */
const PROBES = [0.27, 0.64, 1];

/** The frame of a circle or an ellipse: its parameter runs about Z, from X. */
export function axesOf({ frame: f }: ConicEvaluator): Ax2 {
  const x = new Dir(f[3], f[4], f[5]);
  return new Ax2(new Pnt(f[0], f[1], f[2]), x.Crossed(new Dir(f[6], f[7], f[8])), x);
}

/** A straight leg: s is the distance gone. */
export class Translation implements Leg {
  readonly first = 0;
  private readonly screw: Screw;

  constructor(
    readonly direction: Dir,
    readonly last: number,
  ) {
    this.screw = { origin: new Pnt(0, 0, 0), linear: new Vec(direction), angular: new Vec(0, 0, 0) };
  }

  stops(): number[] {
    return [0, this.last];
  }

  motionTo(s: number): Trsf {
    return Trsf.Translation(this.screw.linear.Multiplied(s));
  }

  screwAt(): Screw {
    return this.screw;
  }

  reachOf(): number {
    return Infinity;
  }

  rail(point: Pnt): Curve {
    return new Line(point, this.direction);
  }

  side(piece: Piece): LateralSurface {
    const { curve, first, last } = piece;
    const { direction } = this;
    const form = curveForm(curve.evaluator);
    const start = curve.Value(first);
    const slack = slackNear(start);
    if (form.type === 'circle') {
      const axes = axesOf(form);
      if (this.screw.linear.CrossMagnitude(axes.direction) * Math.max(form.radius(), this.last) <= slack) {
        const sense = Math.sign(direction.Dot(axes.direction));
        return { surface: new CylindricalSurface(axes, form.radius()), uvAt: (t, s) => [t, sense * s] };
      }
    }
    const chordTo = (t: number): Vec => new Vec(start, curve.Value(t));
    const acrossAt = (share: number): Vec => chordTo(first + share * (last - first)).Crossed(direction);
    const across = form.type === 'line' ? acrossAt(1) : longest(PROBES.map(acrossAt));
    if (across.Magnitude() <= CONFUSION) refuse(NO_AREA, curve.Value((first + last) / 2));
    const normal = new Dir(across);
    if (form.type === 'line') return { surface: new Plane(new Ax3(start, normal, direction)) };
    const isInPlane = (t: number): boolean => Math.abs(chordTo(t).Dot(normal)) <= slack;
    if (isInPlane((first + last) / 2) && sampleCurve(form, first, last).every(isInPlane))
      return flatSide(piece, normal, this.screw);
    return { surface: new SurfaceOfLinearExtrusion(curve, direction), uvAt: (t, s) => [t, s] };
  }
}
