import { Dir } from '../../gp/3d/dir.js';
import type { Pnt } from '../../gp/3d/pnt.js';
import { Vec } from '../../gp/3d/vec.js';
import type { SurfaceD2 } from '../../gp/elslib.js';
import { checkInteger, checkNonNegative } from '../../standard/checks.js';
import { DomainError, NotDoneError } from '../../standard/errors.js';
import { Algorithm } from '../../standard/solutions.js';
import { surfaceForm } from '../analytic-form.js';
import type { ParametricDirection } from '../evaluators/surface-evaluator.js';
import { checkSurface, type Surface } from '../surfaces/surface.js';
import { NULL_SHARE } from './curve-props.js';

/** How a surface bends at a point. A curvature is positive toward the normal: on a sphere that faces out it is −1/r. */
export interface SurfaceCurvature {
  readonly point: Pnt;
  readonly normal: Dir;
  readonly minCurvature: number;
  readonly maxCurvature: number;
  /** With `minDirection` and the normal it makes a right-handed frame. At an umbilic any tangent would do. */
  readonly maxDirection: Dir;
  readonly minDirection: Dir;
  /** Whether the curvature is the same in all directions. */
  readonly isUmbilic: boolean;
}

/** Principal curvatures that differ by less than this share of their size are one. */
const UMBILIC_SHARE = 1e-9;

/** The angle within which the normals round a pole must agree. Each is a limit, known to about 1e-8. */
const POLE_ANGLE = 1e-6;

/**
 * The normal and the curvatures of a surface at (u, v). Where its first derivatives span no plane the status is
 * `'degenerate'`, but at a sphere's pole; a smooth pole still has a normal.
 */
export class SLProps extends Algorithm<SurfaceCurvature> {
  private at = [NaN, NaN];
  private jet!: SurfaceD2;
  private normal: Dir | undefined;
  private found: SurfaceCurvature | undefined;

  /**
   * @param order - The highest derivative that `D1U` to `DUV` may be asked for.
   * @param resolution - The length up to which a derivative counts as null, beyond what is rounding.
   */
  constructor(
    private readonly surface: Surface,
    u: number,
    v: number,
    private readonly order = 2,
    private readonly resolution = 0,
  ) {
    super();
    checkSurface('surface', surface);
    checkInteger('order', order, 0, 2);
    checkNonNegative('resolution', resolution);
    this.SetParameters(u, v);
  }

  /** Moves to another point of the surface. */
  SetParameters(u: number, v: number): void {
    const { point, d1u, d1v } = (this.jet = this.surface.D2(u, v));
    this.at = [u, v];
    const cross = d1u.Crossed(d1v);
    const isRegular = cross.Magnitude() > this.nullLength() * Math.max(d1u.Magnitude(), d1v.Magnitude());
    const normal = (this.normal = isRegular ? new Dir(cross) : this.normalAtPole());
    const form = surfaceForm(this.surface.evaluator);
    if (normal && isRegular) this.found = this.curvatures(normal);
    else if (normal && form.type === 'sphere' && this.IsTangentVDefined()) {
      // The meridian is a great circle.
      const k = this.jet.d2v.Dot(new Vec(normal)) / d1v.SquareMagnitude();
      const maxDirection = new Dir(d1v);
      const minDirection = normal.Crossed(maxDirection);
      this.found = { point, normal, minCurvature: k, maxCurvature: k, maxDirection, minDirection, isUmbilic: true };
    } else return this.fail('degenerate', `the surface's first derivatives span no plane at (${u}, ${v})`);
    this.succeed(1);
  }

  /** The point. */
  Value(): Pnt {
    return this.jet.point;
  }

  /** The first derivative in u. */
  D1U(): Vec {
    return this.upTo(1).d1u;
  }

  /** The first derivative in v. */
  D1V(): Vec {
    return this.upTo(1).d1v;
  }

  /** The second derivative in u. */
  D2U(): Vec {
    return this.upTo(2).d2u;
  }

  /** The second derivative in v. */
  D2V(): Vec {
    return this.upTo(2).d2v;
  }

  /** The mixed second derivative. */
  DUV(): Vec {
    return this.upTo(2).d2uv;
  }

  /** Whether the first or second derivative in u is not null. */
  IsTangentUDefined(): boolean {
    return this.tangent(0) !== undefined;
  }

  /** Whether the first or second derivative in v is not null. */
  IsTangentVDefined(): boolean {
    return this.tangent(1) !== undefined;
  }

  /** The direction of rising u. A `NotDoneError` unless `IsTangentUDefined()`. */
  TangentU(): Dir {
    return this.tangent(0) ?? this.undefinedHere('tangent in u');
  }

  /** The direction of rising v. A `NotDoneError` unless `IsTangentVDefined()`. */
  TangentV(): Dir {
    return this.tangent(1) ?? this.undefinedHere('tangent in v');
  }

  /** Whether there is one normal here: so at a smooth pole, but not at a cone's apex. */
  IsNormalDefined(): boolean {
    return this.normal !== undefined;
  }

  /** The normal. A `NotDoneError` unless `IsNormalDefined()`. */
  Normal(): Dir {
    return this.normal ?? this.undefinedHere('normal');
  }

