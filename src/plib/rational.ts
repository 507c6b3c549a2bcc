/**
 * The derivatives up to `order` of a quotient, by Leibniz's rule on numerator = weight · quotient. `homogeneous` holds,
 * for each order, the numerator's `dimension` numbers and then the weight's; `out` gets `dimension` numbers an order.
 */
export function divideDerivatives(
  order: number,
  dimension: number,
  homogeneous: ArrayLike<number>,
  out: Float64Array,
): void {
  const stride = dimension + 1;
  const inverse = 1 / homogeneous[dimension];
  for (let k = 0; k <= order; k++) {
    for (let d = 0; d < dimension; d++) {
      let rest = homogeneous[k * stride + d];
      for (let i = 1, choose = k; i <= k; choose = (choose * (k - i)) / ++i) {
        rest -= choose * homogeneous[i * stride + dimension] * out[(k - i) * dimension + d];
      }
      out[k * dimension + d] = rest * inverse;
    }
  }
}
