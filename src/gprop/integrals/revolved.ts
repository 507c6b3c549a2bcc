import type { BoundaryCurve } from '../../brep/coedge.js';
import { isConic, type CurveForm } from '../../geom/analytic-form.js';
import type { LineEvaluator } from '../../geom/evaluators/analytic.js';
import type { CurveEvaluator } from '../../geom/evaluators/curve-evaluator.js';
import { splitAtKnots } from '../../geom/evaluators/on-surface.js';
import type { RevolvedEvaluator } from '../../geom/evaluators/swept.js';
import type { Rule } from '../../math/quadrature/gauss.js';
import { addBoundary, cheapForm, checkBounded, isIsoline } from './boundary.js';
import { Integrand } from './integrand.js';

const jet = /* @__PURE__ */ new Float64Array(6);

/** A face that spans a smaller angle is small beside its radius, and moments about the axis would lose its digits. */
const NARROW = 0.1;

/** Whether a face on a surface of revolution is wide enough for `RevolvedIntegrand`. */
export function isWide(boundary: readonly BoundaryCurve[]): boolean {
  let low = Infinity;
  let high = -Infinity;
  for (const { pcurve, first, last } of boundary) {
    checkBounded('a face', last - first);
    for (let step = 0; step < 3; step++) {
      const t = first + (step * (last - first)) / 3;
      pcurve.evaluator.evaluate(t, 0, jet, t);
      low = Math.min(low, jet[0]);
      high = Math.max(high, jet[0]);
      if (high - low > NARROW) return true;
    }
  }
  return false;
}

/**
 * A face on a surface of revolution, by Green's theorem: ∬ f du dv = ∮ F dv, where F is the integral of f along the
 * parallel from u₀, which has a closed form.
 *
 * On a parallel P = (X, Y, z) has X′ = −Y, Y′ = X and X² + Y² = ρ², so that N = (X·ż, Y·ż, −ρ·ρ̇), with dots for v. The
 * weight is then a + b·X + c·Y, and the moments need only the integrals of the monomials in X and Y up to degree 3.
 */
export class RevolvedIntegrand extends Integrand {
  private path!: CurveEvaluator;
  private surface!: RevolvedEvaluator;
  private profile!: CurveForm;
  private u0 = 0;
  private cos0 = 1;
  private sin0 = 0;
  /** The job's origin in the frame of the surface. */
  private ox = 0;
  private oy = 0;
  private oz = 0;

  /** Fills the job's sums with an area, or with the cone on it. */
  addFace(surface: RevolvedEvaluator, boundary: readonly BoundaryCurve[]): void {
    const { job } = this;
    const f = surface.frame;
    const x = job.x - f[0], y = job.y - f[1], z = job.z - f[2]; // prettier-ignore
    this.ox = x * f[3] + y * f[4] + z * f[5];
    this.oy = x * f[6] + y * f[7] + z * f[8];
    this.oz = x * f[9] + y * f[10] + z * f[11];
    job.far = Math.max(job.far, Math.abs(this.oz));
    this.surface = surface;
    this.profile = cheapForm(surface.profile);

    // Starting the parallels on a meridian of the boundary leaves nothing to integrate along that one.
    const start = boundary.find(({ pcurve }) => isIsoline(cheapForm(pcurve.evaluator), 0)) ?? boundary[0];
    start.pcurve.evaluator.evaluate(start.first, 0, jet, start.first);
    this.u0 = jet[0];
    this.cos0 = Math.cos(this.u0);
    this.sin0 = Math.sin(this.u0);
    addBoundary(boundary, this);

    job.sums.shift(-this.ox, -this.oy, 0).turn(f);
    const hand =
      f[9] * (f[4] * f[8] - f[5] * f[7]) + f[10] * (f[5] * f[6] - f[3] * f[8]) + f[11] * (f[3] * f[7] - f[4] * f[6]);
    if (job.isVolume && hand < 0) job.sums.scale(-1, -1, -1);
  }

