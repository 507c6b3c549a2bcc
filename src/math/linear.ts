/**
 * Solves A·X = B by elimination with scaled partial pivoting, in place: `a` (n × n, by rows) is used up, and `b`
 * (n × `columns`) becomes X. Returns false if A is singular as far as rounding lets one tell.
 */
export function solveInPlace(n: number, a: Float64Array, b: Float64Array, columns = 1): boolean {
  for (let row = 0; row < n; row++) {
    let largest = 0;
    for (let j = 0; j < n; j++) largest = Math.max(largest, Math.abs(a[row * n + j]));
    if (largest === 0) return false;
    // A power of two scales without rounding.
    const scale = 2 ** -Math.max(-1000, Math.ceil(Math.log2(largest)));
    for (let j = 0; j < n; j++) a[row * n + j] *= scale;
    for (let j = 0; j < columns; j++) b[row * columns + j] *= scale;
  }
  for (let k = 0; k < n; k++) {
    let pivot = k;
    let largest = 0;
    for (let row = 0; row < n; row++) {
      largest = Math.max(largest, Math.abs(a[row * n + k]));
      if (row > k && Math.abs(a[row * n + k]) > Math.abs(a[pivot * n + k])) pivot = row;
    }
    if (Math.abs(a[pivot * n + k]) <= 4 * n * Number.EPSILON * largest) return false;
    swapRows(a, n, k, pivot);
    swapRows(b, columns, k, pivot);
    for (let row = k + 1; row < n; row++) {
      const factor = a[row * n + k] / a[k * n + k];
      for (let j = k + 1; j < n; j++) a[row * n + j] -= factor * a[k * n + j];
      for (let j = 0; j < columns; j++) b[row * columns + j] -= factor * b[k * columns + j];
    }
  }
  for (let row = n - 1; row >= 0; row--) {
    for (let j = 0; j < columns; j++) {
      for (let k = row + 1; k < n; k++) b[row * columns + j] -= a[row * n + k] * b[k * columns + j];
      b[row * columns + j] /= a[row * n + row];
    }
  }
  return true;
}

function swapRows(values: Float64Array, width: number, first: number, second: number): void {
  for (let j = 0; j < width; j++) {
    const kept = values[first * width + j];
    values[first * width + j] = values[second * width + j];
    values[second * width + j] = kept;
  }
}
