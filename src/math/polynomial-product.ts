/** The product of two polynomials, whose coefficients run from the constant up. */
export function product(p: readonly number[], q: readonly number[]): number[] {
  const result: number[] = [];
  for (let k = 0; k < p.length + q.length - 1; k++) {
    let term = 0;
    for (let i = Math.max(0, k - q.length + 1); i <= k && i < p.length; i++) term += p[i] * q[k - i];
    result.push(term);
  }
  return result;
}
