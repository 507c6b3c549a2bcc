// Quadrature rules that tell their own error from the samples that they have taken.
import { gaussRule, type Rule } from '../../math/quadrature/gauss.js';
import { kronrodRule } from '../../math/quadrature/kronrod.js';
import { legendreValues } from '../../math/quadrature/legendre.js';

/** A rule with an estimate of its error. */
export interface Stencil extends Rule {
  /**
   * The error of the sum of these terms, each a weight times a sample.
   * @param isNorm - Whether the function may have a kink where it comes to zero, as the length of a vector does.
   */
  errorOf(terms: readonly number[], isNorm: boolean): number;
}

/** Gives a stencil of at least so many points. */
export type StencilFamily = (order: number) => Stencil;

/** The fewest points from which a Gauss stencil can tell its error. */
export const MIN_ORDER = 6;

/**
 * n Gauss samples give a function's Legendre coefficients up to degree n − 1, and the rule's error is about the one of
 * degree 2n. So the last six are extrapolated, in pairs, as symmetry may cancel every other one. They seldom fall
 * evenly, so the slower of their two rates counts, and it is doubled: at a kink nothing is then gained by extrapolating.
 *
 * A slight kink hides under the rest of the coefficients, though, and one between the outermost node and an end leaves
 * the samples smooth. A norm has kinks only at its zeros, so near one nothing is extrapolated, and the ends are looked at.
 */
class GaussStencil implements Stencil {
  readonly nodes: Float64Array;
  readonly weights: Float64Array;
  /** For each node, what its term adds to each of the last six coefficients. */
  private readonly tails: number[];
  /** For each node, what its term adds to the polynomial at 1. */
  private readonly toEnd: number[];

  constructor(n: number) {
    ({ nodes: this.nodes, weights: this.weights } = gaussRule(n));
    const shares = Array.from(this.nodes, (x) => legendreValues(n - 1, x).map((value, k) => (k + 0.5) * value));
    this.tails = shares.flatMap((row) => row.slice(-6));
    this.toEnd = shares.map((row) => row.reduce((sum, share) => sum + share));
  }

  errorOf(terms: readonly number[], isNorm: boolean): number {
    const { tails } = this;
    const n = this.nodes.length;
    let a = 0, b = 0, c = 0, d = 0, e = 0, f = 0; // prettier-ignore
    for (let i = 0, at = 0; i < n; i++, at += 6) {
      const term = terms[i];
      a += term * tails[at];
      b += term * tails[at + 1];
      c += term * tails[at + 2];
      d += term * tails[at + 3];
      e += term * tails[at + 4];
      f += term * tails[at + 5];
    }
    const middle = Math.abs(c) + Math.abs(d);
    const last = Math.abs(e) + Math.abs(f);
    const fall = Math.max(middle / (Math.abs(a) + Math.abs(b)), last / middle);
    let error = fall < 1 ? middle * fall : last;
    const rate = 2 * fall;
    if (rate < 1) for (let k = 3; k < n; k += 2) error *= rate;
    if (!(isNorm && this.nearsZero(terms))) return error;
    return Math.max(error, last) + this.beyondZero(terms, 0) + this.beyondZero(terms, n - 1);
  }

  /** Beside a simple zero, some sample is at most a third of its neighbour. */
  private nearsZero(terms: readonly number[]): boolean {
    const { weights } = this;
    for (let i = 1; i < weights.length; i++) {
      const before = Math.abs(terms[i - 1] * weights[i]);
      const after = Math.abs(terms[i] * weights[i - 1]);
      if (before < 0.4 * after || after < 0.4 * before) return true;
    }
    return false;
  }

  /** Twice the area that the polynomial through the samples has past a zero between an outermost node and its end. */
  private beyondZero(terms: readonly number[], outermost: number): number {
    const { nodes, weights, toEnd } = this;
    const atNode = terms[outermost] / weights[0];
    const atEnd = toEnd.reduce((sum, share, i) => sum + share * terms[outermost > 0 ? i : nodes.length - 1 - i], 0);
    return atEnd * atNode < 0 ? ((1 + nodes[0]) * atEnd * atEnd) / Math.abs(atEnd - atNode) : 0;
  }
}

const gaussStencils: Stencil[] = [];
const kronrodStencils: Stencil[] = [];

/** Gauss-Legendre rules. */
export const gaussStencil: StencilFamily = (order) => (gaussStencils[order] ??= new GaussStencil(order));

/** Gauss-Kronrod rules, whose estimate is the difference from the Gauss rule within them. */
export const kronrodStencil: StencilFamily = (order) => (kronrodStencils[order] ??= newKronrodStencil(order));

function newKronrodStencil(order: number): Stencil {
  const { nodes, weights, gaussWeights } = kronrodRule(order);
  const shares = Array.from(weights, (weight, i) => 1 - gaussWeights[i] / weight);
  return { nodes, weights, errorOf: (terms) => Math.abs(shares.reduce((sum, share, i) => sum + share * terms[i], 0)) };
}
