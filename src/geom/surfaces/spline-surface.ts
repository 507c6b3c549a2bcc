import type { Pnt } from '../../gp/3d/pnt.js';
import type { Trsf } from '../../gp/3d/trsf.js';
import { checkArray, checkInteger, checkLength, checkOptions } from '../../standard/checks.js';
import { ConstructionError } from '../../standard/errors.js';
import { CONFUSION } from '../../standard/precision.js';
import type { ParametricDirection } from '../evaluators/surface-evaluator.js';
import { trimRange } from '../geometry.js';
import { inserted, raised, removed, segment, toUnitRange } from '../splines/editing.js';
import { editedPatch, netOf, patchOf, splineAlong, type Patch, type Spline } from '../splines/spline.js';
import { KnotVector, type KnotNames } from '../splines/knot-vector.js';
import { SplineSurfaceEvaluator } from '../evaluators/spline-surface.js';
import { controlNet } from '../splines/poles.js';
import { SPACE_3D } from '../space.js';
import { Surface } from './surface.js';

/** Poles or weights of a surface: `grid[i][j]` has the u index i and the v index j. */
export type Grid<T> = readonly (readonly T[])[];

/** What makes a B-spline surface. Each direction follows the rules of `BSplineCurveData`. */
export interface BSplineSurfaceData {
  /** A grid of points, or their coordinates one after another with the v index varying fastest. */
  readonly poles: Grid<Pnt> | ArrayLike<number>;
  /** One positive number a pole, in a grid or one after another, for a rational surface. */
  readonly weights?: Grid<number> | ArrayLike<number>;
  readonly uKnots: ArrayLike<number>;
  readonly vKnots: ArrayLike<number>;
  readonly uMultiplicities: ArrayLike<number>;
  readonly vMultiplicities: ArrayLike<number>;
  readonly uDegree: number;
  readonly vDegree: number;
  readonly uPeriodic?: boolean;
  readonly vPeriodic?: boolean;
}

function flattened<T>(name: string, values: Grid<T> | ArrayLike<number>, width: number): T[] | ArrayLike<number> {
  if (typeof checkArray<unknown>(name, values)[0] === 'number') return values as ArrayLike<number>;
  return Array.from(values as Grid<T>).flatMap((row, i) =>
    Array.from(checkLength(`${name}[${i}]`, row, width, ConstructionError)),
  );
}

/** What Bézier and B-spline surfaces share: poles and weights. */
export abstract class SplineSurface extends Surface {
  /** @internal */
  declare readonly evaluator: SplineSurfaceEvaluator;

  /** @internal */
  protected constructor(
    u: KnotVector,
    v: KnotVector,
    { poles, weights }: Pick<BSplineSurfaceData, 'poles' | 'weights'>,
  ) {
    const net = controlNet(
      SPACE_3D,
      u.poleCount * v.poleCount,
      flattened('poles', poles, v.poleCount),
      weights === undefined ? undefined : flattened('weights', weights, v.poleCount),
    );
    super(new SplineSurfaceEvaluator(u, v, net), u.range, v.range);
  }

  /** The degree in u. */
  UDegree(): number {
    return this.evaluator.uKnots.degree;
  }

  /** The degree in v. */
  VDegree(): number {
    return this.evaluator.vKnots.degree;
  }

  /** The number of poles along u. */
  NbUPoles(): number {
    return this.evaluator.uKnots.poleCount;
  }

  /** The number of poles along v. */
  NbVPoles(): number {
    return this.evaluator.vKnots.poleCount;
  }

  /** A pole, numbered from 1 in each direction. */
  Pole(uIndex: number, vIndex: number): Pnt {
    return SPACE_3D.point(this.evaluator.net.poles, 3 * this.offsetOf(uIndex, vIndex));
  }

  /** All poles. */
  Poles(): Pnt[][] {
    return this.grid((i, j) => this.Pole(i, j));
  }

