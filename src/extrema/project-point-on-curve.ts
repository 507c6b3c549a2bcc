import { curveOf, type AnyCurve } from '../geom/curves/curve-like.js';
import type { ParametricCurve } from '../geom/curves/curve.js';
import { zOf } from '../geom/space.js';
import type { Space, Space3d } from '../gp/space.js';
import { checkFinite } from '../standard/checks.js';
import { distanceAt } from './curve/descent.js';
import { curveMinima, invertOnCurve } from './curve/nearest.js';
import { magnitudeOf, type CurveMinimum } from './minimum.js';
import { aroundHint, NearestSolutions, oneTurn, partOf } from './nearest-solutions.js';

/** A point of a curve that is nearer to a given point than its neighbours are. */
export interface CurveProjection<S extends Space = Space3d> {
  readonly parameter: number;
  readonly point: S['point'];
  readonly distance: number;
}

/** What `ProjectPointOnCurve` and `LocateExtPC` share. */
export abstract class CurveProjections<S extends Space = Space3d> extends NearestSolutions<CurveProjection<S>> {
  /** @internal */
  protected readonly curve: ParametricCurve<S>;
  /** @internal */
  protected readonly target: readonly number[];

  /** @internal */
  protected constructor(point: S['point'], curve: AnyCurve<S>) {
    super();
    this.curve = curveOf('curve', curve);
    const checked = this.curve.space.checkPoint('point', point);
    this.target = [checked.x, checked.y, zOf(checked)];
  }

  /** The number of solutions, as `NbSolutions`. */
  NbPoints(): number {
    return this.NbSolutions();
  }

  /** The point of the solution numbered `index`. */
  Point(index: number): S['point'] {
    return this.ThisSolution(index).point;
  }

  /** The parameter of the solution numbered `index`. */
  Parameter(index: number): number {
    return this.ThisSolution(index).parameter;
  }

  /** The nearest point. With `'infinite-solutions'` it is one of them. */
  NearestPoint(): S['point'] {
    return this.curve.Value(this.LowerDistanceParameter());
  }

  /** The parameter of `NearestPoint()`. */
  LowerDistanceParameter(): number {
    return (this.nearest() as CurveMinimum).parameter;
  }

  /** @internal */
  protected solutionAt(offset: number): CurveProjection<S> {
    const { parameter, distance } = this.minimumAt(offset) as CurveMinimum;
    return { parameter, point: this.curve.Value(parameter), distance };
  }
}

/**
 * The points of a 2D or 3D curve that are locally nearest to a point, nearest first. Ends, corners and cusps count.
 * From the centre of a circle the status is `'infinite-solutions'`.
 */
export class ProjectPointOnCurve<S extends Space = Space3d> extends CurveProjections<S> {
  /** On the part from `u1` to `u2`, by default all of the curve. On a periodic curve it runs forward from `u1`. */
  constructor(point: S['point'], curve: AnyCurve<S>, u1?: number, u2?: number) {
    super(point, curve);
    const { target } = this;
    const { evaluator, range } = this.curve;
    const { first, last } = oneTurn(partOf(range, 'u1', u1, 'u2', u2), range);
    this.search((wanted) => curveMinima(evaluator, target, first, last, wanted), magnitudeOf(target));
  }
}

/**
 * The one locally nearest point of a curve that lies downhill from a hint, for a solver's loop. On a whole periodic
 * curve it crosses the seam, and its parameter is in the turn of the hint.
 */
export class LocateExtPC<S extends Space = Space3d> extends CurveProjections<S> {
  /** From the parameter `hint`, and within `u1` to `u2` if they are given. */
  constructor(point: S['point'], curve: AnyCurve<S>, hint: number, u1?: number, u2?: number) {
    super(point, curve);
    const { evaluator, range } = this.curve;
    const { first, last } = aroundHint(partOf(range, 'u1', u1, 'u2', u2), checkFinite('hint', hint));
    const parameter = invertOnCurve(evaluator, this.target, hint, first, last);
    const distance = Number.isNaN(parameter) ? NaN : distanceAt(evaluator, this.target, parameter);
    const minimum: CurveMinimum = { parameter, distance, isIsolated: true };
    this.settle(minimum);
  }
}
