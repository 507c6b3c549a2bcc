import type { Pnt } from '../../gp/3d/pnt.js';
import type { Pnt2d } from '../../gp/2d/pnt2d.js';
import type { Space, Space2d, Space3d } from '../../gp/space.js';
import { checkInteger, checkOptions } from '../../standard/checks.js';
import { CONFUSION } from '../../standard/precision.js';
import { ParametricCurve } from './curve.js';
import { trimRange } from '../geometry.js';
import { inserted, raised, removed, segment, toUnitRange } from '../splines/editing.js';
import { netOf, splineOf, type Spline } from '../splines/spline.js';
import { KnotVector } from '../splines/knot-vector.js';
import { SplineEvaluator } from '../evaluators/spline.js';
import { controlNet, countPoles, type Poles } from '../splines/poles.js';
import { SPACE_2D, SPACE_3D, type SpaceTools } from '../space.js';

/** What makes a B-spline curve. */
export interface BSplineCurveData<Point> {
  /**
   * As many as the sum of the multiplicities less `degree + 1`. A periodic curve has the sum less the last
   * multiplicity: its first span uses poles 1 to `degree + 1`, and later spans wrap round.
   */
  readonly poles: Poles<Point>;
  /** One positive number a pole, for a rational curve. */
  readonly weights?: ArrayLike<number>;
  /** The distinct knots, rising. */
  readonly knots: ArrayLike<number>;
  /** How often each knot counts: at most `degree`, or `degree + 1` at the ends of a curve that is not periodic. */
  readonly multiplicities: ArrayLike<number>;
  /** From 1 to 25. */
  readonly degree: number;
  /** Whether the curve repeats itself. */
  readonly periodic?: boolean;
}

/** What Bézier and B-spline curves share: poles and weights. */
export abstract class SplineCurve<S extends Space> extends ParametricCurve<S> {
  /** @internal */
  declare readonly evaluator: SplineEvaluator;

  /** @internal */
  protected constructor(
    space: SpaceTools<S>,
    knots: KnotVector,
    poles: Poles<S['point']>,
    weights?: ArrayLike<number>,
  ) {
    super(space, new SplineEvaluator(knots, controlNet(space, knots.poleCount, poles, weights)), knots.range);
  }

  /** The degree of the polynomials. */
  Degree(): number {
    return this.evaluator.knots.degree;
  }

  /** The number of poles. */
  NbPoles(): number {
    return this.evaluator.knots.poleCount;
  }

  /** The pole numbered `index`, from 1. */
  Pole(index: number): S['point'] {
    return this.space.point(this.evaluator.net.poles, 3 * checkInteger('index', index, 1, this.NbPoles()) - 3);
  }

  /** All poles. */
  Poles(): S['point'][] {
    return Array.from({ length: this.NbPoles() }, (_, i) => this.Pole(i + 1));
  }

  /** Whether the weights differ. */
  IsRational(): boolean {
    return this.evaluator.net.weights !== undefined;
  }

  /** The weight of the pole numbered `index`: 1 unless the curve is rational. */
  Weight(index: number): number {
    checkInteger('index', index, 1, this.NbPoles());
    return this.evaluator.net.weights?.[index - 1] ?? 1;
  }

  /** All weights. */
  Weights(): number[] {
    return Array.from({ length: this.NbPoles() }, (_, i) => this.Weight(i + 1));
  }

  /** The point at the first parameter. */
  StartPoint(): S['point'] {
    return this.Value(this.range.first);
  }

  /** The point at the last parameter. */
  EndPoint(): S['point'] {
    return this.Value(this.range.last);
  }

  /** The same curve, of a degree up to 25. An unclamped one comes back clamped if the degree rises. */
  IncreasedDegree(degree: number): this {
    return this.withSpline(raised(this.spline(), 'degree', degree));
  }

  /**
   * The part between two parameters, taken as a trimmed curve takes them. A B-spline keeps its parameters and comes back
   * clamped; a Bézier curve runs from 0 to 1 again, and from `u1` to `u2` even if that is backward.
   */
  Segmented(u1: number, u2: number): this {
    const part = segment(this.spline(), trimRange(this.range, 'u1', u1, 'u2', u2));
    if (this.GetType() === 'bspline') return this.withSpline(part);
    const forward = this.withSpline(toUnitRange(part));
    return u1 < u2 ? forward : forward.Reversed();
  }

  /** @internal */
  spline(): Spline {
    return splineOf(this.evaluator.knots, this.evaluator.net);
  }

  /** @internal */
  protected withSpline(spline: Spline): this {
    return this.copyWith({ evaluator: new SplineEvaluator(spline.knots, netOf(spline)), range: spline.knots.range });
  }

  Reversed(): this {
    return this.copyWith({ evaluator: this.evaluator.reversed(this.reversalSum()) });
  }

  /** @internal */
  protected transformedBy(trsf: S['trsf']): this {
    const { knots, net } = this.evaluator;
    return this.copyWith({ evaluator: new SplineEvaluator(knots, net.mapped(trsf.m)) });
  }
}

