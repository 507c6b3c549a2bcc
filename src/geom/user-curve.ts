import { Pnt2d } from '../gp/pnt2d.js';
import type { Space, Space2d, Space3d } from '../gp/space.js';
import { checkFunction, checkPositive, copyFinite, reject } from '../standard/checks.js';
import type { Continuity } from '../standard/continuity.js';
import { ConstructionError, DomainError, OutOfRangeError } from '../standard/errors.js';
import { MAX_POINTS } from '../standard/limits.js';
import { CurveView } from './curve-view.js';
import { ParametricCurve, type CurveD1, type CurveD2, type CurveD3 } from './curve.js';
import type { CurveEvaluator } from './evaluators/curve-evaluator.js';
import { checkBound, type Range } from './geometry.js';
import { SPACE_2D, SPACE_3D, zOf, type SpaceTools } from './space.js';

/**
 * A curve of your own: `CurveDefinition` in 3D, `CurveDefinition<Space2d>` in the plane. Three methods are enough, and
 * each must always give the same answer. Every curve of the kernel is one too.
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
  /** The highest derivative that the definition gives. */
  private readonly known: number;
  private readonly corners: readonly number[];

  constructor(
    private readonly space: SpaceTools<S>,
    private readonly curve: CurveDefinition<S>,
    private readonly range: Range,
  ) {
    this.known = !curve.D2 ? 1 : curve.D3 ? 3 : 2;
    this.corners = this.breaks(range.first, range.last, Infinity);
  }

  evaluate(u: number, order: number, out: Float64Array, near: number): void {
    if (order > MAX_USER_ORDER) {
      throw new DomainError(`a curve of your own has derivatives up to order ${MAX_USER_ORDER}, not ${order}`);
    }
    // The definition takes no hint of the side, so at a corner a step of a few roundings gives it one.
    const at = order > 0 && this.corners.length > 0 ? u + 4 * Number.EPSILON * Math.sign(near - u) * Math.abs(u) : u;
    // All calls come before the first write: the definition may use the kernel, and with it this very buffer.
    const jet = this.given(at, Math.min(order, this.known));
    for (let k = this.known + 1; k <= order; k++) jet.push(...this.derivative(at, k, near));
    out.set(jet);
  }

  breaks(first: number, last: number, order: number): number[] {
    if (!this.curve.Intervals) return [];
    const stops = copyFinite('Intervals()', this.boundedIntervals(order));
    const { first: start, period } = this.range;
    const [from, to] = [first, last].map((u) => (period > 0 ? Math.floor((u - start) / period) : 0));
    if ((to - from) * stops.length > MAX_POINTS) {
      throw new OutOfRangeError(`the range ${first} to ${last} covers more than the limit of ${MAX_POINTS} intervals`);
    }
    const found: number[] = [];
    for (let turn = 0; turn <= to - from; turn++) {
      for (const stop of stops.sort()) {
        const u = stop + (from + turn) * period;
        const isJoint = stop < this.range.last && (period > 0 || stop > start);
        if (isJoint && u > first && u < last && u !== found.at(-1)) found.push(u);
      }
    }
    return found;
  }

  private boundedIntervals(order: number): number[] {
    const stops = this.curve.Intervals?.((['C0', 'C1', 'C2', 'C3'] as const)[order] ?? 'CN') ?? [];
    return Array.from(stops).filter((u) => u !== Infinity && u !== -Infinity);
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

  /** A derivative past the known ones, by a five-point rule on the one before it that stays on the piece of `near`. */
  private derivative(u: number, order: number, near: number): number[] {
    if (order === this.known) return this.given(u, order).slice(-3);
    const { first, last, period } = this.range;
    const low = this.corners.findLast((corner) => corner <= near) ?? (period > 0 ? -Infinity : first);
    const high = this.corners.find((corner) => corner > near) ?? (period > 0 ? Infinity : last);
    const h = 1e-4 * 4 ** (order - this.known - 1) * Math.min(high - low, last - first, 10 + Math.abs(u));
    const side = u - 2 * h < low ? 1 : u + 2 * h > high ? -1 : 0;
    const weights = side === 0 ? [1, -8, 0, 8, -1] : [-25, 48, -36, 16, -3].map((weight) => side * weight);
    const sum = [0, 0, 0];
    weights.forEach((weight, i) => {
      const value = this.derivative(u + h * (side === 0 ? i - 2 : side * i), order - 1, near);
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
  const { first, last } = rangeOf(name, curve);
  const inside = Number.isFinite(last - first) ? (first + last) / 2 : Math.min(Math.max(0, first), last);
  const wrapped: unknown =
    curve.D1(inside)?.point instanceof Pnt2d
      ? new UserCurve2d(curve as CurveDefinition<Space2d>)
      : new UserCurve(curve as CurveDefinition);
  return wrapped as ParametricCurve<S>;
}
