import type { ParametricCurve } from '../geom/curves/curve.js';
import { mayChange } from '../geom/evaluators/composition.js';
import type { Space, Space3d } from '../gp/space.js';
import { checkFinite, checkPositive } from '../standard/checks.js';
import { NotDoneError } from '../standard/errors.js';
import { isInfinite } from '../standard/precision.js';
import { Algorithm } from '../standard/solutions.js';
import {
  arcLength,
  gapBetween,
  isNoLength,
  measurementOf,
  parameterAtDistance,
  POINT_ACCURACY,
  UNMEASURABLE,
  UNRESOLVED,
  type Measurement,
} from './length/arc-length.js';
import { pointBefore, takeCurve, takeEnd, type CurveLike, type CurvePoint } from './arguments.js';
import { steadySpeed } from './length/speed.js';

/**
 * The point at a distance along a curve from another, and the length of a curve. The point may lie past the seam of a
 * periodic curve, or past the end of an open one.
 */
export class AbscissaPoint<S extends Space = Space3d> extends Algorithm<CurvePoint<S>> {
  private curve: ParametricCurve<S> | undefined;
  private measurement: Measurement | undefined;
  /** Takes the curve anew and measures it, if it is one that may change. */
  private refresh: (() => void) | undefined;
  /** The point, if it is not for the curve to give later. */
  private point: Float64Array | undefined;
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
    const gap = gapBetween(taken, Math.min(from, to), Math.max(from, to));
    const length = gap ? NaN : arcLength(taken, Math.min(from, to), Math.max(from, to), tolerance);
    if (!Number.isFinite(length))
      throw new NotDoneError(`no length from u1, ${from}, to u2, ${to}: ${gap ?? UNMEASURABLE}`);
    return length;
  }

  /**
   * Takes a curve and measures it, once for all later calls of `Perform`. A curve of your own may change, so each of
   * them measures it anew.
   * @param tolerance - The error allowed along the curve in each of them.
   */
  Init(curve: CurveLike<S>, tolerance?: number): void;
  /** The same, but measures only from `u1` to `u2`. Points outside that range are still found. */
  Init(curve: CurveLike<S>, u1: number, u2: number, tolerance?: number): void;
  Init(curve: CurveLike<S>, ...args: [number?, number?, number?]): void {
    const taken = takeCurve(curve);
    const hasRange = args.length > 1;
    const from = hasRange ? takeEnd('u1', args[0], taken.range.first) : undefined;
    const to = hasRange ? takeEnd('u2', args[1], taken.range.last) : undefined;
    const given = args[hasRange ? 2 : 0];
    const tolerance = given === undefined ? Infinity : checkPositive('tolerance', given);
    this.refresh = mayChange(taken.evaluator) ? () => this.measure(takeCurve(curve), from, to) : undefined;
    if (!this.refresh) this.measure(taken, from, to);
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
    this.point = undefined;
    this.succeed(1);
  }

  /** @internal */
  protected solutionAt(): CurvePoint<S> {
    const { parameter, point } = this;
    const curve = this.givenCurve();
    return { parameter, point: point ? curve.space.point(point, 0) : curve.Value(parameter) };
  }

  private givenCurve(): ParametricCurve<S> {
    if (!this.curve) throw new NotDoneError('there is no curve yet: call Init first');
    return this.curve;
  }

  private measure(curve: ParametricCurve<S>, from = curve.range.first, to = curve.range.last): void {
    const isBounded = Number.isFinite(to - from);
    this.measurement = isBounded ? measurementOf(curve, Math.min(from, to), Math.max(from, to)) : undefined;
    this.isDegenerate = this.measurement
      ? isNoLength(curve.evaluator, from, this.measurement.table.length)
      : steadySpeed(curve.evaluator) === 0;
    this.curve = curve;
  }

  private find(abscissa: number, u0: number, resolution: number): void {
    this.refresh?.();
    const curve = this.givenCurve();
    if (this.isDegenerate) return this.fail('degenerate', 'the curve has no length');
    this.fail('not-converged', 'the curve does not reach that far, or cannot be measured on the way');
    const { table, isConnected } = this.measurement ?? {};
    const allowed = Math.min(resolution, this.tolerance);
    const u = parameterAtDistance(curve, table, u0, abscissa, allowed);
    if (Number.isNaN(u) || isInfinite(u)) return;
    const low = Math.min(u0, u);
    const high = Math.max(u0, u);
    const gap =
      table && isConnected && low >= table.first && high <= table.last ? undefined : gapBetween(curve, low, high);
    if (gap) return this.fail('not-converged', gap);
    if (table && abscissa !== 0 && !table.resolves([u], Math.min(allowed, POINT_ACCURACY * Math.abs(abscissa)))) {
      return this.fail('not-converged', UNRESOLVED);
    }
    this.SetParameter(u);
    if (u > u0 && (this.refresh || !isConnected)) this.point = pointBefore(curve, u, u0);
    else if (this.refresh) this.point = curve.jet(u, 0).slice(0, 3);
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
