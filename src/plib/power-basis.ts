// Operations on a polynomial that holds `width` numbers a power, from the constant up.
import { binomial } from '../math/binomial.js';

/** The coefficients of the derivative. */
export function derivativeOf(coefficients: Float64Array, width: number): Float64Array {
  return coefficients.slice(width).map((c, i) => c * (1 + Math.floor(i / width)));
}

/** Turns p(t) into p(first + (last − first)·t), so that [0, 1] covers what [first, last] did. */
export function reparametrize(coefficients: Float64Array, width: number, first: number, last: number): void {
  const { length } = coefficients;
  // Each synthetic division by (t − first) leaves one more Taylor coefficient as its remainder.
  for (let done = 0, scale = 1; done < length; done += width, scale *= last - first) {
    for (let i = length - width - 1; i >= done; i--) coefficients[i] += first * coefficients[i + width];
    for (let i = done; i < done + width; i++) coefficients[i] *= scale;
  }
}

/** Turns coefficients into the Bézier poles of the same polynomial on [0, 1]. */
export function toBernstein(coefficients: Float64Array, width: number): void {
  const { length } = coefficients;
  const degree = length / width - 1;
  // Coefficient k is C(degree, k) times the k-th forward difference of the poles: divide, then sum the differences.
  for (let i = 0; i < length; i++) coefficients[i] /= binomial(degree, Math.floor(i / width));
  for (let done = width; done < length; done += width) {
    for (let i = length - 1; i >= done; i--) coefficients[i] += coefficients[i - width];
  }
}