/** What `BezierCurve` and `BezierCurve2d` share. The parameter runs from 0 to 1. */
export abstract class BezierCurveIn<S extends Space> extends SplineCurve<S> {
  /** @internal */
  protected constructor(space: SpaceTools<S>, poles: Poles<S['point']>, weights?: ArrayLike<number>) {
    super(space, KnotVector.bezier('poles', countPoles(poles, space.dimension)), poles, weights);
  }

  GetType(): 'bezier' {
    return 'bezier';
  }
}

const KEYS = ['poles', 'weights', 'knots', 'multiplicities', 'degree', 'periodic'] as const;

/** What `BSplineCurve` and `BSplineCurve2d` share: the knots. */
export abstract class BSplineCurveIn<S extends Space> extends SplineCurve<S> {
  /** @internal */
  protected constructor(space: SpaceTools<S>, data: BSplineCurveData<S['point']>) {
    const { poles, weights, knots, multiplicities, degree, periodic = false } = checkOptions('data', data, KEYS);
    super(space, new KnotVector(knots, multiplicities, degree, periodic), poles, weights);
  }

  GetType(): 'bspline' {
    return 'bspline';
  }

  /** The number of distinct knots. */
  NbKnots(): number {
    return this.evaluator.knots.knots.length;
  }

  /** The knot numbered `index`, from 1. */
  Knot(index: number): number {
    return this.evaluator.knots.knots[checkInteger('index', index, 1, this.NbKnots()) - 1];
  }

  /** The distinct knots. */
  Knots(): number[] {
    return this.evaluator.knots.knots.slice();
  }

  /** The multiplicity of the knot numbered `index`, from 1. */
  Multiplicity(index: number): number {
    return this.evaluator.knots.multiplicities[checkInteger('index', index, 1, this.NbKnots()) - 1];
  }

  /** The multiplicity of each knot. */
  Multiplicities(): number[] {
    return this.evaluator.knots.multiplicities.slice();
  }

  /** The same curve with a new knot, or with that many more of a knot that it has, up to the degree. */
  InsertedKnot(u: number, multiplicity = 1): this {
    return this.withSpline(inserted(this.spline(), 'u', [u], 'multiplicity', [multiplicity]));
  }

  /** The same with many knots at once, in any order; each once if there are no multiplicities. */
  InsertedKnots(knots: ArrayLike<number>, multiplicities?: ArrayLike<number>): this {
    return this.withSpline(inserted(this.spline(), 'each of knots', knots, 'each of multiplicities', multiplicities));
  }

  /**
   * The curve with the knot numbered `index` lowered to a multiplicity, or `undefined` unless its poles show that no
   * point then moves by more than `tolerance`. A periodic curve that loses its first knot starts at the second.
   */
  RemovedKnot(index: number, multiplicity = 0, tolerance = CONFUSION): this | undefined {
    const spline = removed(this.spline(), index, multiplicity, tolerance);
    return spline && this.withSpline(spline);
  }
}

/** A Bézier curve of 2 to 26 poles, rational if it has weights. */
export class BezierCurve extends BezierCurveIn<Space3d> {
  constructor(poles: Poles<Pnt>, weights?: ArrayLike<number>) {
    super(SPACE_3D, poles, weights);
  }
}

/** A Bézier curve of 2 to 26 poles in the plane, rational if it has weights. */
export class BezierCurve2d extends BezierCurveIn<Space2d> {
  constructor(poles: Poles<Pnt2d>, weights?: ArrayLike<number>) {
    super(SPACE_2D, poles, weights);
  }
}

/** A B-spline curve: polynomial or rational; clamped, unclamped or periodic. */
export class BSplineCurve extends BSplineCurveIn<Space3d> {
  constructor(data: BSplineCurveData<Pnt>) {
    super(SPACE_3D, data);
  }
}

/** A B-spline curve in the plane: polynomial or rational; clamped, unclamped or periodic. */
export class BSplineCurve2d extends BSplineCurveIn<Space2d> {
  constructor(data: BSplineCurveData<Pnt2d>) {
    super(SPACE_2D, data);
  }
}

/** The B-spline curve of a space: `BSplineCurve` or `BSplineCurve2d`. */
export type BSplineCurveOf<S extends Space> = S extends Space2d ? BSplineCurve2d : BSplineCurve;

/** A spline's numbers as a curve. */
export function bsplineCurve<S extends Space>(space: SpaceTools<S>, spline: Spline): BSplineCurveOf<S> {
  const { knots, multiplicities, degree, periodic } = spline.knots;
  const { poles, weights } = netOf(spline);
  const data = { poles, weights, knots, multiplicities, degree, periodic };
  const curve =
    space.dimension === 3
      ? new BSplineCurve(data)
      : new BSplineCurve2d({ ...data, poles: poles.filter((_, i) => i % 3 < 2) });
  return curve as BSplineCurveOf<S>;
}
