import type { Bounds } from '../geom/evaluators/surface-evaluator.js';
import { checkBound, trimRange, type Range } from '../geom/geometry.js';
import { Algorithm } from '../standard/solutions.js';
import { UNRESOLVED } from './curve/nearest.js';
import { tieOf, type Minimum, type Wanted } from './minimum.js';

/**
 * What the searches for nearest points share. The solutions are local minima of the distance, nearest first. The
 * nearest are found at once, and the others when they are first asked for.
 */
export abstract class NearestSolutions<T> extends Algorithm<T> {
  private minima: readonly Minimum[] = [];
  /** The search for the minima that are not known yet. */
  private pending: ((wanted: Wanted) => Minimum[]) | undefined = undefined;
  /** The distance up to which minima tie with the nearest. */
  private level = NaN;

  override NbSolutions(): number {
    this.complete();
    return super.NbSolutions();
  }

  /** The least distance. It is known with `'infinite-solutions'` too. */
  LowerDistance(): number {
    return this.nearest().distance;
  }

  /** The distance of the solution numbered `index`. */
  Distance(index: number): number {
    const offset = this.offsetOf(index);
    return this.minima[offset].distance;
  }

  /** @internal Runs a search among coordinates of about this magnitude. */
  protected search(find: (wanted: Wanted) => Minimum[], magnitude: number): void {
    const found = find('nearest');
    if (found.length === 0) return this.fail('not-converged', UNRESOLVED);
    const { distance } = found[0];
    const level = (this.level = distance + tieOf(magnitude, distance));
    let count = 0;
    for (; count < found.length && found[count].distance <= level; count++) {
      if (found[count].isIsolated) continue;
      this.minima = [found[count]];
      return this.fail('infinite-solutions', `a whole stretch of points is at the least distance, ${distance}`);
    }
    this.minima = count < found.length ? found.slice(0, count) : found;
    this.pending = find;
    this.succeed(count);
  }

  /** @internal Ends a local search with its one minimum, if it found any. */
  protected settle(minimum: Minimum | undefined): void {
    if (!minimum || !(minimum.distance < Infinity))
      return this.fail('not-converged', 'no minimum lies downhill of the hint');
    this.minima = [minimum];
    this.succeed(1);
  }

  /** @internal The nearest minimum, or one of infinitely many. */
  protected nearest(): Minimum {
    return this.minima[0] ?? this.minima[this.offsetOf(1)];
  }

  /** @internal */
  protected minimumAt(offset: number): Minimum {
    return this.minima[offset];
  }

  /** @internal */
  protected override offsetOf(index: number): number {
    // Of infinitely many nearest points, one can still be had.
    if (index === 1 && this.minima.length > 0) return 0;
    this.complete();
    return super.offsetOf(index);
  }

  private complete(): void {
    if (!this.pending) return;
    const others = this.pending('all').filter(({ distance }) => distance > this.level);
    this.pending = undefined;
    this.minima = [...this.minima, ...others];
    this.succeed(this.minima.length);
  }
}

/** The part of a range that a caller asks for. It is as a trim would take it, but may be one value or many turns. */
export function partOf(
  range: Range,
  fromName: string,
  from: number | undefined,
  toName: string,
  to: number | undefined,
): Range {
  if (from === undefined && to === undefined) return range;
  const first = from === undefined ? range.first : checkBound(fromName, from);
  const last = to === undefined ? range.last : checkBound(toName, to);
  const { period } = range;
  if (first === range.first && last === range.last) return period > 0 ? { first, last, period: 0 } : range;
  if (first === last && Number.isFinite(first) && (period > 0 || (first >= range.first && first <= range.last))) {
    return { first, last, period: 0 };
  }
  if (period > 0 && last - first >= period && last - first < Infinity && first + period > first)
    return { first, last, period: 0 };
  return trimRange(range, fromName, first, toName, last);
}

/** The first turn of a part of a range, which holds all its points. */
export function oneTurn(part: Range, { period }: Range): Range {
  return period > 0 && part.last - part.first > period * (1 + 1e-12)
    ? { first: part.first, last: part.first + period, period: 0 }
    : part;
}

/** The range of a local search. On a whole periodic one, it reaches across the seam. */
export function aroundHint(part: Range, hint: number): Range {
  return part.period > 0 ? { first: hint - part.period, last: hint + part.period, period: 0 } : part;
}

/** Two ranges as bounds. */
export function boundsOf(u: Range, v: Range): Bounds {
  return { u1: u.first, u2: u.last, v1: v.first, v2: v.last };
}
