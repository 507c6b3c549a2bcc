import { cardinalBasis, endNodes, NewtonForm } from '../newton-form.js';
import { PLibBase } from './plib-base.js';

const hermiteBases: NewtonForm[] = [];

/**
 * The basis whose first 2q + 2 terms are Hermite's on [−1, 1], and whose others are the W·J_k. So the first
 * coefficients of a polynomial are its value and q derivatives at −1, and then those at 1.
 */
export class HermitJacobi extends PLibBase {
  /** @internal */
  protected rowsAt(u: number, order: number): Float64Array[] {
    const held = this.family.alpha;
    const basis = (hermiteBases[this.NivConstr()] ??= cardinalBasis(this.nodes()));
    const hermite = basis.evaluate(u, order, new Float64Array((order + 1) * held));
    return this.family.weighted(u, order, this.count).map((jacobi, m) => {
      const row = new Float64Array(held + jacobi.length);
      row.set(hermite.subarray(m * held, (m + 1) * held));
      row.set(jacobi, held);
      return row;
    });
  }

  /** @internal */
  protected heldPartToPowers(terms: Float64Array, dimension: number): Float64Array {
    return new NewtonForm(this.nodes(), dimension, terms).expand(0, this.leastDegree(), new Float64Array(terms.length));
  }

  /** @internal Every Hermite polynomial has this degree. */
  protected leastDegree(): number {
    return this.family.alpha - 1;
  }

  private nodes(): Float64Array {
    return endNodes(-1, 1, this.NivConstr(), this.NivConstr());
  }
}
