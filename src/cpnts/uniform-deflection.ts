import type { ParametricCurve } from '../geom/curves/curve.js';
import type { Space, Space3d } from '../gp/space.js';
import { checkBoolean, checkPositive } from '../standard/checks.js';
import { OutOfRangeError } from '../standard/errors.js';
import { arcLength, gapBetween, isNoLength, sizeAt, UNMEASURABLE } from './length/arc-length.js';
import { takeCurve, takeEnd, type CurveLike } from './arguments.js';
import { polylineOf } from './deflection/chords.js';
import { PointRow } from './point-row.js';

/** What may follow the deflection, in either form of the call. */
type Rest = [u1?: number, u2?: number | boolean, resolution?: number, withControl?: boolean];

/**
 * A polyline of few chords along a curve, with no point of the curve farther from its chord than a deflection. That is
 * proved for lines, conics and splines, and checked by sampling for other curves.
 */
export class UniformDeflection<S extends Space = Space3d> extends PointRow<S> {
  /** The number of the point that `Value` and `Point` give. */
  private current = 1;
  private deflection = NaN;

  /** With no work yet: call `Initialize`. */
  constructor();
  /**
   * @param u1 - With `u2`, the range, in either order. By default it is the whole curve.
   * @param resolution - Like `withControl`, it is taken for OCCT's sake and changes nothing: the deflection always holds.
   */
  constructor(
    curve: CurveLike<S>,
    deflection: number,
    u1?: number,
    u2?: number,
    resolution?: number,
    withControl?: boolean,
  );
  /** OCCT's form for the whole curve. */
  constructor(curve: CurveLike<S>, deflection: number, resolution: number, withControl: boolean);
  constructor(...args: [] | [CurveLike<S>, number, ...Rest]) {
    super();
    if (args.length !== 0) this.compute(...args);
  }

  /** Finds the points as the constructor does, and goes to the first. */
  Initialize(
    curve: CurveLike<S>,
    deflection: number,
    u1?: number,
    u2?: number,
    resolution?: number,
    withControl?: boolean,
  ): void;
  /** OCCT's form for the whole curve. */
  Initialize(curve: CurveLike<S>, deflection: number, resolution: number, withControl: boolean): void;
  Initialize(curve: CurveLike<S>, deflection: number, ...rest: Rest): void {
    this.compute(curve, deflection, ...rest);
  }

  /** Whether all the points were found, as `IsDone`. */
  IsAllDone(): boolean {
    return this.IsDone();
  }

  /** Whether there is a current point. There is none unless `IsDone()`. */
  More(): boolean {
    return this.IsDone() && this.current <= this.NbSolutions();
  }

  /** Goes to the next point. */
  Next(): void {
    this.current = this.currentIndex() + 1;
  }

  /** The parameter of the current point. */
  Value(): number;
  /** The point numbered `index`, from 1, as OCCT's `GCPnts_UniformDeflection` gives it. */
  Value(index: number): S['point'];
  Value(index?: number): number | S['point'] {
    return index === undefined ? this.Parameter(this.currentIndex()) : this.ThisSolution(index).point;
  }

  /** The current point, or the one numbered `index`. */
  Point(index?: number): S['point'] {
    return this.ThisSolution(index === undefined ? this.currentIndex() : index).point;
  }

  /** The deflection that was asked for, and that the chords keep. */
  Deflection(): number {
    this.NbSolutions();
    return this.deflection;
  }

  private currentIndex(): number {
    if (this.current <= this.NbSolutions()) return this.current;
    throw new OutOfRangeError(`all ${this.NbSolutions()} points have been visited: ask More() first`);
  }

  private compute(
    curve: CurveLike<S>,
    deflection: number,
    u1?: number,
    u2?: number | boolean,
    resolution?: number,
    withControl?: boolean,
  ): void {
    const taken = takeCurve(curve);
    checkPositive('deflection', deflection);
    if (typeof u2 === 'boolean') return this.compute(taken, deflection, undefined, undefined, u1, u2);
    const from = takeEnd('u1', u1, taken.range.first);
    const to = takeEnd('u2', u2, taken.range.last);
    if (resolution !== undefined) checkPositive('resolution', resolution);
    if (withControl !== undefined) checkBoolean('withControl', withControl);

    const first = Math.min(from, to);
    const last = Math.max(from, to);
    const gap = gapBetween(taken, first, last);
    const line = gap ? undefined : polylineOf(taken, first, last, deflection);
    this.current = 1;
    this.deflection = deflection;
    if (!line) this.fail('not-converged', gap ?? UNMEASURABLE);
    else if (line.ends.length === 2 && hasNoLength(taken, first, last)) {
      this.fail('degenerate', 'the curve has no length');
    } else if (from < to) this.found(taken, line.ends, line.points);
    else this.found(taken, line.ends.reverse());
  }
}

/** Ends at different distances from the origin save measuring the range. */
function hasNoLength(curve: ParametricCurve<Space>, first: number, last: number): boolean {
  const { evaluator } = curve;
  const gap = Math.abs(sizeAt(evaluator, last) - sizeAt(evaluator, first));
  return isNoLength(evaluator, first, gap) && isNoLength(evaluator, first, arcLength(curve, first, last));
}
