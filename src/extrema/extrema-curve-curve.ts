import { curveOf, type AnyCurve } from '../geom/curves/curve-like.js';
import type { ParametricCurve } from '../geom/curves/curve.js';
import { somewhereIn } from '../geom/geometry.js';
import type { Space, Space3d } from '../gp/space.js';
import { checkFinite } from '../standard/checks.js';
import { curveCurveMinima, descendOnCurves } from './curve-curve.js';
import { magnitudeOf, type SurfaceMinimum } from './minimum.js';
import { aroundHint, boundsOf, NearestSolutions, oneTurn, partOf } from './nearest-solutions.js';
import { Foot } from './surface/descent.js';

/** A parameter on each of two curves. */
export interface ParameterPair {
  readonly paramOnFirst: number;
  readonly paramOnSecond: number;
}

/** A point on each of two curves. */
export interface PointPair<S extends Space = Space3d> {
  readonly pointOnFirst: S['point'];
  readonly pointOnSecond: S['point'];
}

/** Points of two curves that are nearer to each other than their neighbours are. */
export interface CurveApproach<S extends Space = Space3d> extends ParameterPair, PointPair<S> {
  readonly distance: number;
}

/** What `ExtremaCurveCurve` and `LocateExtCC` share. */
export abstract class CurveApproaches<S extends Space = Space3d> extends NearestSolutions<CurveApproach<S>> {
  /** @internal */
  protected readonly first: ParametricCurve<S>;
  /** @internal */
  protected readonly second: ParametricCurve<S>;

  /** @internal */
  protected constructor(first: AnyCurve<S>, second: AnyCurve<S>) {
    super();
    this.first = curveOf('first', first);
    this.second = curveOf('second', second, this.first.space);
  }

  /** The number of solutions, as `NbSolutions`. */
  NbExtrema(): number {
    return this.NbSolutions();
  }

  /** The points of the solution numbered `index`. */
  Points(index: number): PointPair<S> {
    return this.pointsAt(this.Parameters(index));
  }

  /** The parameters of the solution numbered `index`. */
  Parameters(index: number): ParameterPair {
    const { u, v } = this.minimumAt(this.offsetOf(index)) as SurfaceMinimum;
    return { paramOnFirst: u, paramOnSecond: v };
  }

  /** The nearest points. With `'infinite-solutions'` they are one such pair. */
  NearestPoints(): PointPair<S> {
    return this.pointsAt(this.LowerDistanceParameters());
  }

  /** The parameters of `NearestPoints()`. */
  LowerDistanceParameters(): ParameterPair {
    const { u, v } = this.nearest() as SurfaceMinimum;
    return { paramOnFirst: u, paramOnSecond: v };
  }

  /** @internal */
  protected solutionAt(offset: number): CurveApproach<S> {
    const parameters = this.Parameters(offset + 1);
    return { ...parameters, ...this.pointsAt(parameters), distance: this.minimumAt(offset).distance };
  }

  private pointsAt({ paramOnFirst, paramOnSecond }: ParameterPair): PointPair<S> {
    return { pointOnFirst: this.first.Value(paramOnFirst), pointOnSecond: this.second.Value(paramOnSecond) };
  }
}

/**
 * The places where two curves, both 2D or both 3D, are locally nearest to each other, nearest first. Ends and crossings
 * count. If they are nearest all along a stretch, the status is `'infinite-solutions'`.
 */
export class ExtremaCurveCurve<S extends Space = Space3d> extends CurveApproaches<S> {
  /** On the parts from `u1` to `u2` of the first and from `v1` to `v2` of the second, by default all of each. */
  constructor(first: AnyCurve<S>, second: AnyCurve<S>, u1?: number, u2?: number, v1?: number, v2?: number) {
    super(first, second);
    const [a, b] = [this.first, this.second];
    const us = oneTurn(partOf(a.range, 'u1', u1, 'u2', u2), a.range);
    const vs = oneTurn(partOf(b.range, 'v1', v1, 'v2', v2), b.range);
    const magnitude = magnitudeOf(a.jet(somewhereIn(us), 0)) + magnitudeOf(b.jet(somewhereIn(vs), 0));
    this.search((wanted) => curveCurveMinima(a.evaluator, b.evaluator, boundsOf(us, vs), wanted), magnitude);
  }

  /** Whether the curves are nearest all along a stretch, as parallel lines and concentric circles are. */
  IsParallel(): boolean {
    return this.Status() === 'infinite-solutions';
  }
}

/** The one place where two curves are locally nearest that lies downhill from a hint, for a solver's loop. */
export class LocateExtCC<S extends Space = Space3d> extends CurveApproaches<S> {
  /** From the parameter `u` on the first and `v` on the second. On a periodic curve it crosses the seam. */
  constructor(first: AnyCurve<S>, second: AnyCurve<S>, u: number, v: number) {
    super(first, second);
    const foot = new Foot(checkFinite('u', u), checkFinite('v', v));
    const bounds = boundsOf(aroundHint(this.first.range, u), aroundHint(this.second.range, v));
    const isFound = descendOnCurves(this.first.evaluator, this.second.evaluator, bounds, foot);
    this.settle(isFound ? { ...foot, isIsolated: true } : undefined);
  }
}
