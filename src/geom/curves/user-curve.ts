import { Pnt2d } from '../../gp/2d/pnt2d.js';
import type { Space, Space2d, Space3d } from '../../gp/space.js';
import { checkArray, checkFunction, checkInteger, checkNumber, checkPositive, reject } from '../../standard/checks.js';
import type { Continuity } from '../../standard/continuity.js';
import { ConstructionError } from '../../standard/errors.js';
import { CurveView } from './curve-view.js';
import { ParametricCurve, type CurveD1, type CurveD2, type CurveD3 } from './curve.js';
import type { CurveEvaluator } from '../evaluators/curve-evaluator.js';
import { jointsBetween } from '../splines/knot-vector.js';
import { checkBound, somewhereIn, type Range } from '../geometry.js';
import { SPACE_2D, SPACE_3D, zOf, type SpaceTools } from '../space.js';

/**
 * A curve of your own: `CurveDefinition` in 3D, `CurveDefinition<Space2d>` in the plane. Three methods are enough. Its
 * shape may change between two calls of the kernel, but a `UserCurve` keeps the range it was made with. Every curve of the kernel is one too.
 */
export interface CurveDefinition<S extends Space = Space3d> {
  /** The parameter of the start, or `-Infinity`. */
  FirstParameter(): number;
  /** The parameter of the end, or `Infinity`. */
  LastParameter(): number;
  /** The point and the first derivative. */
  D1(u: number): CurveD1<S>;
  /** The point alone, if that is cheaper. */
  Value?(u: number): S['point'];
  /** With the second derivative. If it is missing, finite differences give about ten digits of it. */
  D2?(u: number): CurveD2<S>;
  /** With the third derivative, likewise. */
  D3?(u: number): CurveD3<S>;
  /** Whether the curve repeats itself, with the length of its range for a period. */
  IsPeriodic?(): boolean;
  /** The ends of the intervals on which the curve is this smooth. If it is missing, the curve is smooth throughout. */
  Intervals?(continuity: Continuity): ArrayLike<number>;
}

const MAX_USER_ORDER = 5;

class UserEvaluator<S extends Space> implements CurveEvaluator {
  readonly type = 'other';
  /** The highest derivative that the definition gives. */
  private readonly known: number;

  constructor(
    private readonly space: SpaceTools<S>,
    private readonly curve: CurveDefinition<S>,
    private readonly range: Range,
  ) {
    this.known = !curve.D2 ? 1 : curve.D3 ? 3 : 2;
    // Bad intervals are refused at once.
    this.breaks(range.first, range.last, Infinity);
  }

  evaluate(u: number, order: number, out: Float64Array, near: number): void {
    checkInteger('the order of a derivative of your curve', order, 0, MAX_USER_ORDER);
    // The definition takes no hint of the side, so at a corner a step of a few roundings gives it one.
    const at = order > 0 && this.curve.Intervals ? u + 4 * Number.EPSILON * Math.sign(near - u) * Math.abs(u) : u;
    // All calls come before the first write: the definition may use the kernel, and with it this very buffer.
    const jet = this.given(at, Math.min(order, this.known));
    if (order > this.known) {
      const [low, high] = this.smoothAround(near);
      for (let k = this.known + 1; k <= order; k++) jet.push(...this.derivative(at, k, low, high));
    }
    out.set(jet);
  }

  breaks(first: number, last: number, order: number): number[] {
    if (!this.curve.Intervals) return [];
    const given = checkArray('Intervals()', this.curve.Intervals(order < 4 ? (`C${order}` as Continuity) : 'CN'));
    const stops = Array.from(given, (stop) => checkNumber('each of Intervals()', stop)).sort((a, b) => a - b);
    return jointsBetween(first, last, stops, this.range, (i) => stops[i] !== stops[i + 1]);
  }