  /** The weight of a pole: 1 unless the surface is rational. */
  Weight(uIndex: number, vIndex: number): number {
    const offset = this.offsetOf(uIndex, vIndex);
    return this.evaluator.net.weights?.[offset] ?? 1;
  }

  /** All weights. */
  Weights(): number[][] {
    return this.grid((i, j) => this.Weight(i, j));
  }

  /** Whether the weights differ anywhere along u. */
  IsURational(): boolean {
    const width = this.NbVPoles();
    return this.evaluator.net.weights?.some((weight, i, all) => weight !== all[i % width]) ?? false;
  }

  /** Whether the weights differ anywhere along v. */
  IsVRational(): boolean {
    const width = this.NbVPoles();
    return this.evaluator.net.weights?.some((weight, i, all) => weight !== all[i - (i % width)]) ?? false;
  }

  /** The same surface, of degrees up to 25. An unclamped direction comes back clamped if its degree rises. */
  IncreasedDegree(uDegree: number, vDegree: number): this {
    return this.edited(0, (u) => raised(u, 'uDegree', uDegree)).edited(1, (v) => raised(v, 'vDegree', vDegree));
  }

  /**
   * The part on a rectangle, taken as a trimmed surface takes it. A B-spline keeps its parameters and comes back clamped;
   * a Bézier surface runs from 0 to 1 again.
   */
  Segmented(u1: number, u2: number, v1: number, v2: number): this {
    const ranges = [trimRange(this.uRange, 'u1', u1, 'u2', u2), trimRange(this.vRange, 'v1', v1, 'v2', v2)];
    const cut = (surface: this, uOrV: ParametricDirection): this =>
      surface.edited(uOrV, (whole) => {
        const part = segment(whole, ranges[uOrV]);
        return this.GetType() === 'bezier' ? toUnitRange(part) : part;
      });
    return cut(cut(this, 0), 1);
  }

  /** @internal */
  protected edited(uOrV: ParametricDirection, edit: (spline: Spline) => Spline): this {
    const patch = editedPatch(patchOf(this.evaluator), uOrV, edit);
    const [u, v] = patch.knots;
    const evaluator = new SplineSurfaceEvaluator(u, v, netOf(patch));
    return this.copyWith({ evaluator, uRange: u.range, vRange: v.range });
  }

  /** @internal */
  hasLengthParameter(): boolean {
    return false;
  }

  /** @internal */
  protected transformedBy(trsf: Trsf): this {
    const { uKnots, vKnots, net } = this.evaluator;
    return this.copyWith({ evaluator: new SplineSurfaceEvaluator(uKnots, vKnots, net.mapped(trsf.m)) });
  }

  private offsetOf(uIndex: number, vIndex: number): number {
    const row = checkInteger('uIndex', uIndex, 1, this.NbUPoles()) - 1;
    return row * this.NbVPoles() + checkInteger('vIndex', vIndex, 1, this.NbVPoles()) - 1;
  }

  private grid<T>(at: (uIndex: number, vIndex: number) => T): T[][] {
    const row = (i: number): T[] => Array.from({ length: this.NbVPoles() }, (_, j) => at(i + 1, j + 1));
    return Array.from({ length: this.NbUPoles() }, (_, i) => row(i));
  }
}

/** A Bézier surface of 2 to 26 poles each way, rational if it has weights. Both parameters run from 0 to 1. */
export class BezierSurface extends SplineSurface {
  constructor(poles: Grid<Pnt>, weights?: Grid<number>) {
    const u = KnotVector.bezier('rows of poles', checkArray('poles', poles).length);
    super(u, KnotVector.bezier('poles in a row', checkArray('poles[0]', poles[0]).length), { poles, weights });
  }

  GetType(): 'bezier' {
    return 'bezier';
  }
}

