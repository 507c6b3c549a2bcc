import { horner } from '../../plib/horner.js';
import { divideDerivatives } from '../../plib/rational.js';
import { allocate } from '../splines/allocate.js';
import type { ControlNet } from '../splines/control-net.js';
import { Scratch, type CurveEvaluator } from './curve-evaluator.js';
import type { KnotVector } from '../splines/knot-vector.js';

const homogeneous = /* @__PURE__ */ new Scratch();

/** A Bézier or B-spline curve, rational or not. Each piece turns into a polynomial when it is first needed. */
export class SplineEvaluator implements CurveEvaluator {
  readonly type = 'spline';
  private polynomials: Float64Array | undefined = undefined;
  /** The piece last evaluated, on which a walk along the curve mostly stays: its ends, dt/du and its `startOf`. */
  private low = NaN;
  private high = NaN;
  private rate = NaN;
  private start = 0;

  constructor(
    readonly knots: KnotVector,
    readonly net: ControlNet,
  ) {}

  /**
   * The buffer that holds a piece's polynomial, from `startOf(piece)` on: `net.stride` numbers a power, lowest first,
   * in t from −1 to 1 over the piece, and measured from the first pole.
   */
  coefficients(piece: number): Float64Array {
    const { knots, net } = this;
    const values = (this.polynomials ??= allocate(this.startOf(knots.stops.length - 1)));
    const start = this.startOf(piece);
    // The number before each polynomial says whether it is there yet, which saves a second buffer.
    if (values[start - 1] === 0) {
      for (let j = 0; j <= knots.degree; j++) net.load(knots.poleIndex(piece, j), values, start + j * net.stride);
      knots.toPolynomial(piece, values, start, net.stride, 1);
      values[start - 1] = 1;
    }
    return values;
  }

  /** Where a piece's polynomial starts in the buffer. */
  startOf(piece: number): number {
    return 1 + piece * ((this.knots.degree + 1) * this.net.stride + 1);
  }

  evaluate(u: number, order: number, out: Float64Array, near: number): void {
    const shift = near >= this.low && near < this.high ? 0 : this.moveTo(near);
    const t = (u - shift - this.low) * this.rate - 1;
    if (order <= 1) this.pointAndTangent(t, order, out);
    else this.allDerivatives(t, order, out);
  }

  breaks(first: number, last: number, order: number): number[] {
    return this.knots.breaks(first, last, order);
  }

  /** The curve whose point at u is this one's at `sum` − u. */
  reversed(sum: number): SplineEvaluator {
    const { knots, net } = this;
    // A periodic curve ends on one of its first poles.
    const start = knots.periodic ? knots.poleIndex(knots.stops.length - 2, knots.degree) : knots.poleCount - 1;
    return new SplineEvaluator(knots.reversed(sum), net.reversedFrom(start));
  }

  /** Goes to the piece that holds `u`, and returns the whole periods between the two. */
  private moveTo(u: number): number {
    const { knots } = this;
    const shift = knots.shift(u);
    const piece = knots.locate(u - shift);
    this.coefficients(piece);
    this.low = knots.stops[piece];
    this.high = knots.stops[piece + 1];
    this.rate = 2 / (this.high - this.low);
    this.start = this.startOf(piece);
    return shift;
  }

  /** Most evaluations ask for no more than this. Running all coordinates through one loop halves their time. */
  private pointAndTangent(t: number, order: number, out: Float64Array): void {
    const { net, start, rate } = this;
    const { stride } = net;
    const c = this.polynomials!;
    let at = start + this.knots.degree * stride;
    let x = c[at], y = c[at + 1], z = c[at + 2], w = stride === 4 ? c[at + 3] : 1; // prettier-ignore
    let dx = 0, dy = 0, dz = 0, dw = 0; // prettier-ignore
    while ((at -= stride) >= start) {
      dx = dx * t + x;
      dy = dy * t + y;
      dz = dz * t + z;
      x = x * t + c[at];
      y = y * t + c[at + 1];
      z = z * t + c[at + 2];
      if (stride === 4) {
        dw = dw * t + w;
        w = w * t + c[at + 3];
      }
    }
    const inverse = stride === 4 ? 1 / w : 1;
    out[0] = x *= inverse;
    out[1] = y *= inverse;
    out[2] = z *= inverse;
    net.restore(out);
    if (order === 0) return;
    out[3] = (dx - x * dw) * inverse * rate;
    out[4] = (dy - y * dw) * inverse * rate;
    out[5] = (dz - z * dw) * inverse * rate;
  }

  private allDerivatives(t: number, order: number, out: Float64Array): void {
    const { net, rate } = this;
    const jet = net.weights ? homogeneous.take(4 * order + 4) : out;
    horner(t, order, this.knots.degree, net.stride, this.polynomials!, this.start, jet);
    if (net.weights) divideDerivatives(order, 3, jet, out);
    for (let i = 3, scale = rate; i <= 3 * order; i += 3, scale *= rate) {
      out[i] *= scale;
      out[i + 1] *= scale;
      out[i + 2] *= scale;
    }
    net.restore(out);
  }
}
