import { binomial } from '../../math/binomial.js';
import { divideDerivatives } from '../../plib/rational.js';
import { DomainError } from '../../standard/errors.js';
import { curveForm } from '../analytic-form.js';
import { somewhereIn, type Range } from '../geometry.js';
import { mayChange } from './composition.js';
import { Scratch, type CurveEvaluator } from './curve-evaluator.js';
import { bernsteinForm } from './bernstein-spline.js';
import { SplineNormal } from './spline-normal.js';

/** How many derivatives of a basis that is no spline may vanish at a point that still has a tangent for us. */
const MAX_VANISHING = 3;

/** A curve moved by a fixed distance along the unit vector of tangent × direction. */
export class OffsetEvaluator implements CurveEvaluator {
  readonly type = 'offset';
  private readonly basisJet = new Scratch();
  private readonly normalJet = new Scratch();
  private readonly stepJet = new Scratch();
  /** What gives the points of the basis, and its normal if it is a spline. Both are found on first use. */
  private source: CurveEvaluator | undefined = undefined;
  private splineNormal: SplineNormal | undefined = undefined;
  private speed = NaN;

  /** @param direction - x, y and z; (0, 0, 1) in 2D. */
  constructor(
    readonly basis: CurveEvaluator,
    readonly offset: number,
    readonly direction: readonly number[],
    readonly range: Range,
  ) {}

  evaluate(u: number, order: number, out: Float64Array, near: number): void {
    const step = this.stepJet.take(3 * order + 3);
    const jet = this.basisJet.take(3 * (order + MAX_VANISHING + 2));
    this.displacement(u, order, step, near);
    // Any other basis has left its derivatives there.
    if (this.splineNormal) this.source!.evaluate(u, order, jet, near);
    for (let i = 0; i < 3 * order + 3; i++) out[i] = jet[i] + step[i];
    // The derivatives of a rational piece that is one point are pure rounding.
    if (this.splineNormal?.isStill(near)) out.fill(0, 3, 3 * order + 3);
  }

  /** As `evaluate`, for the vector from the basis to the offset. */
  displacement(u: number, order: number, out: Float64Array, near: number): void {
    if (!this.source) {
      const form = curveForm(this.basis);
      this.source = bernsteinForm(form) ?? this.basis;
      if (form.type === 'spline') this.splineNormal = new SplineNormal(form, this.direction);
    }
    const normal = this.normalJet.take(4 * order + 4);
    const { splineNormal } = this;
    const exists = splineNormal ? splineNormal.evaluate(u, order, normal, near) : this.normal(u, order, normal, near);
    if (!exists) throw new DomainError(`an offset curve has no normal at the parameter ${u}`);

    // The derivatives of the length L go in the weights' places. They follow from Leibniz's rule on L·L = N·N.
    for (let k = 0; k <= order; k++) {
      let rest = 0;
      for (let i = 0; i <= k; i++) {
        const a = 4 * i;
        const b = 4 * (k - i);
        const known = i > 0 && i < k ? normal[a + 3] * normal[b + 3] : 0;
        const dot = normal[a] * normal[b] + normal[a + 1] * normal[b + 1] + normal[a + 2] * normal[b + 2];
        rest += binomial(k, i) * (dot - known);
      }
      normal[4 * k + 3] = k === 0 ? Math.sqrt(rest) : rest / (2 * normal[3]);
    }
    divideDerivatives(order, 3, normal, out);
    for (let i = 0; i < 3 * order + 3; i++) out[i] *= this.offset;
  }

  breaks(first: number, last: number, order: number): number[] {
    return this.basis.breaks(first, last, order + 1);
  }

  /** Writes a vector along the normal, and its derivatives, from those of the basis. Returns whether there is one. */
  private normal(u: number, order: number, out: Float64Array, near: number): boolean {
    const jet = this.basisJet.take(3 * (order + MAX_VANISHING + 2));
    const noise = 1e-13 * this.usualSpeed(jet);
    // Where the basis comes to rest, C′(u + h) = hᵐ · G(h) with G(0) ≠ 0, and G serves for the tangent.
    for (let m = 0; m <= MAX_VANISHING; m++) {
      this.basis.evaluate(u, order + 1 + m, jet, near);
      const sign = m % 2 === 1 && near < u ? -1 : 1;
      if (!(this.cross(jet, 1 + m, sign, out, 0) > noise)) continue;
      for (let k = 1; k <= order; k++) this.cross(jet, k + 1 + m, sign / binomial(k + m, m), out, k);
      return true;
    }
    return false;
  }

  /** Writes scale · (derivative `k` × direction) as entry `slot` of `out`, and returns its rough size. */
  private cross(jet: Float64Array, k: number, scale: number, out: Float64Array, slot: number): number {
    const d = this.direction;
    const x = (out[4 * slot] = scale * (jet[3 * k + 1] * d[2] - jet[3 * k + 2] * d[1]));
    const y = (out[4 * slot + 1] = scale * (jet[3 * k + 2] * d[0] - jet[3 * k] * d[2]));
    const z = (out[4 * slot + 2] = scale * (jet[3 * k] * d[1] - jet[3 * k + 1] * d[0]));
    return Math.abs(x) + Math.abs(y) + Math.abs(z);
  }

  /** The basis' speed at some ordinary place, against which a derivative counts as rounding noise. */
  private usualSpeed(jet: Float64Array): number {
    if (!Number.isNaN(this.speed)) return this.speed;
    const u = somewhereIn(this.range);
    this.basis.evaluate(u, 1, jet, u);
    const speed = Math.hypot(jet[3], jet[4], jet[5]);
    if (!mayChange(this.basis)) this.speed = speed;
    return speed;
  }
}
