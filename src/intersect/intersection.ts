import { checkInteger } from '../standard/checks.js';
import { NotDoneError } from '../standard/errors.js';
import { Algorithm } from '../standard/solutions.js';

/** What `InterCurveCurve` and `IntCS` share. The solutions are the isolated points; overlaps are the segments. */
export abstract class Intersection<Solution extends { readonly point: unknown }, Segment> extends Algorithm<Solution> {
  private points: readonly Solution[] = [];
  private segments: readonly Segment[] = [];

  /** The number of isolated points: the same as `NbSolutions()`. */
  NbPoints(): number {
    return this.NbSolutions();
  }

  /** The point numbered `index`, from 1. */
  Point(index: number): Solution['point'] {
    return this.ThisSolution(index).point;
  }

  /** The number of overlaps. */
  NbSegments(): number {
    return this.Segments().length;
  }

  /** The overlaps, in order along the first argument. */
  Segments(): Segment[] {
    this.NbSolutions();
    return [...this.segments];
  }

  /** @internal */
  protected segmentAt(index: number): Segment {
    this.NbSolutions();
    return this.segments[checkInteger('index', index, 1, this.segments.length) - 1];
  }

  /** @internal */
  protected solutionAt(offset: number): Solution {
    return this.points[offset];
  }

  /** @internal Keeps what a search gives, or why it gave up. */
  protected perform(search: () => readonly [readonly Solution[], readonly Segment[]]): void {
    try {
      [this.points, this.segments] = search();
      this.succeed(this.points.length);
    } catch (error) {
      if (!(error instanceof NotDoneError)) throw error;
      this.fail('not-converged', error.message);
    }
  }
}