const U_NAMES: KnotNames = ['uKnots', 'uMultiplicities', 'uDegree', 'uPeriodic'];
const V_NAMES: KnotNames = ['vKnots', 'vMultiplicities', 'vDegree', 'vPeriodic'];
const KEYS = ['poles', 'weights', 'uKnots', 'vKnots', 'uMultiplicities', 'vMultiplicities', 'uDegree', 'vDegree', 'uPeriodic', 'vPeriodic'] as const; // prettier-ignore

/** A B-spline surface: polynomial or rational; clamped, unclamped or periodic in each direction. */
export class BSplineSurface extends SplineSurface {
  constructor(data: BSplineSurfaceData) {
    const { uPeriodic = false, vPeriodic = false } = checkOptions('data', data, KEYS);
    const u = new KnotVector(data.uKnots, data.uMultiplicities, data.uDegree, uPeriodic, U_NAMES);
    const v = new KnotVector(data.vKnots, data.vMultiplicities, data.vDegree, vPeriodic, V_NAMES);
    super(u, v, data);
  }

  GetType(): 'bspline' {
    return 'bspline';
  }

  /** The number of distinct knots in u. */
  NbUKnots(): number {
    return this.evaluator.uKnots.knots.length;
  }

  /** The number of distinct knots in v. */
  NbVKnots(): number {
    return this.evaluator.vKnots.knots.length;
  }

  /** The knot in u numbered `index`, from 1. */
  UKnot(index: number): number {
    return this.evaluator.uKnots.knots[checkInteger('index', index, 1, this.NbUKnots()) - 1];
  }

  /** The knot in v numbered `index`, from 1. */
  VKnot(index: number): number {
    return this.evaluator.vKnots.knots[checkInteger('index', index, 1, this.NbVKnots()) - 1];
  }

  /** The distinct knots in u. */
  UKnots(): number[] {
    return this.evaluator.uKnots.knots.slice();
  }

  /** The distinct knots in v. */
  VKnots(): number[] {
    return this.evaluator.vKnots.knots.slice();
  }

  /** The multiplicity of each knot in u. */
  UMultiplicities(): number[] {
    return this.evaluator.uKnots.multiplicities.slice();
  }

  /** The multiplicity of each knot in v. */
  VMultiplicities(): number[] {
    return this.evaluator.vKnots.multiplicities.slice();
  }

  /** The same surface with a new knot in u, or with that many more of a knot that it has, up to the degree. */
  InsertedUKnot(u: number, multiplicity = 1): this {
    return this.edited(0, (spline) => inserted(spline, 'u', [u], 'multiplicity', [multiplicity]));
  }

  /** The same in v. */
  InsertedVKnot(v: number, multiplicity = 1): this {
    return this.edited(1, (spline) => inserted(spline, 'v', [v], 'multiplicity', [multiplicity]));
  }

  /** The surface with a knot in u lowered to a multiplicity, or `undefined`: as a curve's `RemovedKnot`. */
  RemovedUKnot(index: number, multiplicity = 0, tolerance = CONFUSION): this | undefined {
    return this.removedKnot(0, index, multiplicity, tolerance);
  }

  /** The same in v. */
  RemovedVKnot(index: number, multiplicity = 0, tolerance = CONFUSION): this | undefined {
    return this.removedKnot(1, index, multiplicity, tolerance);
  }

  private removedKnot(
    uOrV: ParametricDirection,
    index: number,
    multiplicity: number,
    tolerance: number,
  ): this | undefined {
    const spline = removed(splineAlong(patchOf(this.evaluator), uOrV), index, multiplicity, tolerance);
    return spline && this.edited(uOrV, () => spline);
  }
}

/** A patch's numbers as a surface. */
export function bsplineSurface(patch: Patch): BSplineSurface {
  const [u, v] = patch.knots;
  const { poles, weights } = netOf(patch);
  return new BSplineSurface({
    ...{ poles, uKnots: u.knots, uMultiplicities: u.multiplicities, uDegree: u.degree, uPeriodic: u.periodic },
    ...{ weights, vKnots: v.knots, vMultiplicities: v.multiplicities, vDegree: v.degree, vPeriodic: v.periodic },
  });
}
