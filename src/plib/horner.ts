// Horner's scheme. The usual orders each have a loop of their own, which keeps its derivatives in locals and is small
// enough to be inlined. Every loop also sums what it writes: a NaN or an infinity shows in the sum, at far less cost
// than reading the results again.

/**
 * Evaluates a polynomial with values of any dimension, and its derivatives up to `order`. The coefficients lie from
 * `start` on, `dimension` numbers a power, lowest first. `out[k * dimension + d]` gets the k-th derivative.
 * Returns whether the sum of the results is finite.
 */
export function horner(
  t: number,
  order: number,
  degree: number,
  dimension: number,
  coefficients: ArrayLike<number>,
  start: number,
  out: Float64Array,
): boolean {
  const top = start + degree * dimension;
  if (order === 0) return toOrder0(t, dimension, coefficients, start, top, out);
  if (order === 1) return toOrder1(t, dimension, coefficients, start, top, out);
  if (order === 2) return toOrder2(t, dimension, coefficients, start, top, out);
  if (order === 3) return toOrder3(t, dimension, coefficients, start, top, out);
  return toAnyOrder(t, order, dimension, coefficients, start, top, out);
}

function toOrder0(
  t: number,
  step: number,
  c: ArrayLike<number>,
  start: number,
  top: number,
  out: Float64Array,
): boolean {
  let sum = 0;
  for (let d = 0; d < step; d++) {
    let p0 = c[top + d];
    for (let at = top + d - step; at >= start; at -= step) p0 = p0 * t + c[at];
    out[d] = p0;
    sum += p0;
  }
  return Number.isFinite(sum);
}

function toOrder1(
  t: number,
  step: number,
  c: ArrayLike<number>,
  start: number,
  top: number,
  out: Float64Array,
): boolean {
  let sum = 0;
  for (let d = 0; d < step; d++) {
    let p0 = c[top + d];
    let p1 = 0;
    for (let at = top + d - step; at >= start; at -= step) {
      p1 = p1 * t + p0;
      p0 = p0 * t + c[at];
    }
    out[d] = p0;
    out[step + d] = p1;
    sum += p0 + p1;
  }
  return Number.isFinite(sum);
}

function toOrder2(
  t: number,
  step: number,
  c: ArrayLike<number>,
  start: number,
  top: number,
  out: Float64Array,
): boolean {
  let sum = 0;
  for (let d = 0; d < step; d++) {
    let p0 = c[top + d];
    let p1 = 0;
    let p2 = 0; // Half of the second derivative.
    for (let at = top + d - step; at >= start; at -= step) {
      p2 = p2 * t + p1;
      p1 = p1 * t + p0;
      p0 = p0 * t + c[at];
    }
    out[d] = p0;
    out[step + d] = p1;
    out[2 * step + d] = 2 * p2;
    sum += p0 + p1 + 2 * p2;
  }
  return Number.isFinite(sum);
}

function toOrder3(
  t: number,
  step: number,
  c: ArrayLike<number>,
  start: number,
  top: number,
  out: Float64Array,
): boolean {
  let sum = 0;
  for (let d = 0; d < step; d++) {
    let p0 = c[top + d];
    let p1 = 0;
    let p2 = 0; // Half of the second derivative.
    let p3 = 0; // A sixth of the third.
    for (let at = top + d - step; at >= start; at -= step) {
      p3 = p3 * t + p2;
      p2 = p2 * t + p1;
      p1 = p1 * t + p0;
      p0 = p0 * t + c[at];
    }
    out[d] = p0;
    out[step + d] = p1;
    out[2 * step + d] = 2 * p2;
    out[3 * step + d] = 6 * p3;
    sum += p0 + p1 + 2 * p2 + 6 * p3;
  }
  return Number.isFinite(sum);
}

function toAnyOrder(
  t: number,
  order: number,
  step: number,
  c: ArrayLike<number>,
  start: number,
  top: number,
  out: Float64Array,
): boolean {
  let sum = 0;
  for (let d = 0; d < step; d++) {
    for (let k = 0; k <= order; k++) out[k * step + d] = 0;
    for (let at = top + d, degree = 0; at >= start; at -= step, degree++) {
      // The k-th derivative of t·p is t·p⁽ᵏ⁾ + k·p⁽ᵏ⁻¹⁾.
      for (let k = Math.min(order, degree), i = k * step + d; k > 0; k--, i -= step)
        out[i] = out[i] * t + k * out[i - step];
      out[d] = out[d] * t + c[at];
    }
    for (let k = 0; k <= order; k++) sum += out[k * step + d];
  }
  return Number.isFinite(sum);
}
