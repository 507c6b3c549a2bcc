// How far a smooth stretch of a curve strays from the cubic that has the same points and tangents at its ends.
// By Hermite's remainder that is at most M·h⁴/384, where h is the width and M bounds the fourth derivative.
import { ConicEvaluator, LineEvaluator } from '../geom/evaluators/analytic.js';
import type { CurveEvaluator } from '../geom/evaluators/curve-evaluator.js';
import { MappedEvaluator, ReversedEvaluator } from '../geom/evaluators/mapped.js';
import { SplineEvaluator } from '../geom/evaluators/spline.js';
import { norm } from '../gp/numbers.js';
import { MAX_DEGREE } from '../standard/limits.js';

/** x, y, z and the weight of each power. Taking a cubic off a rational curve raises its degree by three. */
const taylor = /* @__PURE__ */ new Float64Array(4 * (MAX_DEGREE + 4));

/** The bound for a line, a conic or a spline, however placed. Other curves have none. */
export function cubicErrorOf(curve: CurveEvaluator, stretch = 1, isReversed = false): CubicError | undefined {
  if (curve instanceof SplineEvaluator || curve instanceof ConicEvaluator || curve instanceof LineEvaluator) {
    return new CubicError(curve, stretch, isReversed);
  }
  if (curve instanceof ReversedEvaluator) return cubicErrorOf(curve.basis, stretch, !isReversed);
  if (!(curve instanceof MappedEvaluator)) return undefined;
  // A matrix stretches no vector by more than its Frobenius norm.
  return cubicErrorOf(curve.basis, stretch * Math.hypot(...curve.matrix.filter((_, i) => i % 4 < 3)), isReversed);
}

/** A proved bound on that error. One value of M serves a window of many stretches, and the window moves when it must. */
export class CubicError {
  /** A stretch of width h in the window from `low` to `high` has an error of at most `whole` · (h · `rate`)⁴. */
  private low = NaN;
  private high = NaN;
  private rate = NaN;
  private whole = NaN;
  /** The last few pieces of a spline, each with its own `whole`, for a chord is often tried across them again. */
  private readonly recent = [-1, NaN, -1, NaN, -1, NaN, -1, NaN];

  constructor(
    private readonly curve: SplineEvaluator | ConicEvaluator | LineEvaluator,
    private readonly stretch: number,
    private readonly isReversed: boolean,
  ) {}

  /** The bound from `from` up to `to`, with no break between. No work goes into improving one below `enough`. */
  on(from: number, to: number, enough: number): number {
    const error = this.inWindow(from, to);
    return error <= enough ? error : this.improved(from, to, enough);
  }

  private inWindow(from: number, to: number): number {
    const share = (to - from) * this.rate;
    const square = share * share;
    return from >= this.low && to <= this.high ? this.whole * square * square : Infinity;
  }

  private improved(from: number, to: number, enough: number): number {
    const { curve } = this;
    const start = this.isReversed ? -to : from;
    const end = this.isReversed ? -from : to;
    if (curve instanceof SplineEvaluator && (curve.knots.degree > 3 || curve.net.weights)) {
      const isInWindow = from >= this.low && to <= this.high;
      if (!isInWindow) this.moveOnSpline(curve, start, end, true);
      const isWide = (to - from) * this.rate < 0.2 || !(from >= this.low && to <= this.high);
      if (isWide && !(this.inWindow(from, to) <= enough)) this.moveOnSpline(curve, start, end, false);
    } else if (curve instanceof ConicEvaluator && curve.kind !== 'parabolic') {
      // The fourth derivative of an ellipse or a hyperbola is its radius vector.
      const f = curve.frame;
      const radii = norm(f[3], f[4], f[5]) + norm(f[6], f[7], f[8]);
      const reach = curve.kind === 'elliptic' ? Infinity : Math.max(-start, end) + 0.5;
      this.moveTo(-reach, reach, 1, (radii * (reach < Infinity ? Math.cosh(reach) : 1)) / 384);
    } else this.moveTo(-Infinity, Infinity, 0, 0);
    return this.inWindow(from, to);
  }

  /** Makes the window the whole piece that holds a stretch, or a few times the stretch. */
  private moveOnSpline(spline: SplineEvaluator, from: number, to: number, isWhole: boolean): void {
    const { knots } = spline;
    const width = to - from;
    const shift = knots.shift(from + width / 2);
    const piece = knots.locate(from + width / 2 - shift);
    const start = knots.stops[piece] + shift;
    const end = knots.stops[piece + 1] + shift;
    const low = isWhole ? start : Math.min(from, Math.max(start, from - 0.5 * width));
    const high = isWhole ? end : Math.max(to, Math.min(end, to + 3 * width));
    const { recent } = this;
    const slot = 2 * (piece % 4);
    let whole = recent[slot + 1];
    if (!isWhole || recent[slot] !== piece) {
      expand(spline, piece, (low - start + (high - end)) / (end - start), (high - low) / (end - start));
      // Over s in [−1, 1], h is 2 and M is 4! times the fourth Taylor coefficient, so M·h⁴/384 is that coefficient.
      whole = spline.net.weights ? fourthOfQuotient(knots.degree) : fourthOfPolynomial(knots.degree);
    }
    if (isWhole) {
      recent[slot] = piece;
      recent[slot + 1] = whole;
    }
    this.moveTo(low, high, 1 / (high - low), whole);
  }