  addPath(path: CurveForm, first: number, last: number, sign: number): void {
    const { job, profile } = this;
    const isMeridian = isIsoline(path, 0);
    if (isMeridian ? path.frame[0] === this.u0 : isIsoline(path, 1)) return;
    this.path = path;
    // Along the meridians of a cylinder or cone the moments have degree 4; on a hyperboloid the area has none.
    this.exactOrder = isMeridian && profile.type === 'line' && (job.isVolume || isInMeridian(profile)) ? 3 : Infinity;
    if (isMeridian && isConic(profile)) this.order = Math.min(24, Math.ceil(6 + 3 * (last - first)));
    const breaks =
      profile.type === 'line' || isConic(profile)
        ? path.breaks(first, last, Infinity)
        : splitAtKnots(path, this.surface, first, last, Infinity).slice(1, -1);
    this.integrateRuns(first, breaks, last, job.sums, sign);
  }

  protected sample(middle: number, half: number, { nodes, weights }: Rule): void {
    const { path, profile, panel, cos0, sin0, ox, oy } = this;
    const { isVolume } = this.job;
    let u = NaN, cos = NaN, sin = NaN; // prettier-ignore
    for (let i = 0; i < nodes.length; i++) {
      path.evaluate(middle + half * nodes[i], 1, jet, middle);
      if (jet[0] !== u) {
        u = jet[0];
        cos = Math.cos(u);
        sin = Math.sin(u);
      }
      const weight = half * weights[i] * jet[4];
      const leastStep = 1e-5 * Math.abs(jet[1]);
      profile.evaluate(jet[1], 1, jet, jet[1]);
      const px = jet[0], py = jet[1], z = jet[2] - this.oz, rise = jet[5]; // prettier-ignore
      const rr = px * px + py * py;
      const widening = px * jet[3] + py * jet[4];
      const area = Math.sqrt(rr * rise * rise + widening * widening);
      const a = weight * (isVolume ? rr * rise - z * widening : area);
      const b = isVolume ? -weight * ox * rise : 0;
      const c = isVolume ? -weight * oy * rise : 0;

      // The integrals from (X₀, Y₀) to (X, Y) of 1, X, Y, XX, …, YYY.
      const x0 = px * cos0 - py * sin0, y0 = px * sin0 + py * cos0; // prettier-ignore
      const x1 = px * cos - py * sin, y1 = px * sin + py * cos; // prettier-ignore
      const angle = u - this.u0;
      const X = y1 - y0;
      const Y = x0 - x1;
      const XX = (rr * angle + x1 * y1 - x0 * y0) / 2;
      const YY = rr * angle - XX;
      const XY = (y1 * y1 - y0 * y0) / 2;
      const XXY = (x0 * x0 * x0 - x1 * x1 * x1) / 3;
      const XYY = (y1 * y1 * y1 - y0 * y0 * y0) / 3;
      const XXX = rr * X - XYY;
      const YYY = rr * Y - XXY;

      const mass = a * angle + b * X + c * Y;
      const x = a * X + b * XX + c * XY;
      const y = a * Y + b * XY + c * YY;
      panel.mass += mass;
      panel.x += x;
      panel.y += y;
      panel.z += z * mass;
      panel.xx += a * XX + b * XXX + c * XXY;
      panel.yy += a * YY + b * XYY + c * YYY;
      panel.zz += z * z * mass;
      panel.xy += a * XY + b * XXY + c * XYY;
      panel.xz += z * x;
      panel.yz += z * y;
      // Along a boundary that stays close to u₀ or to a parallel, rounding alone would be a large relative error.
      panel.extent += area * (Math.abs(weight) + leastStep * weights[i]) * (Math.abs(angle) + NARROW);
      panel.reach = Math.max(panel.reach, rr + z * z + ox * ox + oy * oy);
      this.mark(i);
    }
  }
}

/** Whether a line lies in a plane with the Z axis. */
function isInMeridian({ frame }: LineEvaluator): boolean {
  return frame[0] * frame[4] === frame[1] * frame[3];
}
