import { Dir2d } from '../../gp/2d/dir2d.js';
import { Dir } from '../../gp/3d/dir.js';
import type { Vec } from '../../gp/3d/vec.js';
import type { Space, Space2d, Space3d } from '../../gp/space.js';
import { checkInteger, checkNonNegative } from '../../standard/checks.js';
import { NotDoneError } from '../../standard/errors.js';
import { Algorithm } from '../../standard/solutions.js';
import { curveOf, type AnyCurve } from '../curves/curve-like.js';
import type { ParametricCurve } from '../curves/curve.js';
import { SPACE_2D, SPACE_3D } from '../space.js';

/** How a curve bends at a point. Where it is straight the curvature is 0, and there is no normal or centre. */
export interface CurveCurvature<S extends Space = Space3d> {
  readonly point: S['point'];
  readonly tangent: S['direction'];
  /** One over the radius; never negative. */
  readonly curvature: number;
  /** Toward the centre. */
  readonly normal: S['direction'] | undefined;
  readonly centre: S['point'] | undefined;
}

/** A derivative below this share of what the others add up to is rounding. */
export const NULL_SHARE = 1e-13;

/**
 * The tangent and curvature of a 2D or 3D curve at a parameter. Where the first derivative vanishes the status is
 * `'degenerate'`, though a higher derivative may still give a tangent.
 */
export class CLProps<S extends Space = Space3d> extends Algorithm<CurveCurvature<S>> {
  private readonly curve: ParametricCurve<S>;
  private u = NaN;
  private tangent: Vec | undefined;
  private found: CurveCurvature<S> | undefined;

  /**
   * @param order - The highest derivative that `D1` to `D3` may be asked for.
   * @param resolution - The length up to which a derivative counts as null, beyond what is rounding.
   */
  constructor(
    curve: AnyCurve<S>,
    u: number,
    private readonly order = 3,
    private readonly resolution = 0,
  ) {
    super();
    this.curve = curveOf('curve', curve);
    checkInteger('order', order, 0, 3);
    checkNonNegative('resolution', resolution);
    this.SetParameter(u);
  }

  /** Moves to another parameter of the curve. */
  SetParameter(u: number): void {
    const { space, range } = this.curve;
    const jet = this.curve.jet(u, 3);
    const [point, ...derivatives] = [0, 3, 6, 9].map((at) => SPACE_3D.vector(jet, at));
    // Derivatives of different orders compare by how far each moves the point over the range.
    const reach = Math.min(range.last - range.first, 1 + Math.abs(u));
    const noise = NULL_SHARE * derivatives.reduce((sum, d, k) => sum + d.Magnitude() * reach ** k, 0);
    const leading = derivatives.findIndex((d, k) => d.Magnitude() > Math.max(this.resolution, noise / reach ** k));
    // A curve that comes to rest at its end arrives against its second derivative.
    const sign = leading === 1 && u === range.last && range.period === 0 ? -1 : 1;
    const tangent = derivatives[leading]?.Multiplied(sign).Normalized() as Vec | undefined;
    [this.u, this.tangent] = [u, tangent];
    if (leading !== 0 || !tangent) return this.fail('degenerate', `the curve's first derivative vanishes at ${u}`);

    const [d1, d2] = derivatives;
    const across = tangent.Crossed(d2).Crossed(tangent);
    const isBent = across.Magnitude() > Math.max(this.resolution, noise / reach);
    const curvature = isBent ? across.Magnitude() / d1.SquareMagnitude() : 0;
    this.found = {
      point: space.point(point.Coord(), 0),
      tangent: this.directionOf(tangent),
      curvature,
      normal: isBent ? this.directionOf(across) : undefined,
      centre: isBent ? space.point(point.Added(across.Normalized().Divided(curvature)).Coord(), 0) : undefined,
    };
    this.succeed(1);
  }

  /** The point. */
  Value(): S['point'] {
    return this.curve.Value(this.u);
  }

  /** The first derivative. */
  D1(): S['vector'] {
    return this.derivative(1);
  }

  /** The second derivative. */
  D2(): S['vector'] {
    return this.derivative(2);
  }

  /** The third derivative. */
  D3(): S['vector'] {
    return this.derivative(3);
  }

  /** Whether one of the first three derivatives is not null. */
  IsTangentDefined(): boolean {
    return this.tangent !== undefined;
  }

  /** The direction in which the curve goes on, or at its end arrives. A `NotDoneError` unless `IsTangentDefined()`. */
  Tangent(): S['direction'] {
    return this.directionOf(this.tangent ?? undefinedAt('tangent', this.u, 'its derivatives vanish'));
  }

  /** One over the radius of curvature. A `NotDoneError` unless `IsDone()`. */
  Curvature(): number {
    return this.ThisSolution(1).curvature;
  }

  /** Whether the curve bends here, and so has a normal and a centre of curvature. */
  IsNormalDefined(): boolean {
    return this.IsDone() && this.Curvature() > 0;
  }

  /** The direction toward the centre of curvature. A `NotDoneError` unless `IsNormalDefined()`. */
  Normal(): S['direction'] {
    return this.ThisSolution(1).normal ?? undefinedAt('normal', this.u, 'it is straight');
  }

  /** The centre of the osculating circle. A `NotDoneError` unless `IsNormalDefined()`. */
  CentreOfCurvature(): S['point'] {
    return this.ThisSolution(1).centre ?? undefinedAt('centre of curvature', this.u, 'it is straight');
  }

  /** @internal */
  protected solutionAt(): CurveCurvature<S> {
    return this.found!;
  }

  private derivative(n: number): S['vector'] {
    return this.curve.DN(this.u, checkInteger('the order of the derivative', n, 0, this.order));
  }

  private directionOf(vector: Vec): S['direction'] {
    return this.curve.Dimension() === 3 ? new Dir(vector) : new Dir2d(vector.x, vector.y);
  }
}

/** `CLProps` for curves in the plane alone. */
export class CLProps2d extends CLProps<Space2d> {
  constructor(curve: AnyCurve<Space2d>, u: number, order?: number, resolution?: number) {
    super(curveOf('curve', curve, SPACE_2D), u, order, resolution);
  }
}

function undefinedAt(what: string, u: number, cause: string): never {
  throw new NotDoneError(`the curve has no ${what} at ${u}: ${cause} there`);
}
