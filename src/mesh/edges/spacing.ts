// Spacing points by a density, or evenly.
import { intervalOf } from '../../math/search.js';
import { reject } from '../../standard/checks.js';
import { OutOfRangeError } from '../../standard/errors.js';
import { MAX_POINTS } from '../../standard/limits.js';

/** How many steps a parameter needs: a running total that is linear between stops. */
export class Spacing {
  private readonly stops: number[];
  private readonly totals: number[] = [0];

  constructor(first: number) {
    this.stops = [first];
  }

  /** Goes on to a further stop, which takes so many steps more. */
  extend(stop: number, steps: number): void {
    this.stops.push(stop);
    this.totals.push(this.totals[this.totals.length - 1] + steps);
  }

  /** Appends the values strictly between `from` and `to` that cut it into the fewest equal parts of at most a step. */
  divide(from: number, to: number, out: number[]): void {
    const start = interpolate(this.stops, this.totals, from);
    const steps = interpolate(this.stops, this.totals, to) - start;
    const count = checkSteps(wholeSteps(steps));
    for (let i = 1; i < count; i++) out.push(interpolate(this.totals, this.stops, start + (steps * i) / count));
  }
}

/** Rounds up, but not for a rounding error. */
export function wholeSteps(steps: number): number {
  return Math.max(1, Math.ceil(steps - 1e-6));
}

/** The ends of so many equal parts of a range. */
export function evenly(first: number, last: number, count: number): number[] {
  const ends = [];
  checkSteps(count);
  for (let i = 0; i < count; i++) ends.push(first + ((last - first) * i) / count);
  ends.push(last);
  return ends;
}

/** The estimates that refuse too fine a mesh can be fooled by damaged geometry. */
function checkSteps(count: number): number {
  return count <= MAX_POINTS
    ? count
    : reject('the number of points in a row', count, `at most ${MAX_POINTS}`, OutOfRangeError);
}

function interpolate(xs: readonly number[], ys: readonly number[], x: number): number {
  const i = intervalOf(xs, x);
  const width = xs[i + 1] - xs[i];
  return width > 0 ? ys[i] + ((ys[i + 1] - ys[i]) * (x - xs[i])) / width : ys[i];
}
