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

/** x, y, z and the weight of each power. Taking a cubic off a rational curve raises its degree by three. */
const taylor = /* @__PURE__ */ new Float64Array(4 * (MAX_DEGREE + 4));

/** A bound for each whole piece of a spline serves most stretches. Where it is too coarse, one for a window does. */
class SplineError implements CubicError {
  /** The piece that was last asked about, and its ends. */
  private piece = 0;
  private start = NaN;
  private end = NaN;
  /** The error of a stretch as wide as each piece so far, which the next few will want again. */
  private readonly recent = [-1, NaN, -1, NaN, -1, NaN, -1, NaN];
  private ofPiece = NaN;
  /** The window, and the error of a stretch as wide as it. */
  private low = NaN;
  private high = NaN;
  private ofWindow = NaN;

  constructor(private readonly spline: SplineEvaluator) {}

  on(from: number, to: number, enough: number): number {
    const width = to - from;
    if (!(from >= this.start && to <= this.end)) this.enterPiece(from + width / 2);
    const isInPiece = from >= this.start && to <= this.end;
    const share = width / (this.end - this.start);
    const coarse = isInPiece ? this.ofPiece * fourth(share) : Infinity;
    if (coarse <= enough || (isInPiece && share > 0.5)) return coarse;
    if (from >= this.low && to <= this.high) {
      const part = width / (this.high - this.low);
      const error = this.ofWindow * fourth(part);
      if (error <= enough || part > 0.2) return error;
    }
    this.low = Math.min(from, Math.max(this.start, from - 0.5 * width));
    this.high = Math.max(to, Math.min(this.end, to + 3 * width));
    this.ofWindow = this.errorOn(this.low, this.high);
    return this.ofWindow * fourth(width / (this.high - this.low));
  }

  private enterPiece(u: number): void {
    const { recent } = this;
    const { knots } = this.spline;
    const shift = knots.shift(u);
    const piece = (this.piece = knots.locate(u - shift));
    this.start = knots.stops[piece] + shift;
    this.end = knots.stops[piece + 1] + shift;
    const slot = 2 * (piece % 4);
    if (recent[slot] !== piece) recent[slot + 1] = this.errorOn(this.start, this.end);
    recent[slot] = piece;
    this.ofPiece = recent[slot + 1];
  }

  /** Over s in [−1, 1], h is 2 and M is 4! times the fourth Taylor coefficient, so M·h⁴/384 is that coefficient. */
  private errorOn(low: number, high: number): number {
    const { spline, start, end } = this;
    const { degree } = spline.knots;
    expand(spline, this.piece, (low - start + (high - end)) / (end - start), (high - low) / (end - start));
    return spline.net.weights ? fourthOfQuotient(degree) : fourthOfPolynomial(degree);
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
