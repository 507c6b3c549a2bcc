/** The Legendre polynomials P₀ to Pₙ at x. */
export function legendreValues(n: number, x: number): number[] {
  const p = [1, x];
  for (let k = 2; k <= n; k++) p.push(((2 * k - 1) * x * p[k - 1] - (k - 1) * p[k - 2]) / k);
  return p;
}

/** The slope of Pₙ at x in (−1, 1), from the values there. */
export function legendreSlope(n: number, x: number, values: readonly number[]): number {
  return n === 0 ? 0 : (n * (values[n - 1] - x * values[n])) / ((1 - x) * (1 + x));
}
