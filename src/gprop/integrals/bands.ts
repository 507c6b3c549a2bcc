/** An interval that counts so many times; the count may be negative. */
export interface Band {
  readonly from: number;
  readonly to: number;
  readonly count: number;
}

/** A sum of signed intervals, kept as the steps of its count, so that those which meet or cancel leave no trace. */
export class Bands {
  private readonly steps = new Map<number, number>();

  /** @param sliver - An interval shorter than this is taken for a gap between two that were meant to meet. */
  constructor(private readonly sliver: number) {}

  /** Counts the interval from `from` to `to` so many more times, or so many fewer if it runs backward. */
  add(from: number, to: number, count: number): void {
    this.step(from, count);
    this.step(to, -count);
  }

  /** The same sum as few bands. A sliver does not end the band that it lies in, but corrects it as a band of its own. */
  list(): Band[] {
    const bands: Band[] = [];
    const stops = [...this.steps.keys()].sort((a, b) => a - b);
    let start = stops[0];
    let running = 0;
    let count = 0;
    stops.forEach((from, i) => {
      const to = stops[i + 1] ?? Infinity;
      count += this.steps.get(from)!;
      if (count === running) return;
      if (to - from < this.sliver) {
        bands.push({ from, to, count: count - running });
        return;
      }
      if (running !== 0) bands.push({ from: start, to: from, count: running });
      start = from;
      running = count;
    });
    return bands;
  }

  private step(at: number, by: number): void {
    const sum = (this.steps.get(at) ?? 0) + by;
    if (sum === 0) this.steps.delete(at);
    else this.steps.set(at, sum);
  }
}
