// Pieces of a curve, with bounds on their points, directions and curvatures. They form a tree: runs of spirals at the
// top, and below each spiral its parts, which are made on demand.
import { distance, turnBetween, type Sample, type Spiral } from './spirals.js';

/** Where a part of a spiral is cut: off the middle, against symmetry. */
const CUT = 0.47;

/** A run of spirals, or a part of one. */
export class Piece {
  /** How far the piece goes from `middle` either way, and how far it turns in all on the way. */
  readonly reach: number = NaN;
  readonly turn: number = NaN;
  readonly leastCurvature: number = NaN;
  readonly mostCurvature: number = NaN;

  private constructor(
    readonly start: Sample,
    readonly middle: Sample,
    readonly end: Sample,
    /** The spiral that it is a part of, unless it is a run. */
    readonly spiral: Spiral | undefined,
    private parts?: readonly [Piece, Piece],
  ) {
    if (parts) {
      const [a, b] = parts;
      // There may be a corner or a jump between the two.
      this.reach = 2 * Math.max(a.reach, b.reach) + distance(a.end, b.start);
      this.turn = 2 * Math.max(a.turn, b.turn) + Math.abs(turnBetween(a.end, b.start));
      this.leastCurvature = Math.min(a.leastCurvature, b.leastCurvature);
      this.mostCurvature = Math.max(a.mostCurvature, b.mostCurvature);
    } else {
      this.turn = Math.max(Math.abs(turnBetween(start, middle)), Math.abs(turnBetween(middle, end)));
      this.reach = Math.max(distance(start, middle), distance(middle, end)) / Math.cos(this.turn / 2);
      this.leastCurvature = Math.min(start.curvature, middle.curvature, end.curvature);
      this.mostCurvature = Math.max(start.curvature, middle.curvature, end.curvature);
    }
  }

  /** The tree over one or more spirals. */
  static over(spirals: readonly Spiral[]): Piece {
    if (spirals.length === 1) return Piece.within(spirals[0], spirals[0].start, spirals[0].end);
    const half = spirals.length >> 1;
    const [a, b] = [Piece.over(spirals.slice(0, half)), Piece.over(spirals.slice(half))];
    return new Piece(a.start, b.start, b.end, undefined, [a, b]);
  }

  private static within(spiral: Spiral, start: Sample, end: Sample): Piece {
    return new Piece(start, spiral.at(start.t + CUT * (end.t - start.t)), end, spiral);
  }

  /** Whether there are parameters enough to cut it. */
  isDivisible(): boolean {
    return !this.spiral || (this.start.t < this.middle.t && this.middle.t < this.end.t);
  }

  halves(): readonly [Piece, Piece] {
    const { spiral, start, middle, end } = this;
    return (this.parts ??= [Piece.within(spiral!, start, middle), Piece.within(spiral!, middle, end)]);
  }

  /** How far the curve at a distance to the left of this one goes from its middle. It moves by (1 − distance·κ) ds. */
  reachOfOffset(offset: number): number {
    const { reach, turn, leastCurvature: least, mostCurvature: most } = this;
    const loose = reach + Math.abs(offset) * turn;
    if (!this.spiral || !(least * most > 0)) return loose;
    return Math.min(loose, turn * Math.max(Math.abs(1 / least - offset), Math.abs(1 / most - offset)));
  }

  /** Whether a centre of curvature may lie between two distances to the left, which have one sign. */
  hasFocusWithin(a: number, b: number): boolean {
    const { leastCurvature: least, mostCurvature: most } = this;
    return (
      Math.min(a * least, a * most, b * least, b * most) <= 1 && Math.max(a * least, a * most, b * least, b * most) >= 1
    );
  }
}
