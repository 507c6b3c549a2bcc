// Horner's scheme. Two loops serve the usual orders: they keep the derivatives in locals, and together are small enough
// to be inlined. `| 0` spares an index its check for overflow. Every loop returns the sum of what it writes: a NaN or an
// infinity shows in that, at far less cost than reading the results again.

/**
 * Evaluates a polynomial with values of any dimension, and its derivatives up to `order`. The coefficients lie from
 * `start` on, `dimension` numbers a power, lowest first. `out[k * dimension + d]` gets the k-th derivative.
 * Returns the sum of the results.
 */
export function horner(
  t: number,
  order: number,
  degree: number,
  dimension: number,
  coefficients: Float64Array,
  start: number,
  out: Float64Array,
): number {
  const top = (start + degree * dimension) | 0;
  const second = (start + dimension) | 0;
  if (order < 2) return toOrder1(t, order, dimension, coefficients, second, top, out);
  if (order < 4) return toOrder3(t, order, dimension, coefficients, second, top, out);
  return toAnyOrder(t, order, dimension, coefficients, start, top, out);
}

// prettier-ignore
function toOrder1(t: number, order: number, step: number, c: Float64Array, second: number, top: number, out: Float64Array) {
  let sum = 0;
  for (let d = 0; d < step; d++) {
    let at = (top + d) | 0, p0 = c[at], p1 = 0;
    while (at >= second) {
      p1 = p1 * t + p0;
      p0 = p0 * t + c[(at = (at - step) | 0)];
    }
    sum += out[d] = p0;
    if (order > 0) sum += out[(step + d) | 0] = p1;
  }
  return sum;
}

// prettier-ignore
function toOrder3(t: number, order: number, step: number, c: Float64Array, second: number, top: number, out: Float64Array) {
  let sum = 0;
  for (let d = 0; d < step; d++) {
    // Taylor coefficients: pₖ is the k-th derivative over k!.
    let at = (top + d) | 0, p0 = c[at], p1 = 0, p2 = 0, p3 = 0;
    while (at >= second) {
      p3 = p3 * t + p2;
      p2 = p2 * t + p1;
      p1 = p1 * t + p0;
      p0 = p0 * t + c[(at = (at - step) | 0)];
    }
    sum += (out[d] = p0) + (out[(step + d) | 0] = p1) + (out[(2 * step + d) | 0] = 2 * p2);
    if (order > 2) sum += out[(3 * step + d) | 0] = 6 * p3;
  }
  return sum;
}

// prettier-ignore
function toAnyOrder(t: number, order: number, step: number, c: Float64Array, start: number, top: number, out: Float64Array) {
  let sum = 0;
  for (let d = 0; d < step; d++) {
    for (let k = 0; k <= order; k++) out[k * step + d] = 0;
    for (let at = top + d, degree = 0; at >= start; at -= step, degree++) {
      // The k-th derivative of t·p is t·p⁽ᵏ⁾ + k·p⁽ᵏ⁻¹⁾.
      for (let k = Math.min(order, degree), i = k * step + d; k > 0; k--, i -= step) {
        out[i] = out[i] * t + k * out[i - step];
      }
      out[d] = out[d] * t + c[at];
    }
    for (let k = 0; k <= order; k++) sum += out[k * step + d];
  }
  return sum;
}
