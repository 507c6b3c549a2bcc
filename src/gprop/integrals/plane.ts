import type { BoundaryCurve } from '../../brep/coedge.js';
import type { CurveForm } from '../../geom/analytic-form.js';
import type { CurveEvaluator } from '../../geom/evaluators/curve-evaluator.js';
import type { Rule } from '../../math/quadrature/gauss.js';
import { addBoundary, checkBounded } from './boundary.js';
import { Integrand } from './integrand.js';
import { Moments, type Axes } from './moments.js';

const jet = /* @__PURE__ */ new Float64Array(6);
const cap = /* @__PURE__ */ new Moments();

/** Below this half angle the closed form of an elliptic cap loses digits, and a short rule is exact anyway. */
const SHORT_ARC = 0.1;

/**
 * A plane face as a fan of thin triangles from one point of its boundary. A step dp of the boundary has the weight
 * p × dp, and along a triangle a moment of degree k has the mean 1/(k + 2) of that.
 */
export class FanIntegrand extends Integrand {
  private path!: CurveEvaluator;
  private u0 = 0;
  private v0 = 0;
  private perimeter = 0;

  /** Fills the job's sums with an area, or with the cone on it. */
  addFace(f: Axes, boundary: readonly BoundaryCurve[]): void {
    const { job } = this;
    const { sums } = job;
    const { pcurve, first, last } = boundary[0];
    checkBounded('a face', last - first);
    pcurve.evaluator.evaluate(first, 0, jet, first);
    const u0 = (this.u0 = jet[0]);
    const v0 = (this.v0 = jet[1]);
    job.far = Math.max(job.far, Math.abs(u0) + Math.abs(v0));
    this.perimeter = 0;
    addBoundary(boundary, this);

    const x = f[0] - job.x + u0 * f[3] + v0 * f[6];
    const y = f[1] - job.y + u0 * f[4] + v0 * f[7];
    const z = f[2] - job.z + u0 * f[5] + v0 * f[8];
    const radius = Math.sqrt(sums.reach);
    sums.noise = Number.EPSILON * (job.far + radius) * this.perimeter;
    sums
      .scale(1 / 2, 1 / 3, 1 / 4)
      .turn(f)
      .shift(x, y, z);
    sums.extent = Math.abs(sums.mass);
    sums.reach = (radius + Math.sqrt(x * x + y * y + z * z)) ** 2;
    if (!job.isVolume) return;
    const height = x * (f[4] * f[8] - f[5] * f[7]) + y * (f[5] * f[6] - f[3] * f[8]) + z * (f[3] * f[7] - f[4] * f[6]);
    sums.scale(height, height, height);
  }

  protected sample(middle: number, half: number, { nodes, weights }: Rule): void {
    const { path, panel } = this;
    for (let i = 0; i < nodes.length; i++) {
      path.evaluate(middle + half * nodes[i], 1, jet, middle);
      const u = jet[0] - this.u0;
      const v = jet[1] - this.v0;
      const weight = half * weights[i];
      panel.addPoint(weight * (u * jet[4] - v * jet[3]), u, v, 0);
      panel.extent += weight * Math.sqrt((u * u + v * v) * (jet[3] * jet[3] + jet[4] * jet[4]));
      this.mark(i);
    }
  }

  addPath(path: CurveForm, first: number, last: number, sign: number): void {
    if (path.type === 'line') {
      const f = path.frame;
      const u = f[0] - this.u0 + first * f[3];
      const v = f[1] - this.v0 + first * f[4];
      this.addChord(sign, u, v, (last - first) * f[3], (last - first) * f[4]);
    } else if ((path.type === 'circle' || path.type === 'ellipse') && last - first > 2 * SHORT_ARC) {
      this.addEllipse(sign, path.frame, (first + last) / 2, (last - first) / 2);
    } else {
      this.path = path;
      this.integrateRuns(first, path.breaks(first, last, Infinity), last, this.job.sums, sign);
    }
  }

  private addChord(sign: number, u: number, v: number, du: number, dv: number): void {
    this.job.sums.addSegment(sign * (u * dv - v * du), u, v, 0, du, dv, 0);
    this.perimeter += Math.abs(du) + Math.abs(dv);
  }

  /** An elliptic arc is its chord and the cap on that, which is the image of a cap of the unit circle. */
  private addEllipse(sign: number, f: Axes, middle: number, half: number): void {
    const cos = Math.cos(middle);
    const sin = Math.sin(middle);
    // The conjugate radii toward the middle of the arc and along its chord.
    const au = cos * f[3] + sin * f[6], av = cos * f[4] + sin * f[7]; // prettier-ignore
    const bu = cos * f[6] - sin * f[3], bv = cos * f[7] - sin * f[4]; // prettier-ignore
    const u = f[0] - this.u0;
    const v = f[1] - this.v0;
    const c = Math.cos(half);
    const s = Math.sin(half);
    this.addChord(sign, u + c * au - s * bu, v + c * av - s * bv, 2 * s * bu, 2 * s * bv);

    cap.clear();
    cap.mass = half - s * c;
    cap.x = (2 / 3) * s * s * s;
    cap.xx = cap.mass / 4 + (s * s * s * c) / 2;
    cap.yy = cap.mass / 4 - (s * s * s * c) / 6;
    const radius = Math.abs(au) + Math.abs(av) + Math.abs(bu) + Math.abs(bv);
    cap.reach = (Math.min(1, half) * radius) ** 2;
    this.perimeter += half * radius;
    cap.turn([0, 0, 0, au, av, 0, bu, bv, 0, 0, 0, 0]).shift(u, v, 0).scale(2, 3, 4);
    this.job.sums.add(cap, sign * (au * bv - av * bu));
  }
}
