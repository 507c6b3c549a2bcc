/**
 * Solves A·x = b by elimination with scaled partial pivoting. Each row holds its part of A and then its
 * part of b, and is used up. There is no result if A is singular as far as rounding lets one tell.
 */
export function solve(rows: number[][]): Float64Array | undefined {
  const n = rows.length;
  for (const row of rows) {
    // A power of two scales without rounding.
    const scale = 2 ** -Math.max(-1000, Math.ceil(Math.log2(Math.max(...row.slice(0, n).map(Math.abs)))));
    for (let j = 0; j <= n; j++) row[j] *= scale;
  }
  for (let k = 0; k < n; k++) {
    const sizes = rows.map((row) => Math.abs(row[k]));
    const size = Math.max(...sizes.slice(k));
    if (!(size > 4 * n * Number.EPSILON * Math.max(...sizes))) return undefined;
    const [pivot] = rows.splice(sizes.indexOf(size, k), 1);
    for (const row of rows.slice(k)) {
      const factor = row[k] / pivot[k];
      for (let j = k; j <= n; j++) row[j] -= factor * pivot[j];
    }
    rows.splice(k, 0, pivot);
  }
  const x = new Float64Array(n);
  for (let k = n - 1; k >= 0; k--)
    x[k] = x.reduce((rest, known, j) => rest - rows[k][j] * known, rows[k][n]) / rows[k][k];
  return x;
}