  /** The point and the derivatives up to `order`, as the definition gives them. */
  private given(u: number, order: number): number[] {
    const { curve, space } = this;
    const answer: Partial<CurveD3<S>> | undefined =
      order === 3 ? curve.D3?.(u) : order === 2 ? curve.D2?.(u) : order === 1 || !curve.Value ? curve.D1(u) : undefined;
    const point = space.checkPoint("the curve's point", answer ? answer.point : curve.Value?.(u));
    const jet = [point.x, point.y, zOf(point)];
    for (const name of (['d1', 'd2', 'd3'] as const).slice(0, order)) {
      const vector = space.checkVector(`the curve's ${name}`, answer?.[name]);
      jet.push(vector.x, vector.y, zOf(vector));
    }
    return jet;
  }

  /** The ends of the smooth piece that holds a parameter. */
  private smoothAround(u: number): [low: number, high: number] {
    const { first, last, period } = this.range;
    const corners = this.breaks(first, last, Infinity);
    return [
      corners.findLast((corner) => corner <= u) ?? (period > 0 ? -Infinity : first),
      corners.find((corner) => corner > u) ?? (period > 0 ? Infinity : last),
    ];
  }

  /** A derivative past the known ones, by a five-point rule on the one before it that stays from `low` to `high`. */
  private derivative(u: number, order: number, low: number, high: number): number[] {
    if (order === this.known) return this.given(u, order).slice(-3);
    const { first, last } = this.range;
    const h = 1e-4 * 4 ** (order - this.known - 1) * Math.min(high - low, last - first, 10 + Math.abs(u));
    const side = u - 2 * h < low ? 1 : u + 2 * h > high ? -1 : 0;
    const weights = side === 0 ? [1, -8, 0, 8, -1] : [-25, 48, -36, 16, -3].map((weight) => side * weight);
    const sum = [0, 0, 0];
    weights.forEach((weight, i) => {
      const value = this.derivative(u + h * (side === 0 ? i - 2 : side * i), order - 1, low, high);
      for (let d = 0; d < 3; d++) sum[d] += (weight * value[d]) / (12 * h);
    });
    return sum;
  }
}

function rangeOf(name: string, curve: CurveDefinition<Space>): Range {
  if (typeof curve?.D1 !== 'function') reject(name, curve, 'a curve, or an object with its methods');
  for (const method of ['FirstParameter', 'LastParameter'] as const)
    checkFunction(`${name}.${method}`, Reflect.get(curve, method));
  const first = checkBound('FirstParameter()', curve.FirstParameter());
  const last = checkBound('LastParameter()', curve.LastParameter());
  if (last < first) reject('LastParameter()', last, `at least FirstParameter(), ${first}`, ConstructionError);
  return { first, last, period: curve.IsPeriodic?.() ? checkPositive('the period', last - first) : 0 };
}

/**
 * A curve of your own as a full curve, to trim, offset, sweep or make an edge of. The algorithms that only measure a
 * curve take the definition as it is.
 */
export class UserCurve extends CurveView<Space3d> {
  constructor(definition: CurveDefinition) {
    const range = rangeOf('definition', definition);
    super(SPACE_3D, new UserEvaluator(SPACE_3D, definition, range), range);
  }
}

/** A curve of your own in the plane as a full curve. */
export class UserCurve2d extends CurveView<Space2d> {
  constructor(definition: CurveDefinition<Space2d>) {
    const range = rangeOf('definition', definition);
    super(SPACE_2D, new UserEvaluator(SPACE_2D, definition, range), range);
  }
}

/** A curve of the kernel as it is, and a user's definition wrapped in the dimension of its points. */
export function toCurve<S extends Space>(name: string, curve: CurveDefinition<S>): ParametricCurve<S> {
  if (curve instanceof ParametricCurve) return curve as ParametricCurve<S>;
  const inside = somewhereIn(rangeOf(name, curve));
  const wrapped: unknown =
    curve.D1(inside)?.point instanceof Pnt2d
      ? new UserCurve2d(curve as CurveDefinition<Space2d>)
      : new UserCurve(curve as CurveDefinition);
  return wrapped as ParametricCurve<S>;
}
