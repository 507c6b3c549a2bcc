import { binomial } from '../../math/binomial.js';
import { bracketedRoot } from '../../math/roots.js';
import { horner } from '../horner.js';

/** The highest k of any J_k, as in OCCT. */
export const MAX_JACOBI_DEGREE = 30;

const families: JacobiFamily[] = [];

/** The family for ends held up to derivative `q`. Each is built once. */
export function jacobiFamily(q: number): JacobiFamily {
  return (families[q] ??= new JacobiFamily(q));
}

/**
 * W(t) = (1 − t²)^(q+1), which vanishes at ±1 with q derivatives, and the polynomials J_k that make the W·J_k
 * orthonormal on [−1, 1]. They are Jacobi's for α = β = 2q + 2, and obey
 *
 *     t·J_k = b_(k+1)·J_(k+1) + b_k·J_(k−1),   b_k² = k(k + 2α) / ((2k + 2α)² − 1).
 */
export class JacobiFamily {
  /** The degree of W, which is also α and the number of conditions at the two ends together. */
  readonly alpha: number;
  /** The constant J₀. */
  private readonly first: number;
  private readonly b: Float64Array;
  /** The coefficients of W. */
  private readonly weight: Float64Array;
  private readonly maxima: number[] = [];
  private readonly powers: Float64Array[] = [];

  constructor(q: number) {
    const alpha = (this.alpha = 2 * q + 2);
    // Integrating by parts, ∫(1 − t²)^j dt is 2j/(2j + 1) times that for j − 1.
    let integral = 2;
    for (let j = 1; j <= alpha; j++) integral *= (2 * j) / (2 * j + 1);
    this.first = 1 / Math.sqrt(integral);
    this.b = Float64Array.from({ length: MAX_JACOBI_DEGREE + 1 }, (_, k) =>
      Math.sqrt((k * (k + 2 * alpha)) / (4 * (k + alpha) ** 2 - 1)),
    );
    this.weight = new Float64Array(alpha + 1);
    for (let j = 0; j <= q + 1; j++) this.weight[2 * j] = (-1) ** j * binomial(q + 1, j);
  }

  /** The first `count` of the J_k at `t`: a row of values, and one for each derivative up to `order`. */
  bare(t: number, order: number, count: number): Float64Array[] {
    const { b } = this;
    const rows: Float64Array[] = [];
    for (let m = 0; m <= order; m++) {
      const row = new Float64Array(count);
      for (let k = 0, previous = 0, current = m === 0 ? this.first : 0; k < count; k++) {
        if (k > 0) {
          // The m-th derivative of t·J is t·J⁽ᵐ⁾ + m·J⁽ᵐ⁻¹⁾.
          const next = (t * current + (m > 0 ? m * rows[m - 1][k - 1] : 0) - b[k - 1] * previous) / b[k];
          previous = current;
          current = next;
        }
        row[k] = current;
      }
      rows.push(row);
    }
    return rows;
  }

  /** As `bare`, for the W·J_k. */
  weighted(t: number, order: number, count: number): Float64Array[] {
    const w = new Float64Array(order + 1);
    horner(t, order, this.alpha, 1, this.weight, 0, w);
    // Factored, W keeps its digits next to the ends.
    w[0] = ((1 - t) * (1 + t)) ** (this.alpha / 2);
    const rows = this.bare(t, order, count);
    // Leibniz's rule, from the top so that the lower rows are still bare.
    for (let m = order; m >= 0; m--) {
      for (let k = 0; k < count; k++) {
        let sum = 0;
        for (let j = 0; j <= m; j++) sum += binomial(m, j) * w[j] * rows[m - j][k];
        rows[m][k] = sum;
      }
    }
    return rows;
  }

  /** The coefficients of W·J_k, from the constant up. The array is shared. */
  coefficients(k: number): Float64Array {
    if (k === 0) return (this.powers[0] ??= this.weight.map((c) => c * this.first));
    if (!this.powers[k]) {
      const next = new Float64Array(this.alpha + k + 1);
      next.set(this.coefficients(k - 1), 1);
      if (k > 1) this.coefficients(k - 2).forEach((c, i) => (next[i] -= this.b[k - 1] * c));
      this.powers[k] = next.map((c) => c / this.b[k]);
    }
    return this.powers[k];
  }

  /** The greatest |W·J_k| on [−1, 1]. */
  maximum(k: number): number {
    return (this.maxima[k] ??= Math.abs(this.weighted(this.lastCrest(k), 0, k + 1)[0][k]));
  }

  /**
   * W·J_k is an associated Legendre function of degree k + α, and by Sonin's theorem its crests grow towards the
   * ends. In the angle acos t they lie about π/(k + α) apart or more, so a walk in quarters of that meets the last.
   */
  private lastCrest(k: number): number {
    // (W·J)′ divided by (1 − t²)^q: negative from the last crest to t = 1.
    const slope = (t: number): number => {
      const [values, d1] = this.bare(t, 1, k + 1);
      return (1 - t * t) * d1[k] - this.alpha * t * values[k];
    };
    const step = Math.PI / (4 * (k + this.alpha));
    let angle = step;
    while (slope(Math.cos(angle)) < 0) angle += step;
    const [inner, outer] = [Math.cos(angle), Math.cos(angle - step)];
    return bracketedRoot(slope, inner, outer, slope(inner), slope(outer), 1e-12);
  }
}
