import { checkAx1, type Ax1 } from '../../gp/3d/ax1.js';
import { Ax3 } from '../../gp/3d/ax3.js';
import { checkDir, type Dir } from '../../gp/3d/dir.js';
import type { Pnt } from '../../gp/3d/pnt.js';
import { Trsf } from '../../gp/3d/trsf.js';
import { checkCurve, type Curve } from '../curves/curve.js';
import { frameOf } from './elementary-surface.js';
import { mapped } from '../evaluators/mapped.js';
import type { ParametricDirection } from '../evaluators/surface-evaluator.js';
import { ExtrudedEvaluator, RevolvedEvaluator } from '../evaluators/swept.js';
import { FULL_TURN, UNBOUNDED } from '../geometry.js';
import { SPACE_3D } from '../space.js';
import { Surface } from './surface.js';

/** A curve swept along a straight line: u is the curve's parameter, and v the distance swept. */
export class SurfaceOfLinearExtrusion extends Surface {
  private readonly direction: Dir;

  constructor(
    private readonly curve: Curve,
    direction: Dir,
  ) {
    const { evaluator, range, depth } = checkCurve('curve', curve, SPACE_3D);
    const unit = checkDir('direction', direction);
    super(new ExtrudedEvaluator(evaluator, unit.Coord()), range, UNBOUNDED, depth);
    this.direction = unit;
  }

  GetType(): 'extrusion' {
    return 'extrusion';
  }

  /** The curve at v = 0. */
  BasisCurve(): Curve {
    return this.curve;
  }

  /** The direction of the sweep. */
  Direction(): Dir {
    return this.direction;
  }

  /** @internal */
  hasLengthParameter(uOrV: ParametricDirection): boolean {
    return uOrV === 1 || this.curve.hasLengthParameter();
  }

  /** @internal */
  protected transformedBy(trsf: Trsf): this {
    return this.remade(this.curve.Transformed(trsf), this.direction.Transformed(trsf));
  }
}

/** A curve turned about an axis: u is the angle, and v the curve's parameter. */
export class SurfaceOfRevolution extends Surface {
  private readonly axis: Ax1;

  constructor(
    private readonly curve: Curve,
    axis: Ax1,
  ) {
    const { evaluator, range, depth } = checkCurve('curve', curve, SPACE_3D);
    const { location, direction } = checkAx1('axis', axis);
    const frame = new Ax3(location, direction);
    const profile = mapped(evaluator, Trsf.Transformation(frame).m);
    super(new RevolvedEvaluator(frameOf(frame), profile), FULL_TURN, range, depth);
    this.axis = frame.Axis();
  }

  GetType(): 'revolution' {
    return 'revolution';
  }

  /** The curve at u = 0. */
  BasisCurve(): Curve {
    return this.curve;
  }

  /** The axis. */
  Axis(): Ax1 {
    return this.axis;
  }

  /** The location of the axis. */
  Location(): Pnt {
    return this.axis.location;
  }

  /** The direction of the axis. */
  Direction(): Dir {
    return this.axis.direction;
  }

  /** @internal */
  hasLengthParameter(uOrV: ParametricDirection): boolean {
    return uOrV === 1 && this.curve.hasLengthParameter();
  }

  /** @internal A mirror reverses the sense of the turn; reversing the axis too keeps each point's u. */
  protected transformedBy(trsf: Trsf): this {
    const axis = this.axis.Transformed(trsf);
    return this.remade(this.curve.Transformed(trsf), trsf.IsNegative() ? axis.Reversed() : axis);
  }
}
