import type { Space, Space2d, Space3d } from '../../gp/space.js';
import { checkFinite, checkInteger, checkNumber, reject } from '../../standard/checks.js';
import type { Continuity } from '../../standard/continuity.js';
import { DomainError } from '../../standard/errors.js';
import { MAX_DERIVATIVE } from '../../standard/limits.js';
import { CONFUSION } from '../../standard/precision.js';
import { Scratch, type CurveEvaluator } from '../evaluators/curve-evaluator.js';
import { bestContinuity, Geometry, lengthScale, orderOf, type Range } from '../geometry.js';
import type { SpaceTools } from '../space.js';

/** Any 3D curve. */
export type Curve = ParametricCurve<Space3d>;

/** Any 2D curve. */
export type Curve2d = ParametricCurve<Space2d>;

/** The kinds of curve, as OCCT's `GeomAbs_CurveType`. */
export type CurveType =
  'line' | 'circle' | 'ellipse' | 'hyperbola' | 'parabola' | 'bezier' | 'bspline' | 'offset' | 'other';

const scratch = /* @__PURE__ */ new Scratch();

/**
 * The base of all curves, 2D and 3D. A curve can be evaluated past its ends, where it goes on by the formula of its end
 * piece. At a corner the derivatives are those after it, but at the last parameter those before it.
 */
export abstract class ParametricCurve<S extends Space> extends Geometry<S> {
  /** @internal */
  protected constructor(
    space: SpaceTools<S>,
    /** @internal */ readonly evaluator: CurveEvaluator,
    /** @internal */ readonly range: Range,
    basisDepth = 0,
  ) {
    super(space, basisDepth);
  }

  /** 2 or 3. */
  Dimension(): S['dimension'] {
    return this.space.dimension;
  }

  /** The kind of curve. That of a trimmed or placed curve is its basis'. */
  abstract GetType(): CurveType;

  /** The parameter of the start, or `-Infinity`. */
  FirstParameter(): number {
    return this.range.first;
  }

  /** The parameter of the end, or `Infinity`. */
  LastParameter(): number {
    return this.range.last;
  }

  /** Whether the curve repeats itself past its ends. */
  IsPeriodic(): boolean {
    return this.range.period > 0;
  }

  /** The period. Throws a `DomainError` unless `IsPeriodic()`. */
  Period(): number {
    if (!this.IsPeriodic()) throw new DomainError('the curve is not periodic');
    return this.range.period;
  }

  /** Whether the ends meet, within `Precision.Confusion()`. */
  IsClosed(): boolean {
    const { first, last, period } = this.range;
    if (period > 0) return true;
    if (!Number.isFinite(last - first)) return false;
    const [x, y, z] = this.jet(first, 0);
    const end = this.jet(last, 0);
    return Math.hypot(end[0] - x, end[1] - y, end[2] - z) <= CONFUSION;
  }

  /** The point at a parameter. */
  Value(u: number): S['point'] {
    return this.space.point(this.jet(u, 0), 0);
  }

  /** The point at a parameter, as `Value`. */
  D0(u: number): S['point'] {
    return this.Value(u);
  }

  /** The point and the first derivative. */
  D1(u: number): CurveD1<S> {
    const jet = this.jet(u, 1);
    return { point: this.space.point(jet, 0), d1: this.space.vector(jet, 3) };
  }

  /** The point and the first two derivatives. */
  D2(u: number): CurveD2<S> {
    const { space } = this;
    const jet = this.jet(u, 2);
    return { point: space.point(jet, 0), d1: space.vector(jet, 3), d2: space.vector(jet, 6) };
  }

  /** The point and the first three derivatives. */
  D3(u: number): CurveD3<S> {
    const { space } = this;
    const jet = this.jet(u, 3);
    return { point: space.point(jet, 0), d1: space.vector(jet, 3), d2: space.vector(jet, 6), d3: space.vector(jet, 9) };
  }

  /** The derivative of order `n`, from 1 to 30. */
  DN(u: number, n: number): S['vector'] {
    return this.space.vector(this.jet(u, checkInteger('n', n, 1, MAX_DERIVATIVE)), 3 * n);
  }

  /** The continuity that holds over the whole range, as the knots promise it. */
  Continuity(): Continuity {
    return bestContinuity((order) => this.breaks(order).length > 0);
  }

  /** The number of intervals on each of which the curve has this continuity. */
  NbIntervals(continuity: Continuity): number {
    return this.breaks(orderOf(continuity)).length + 1;
  }

  /** The ends of those intervals, from the first parameter to the last. */
  Intervals(continuity: Continuity): number[] {
    return [this.range.first, ...this.breaks(orderOf(continuity)), this.range.last];
  }

  /** The same points in the other direction. */
  abstract Reversed(): this;

  /** The parameter on `Reversed()` of the point at `u`. */
  ReversedParameter(u: number): number {
    return this.reversalSum() - checkNumber('u', u);
  }

  /** The parameter on `Transformed(trsf)` of the point at `u`. */
  TransformedParameter(u: number, trsf: S['trsf']): number {
    const scale = lengthScale(this.motions.check(trsf));
    return checkNumber('u', u) * (this.hasLengthParameter() ? scale : 1);
  }

  /** @internal Whether the parameter is a length, and so scales with the curve. */
  hasLengthParameter(): boolean {
    return false;
  }

  /** @internal The sum of a point's parameters on this curve and on its reverse. */
  reversalSum(): number {
    const sum = this.range.first + this.range.last;
    return Number.isFinite(sum) ? sum : 0;
  }

  private breaks(order: number): number[] {
    return this.evaluator.breaks(this.range.first, this.range.last, order);
  }

  /** @internal The point and its derivatives as the methods above give them, in a buffer that the next call reuses. */
  jet(u: number, order: number): Float64Array {
    const { first, last } = this.range;
    const out = scratch.take(3 * MAX_DERIVATIVE + 3);
    const near = checkFinite('u', u) === last ? u - 1e-12 * Math.min(last - first, 1 + Math.abs(u)) : u;
    this.evaluator.evaluate(u, order, out, near);
    if (!Number.isFinite(out[0] + out[1] + out[2])) reject('u', u, 'a parameter at which the curve is finite');
    return out;
  }
}

/** A point of a curve with its first derivative. */
export interface CurveD1<S extends Space> {
  readonly point: S['point'];
  readonly d1: S['vector'];
}

/** A point of a curve with its first two derivatives. */
export interface CurveD2<S extends Space> extends CurveD1<S> {
  readonly d2: S['vector'];
}

/** A point of a curve with its first three derivatives. */
export interface CurveD3<S extends Space> extends CurveD2<S> {
  readonly d3: S['vector'];
}

/** Checks that a value is one of the kernel's curves, in this space. */
export function checkCurve<S extends Space>(name: string, value: unknown, space: SpaceTools<S>): ParametricCurve<S> {
  const isCurve = value instanceof ParametricCurve && value.space === space;
  return isCurve ? (value as ParametricCurve<S>) : reject(name, value, `a ${space.dimension}D curve`);
}
