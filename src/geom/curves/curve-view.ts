import type { Space, Space2d, Space3d } from '../../gp/space.js';
import type { Trsf } from '../../gp/3d/trsf.js';
import { curveForm } from '../analytic-form.js';
import { checkCurve, ParametricCurve, type Curve, type Curve2d, type CurveType } from './curve.js';
import { mapped, ReversedEvaluator } from '../evaluators/mapped.js';
import { OnSurfaceEvaluator } from '../evaluators/on-surface.js';
import { SPACE_2D, SPACE_3D } from '../space.js';
import type { Plane } from '../surfaces/elementary-surface.js';
import { checkSurface, type Surface } from '../surfaces/surface.js';

/**
 * A curve that is known by its values alone, as OCCT's adaptors are. Transforming it keeps its parameters, and
 * reversing it negates them.
 */
export abstract class CurveView<S extends Space> extends ParametricCurve<S> {
  GetType(): CurveType {
    const { type } = curveForm(this.evaluator);
    return type === 'spline' ? 'bspline' : type === 'on-surface' ? 'other' : type;
  }

  Reversed(): this {
    const { first, last, period } = this.range;
    const range = { first: 0 - last, last: 0 - first, period };
    return this.copyWith({ evaluator: new ReversedEvaluator(this.evaluator), range });
  }

  /** @internal */
  override reversalSum(): number {
    return 0;
  }

  /** @internal */
  protected transformedBy(trsf: S['trsf']): this {
    return this.copyWith({ evaluator: mapped(this.evaluator, trsf.m) });
  }
}

/** The 3D curve that a 2D curve traces in the (u, v) of a surface. */
export class CurveOnSurface extends CurveView<Space3d> {
  constructor(curve: Curve2d, surface: Surface) {
    const path = checkCurve('curve', curve, SPACE_2D).evaluator;
    const evaluator = new OnSurfaceEvaluator(path, checkSurface('surface', surface).evaluator);
    super(SPACE_3D, evaluator, curve.range, Math.max(curve.depth, surface.depth) - 1);
  }
}

/** A part of a curve, placed by a transformation, that keeps the parameters of that curve. */
export class PlacedCurve extends CurveView<Space3d> {
  /** @internal */
  constructor(
    private readonly basis: Curve,
    trsf: Trsf | undefined,
    first: number,
    last: number,
  ) {
    const evaluator = trsf ? mapped(basis.evaluator, trsf.m) : basis.evaluator;
    super(SPACE_3D, evaluator, { first, last, period: 0 }, basis.depth - 1);
  }

  override GetType(): CurveType {
    return this.basis.GetType();
  }
}

class ProjectedCurve extends CurveView<Space2d> {
  constructor(curve: Curve, plane: Plane) {
    const [ox, oy, oz, ux, uy, uz, vx, vy, vz] = plane.evaluator.frame;
    const u0 = -(ox * ux + oy * uy + oz * uz);
    const v0 = -(ox * vx + oy * vy + oz * vz);
    super(
      SPACE_2D,
      mapped(curve.evaluator, [ux, uy, uz, u0, vx, vy, vz, v0, 0, 0, 0, 0]),
      curve.range,
      curve.depth - 1,
    );
  }
}

/** The projection of a 3D curve into the (u, v) of a plane, with the same parameters. */
export function projectOnPlane(curve: Curve, plane: Plane): Curve2d {
  return new ProjectedCurve(curve, plane);
}
