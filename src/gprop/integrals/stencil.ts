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
export const MIN_ORDER = 5;

/**
 * n Gauss samples give a function's Legendre coefficients up to degree n − 1, and the rule's error is about the one of
 * degree 2n. So the last four are extrapolated, in pairs, as symmetry may cancel every other one. Their rate of fall
 * is doubled for safety: where it is slow, as at a kink, the estimate is the last pair itself.
 */
class GaussStencil implements Stencil {
  readonly nodes: Float64Array;
  readonly weights: Float64Array;
  /** For each node, what its term adds to each of the last four coefficients. */
  private readonly tails: number[];

  constructor(n: number) {
    ({ nodes: this.nodes, weights: this.weights } = gaussRule(n));
    this.tails = Array.from(this.nodes).flatMap((x) =>
      legendreValues(n - 1, x)
        .map((value, k) => (k + 0.5) * value)
        .slice(-4),
    );
  }

  errorOf(terms: readonly number[]): number {
    const { tails } = this;
    const n = this.nodes.length;
    let a = 0, b = 0, c = 0, d = 0; // prettier-ignore
    for (let i = 0; i < n; i++) {
      a += terms[i] * tails[4 * i];
      b += terms[i] * tails[4 * i + 1];
      c += terms[i] * tails[4 * i + 2];
      d += terms[i] * tails[4 * i + 3];
    }
    let error = Math.abs(c) + Math.abs(d);
    const rate = (2 * error) / (Math.abs(a) + Math.abs(b));
    if (rate < 1) for (let k = 1; k < n; k += 2) error *= rate;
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
