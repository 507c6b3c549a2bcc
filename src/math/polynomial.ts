// Real roots of polynomials, whose coefficients run from the constant up.
import { bracketedRoot } from './roots.js';

/**
 * Where a polynomial changes sign between `low` and `high`, then where its first derivative does, and so on, each list
 * ascending. Between two such places of its derivative a polynomial does so at most once. A root of even order is in
 * the second list and not in the first.
 * @param tolerance - The error allowed in each place; with 0 it is found to the last digit.
 */
export function signChanges(polynomial: readonly number[], low: number, high: number, tolerance = 0): number[][] {
  if (polynomial.length < 2) return [[]];
  const derivative = polynomial.slice(1).map((coefficient, i) => (i + 1) * coefficient);
  const deeper = signChanges(derivative, low, high, tolerance);
  const value = (t: number): number => {
    let sum = polynomial[polynomial.length - 1];
    for (let i = polynomial.length - 2; i >= 0; i--) sum = sum * t + polynomial[i];
    return sum;
  };
  const ends = [low, ...deeper[0], high];
  const roots: number[] = [];
  for (let i = 1, before = value(low); i < ends.length; i++) {
    const after = value(ends[i]);
    if (before > 0 !== after > 0 && Number.isFinite(before - after)) {
      roots.push(bracketedRoot(value, ends[i - 1], ends[i], before, after, tolerance));
    }
    before = after;
  }
  return [roots, ...deeper];
}
