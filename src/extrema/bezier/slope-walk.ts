import { split } from './bernstein.js';

/** A part this many halvings deep is as short as a parameter can tell. */
const MAX_HALVINGS = 48;

/** Where a function stops falling and starts to rise. */
export interface Dip {
  /** The slope has one root between these two. If they are the same, that is the place itself. */
  readonly low: number;
  readonly high: number;
  /** A first guess at the place. */
  readonly guess: number;
  /** The length in space of the level stretch that the dip is, or 0. */
  readonly levelLength: number;
}

/**
 * Walks along a function whose slope is a polynomial piece by piece, and notes its local minima. It halves a piece
 * until the coefficients change sign at most once. One that is within its error of 0 has no sign, so a cusp, a doubled
 * pole and a corner need no case of their own.
 */
export class SlopeWalk {
  readonly dips: Dip[] = [];
  private isFalling = true;
  private start = NaN;
  /** The end of the last part that had a sign. */
  private turn = NaN;
  private levelLength = 0;

  /** Starts a run, whose first end is a minimum if the function rises from it. */
  begin(at: number): void {
    this.isFalling = true;
    this.start = this.turn = at;
    this.levelLength = 0;
  }

  /**
   * Goes on over a piece of about this length in space.
   * @param slope - `count` pairs of a coefficient and its error, which are overwritten.
   */
  add(slope: number[], count: number, from: number, to: number, length: number): void {
    if (!this.addPart(slope, count, from, to, 0)) this.levelLength += length;
  }

  /** Ends a run, whose last end is a minimum if the function falls to it. */
  end(at: number): void {
    if (this.isFalling) this.addPlace(this.turn === this.start ? this.start : at);
  }

  /** Returns whether the part has a sign. */
  private addPart(slope: number[], count: number, from: number, to: number, depth: number): boolean {
    let firstSign = 0, sign = 0, changes = 0, crossing = 0; // prettier-ignore
    for (let k = 0, signed = 0; k < count; k++) {
      const value = slope[2 * k];
      if (!(Math.abs(value) > slope[2 * k + 1])) continue;
      if (sign === 0) firstSign = value > 0 ? 1 : -1;
      else if (value * sign < 0) {
        changes++;
        crossing = signed + ((k - signed) * slope[2 * signed]) / (slope[2 * signed] - value);
      }
      sign = value > 0 ? 1 : -1;
      signed = k;
    }
    if (sign === 0) return false;
    if (changes > 1 && depth < MAX_HALVINGS) {
      const before = slope.slice(0, 2 * count);
      split(slope, before, 0, 2, count, 0.5);
      split(slope, before, 1, 2, count, 0.5);
      const hasSign = this.addPart(before, count, from, (from + to) / 2, depth + 1);
      return this.addPart(slope, count, (from + to) / 2, to, depth + 1) || hasSign;
    }
    if (this.isFalling && firstSign > 0) this.addPlace(this.turn === this.start ? this.start : (this.turn + from) / 2);
    if (firstSign < 0 && sign > 0) {
      this.dips.push({ low: from, high: to, guess: from + ((to - from) * crossing) / (count - 1), levelLength: 0 });
    }
    this.isFalling = sign < 0;
    this.turn = to;
    this.levelLength = 0;
    return true;
  }

  private addPlace(at: number): void {
    this.dips.push({ low: at, high: at, guess: at, levelLength: this.levelLength });
  }
}