  /** Sets the window from the terms of the curve before it was placed. */
  private moveTo(low: number, high: number, rate: number, whole: number): void {
    this.low = this.isReversed ? -high : low;
    this.high = this.isReversed ? -low : high;
    this.rate = rate;
    this.whole = this.stretch * whole;
  }
}

/** Fills `taylor` with a piece's polynomial in s, where t = centre + radius · s. */
function expand(spline: SplineEvaluator, piece: number, centre: number, radius: number): void {
  const { stride } = spline.net;
  const { degree } = spline.knots;
  const c = spline.coefficients(piece);
  const a = taylor;
  for (let at = 0, from = spline.startOf(piece); at <= 4 * degree; at += 4, from += stride) {
    a[at] = c[from];
    a[at + 1] = c[from + 1];
    a[at + 2] = c[from + 2];
    a[at + 3] = stride === 4 ? c[from + 3] : 0;
  }
  if (centre === 0 && radius === 1) return;
  // Each round of Horner's scheme leaves one more coefficient about the centre.
  for (let low = 0, scale = 1; low <= 4 * degree; low += 4, scale *= radius) {
    let x = 0, y = 0, z = 0, w = 0; // prettier-ignore
    for (let at = 4 * degree; at >= low; at -= 4) {
      a[at] = x = x * centre + a[at];
      a[at + 1] = y = y * centre + a[at + 1];
      a[at + 2] = z = z * centre + a[at + 2];
      a[at + 3] = w = w * centre + a[at + 3];
    }
    a[low] = x * scale;
    a[low + 1] = y * scale;
    a[low + 2] = z * scale;
    a[low + 3] = w * scale;
  }
}

/** On [−1, 1], no Taylor coefficient of a polynomial exceeds that at 1 of the one with the sizes of its coefficients. */
function fourthOfPolynomial(degree: number): number {
  const a = taylor;
  let sum = 0;
  for (let k = 4, choose = 1; k <= degree; k++, choose = (choose * k) / (k - 4)) {
    sum += choose * norm(a[4 * k], a[4 * k + 1], a[4 * k + 2]);
  }
  return sum;
}

/**
 * The same for a curve C = N/w. From N = w·C its Taylor coefficients have |Cₖ| ≤ (|Nₖ| + Σ |wⱼ|·|Cₖ₋ⱼ|) / min w.
 * That is far closer once C has lost its own cubic about 0, which changes no fourth derivative.
 */
function fourthOfQuotient(degree: number): number {
  const a = taylor;
  for (let at = 4 * degree + 4; at < 4 * degree + 16; at++) a[at] = 0;
  const inverse = 1 / a[3];
  for (let low = 0; low < 16; low += 4) {
    const x = a[low] * inverse, y = a[low + 1] * inverse, z = a[low + 2] * inverse; // prettier-ignore
    for (let at = 4; at <= 4 * degree; at += 4) {
      a[low + at] -= x * a[at + 3];
      a[low + at + 1] -= y * a[at + 3];
      a[low + at + 2] -= z * a[at + 3];
    }
  }
  let n0 = 0, n1 = 0, n2 = 0, n3 = 0, n4 = 0, w0 = 0, w1 = 0, w2 = 0, w3 = 0, w4 = 0; // prettier-ignore
  for (let at = 4 * degree + 12; at >= 0; at -= 4) {
    n4 += n3;
    n3 += n2;
    n2 += n1;
    n1 += n0;
    w4 += w3;
    w3 += w2;
    w2 += w1;
    w1 += w0; // prettier-ignore
    if (at >= 16) n0 += norm(a[at], a[at + 1], a[at + 2]);
    w0 += Math.abs(a[at + 3]);
  }
  const least = 2 * Math.abs(a[3]) - w0;
  if (!(least > 0)) return Infinity;
  const over = 1 / least;
  const c0 = n0 * over;
  const c1 = (n1 + w1 * c0) * over;
  const c2 = (n2 + w1 * c1 + w2 * c0) * over;
  const c3 = (n3 + w1 * c2 + w2 * c1 + w3 * c0) * over;
  return (n4 + w1 * c3 + w2 * c2 + w3 * c1 + w4 * c0) * over;
}
