// Quadrature rules that tell their own error from the samples that they have taken.
import { gaussRule, type Rule } from '../../math/gauss.js';
import { kronrodRule } from '../../math/kronrod.js';
import { legendreValues } from '../../math/legendre.js';

/** A rule with an estimate of its error. */
export interface Stencil extends Rule {
  /** The error of the sum of these terms, each a weight times a sample. */
  errorOf(terms: readonly number[]): number;
}

/** Gives a stencil of at least so many points. */
export type StencilFamily = (order: number) => Stencil;

/** The fewest points from which a Gauss stencil can tell its error. */
export const MIN_ORDER = 6;

/**
 * n Gauss samples give a function's Legendre coefficients up to degree n − 1, and the rule's error is about the one of
 * degree 2n. So the last six are extrapolated, in pairs, as symmetry may cancel every other one. They seldom fall
 * evenly, so the slower of their two rates counts, and it is doubled: at a kink nothing is then gained by extrapolating.
 */
class GaussStencil implements Stencil {
  readonly nodes: Float64Array;
  readonly weights: Float64Array;
  /** For each node, what its term adds to each of the last six coefficients. */
  private readonly tails: number[];

  constructor(n: number) {
    ({ nodes: this.nodes, weights: this.weights } = gaussRule(n));
    this.tails = Array.from(this.nodes).flatMap((x) =>
      legendreValues(n - 1, x)
        .map((value, k) => (k + 0.5) * value)
        .slice(-6),
    );
  }

  errorOf(terms: readonly number[]): number {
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
    return error;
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
