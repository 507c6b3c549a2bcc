import { gaussRule, MAX_GAUSS_POINTS } from '../../math/quadrature/gauss.js';
import { checkInteger } from '../../standard/checks.js';
import { PLibBase } from './plib-base.js';

/**
 * The basis whose first 2q + 2 terms are 1, t, t², …, and whose others are the W·J_k.
 * `D0` to `D3` give the bare J_k, without W and without those powers.
 */
export class JacobiPolynomial extends PLibBase {
  /**
   * The positive nodes of the Gauss rule of `nbGaussPoints`, ascending from index 1. Index 0 holds 0, which is a node
   * only if the number is odd. The number must be above the work degree.
   */
  Points(nbGaussPoints: number): Float64Array {
    return this.halfRule(nbGaussPoints).nodes;
  }

  /**
   * What projects a function on the basis: `Weights(n)[i][k]` is w_i·W(t_i)·J_k(t_i), for t_i of `Points(n)` and its
   * Gauss weight w_i. At −t_i it is (−1)^k times that. Each row has `WorkDegree() + 1` entries; those past the last
   * J_k are zero, and so is row 0 if the number of points is even.
   */
  Weights(nbGaussPoints: number): Float64Array[] {
    const { nodes, weights } = this.halfRule(nbGaussPoints);
    return Array.from(nodes, (t, i) => {
      const row = new Float64Array(this.WorkDegree() + 1);
      if (weights[i] > 0) row.set(this.family.weighted(t, 0, this.count)[0].map((value) => weights[i] * value));
      return row;
    });
  }

  /** The greatest |W·J_k| on [−1, 1], for each k. */
  MaxValue(): Float64Array {
    return Float64Array.from({ length: this.count }, (_, k) => this.family.maximum(k));
  }

  /** @internal */
  protected rowsAt(u: number, order: number): Float64Array[] {
    return this.family.bare(u, order, this.count);
  }

  /** @internal */
  protected heldPartToPowers(terms: Float64Array): Float64Array {
    return terms;
  }

  /** @internal */
  protected leastDegree(): number {
    return 0;
  }

  private halfRule(nbGaussPoints: number): { nodes: Float64Array; weights: Float64Array } {
    const rule = gaussRule(checkInteger('nbGaussPoints', nbGaussPoints, this.WorkDegree() + 1, MAX_GAUSS_POINTS));
    const middle = Math.ceil(nbGaussPoints / 2) - 1;
    const [nodes, weights] = [rule.nodes.slice(middle), rule.weights.slice(middle)];
    nodes[0] = 0;
    if (nbGaussPoints % 2 === 0) weights[0] = 0;
    return { nodes, weights };
  }
}
