import { horner } from '../../plib/horner.js';
import { allocate } from '../splines/allocate.js';
import type { ControlNet } from '../splines/control-net.js';
import { Scratch } from './curve-evaluator.js';
import type { KnotVector } from '../splines/knot-vector.js';
import { divide } from './leibniz.js';
import { slot, slotCount, type SurfaceEvaluator, type ParametricDirection } from './surface-evaluator.js';

const column = /* @__PURE__ */ new Scratch();
const homogeneous = /* @__PURE__ */ new Scratch();

/**
 * A Bézier or B-spline surface, rational or not. Each cell turns into a polynomial when it is first needed. Fixing v
 * leaves a polynomial in u, the row, which is kept for as long as v and the cell stay the same.
 */
export class SplineSurfaceEvaluator implements SurfaceEvaluator {
  readonly type = 'spline';
  /** The polynomials of the cells met so far, with the power of u varying fastest. */
  private readonly cells = new Map<number, Float64Array>();
  /** The row, and after it its derivatives in v up to `rowOrder`. */
  private row: Float64Array | undefined = undefined;
  private rowPiece = -1;
  private rowV = NaN;
  private rowOrder = 0;

  /** @param net - The poles, with the v index varying fastest. */
  constructor(
    readonly uKnots: KnotVector,
    readonly vKnots: KnotVector,
    readonly net: ControlNet,
  ) {}

  evaluate(u: number, v: number, order: number, out: Float64Array): void {
    const knots = this.uKnots;
    const within = u - knots.shift(u);
    const piece = knots.locate(within);
    if (v !== this.rowV || piece !== this.rowPiece || order > this.rowOrder) this.fixRow(piece, v, order);
    const rate = 2 / (knots.stops[piece + 1] - knots.stops[piece]);
    const s = (within - knots.stops[piece]) * rate - 1;
    if (order <= 1) this.pointAndTangents(s, rate, order, out);
    else this.allDerivatives(s, rate, order, out);
    this.net.restore(out);
  }

  breaks(uOrV: ParametricDirection, first: number, last: number, order: number): number[] {
    return (uOrV === 0 ? this.uKnots : this.vKnots).breaks(first, last, order);
  }

  private fixRow(uPiece: number, v: number, wanted: number): void {
    const knots = this.vKnots;
    const order = Math.max(wanted, 1);
    const within = v - knots.shift(v);
    const piece = knots.locate(within);
    const rate = 2 / (knots.stops[piece + 1] - knots.stops[piece]);
    const width = (this.uKnots.degree + 1) * this.net.stride;
    if (!this.row || this.row.length < (order + 1) * width) this.row = allocate((order + 1) * width);
    const row = this.row;
    horner((within - knots.stops[piece]) * rate - 1, order, knots.degree, width, this.cell(uPiece, piece), 0, row);
    for (let k = 1, scale = rate; k <= order; k++, scale *= rate) {
      for (let i = k * width, end = i + width; i < end; i++) row[i] *= scale;
    }
    this.rowPiece = uPiece;
    this.rowV = v;
    this.rowOrder = order;
  }

  private cell(uPiece: number, vPiece: number): Float64Array {
    const { uKnots, vKnots, net } = this;
    const key = uPiece * vKnots.stops.length + vPiece;
    const known = this.cells.get(key);
    if (known) return known;
    const width = (uKnots.degree + 1) * net.stride;
    const cell = allocate((vKnots.degree + 1) * width);
    for (let j = 0; j <= vKnots.degree; j++) {
      for (let i = 0; i <= uKnots.degree; i++) {
        const index = uKnots.poleIndex(uPiece, i) * vKnots.poleCount + vKnots.poleIndex(vPiece, j);
        net.load(index, cell, j * width + i * net.stride);
      }
    }
    vKnots.toPolynomial(vPiece, cell, 0, width, 1);
    uKnots.toPolynomial(uPiece, cell, 0, net.stride, vKnots.degree + 1);
    this.cells.set(key, cell);
    return cell;
  }

  /** The inner loop of integration and meshing, so all in locals. */
  private pointAndTangents(s: number, rate: number, order: number, out: Float64Array): void {
    const row = this.row!;
    const stride = this.net.stride;
    const width = (this.uKnots.degree + 1) * stride;
    let x = 0, y = 0, z = 0, w = 0, xu = 0, yu = 0, zu = 0, wu = 0, xv = 0, yv = 0, zv = 0, wv = 0; // prettier-ignore
    for (let at = width - stride; at >= 0; at -= stride) {
      xu = xu * s + x;
      yu = yu * s + y;
      zu = zu * s + z;
      x = x * s + row[at];
      y = y * s + row[at + 1];
      z = z * s + row[at + 2];
      xv = xv * s + row[width + at];
      yv = yv * s + row[width + at + 1];
      zv = zv * s + row[width + at + 2];
      if (stride === 4) {
        wu = wu * s + w;
        w = w * s + row[at + 3];
        wv = wv * s + row[width + at + 3];
      }
    }
    const inverse = stride === 4 ? 1 / w : 1;
    out[0] = x *= inverse;
    out[1] = y *= inverse;
    out[2] = z *= inverse;
    if (order === 0) return;
    out[3] = (xu - x * wu) * inverse * rate;
    out[4] = (yu - y * wu) * inverse * rate;
    out[5] = (zu - z * wu) * inverse * rate;
    out[6] = (xv - x * wv) * inverse;
    out[7] = (yv - y * wv) * inverse;
    out[8] = (zv - z * wv) * inverse;
  }

  private allDerivatives(s: number, rate: number, order: number, out: Float64Array): void {
    const { stride } = this.net;
    const { degree } = this.uKnots;
    const inU = column.take(stride * (order + 1));
    const jet = stride === 4 ? homogeneous.take(4 * slotCount(order)) : out;
    for (let j = 0; j <= order; j++) {
      horner(s, order - j, degree, stride, this.row!, j * (degree + 1) * stride, inU);
      for (let i = 0, scale = 1; i + j <= order; i++, scale *= rate) {
        for (let d = 0, at = stride * slot(i, j); d < stride; d++) jet[at + d] = inU[stride * i + d] * scale;
      }
    }
    if (stride === 4) divide(order, jet, out);
  }
}
