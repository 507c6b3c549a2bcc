/**
 * The polynomial of least degree that takes given values and derivatives, as
 * a₀ + (t − x₀)·(a₁ + (t − x₁)·(a₂ + …)). Lagrange's and Hermite's interpolation are both this.
 */
export class NewtonForm {
  /** The aᵢ, which are divided differences: `dimension` numbers each. */
  private readonly differences: Float64Array;

  /**
   * A node that is repeated m times in a row fixes the value and m − 1 derivatives there; other nodes must differ.
   * `data` holds `dimension` numbers a node: the value at its first occurrence, the k-th derivative k places later.
   */
  constructor(
    private readonly nodes: Float64Array,
    private readonly dimension: number,
    data: Float64Array,
  ) {
    const table = new Float64Array(data.length);
    for (let level = 0, factorial = 1; level < nodes.length; factorial *= ++level) {
      for (let i = nodes.length - 1; i >= level; i--) {
        const span = nodes[i] - nodes[i - level];
        // Over coincident nodes a divided difference is a Taylor coefficient.
        const given = span === 0 ? (nodes.indexOf(nodes[i]) + level) * dimension : 0;
        for (let d = 0, at = i * dimension; d < dimension; d++, at++) {
          table[at] = span === 0 ? data[given + d] / factorial : (table[at] - table[at - dimension]) / span;
        }
      }
    }
    this.differences = table;
  }

  /** Writes the coefficients of the powers of (t − `centre`) up to `order`, `dimension` numbers each. */
  expand(centre: number, order: number, out: Float64Array): Float64Array {
    const { nodes, dimension, differences } = this;
    out.fill(0, 0, (order + 1) * dimension);
    for (let i = nodes.length - 1; i >= 0; i--) {
      const offset = centre - nodes[i];
      const top = Math.min(order + 1, nodes.length - i) * dimension;
      for (let at = top - 1; at >= dimension; at--) out[at] = out[at] * offset + out[at - dimension];
      for (let d = 0; d < dimension; d++) out[d] = out[d] * offset + differences[i * dimension + d];
    }
    return out;
  }

  /** Writes the value at `t` and the derivatives up to `order`, `dimension` numbers each. */
  evaluate(t: number, order: number, out: Float64Array): Float64Array {
    const { dimension } = this;
    this.expand(t, order, out);
    for (let k = 2, factorial = 2; k <= order; factorial *= ++k) {
      for (let d = 0; d < dimension; d++) out[k * dimension + d] *= factorial;
    }
    return out;
  }
}

/** The nodes that fix derivatives up to `firstOrder` at `first` and up to `lastOrder` at `last`. */
export function endNodes(first: number, last: number, firstOrder: number, lastOrder: number): Float64Array {
  return new Float64Array(firstOrder + lastOrder + 2).fill(first).fill(last, firstOrder + 1);
}

/** The basis of interpolation at these nodes, as one polynomial: coordinate i has 1 for datum i, and 0 for the rest. */
export function cardinalBasis(nodes: Float64Array): NewtonForm {
  const { length } = nodes;
  const identity = new Float64Array(length * length);
  for (let i = 0; i < length; i++) identity[i * length + i] = 1;
  return new NewtonForm(nodes, length, identity);
}
