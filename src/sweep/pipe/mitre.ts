// At a corner, each point of the profile runs on along its rail until that meets its rail on the next leg. Between
// straight legs they all meet in the plane that halves the corner. Beside a curved leg they meet off that plane, and only
// if that leg keeps to the plane of the corner.
import { fitCurves } from '../../approx/fit-curves.js';
import { curveForm } from '../../geom/analytic-form.js';
import { Circle, Ellipse } from '../../geom/curves/conics.js';
import { Line } from '../../geom/curves/line.js';
import { bsplineCurve } from '../../geom/curves/spline-curve.js';
import type { ConicEvaluator } from '../../geom/evaluators/analytic.js';
import { mapped } from '../../geom/evaluators/mapped.js';
import { SPACE_3D } from '../../geom/space.js';
import { curveToSpline } from '../../approx/curve-to-spline.js';
import { Ax2 } from '../../gp/3d/ax2.js';
import { Dir } from '../../gp/3d/dir.js';
import { Pnt } from '../../gp/3d/pnt.js';
import type { Trsf } from '../../gp/3d/trsf.js';
import { Vec } from '../../gp/3d/vec.js';
import { CONFUSION } from '../../standard/precision.js';
import type { Piece } from '../drafts.js';
import { velocityOf, type Leg } from '../legs/leg.js';
import { Translation } from '../legs/translation.js';
import { refuse } from '../refusal.js';
import { slackNear } from '../sides.js';
import { moved, type Meeting, type Mitre } from '../sweep.js';

/** A leg, with the motion that takes the profile to its start. */
export interface PlacedLeg {
  readonly leg: Leg;
  readonly placement: Trsf | undefined;
}

const MAX_STEPS = 30;

/** The mitre of two legs. */
export class CornerMitre implements Mitre {
  /** How far the fitted rails of those legs may be from the true ones. */
  fitError = 0;

  /** @param normal - That of the plane which halves the corner. */
  constructor(
    private readonly before: PlacedLeg,
    private readonly after: PlacedLeg,
    private readonly corner: Pnt,
    private readonly normal: Vec,
    private readonly tolerance: number,
  ) {}

  meetingOf(point: Pnt): Meeting {
    const { corner, normal } = this;
    const slack = slackNear(corner) / 100;
    let [s, t] = [this.before.leg.last, this.after.leg.first];
    let [a, b] = [stateOf(this.before, point, s), stateOf(this.after, point, t)];
    for (let step = 0; step < MAX_STEPS; step++) {
      const gap = new Vec(a.point, b.point);
      const across = a.velocity.Crossed(b.velocity);
      const toPlane = (state: typeof a): number =>
        new Vec(state.point, corner).Dot(normal) / state.velocity.Dot(normal);
      // First to the plane, which settles a faint corner where Newton's method has little to go by.
      const [ds, dt] =
        step === 0
          ? [toPlane(a), toPlane(b)]
          : [b, a].map(({ velocity }) => across.DotCross(gap, velocity) / across.SquareMagnitude());
      const isSettled = step > 0 && (gap.Magnitude() <= slack || Math.abs(ds) * a.velocity.Magnitude() <= slack);
      if (isSettled || !Number.isFinite(ds + dt)) break;
      [s, t] = [s + ds, t + dt];
      [a, b] = [stateOf(this.before, point, s), stateOf(this.after, point, t)];
    }
    const gap = a.point.Distance(b.point);
    if (!(gap <= this.tolerance)) {
      refuse('the legs have no mitre, as one bends out of the plane of their corner or too tightly in it', corner);
    }
    return { point: a.point, before: s, after: t, gap: (gap > 100 * slack ? gap : 0) + this.fitError };
  }

  edgeOf(piece: Piece): Piece {
    const { curve, first, last } = piece;
    const imageAt = (t: number): Pnt => this.meetingOf(curve.Value(t)).point;
    if (curve.GetType() === 'line') {
      const [start, end] = [imageAt(first), imageAt(last)];
      const chord = new Vec(start, end);
      const isOnChord = (share: number): boolean =>
        chord.CrossMagnitude(new Vec(start, imageAt(first + share * (last - first)))) <= slackNear(start) * chord.Magnitude(); // prettier-ignore
      if ([0.3, 0.7].every(isOnChord))
        return { curve: new Line(start, new Dir(chord)), first: 0, last: chord.Magnitude() };
    }
    if (this.isFlat()) return this.projected(piece);
    const { splines, error, worstAt } = fitCurves({
      dimensions: [3],
      first,
      last,
      tolerance: Math.max(CONFUSION, this.tolerance / 10),
      breaks: curve.evaluator.breaks(first, last, 1),
      joints: curve.evaluator.breaks(first, last, Infinity),
      sample: (t, out) => out.set(imageAt(t).Coord()),
    });
    if (!(error <= this.tolerance)) refuse('the mitre cannot be followed', imageAt(worstAt), 'not-converged');
    return { curve: bsplineCurve(SPACE_3D, splines[0]), first, last };
  }

  /** Whether both legs are straight. */
  isFlat(): boolean {
    return this.before.leg instanceof Translation && this.after.leg instanceof Translation;
  }

  /** The image of a piece under the affine map that takes the profile along the leg before, to the plane. */
  private projected({ curve, first, last }: Piece): Piece {
    const { leg, placement } = this.before;
    const { direction } = leg as Translation;
    const shear = new Vec(direction).Divided(this.normal.Dot(direction)).Coord();
    const level = new Vec(new Pnt(0, 0, 0), this.corner).Dot(this.normal);
    const normal = this.normal.Coord();
    const matrix = shear.flatMap((rate, i) => [...normal.map((n, j) => Number(i === j) - rate * n), rate * level]);
    const form = curveForm(mapped(moved(curve, placement).evaluator, matrix));
    const ellipse = (form.type === 'circle' || form.type === 'ellipse') && ellipseOf(form, first, last);
    if (ellipse) return ellipse;
    // A hyperbola's spline has other parameters than it has, but the same ends.
    const spline = curveToSpline(form, { first, last, period: 0 }, slackNear(this.corner));
    return { curve: bsplineCurve(SPACE_3D, spline), first, last };
  }
}

function stateOf({ leg, placement }: PlacedLeg, point: Pnt, s: number): { point: Pnt; velocity: Vec } {
  const [start, motion] = [moved(point, placement), leg.motionTo(s)];
  return { point: start.Transformed(motion), velocity: velocityOf(leg.screwAt(s), start).Transformed(motion) };
}

/** An arc of A·cos t + B·sin t, on its own axes, unless it is flat. It is farthest out where tan 2t = 2·A·B / (A² − B²). */
function ellipseOf({ frame: f }: ConicEvaluator, first: number, last: number): Piece | undefined {
  const [centre, a, b] = [new Pnt(f[0], f[1], f[2]), new Vec(f[3], f[4], f[5]), new Vec(f[6], f[7], f[8])];
  const phase = Math.atan2(2 * a.Dot(b), a.SquareMagnitude() - b.SquareMagnitude()) / 2;
  const armAt = (t: number): Vec => a.Multiplied(Math.cos(t)).Added(b.Multiplied(Math.sin(t)));
  const [major, minor] = [armAt(phase).Magnitude(), armAt(phase + Math.PI / 2).Magnitude()];
  if (minor <= CONFUSION) return undefined;
  const axes = new Ax2(centre, new Dir(a.Crossed(b)), new Dir(armAt(phase)));
  const curve = major - minor <= slackNear(centre) ? new Circle(axes, major) : new Ellipse(axes, major, minor);
  return { curve, first: first - phase, last: last - phase };
}