  /** The same as `IsDone()`. Unless it holds, the calls below throw a `NotDoneError`. */
  IsCurvatureDefined(): boolean {
    return this.IsDone();
  }

  /** Whether the curvature is the same in all directions. */
  IsUmbilic(): boolean {
    return this.ThisSolution(1).isUmbilic;
  }

  /** The larger principal curvature, signs counted. */
  MaxCurvature(): number {
    return this.ThisSolution(1).maxCurvature;
  }

  /** The smaller principal curvature, signs counted. */
  MinCurvature(): number {
    return this.ThisSolution(1).minCurvature;
  }

  /** The directions of the two principal curvatures. */
  CurvatureDirections(): { readonly max: Dir; readonly min: Dir } {
    const { maxDirection, minDirection } = this.ThisSolution(1);
    return { max: maxDirection, min: minDirection };
  }

  /** The mean of the principal curvatures. */
  MeanCurvature(): number {
    return (this.MinCurvature() + this.MaxCurvature()) / 2;
  }

  /** The product of the principal curvatures. */
  GaussianCurvature(): number {
    return this.MinCurvature() * this.MaxCurvature() + 0;
  }

  /** @internal */
  protected solutionAt(): SurfaceCurvature {
    return this.found!;
  }

  /**
   * The second fundamental form in an orthonormal frame (x, y) is a symmetric matrix, whose eigenvalues keep all their
   * digits near an umbilic; H ± √(H² − K) would lose half. In that frame Su = (a, 0) and Sv = (skew·a, c).
   */
  private curvatures(normal: Dir): SurfaceCurvature {
    const { point, d1u, d1v, d2u, d2v, d2uv } = this.jet;
    const x = d1u.Normalized();
    const n = d1u.Crossed(d1v).Normalized();
    const y = n.Crossed(x);
    const [a, c] = [d1u.Magnitude(), d1v.Dot(y)];
    const skew = d1v.Dot(x) / a;
    const [uu, uv, vv] = [d2u.Dot(n), d2uv.Dot(n), d2v.Dot(n)];
    const [xx, xy, yy] = [uu / (a * a), (uv - skew * uu) / (a * c), (vv - skew * (2 * uv - skew * uu)) / (c * c)];
    const [mean, spread] = [(xx + yy) / 2, Math.hypot((xx - yy) / 2, xy)];
    const { u1, u2, v1, v2 } = this.surface.Bounds();
    const size = (d2u.Magnitude() + a / (u2 - u1)) / (a * a) + (d2v.Magnitude() + c / (v2 - v1)) / (c * c);
    const isUmbilic = spread <= UMBILIC_SHARE * Math.abs(mean) + NULL_SHARE * size;
    const angle = isUmbilic ? 0 : Math.atan2(2 * xy, xx - yy) / 2;
    const maxDirection = new Dir(x.Multiplied(Math.cos(angle)).Added(y.Multiplied(Math.sin(angle))));
    const minDirection = normal.Crossed(maxDirection);
    return {
      point,
      normal,
      minCurvature: mean - spread,
      maxCurvature: mean + spread,
      maxDirection,
      minDirection,
      isUmbilic,
    };
  }

  /** Where a whole iso-curve is one point, the limit of the normal if that is the same from all sides. */
  private normalAtPole(): Dir | undefined {
    const { surface, at } = this;
    const uOrV = this.tangent(0) ? 1 : 0;
    const { first, last } = uOrV === 0 ? surface.uRange : surface.vRange;
    if (this.tangent(uOrV) || !Number.isFinite(last - first)) return undefined;
    try {
      const normal = surface.Normal(at[0], at[1]);
      const others = [0.1, 0.37, 0.8].map((share) => first + share * (last - first));
      const normals = others.map((t) => (uOrV === 0 ? surface.Normal(t, at[1]) : surface.Normal(at[0], t)));
      return normals.every((other) => other.Angle(normal) <= POLE_ANGLE) ? normal : undefined;
    } catch (error) {
      if (error instanceof DomainError) return undefined;
      throw error;
    }
  }

  private tangent(uOrV: ParametricDirection): Dir | undefined {
    const { d1u, d1v, d2u, d2v } = this.jet;
    const { last, period } = uOrV === 0 ? this.surface.uRange : this.surface.vRange;
    const [d1, d2] = uOrV === 0 ? [d1u, d2u] : [d1v, d2v];
    const leading = [d1, this.at[uOrV] === last && period === 0 ? d2.Reversed() : d2].find(
      (d) => d.Magnitude() > this.nullLength(),
    );
    return leading && new Dir(leading);
  }

  private nullLength(): number {
    return Math.max(this.resolution, 10 * NULL_SHARE * (this.jet.d1u.Magnitude() + this.jet.d1v.Magnitude()));
  }

  private upTo(order: number): SurfaceD2 {
    checkInteger('the order of the derivative', order, 0, this.order);
    return this.jet;
  }

  private undefinedHere(what: string): never {
    throw new NotDoneError(`the surface has no ${what} at (${this.at.join(', ')})`);
  }
}
