// Leibniz's rule for functions of (u, v), on rows of derivatives laid out by `slot`.
import { binomial } from '../../math/binomial.js';
import { slot } from './surface-evaluator.js';

/** Calls `visit` for each derivative up to a total order, lower ones first. */
export function forEachDerivative(order: number, visit: (i: number, j: number) => void): void {
  for (let total = 0; total <= order; total++) for (let j = 0; j <= total; j++) visit(total - j, j);
}

/**
 * Calls `visit` for each term of the (i, j) derivative of a product f·g: `factor` times the (a, b) derivative of f
 * times the (i − a, j − b) derivative of g.
 */
export function forEachTerm(i: number, j: number, visit: (factor: number, a: number, b: number) => void): void {
  for (let a = 0; a <= i; a++) for (let b = 0; b <= j; b++) visit(binomial(i, a) * binomial(j, b), a, b);
}

/** From the derivatives of (w·x, w·y, w·z, w), those of (x, y, z). */
export function divide(order: number, homogeneous: Float64Array, out: Float64Array): void {
  forEachDerivative(order, (i, j) => {
    const at = slot(i, j);
    for (let d = 0; d < 3; d++) out[3 * at + d] = homogeneous[4 * at + d];
    forEachTerm(i, j, (factor, a, b) => {
      if (a + b === 0) return;
      const weight = factor * homogeneous[4 * slot(a, b) + 3];
      for (let d = 0; d < 3; d++) out[3 * at + d] -= weight * out[3 * slot(i - a, j - b) + d];
    });
    for (let d = 0; d < 3; d++) out[3 * at + d] /= homogeneous[3];
  });
}
