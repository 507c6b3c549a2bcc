/**
 * A square matrix whose entries lie near its diagonal, solved in time linear in its size. In a cyclic one the band wraps
 * round into the corners: taking its rows and columns from both ends in turn makes that a plain band, twice as wide.
 */
export class BandMatrix {
  private readonly reach: number;
  /** The numbers kept of a row: the band, and to its right the room that exchanging rows needs. */
  private readonly stride: number;
  private readonly entries: Float64Array;

  /** @param reach - How far from the diagonal an entry may be. */
  constructor(
    private readonly size: number,
    reach: number,
    private readonly isCyclic = false,
  ) {
    this.reach = isCyclic ? 2 * reach : reach;
    this.stride = 3 * this.reach + 1;
    this.entries = new Float64Array(size * this.stride);
  }

  /** Adds to an entry. The column of a cyclic matrix may be past the last. */
  add(row: number, column: number, value: number): void {
    const [i, j] = this.isCyclic ? [this.placeOf(row), this.placeOf(column % this.size)] : [row, column];
    this.entries[this.startOf(i) + j] += value;
  }

  /**
   * Solves for several right sides, given row by row, by elimination with partial pivoting. That uses the matrix up.
   * There is no result if it is singular.
   */
  solve(rightSides: Float64Array): Float64Array | undefined {
    const { size, reach, entries } = this;
    const width = rightSides.length / size;
    const x = new Float64Array(rightSides.length);
    for (let i = 0; i < size; i++) {
      for (let d = 0, to = this.placeOf(i) * width; d < width; d++) x[to + d] = rightSides[i * width + d];
    }
    for (let k = 0; k < size; k++) {
      const lastRow = Math.min(k + reach, size - 1);
      const lastColumn = Math.min(k + 2 * reach, size - 1);
      const top = this.startOf(k);
      let pivot = k;
      for (let i = k + 1; i <= lastRow; i++) {
        if (Math.abs(entries[this.startOf(i) + k]) > Math.abs(entries[this.startOf(pivot) + k])) pivot = i;
      }
      if (pivot !== k) {
        exchange(entries, top + k, this.startOf(pivot) + k, lastColumn - k + 1);
        exchange(x, k * width, pivot * width, width);
      }
      for (let i = k + 1; i <= lastRow; i++) {
        const row = this.startOf(i);
        const factor = entries[row + k] / entries[top + k];
        if (factor === 0) continue;
        for (let j = k + 1; j <= lastColumn; j++) entries[row + j] -= factor * entries[top + j];
        for (let d = 0; d < width; d++) x[i * width + d] -= factor * x[k * width + d];
      }
    }
    for (let k = size - 1; k >= 0; k--) {
      const row = this.startOf(k);
      for (let d = 0; d < width; d++) {
        let rest = x[k * width + d];
        for (let j = Math.min(k + 2 * reach, size - 1); j > k; j--) rest -= entries[row + j] * x[j * width + d];
        if (!Number.isFinite((x[k * width + d] = rest / entries[row + k]))) return undefined;
      }
    }
    return this.isCyclic ? x.map((_, at) => x[this.placeOf(Math.floor(at / width)) * width + (at % width)]) : x;
  }

  /** Where column 0 of a row would be. */
  private startOf(row: number): number {
    return row * (this.stride - 1) + this.reach;
  }

  private placeOf(index: number): number {
    if (!this.isCyclic) return index;
    return 2 * index < this.size ? 2 * index : 2 * (this.size - index) - 1;
  }
}

function exchange(values: Float64Array, a: number, b: number, count: number): void {
  for (let i = 0; i < count; i++) {
    const kept = values[a + i];
    values[a + i] = values[b + i];
    values[b + i] = kept;
  }
}
