import { binomial } from '../../math/binomial.js';
import { divideDerivatives } from '../../plib/rational.js';
import { DomainError } from '../../standard/errors.js';
import { somewhereIn, type Range } from '../geometry.js';
import { Scratch, type CurveEvaluator } from './curve-evaluator.js';

/** How many derivatives of the basis may vanish at a point that still has a tangent for us. */
const MAX_VANISHING = 3;

/** A curve moved by a fixed distance along the unit vector of tangent × direction. */
export class OffsetEvaluator implements CurveEvaluator {
  readonly type = 'offset';
  private readonly basisJet = new Scratch();
  private readonly normalJet = new Scratch();
  private noise = NaN;

  /** @param direction - x, y and z; (0, 0, 1) in 2D. */
  constructor(
    readonly basis: CurveEvaluator,
    readonly offset: number,
    readonly direction: readonly number[],
    readonly range: Range,
  ) {}

  evaluate(u: number, order: number, out: Float64Array, near: number): void {
    if (Number.isNaN(this.noise)) this.noise = 1e-13 * this.usualSpeed();
    const jet = this.basisJet.take(3 * (order + MAX_VANISHING + 2));
    const normal = this.normalJet.take(4 * order + 4);

    // Where the basis comes to rest, C′(u + h) = hᵐ · G(h) with G(0) ≠ 0, and G serves for the tangent.
    let m = 0;
    for (; ; m++) {
      if (m > MAX_VANISHING) throw new DomainError(`an offset curve has no normal at the parameter ${u}`);
      this.basis.evaluate(u, order + 1 + m, jet, near);
      if (this.cross(jet, 1 + m, 1, normal, 0) > this.noise) break;
    }
    for (let k = 1; k <= order; k++) this.cross(jet, k + 1 + m, 1 / binomial(k + m, m), normal, k);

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
    const distance = m % 2 === 1 && near < u ? -this.offset : this.offset;
    for (let i = 0; i < 3 * order + 3; i++) out[i] = jet[i] + distance * out[i];
  }

  breaks(first: number, last: number, order: number): number[] {
    return this.basis.breaks(first, last, order + 1);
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
  private usualSpeed(): number {
    const u = somewhereIn(this.range);
    const jet = this.basisJet.take(6);
    this.basis.evaluate(u, 1, jet, u);
    return Math.hypot(jet[3], jet[4], jet[5]);
  }
}
