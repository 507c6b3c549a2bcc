// How far a smooth stretch of a curve strays from the cubic that has the same points and tangents at its ends.
// By Hermite's remainder that is at most M·h⁴/384, where h is the width and M bounds the fourth derivative.
import { ConicEvaluator, LineEvaluator } from '../geom/evaluators/analytic.js';
import type { CurveEvaluator } from '../geom/evaluators/curve-evaluator.js';
import { MappedEvaluator, ReversedEvaluator } from '../geom/evaluators/mapped.js';
import { SplineEvaluator } from '../geom/evaluators/spline.js';
import { norm } from '../gp/numbers.js';
import { MAX_DEGREE } from '../standard/limits.js';

/** A proved bound on that error. */
export interface CubicError {
  /** The bound from `from` up to `to`, with no break between. No work goes into improving one below `enough`. */
  on(from: number, to: number, enough: number): number;
}

const NO_ERROR: CubicError = { on: () => 0 };

/** The bound for a line, a conic or a spline, however placed. Other curves have none. */
export function cubicErrorOf(curve: CurveEvaluator): CubicError | undefined {
  if (curve instanceof SplineEvaluator) {
    return curve.knots.degree <= 3 && !curve.net.weights ? NO_ERROR : new SplineError(curve);
  }
  if (curve instanceof LineEvaluator) return NO_ERROR;
  if (curve instanceof ConicEvaluator) return curve.kind === 'parabolic' ? NO_ERROR : new ConicError(curve);
  if (!(curve instanceof MappedEvaluator || curve instanceof ReversedEvaluator)) return undefined;
  const basis = cubicErrorOf(curve.basis);
  if (!basis) return undefined;
  if (curve instanceof ReversedEvaluator) return { on: (from, to, enough) => basis.on(-to, -from, enough) };
  // A matrix stretches no vector by more than its Frobenius norm.
  const stretch = Math.hypot(...curve.matrix.filter((_, i) => i % 4 < 3));
  return { on: (from, to, enough) => stretch * basis.on(from, to, enough / stretch) };
}

function fourth(x: number): number {
  return x * x * (x * x);
}

/** The fourth derivative of an ellipse or a hyperbola is its radius vector. */
class ConicError implements CubicError {
  private readonly radii: number = NaN;

  constructor(private readonly conic: ConicEvaluator) {
    const f = conic.frame;
    this.radii = norm(f[3], f[4], f[5]) + norm(f[6], f[7], f[8]);
  }

  on(from: number, to: number): number {
    const growth = this.conic.kind === 'elliptic' ? 1 : Math.cosh(Math.max(-from, to));
    return (this.radii * growth * fourth(to - from)) / 384;
  }
}

const taylor = /* @__PURE__ */ new Float64Array(4 * (MAX_DEGREE + 1));
const numerator = /* @__PURE__ */ new Float64Array(5);
const weight = /* @__PURE__ */ new Float64Array(5);

/** One bound on a spline's fourth derivative serves a window of many stretches. Where it is too coarse, the window shrinks. */
class SplineError implements CubicError {
  private low = NaN;
  private high = NaN;
  /** The bound for a stretch as wide as the window. */
  private whole = NaN;
  /** How many times wider than its first stretch the next window will be. */
  private reach = 32;

  constructor(private readonly spline: SplineEvaluator) {}

  on(from: number, to: number, enough: number): number {
    if (from >= this.low && to <= this.high) {
      const share = (to - from) / (this.high - this.low);
      const error = this.whole * fourth(share);
      if (error <= enough || share > 0.25) return error;
    }
    this.moveWindow(from, to);
    const error = this.whole * fourth((to - from) / (this.high - this.low));
    this.reach = error <= enough ? Math.min(2 * this.reach, 1e6) : Math.max(this.reach / 2, 2);
    return error;
  }

  private moveWindow(from: number, to: number): void {
    const { spline } = this;
    const { knots } = spline;
    const middle = (from + to) / 2;
    const shift = knots.shift(middle);
    const piece = knots.locate(middle - shift);
    const start = knots.stops[piece] + shift;
    const end = knots.stops[piece + 1] + shift;
    this.low = Math.min(from, Math.max(start, middle - this.reach * (middle - from)));
    this.high = Math.max(to, Math.min(end, middle + this.reach * (to - middle)));
    const centre = (this.low - start + (this.high - end)) / (end - start);
    expand(spline, piece, centre, (this.high - this.low) / (end - start));
    // With M = 4! times the Taylor coefficient and h = 2, M·h⁴/384 is that coefficient.
    this.whole = fourthCoefficient(knots.degree, spline.net.stride);
  }
}

/** Fills `taylor` with a piece's polynomial in s, where t = centre + radius · s. */
function expand(spline: SplineEvaluator, piece: number, centre: number, radius: number): void {
  const { stride } = spline.net;
  const top = spline.knots.degree * stride;
  const c = spline.coefficients(piece);
  for (let i = 0, start = spline.startOf(piece); i < top + stride; i++) taylor[i] = c[start + i];
  if (centre !== 0) {
    for (let low = 0; low < top; low += stride) {
      for (let i = top - 1; i >= low; i--) taylor[i] += centre * taylor[i + stride];
    }
  }
  for (let at = stride, scale = radius; at <= top; at += stride, scale *= radius) {
    for (let i = at; i < at + stride; i++) taylor[i] *= scale;
  }
}

/**
 * A bound, for s in [−1, 1], on the fourth Taylor coefficient of the curve in `taylor`.
 *
 * Each Taylor coefficient of a polynomial is at most that at s = 1 of the polynomial of the sizes of its coefficients.
 * A rational curve, measured from its middle, is N/w, and N = w·C gives |Cₖ| ≤ (|Nₖ| + Σ |wⱼ|·|Cₖ₋ⱼ|) / min w.
 */
function fourthCoefficient(degree: number, stride: number): number {
  const isRational = stride === 4;
  for (let k = 0; k <= 4; k++) numerator[k] = weight[k] = 0;
  for (let at = degree * stride; at >= 0; at -= stride) {
    for (let k = 4; k > 0; k--) {
      numerator[k] += numerator[k - 1];
      weight[k] += weight[k - 1];
    }
    const w = isRational ? taylor[at + 3] / taylor[3] : 0;
    numerator[0] += norm(taylor[at] - w * taylor[0], taylor[at + 1] - w * taylor[1], taylor[at + 2] - w * taylor[2]);
    if (isRational) weight[0] += Math.abs(taylor[at + 3]);
  }
  if (!isRational) return numerator[4];
  const least = 2 * Math.abs(taylor[3]) - weight[0];
  if (!(least > 0)) return Infinity;
  for (let k = 0; k <= 4; k++) {
    for (let j = 1; j <= k; j++) numerator[k] += weight[j] * numerator[k - j];
    numerator[k] /= least;
  }
  return numerator[4];
}
