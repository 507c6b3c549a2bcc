/**
 * Evaluates a polynomial with values of any dimension, and its derivatives up to `order`. The coefficients lie from
 * `start` on, `dimension` numbers a power, lowest first. `out[k * dimension + d]` gets the k-th derivative.
 */
export function horner(
  t: number,
  order: number,
  degree: number,
  dimension: number,
  coefficients: ArrayLike<number>,
  start: number,
  out: Float64Array,
): void {
  const top = start + degree * dimension;
  for (let d = 0; d < dimension; d++) {
    // The low derivatives stay in locals, each divided by its factorial until the end.
    let p0 = coefficients[top + d];
    let p1 = 0;
    let p2 = 0;
    let p3 = 0;
    let at = top + d - dimension;
    if (order <= 1) {
      for (; at >= start; at -= dimension) {
        p1 = p1 * t + p0;
        p0 = p0 * t + coefficients[at];
      }
    } else {
      for (let k = 4; k <= order; k++) out[k * dimension + d] = 0;
      for (; at >= start; at -= dimension) {
        for (let k = order, i = order * dimension + d; k > 3; k--, i -= dimension) {
          out[i] = out[i] * t + (k > 4 ? k * out[i - dimension] : 24 * p3);
        }
        p3 = p3 * t + p2;
        p2 = p2 * t + p1;
        p1 = p1 * t + p0;
        p0 = p0 * t + coefficients[at];
      }
      out[2 * dimension + d] = 2 * p2;
      if (order > 2) out[3 * dimension + d] = 6 * p3;
    }
    out[d] = p0;
    if (order > 0) out[dimension + d] = p1;
  }
}
