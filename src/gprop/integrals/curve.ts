import { speedAt, speedNoise } from '../../geom/evaluators/speed.js';
import type { CurveEvaluator } from '../../geom/evaluators/curve-evaluator.js';
import { heavyForm } from '../../geom/evaluators/heavy-spline.js';
import type { Rule } from '../../math/quadrature/gauss.js';
import { DomainError } from '../../standard/errors.js';
import { checkBounded, integrableForm } from './boundary.js';
import { Integrand } from './integrand.js';
import type { Job } from './job.js';

const jet = /* @__PURE__ */ new Float64Array(6);

/** Adds a part of a curve to the sums of a job, which keeps the integrand for its next curve. */
export function addCurve(
  job: Job & { curves: CurveIntegrand | undefined },
  curve: CurveEvaluator,
  first: number,
  last: number,
): void {
  (job.curves ??= new CurveIntegrand(job)).addCurve(curve, first, last);
}

/** The moments of a curve's length. */
export class CurveIntegrand extends Integrand {
  private curve!: CurveEvaluator;

  /** Adds a part of a curve to the job's sums. */
  addCurve(given: CurveEvaluator, first: number, last: number): void {
    checkBounded('an edge or curve', last - first);
    const [low, high] = first <= last ? [first, last] : [last, first];
    const curve = (this.curve = integrableForm(given, low, high));
    this.exactOrder = curve.type === 'line' ? 2 : Infinity;
    const { sums } = this.job;
    const noise = speedNoise(curve, (low + high) / 2);
    const heavy = heavyForm(curve);
    const cuts = heavy ? heavy.gradedCuts(low, high) : curve.breaks(low, high, Infinity);
    if (!cuts) throw new DomainError('the weights of a curve are too far apart to measure it');
    this.integrateRuns(low, cuts, high, sums, 1, noise);
    // Where heavy weights crowd a part of the curve into few parameters, rounding the nodes to those moves them far.
    if (heavy) sums.noise += Number.EPSILON * this.crowding(cuts, low, high);
    if (sums.mass <= noise * (high - low)) sums.clear();
  }

  /** The sum over the runs of their speed times the size of their parameters. */
  private crowding(cuts: readonly number[], low: number, high: number): number {
    return [low, ...cuts, high].reduce((sum, u) => sum + Math.abs(u) * speedAt(this.curve, u), 0) / 4;
  }

  protected sample(middle: number, half: number, { nodes, weights }: Rule): void {
    const { curve, panel, job } = this;
    for (let i = 0; i < nodes.length; i++) {
      curve.evaluate(middle + half * nodes[i], 1, jet, middle);
      const length = half * weights[i] * Math.sqrt(jet[3] * jet[3] + jet[4] * jet[4] + jet[5] * jet[5]);
      panel.addPoint(length, jet[0] - job.x, jet[1] - job.y, jet[2] - job.z);
      panel.extent += length;
      this.mark(i);
    }
    if (this.exactOrder === Infinity) this.addUnseenTurns(middle, half, nodes[nodes.length - 1]);
  }

  /**
   * A user's curve may have a corner that it does not declare, where the speed jumps and has no zero for the stencil to
   * find. Between the outermost node and the end that leaves the samples smooth, but shows if the tangent turns back.
   */
  private addUnseenTurns(middle: number, half: number, outermost: number): void {
    for (const side of [-half, half]) {
      this.curve.evaluate(middle + side * outermost, 1, jet, middle);
      const x = jet[3], y = jet[4], z = jet[5]; // prettier-ignore
      this.curve.evaluate(middle + side, 1, jet, middle);
      if (x * jet[3] + y * jet[4] + z * jet[5] >= 0) continue;
      this.unseenError += 2 * half * (1 - outermost) * Math.hypot(jet[3], jet[4], jet[5]);
    }
  }
}

/** Adds the segments between points, given as x, y and z each, to the job's sums. */
export function addPolyline(job: Job, points: ArrayLike<number>): void {
  for (let i = 0; i + 5 < points.length; i += 3) {
    const dx = points[i + 3] - points[i];
    const dy = points[i + 4] - points[i + 1];
    const dz = points[i + 5] - points[i + 2];
    const length = Math.sqrt(dx * dx + dy * dy + dz * dz);
    job.sums.addSegment(length, points[i] - job.x, points[i + 1] - job.y, points[i + 2] - job.z, dx, dy, dz);
    job.sums.extent += length;
  }
}
