/** n choose k, for 0 ≤ k ≤ n. Exact as long as the result is below 2⁵³/n, and right to rounding past that. */
export function binomial(n: number, k: number): number {
  let value = 1;
  for (let i = 1, count = Math.min(k, n - k); i <= count; i++) value = (value * (n - count + i)) / i;
  return value;
}
