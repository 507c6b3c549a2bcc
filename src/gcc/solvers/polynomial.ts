// Polynomials of low degree, as their coefficients from the constant up.
import { bracketedRoot } from '../../math/roots.js';

/** The derivative. */
export function derivativeOf(polynomial: readonly number[]): number[] {
  return polynomial.slice(1).map((coefficient, i) => (i + 1) * coefficient);
}

/** The places in [−1, 1] where a polynomial changes sign, rising, given those of its derivative. */
export function rootsWithinOne(polynomial: readonly number[], turns: readonly number[]): number[] {
  const value = (t: number): number => polynomial.reduceRight((sum, coefficient) => sum * t + coefficient, 0);
  const roots: number[] = [];
  let from = -1;
  for (const to of [...turns, 1]) {
    const [atFrom, atTo] = [value(from), value(to)];
    if (atFrom > 0 !== atTo > 0) roots.push(bracketedRoot(value, from, to, atFrom, atTo, 1e-18));
    from = to;
  }
  return roots;
}
