// A leg that follows a moving frame. A point of the profile is c + Σ aₖ·eₖ, for its centre c and two or three axes eₖ.
// Splines are fitted once, to the paths of c and the eₖ; the poles of every rail and side are then sums of theirs. So
// the sides meet their rails exactly, and only the motion is approximate.
import { fitCurves } from '../../approx/fit-curves.js';
import type { Curve } from '../../geom/curves/curve.js';
import { bsplineCurve } from '../../geom/curves/spline-curve.js';
import { SPACE_3D } from '../../geom/space.js';
import { netOf, type Spline } from '../../geom/splines/spline.js';
import { Ax2 } from '../../gp/3d/ax2.js';
import { Dir } from '../../gp/3d/dir.js';
import { Pnt } from '../../gp/3d/pnt.js';
import { Trsf } from '../../gp/3d/trsf.js';
import { Vec } from '../../gp/3d/vec.js';
import { norm } from '../../gp/numbers.js';
import type { Piece } from '../drafts.js';
import type { MovingFrame } from '../pipe/moving-frame.js';
import { refuse } from '../refusal.js';
import { splineOfPiece, splineSide, type LateralSurface } from '../sides.js';
import type { Leg, Screw } from './leg.js';

/** The step of the differences that give velocities, as a share of the mean distance between stops. */
const STEP = 1e-5;

/** A leg along any curve: s is that curve's parameter. It has rails and sides once it has been fitted. */
export class FreeFormLeg implements Leg {
  readonly first: number;
  readonly last: number;
  private readonly start: Ax2;
  private readonly frame = new Float64Array(12);
  private fitted!: { readonly centre: Pnt; readonly axes: readonly Vec[]; readonly splines: readonly Spline[] };

  constructor(readonly moving: MovingFrame) {
    this.first = moving.curve.first;
    this.last = moving.curve.last;
    this.start = this.frameAt(this.first);
  }

  stops(): readonly number[] {
    return this.moving.stops;
  }

  motionTo(s: number): Trsf {
    return Trsf.Displacement(this.start, this.frameAt(s));
  }

  screwAt(s: number): Screw {
    const { moving, start, frame: a } = this;
    const step = ((s < this.last ? STEP : -STEP) * (this.last - this.first)) / moving.stops.length;
    const b = new Float64Array(12);
    moving.evaluate(s, a, s + step);
    moving.evaluate(s + step, b);
    const rate = (of: number, along: number): number =>
      ((b[of] - a[of]) * a[along] + (b[of + 1] - a[of + 1]) * a[along + 1] + (b[of + 2] - a[of + 2]) * a[along + 2]) /
      step;
    const { xDirection: i, yDirection: j, direction: k } = start;
    const atStart = (x: number, y: number, z: number): Vec =>
      new Vec(x * i.x + y * j.x + z * k.x, x * i.y + y * j.y + z * k.y, x * i.z + y * j.z + z * k.z);
    return {
      origin: start.location,
      linear: atStart(rate(0, 3), rate(0, 6), rate(0, 9)),
      angular: atStart(rate(6, 9), rate(9, 3), rate(3, 6)),
    };
  }

  reachOf(): number {
    return Infinity;
  }

  /**
   * Fits the motion from `first` to `last`, and returns the most by which it leaves a point of the profile off its path.
   * @param axes - At right angles, and each as long as the profile is wide from its centre.
   */
  fit(centre: Pnt, axes: readonly Vec[], first: number, last: number, tolerance: number): number {
    const { moving, start, frame } = this;
    const local = [new Vec(start.location, centre), ...axes].flatMap((vector) =>
      [start.xDirection, start.yDirection, start.direction].map((axis) => vector.Dot(axis)),
    );
    const { form, first: from, last: to } = moving.curve;
    const inside = (stops: number[]): number[] => stops.filter((s) => s > first && s < last).sort((a, b) => a - b);
    const twistEnds = moving.twist && moving.twist.from > from ? [moving.twist.from, moving.twist.to] : [];
    const { splines, error, worstAt } = fitCurves({
      dimensions: [centre, ...axes].map(() => 3),
      first,
      last,
      tolerance,
      breaks: inside(moving.breaks()),
      joints: inside([from, ...form.breaks(from, to, Infinity), ...twistEnds, to]),
      sample(s, out, near) {
        moving.evaluate(s, frame, near);
        for (let at = 0; at < local.length; at += 3) {
          for (let d = 0; d < 3; d++) {
            const arm = local[at] * frame[3 + d] + local[at + 1] * frame[6 + d] + local[at + 2] * frame[9 + d];
            out[at + d] = at === 0 ? frame[d] + arm : arm;
          }
        }
      },
      deviation(_, a, b) {
        let square = 0;
        for (let i = 3; i < local.length; i++) square += (a[i] - b[i]) ** 2;
        return norm(a[0] - b[0], a[1] - b[1], a[2] - b[2]) + Math.sqrt(square);
      },
    });
    if (!(error <= tolerance)) {
      const place = moving.curve.pointAt(moving.curve.within(worstAt || from));
      refuse(`the spine cannot be followed within ${tolerance.toPrecision(2)}`, place, 'not-converged');
    }
    this.fitted = { centre, axes, splines };
    return error;
  }

  rail({ x, y, z }: Pnt): Curve {
    const { knots } = this.fitted.splines[0];
    const values = new Float64Array(3 * knots.poleCount);
    this.writePoles(x, y, z, 1, values, 0, 3);
    return bsplineCurve(SPACE_3D, { knots, values, stride: 3 });
  }

  side(piece: Piece): LateralSurface {
    const section = splineOfPiece(piece);
    const { poles, weights } = netOf(section);
    const { knots } = this.fitted.splines[0];
    const stride = weights ? 4 : 3;
    const values = new Float64Array(stride * knots.poleCount * section.knots.poleCount);
    for (let i = 0; i < section.knots.poleCount; i++) {
      const at = stride * knots.poleCount * i;
      this.writePoles(poles[3 * i], poles[3 * i + 1], poles[3 * i + 2], weights?.[i] ?? 1, values, at, stride);
    }
    return splineSide({ knots: [section.knots, knots], values, stride });
  }

  private frameAt(s: number): Ax2 {
    const f = this.frame;
    this.moving.evaluate(s, f);
    return new Ax2(new Pnt(f[0], f[1], f[2]), new Dir(f[9], f[10], f[11]), new Dir(f[3], f[4], f[5]));
  }

  /** Writes the poles of a point's path, times a weight. */
  private writePoles(
    x: number,
    y: number,
    z: number,
    weight: number,
    out: Float64Array,
    at: number,
    stride: number,
  ): void {
    const { centre, axes, splines } = this.fitted;
    const arm = new Vec(x - centre.x, y - centre.y, z - centre.z);
    const factors = [1, ...axes.map((axis) => arm.Dot(axis) / axis.SquareMagnitude())];
    splines.forEach(({ values }, k) => {
      for (let i = 0, to = at; i < values.length; i += 3, to += stride) {
        for (let d = 0; d < 3; d++) out[to + d] += weight * factors[k] * values[i + d];
        if (stride === 4) out[to + 3] = weight;
      }
    });
  }
}
