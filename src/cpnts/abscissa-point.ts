import type { ParametricCurve } from '../geom/curves/curve.js';
import type { Space, Space3d } from '../gp/space.js';
import { checkFinite, checkPositive } from '../standard/checks.js';
import { NotDoneError } from '../standard/errors.js';
import { isInfinite } from '../standard/precision.js';
import { Algorithm } from '../standard/solutions.js';
import { arcLength, isNoLength, keptTable, parameterAtDistance, UNMEASURABLE } from './length/arc-length.js';
import type { ArcTable } from './length/arc-table.js';
import { takeCurve, takeEnd, type CurveLike, type CurvePoint } from './arguments.js';
import { steadySpeed } from './length/speed.js';

/**
 * The point at a distance along a curve from another, and the length of a curve. The point may lie past the seam of a
 * periodic curve, or past the end of an open one.
 */
export class AbscissaPoint<S extends Space = Space3d> extends Algorithm<CurvePoint<S>> {
  private curve: ParametricCurve<S> | undefined;
  private table: ArcTable | undefined;
  private isDegenerate = false;
  private tolerance = Infinity;
  private parameter = NaN;

  /** With no work yet: call `Init`, and then `Perform` as often as you like. */
  constructor();
  /**
   * The point at the distance `abscissa` from the parameter `u0`, backward if that is negative.
   * @param resolution - The error allowed along the curve. It is never more than 1e-9 of the distance.
   */
  constructor(curve: CurveLike<S>, abscissa: number, u0: number, resolution?: number);
  /** The same with a guess `ui` at the parameter. The answer does not depend on it. */
  constructor(curve: CurveLike<S>, abscissa: number, u0: number, ui: number, resolution: number);
  constructor(...args: [] | [CurveLike<S>, number, number, number?, number?]) {
    super();
    if (args.length === 0) return;
    const [curve, ...rest] = args;
    const resolution = checkRequest(...rest);
    this.Init(curve);
    this.find(rest[0], rest[1], resolution);
  }

  /**
   * The length of a whole curve.
   * @param tolerance - The absolute error allowed. By default it is 1e-10 of the length.
   */
  static Length<S extends Space>(curve: CurveLike<S>, tolerance?: number): number;
  /** The length between two parameters, in either order. */
  static Length<S extends Space>(curve: CurveLike<S>, u1?: number, u2?: number, tolerance?: number): number;
  static Length<S extends Space>(curve: CurveLike<S>, u1?: number, u2?: number, tolerance?: number): number {
    const taken = takeCurve(curve);
    // Only the count tells (curve, tolerance) from (curve, u1, undefined).
    if (arguments.length === 2) [u1, tolerance] = [undefined, u1];
    const from = takeEnd('u1', u1, taken.range.first);
    const to = takeEnd('u2', u2, taken.range.last);
    if (tolerance !== undefined) checkPositive('tolerance', tolerance);
    const length = arcLength(taken, Math.min(from, to), Math.max(from, to), tolerance);
    if (!Number.isFinite(length)) throw new NotDoneError(`no length from u1, ${from}, to u2, ${to}: ${UNMEASURABLE}`);
    return length;
  }

  /**
   * Takes a curve and measures it, once for all later calls of `Perform`.
   * @param tolerance - The error allowed along the curve in each of them.
   */
  Init(curve: CurveLike<S>, tolerance?: number): void;
  /** The same, but measures only from `u1` to `u2`. Points outside that range are still found. */
  Init(curve: CurveLike<S>, u1: number, u2: number, tolerance?: number): void;
  Init(curve: CurveLike<S>, ...args: [number?, number?, number?]): void {
    const taken = takeCurve(curve);
    const hasRange = args.length > 1;
    const from = hasRange ? takeEnd('u1', args[0], taken.range.first) : taken.range.first;
    const to = hasRange ? takeEnd('u2', args[1], taken.range.last) : taken.range.last;
    const given = args[hasRange ? 2 : 0];
    const tolerance = given === undefined ? Infinity : checkPositive('tolerance', given);
    const isBounded = Number.isFinite(to - from);
    this.table = isBounded ? keptTable(taken.evaluator, Math.min(from, to), Math.max(from, to)) : undefined;
    this.isDegenerate = this.table
      ? isNoLength(taken.evaluator, from, this.table.length)
      : steadySpeed(taken.evaluator) === 0;
    this.curve = taken;
    this.tolerance = tolerance;
    this.fail('not-performed', 'Perform has not been called since Init');
  }

  /** Finds the point at the distance `abscissa` from the parameter `u0` on the curve given to `Init`. */
  Perform(abscissa: number, u0: number, resolution?: number): void;
  /** The same with a guess `ui` at the parameter. The answer does not depend on it. */
  Perform(abscissa: number, u0: number, ui: number, resolution: number): void;
  Perform(abscissa: number, u0: number, third?: number, fourth?: number): void {
    this.find(abscissa, u0, checkRequest(abscissa, u0, third, fourth));
  }

  /** As `Perform`, which already measures as finely as the resolution needs. */
  AdvPerform(abscissa: number, u0: number, ui: number, resolution?: number): void {
    checkFinite('ui', ui);
    this.find(abscissa, u0, checkRequest(abscissa, u0, resolution));
  }

  /** The parameter of the point. */
  Parameter(): number {
    this.offsetOf(1);
    return this.parameter;
  }

  /** Makes this parameter the solution. */
  SetParameter(parameter: number): void {
    this.parameter = checkFinite('parameter', parameter);
    this.succeed(1);
  }

  /** @internal */
  protected solutionAt(): CurvePoint<S> {
    return { parameter: this.parameter, point: this.givenCurve().Value(this.parameter) };
  }

  private givenCurve(): ParametricCurve<S> {
    if (!this.curve) throw new NotDoneError('there is no curve yet: call Init first');
    return this.curve;
  }

  private find(abscissa: number, u0: number, resolution: number): void {
    const curve = this.givenCurve();
    if (this.isDegenerate) return this.fail('degenerate', 'the curve has no length');
    this.fail('not-converged', 'the curve does not reach that far, or cannot be measured on the way');
    const u = parameterAtDistance(curve, this.table, u0, abscissa, Math.min(resolution, this.tolerance));
    if (!Number.isNaN(u) && !isInfinite(u)) this.SetParameter(u);
  }
}

/** Checks the arguments of either form of `Perform`, and returns the resolution. */
function checkRequest(abscissa: number, u0: number, third?: number, fourth?: number): number {
  checkFinite('abscissa', abscissa);
  checkFinite('u0', u0);
  if (fourth !== undefined) checkFinite('ui', third);
  const resolution = fourth === undefined ? third : fourth;
  return resolution === undefined ? Infinity : checkPositive('resolution', resolution);
}
