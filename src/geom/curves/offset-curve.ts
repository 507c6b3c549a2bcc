import { checkDir, type Dir } from '../../gp/3d/dir.js';
import type { Space, Space2d, Space3d } from '../../gp/space.js';
import type { Trsf } from '../../gp/3d/trsf.js';
import type { Trsf2d } from '../../gp/2d/trsf2d.js';
import { checkBoolean, checkFinite } from '../../standard/checks.js';
import { ConstructionError } from '../../standard/errors.js';
import { checkCurve, ParametricCurve, type Curve, type Curve2d } from './curve.js';
import { findGap, gapMessage } from '../evaluators/offset-gaps.js';
import { OffsetEvaluator } from '../evaluators/offset.js';
import { offsetScale } from '../geometry.js';
import { SPACE_2D, SPACE_3D, type SpaceTools } from '../space.js';

/**
 * What `OffsetCurve` and `OffsetCurve2d` share. An offset keeps the parameters of its basis. It has a gap where the
 * basis has a corner or a cusp, and no length or row of points crosses that. It has cusps where the offset reaches the
 * radius of curvature.
 */
export abstract class OffsetCurveIn<S extends Space> extends ParametricCurve<S> {
  /** @internal */
  protected constructor(
    space: SpaceTools<S>,
    private readonly basis: ParametricCurve<S>,
    private readonly offset: number,
    direction: readonly number[],
    isNotCheckC0 = true,
  ) {
    const { evaluator, range, depth } = checkCurve('basis', basis, space);
    checkFinite('offset', offset);
    super(space, new OffsetEvaluator(evaluator, offset, direction, range), range, depth);
    if (checkBoolean('isNotCheckC0', isNotCheckC0) || !Number.isFinite(range.last - range.first)) return;
    const gap = findGap(this.evaluator, range.first, range.last + range.period / 2);
    if (gap !== undefined) throw new ConstructionError(gapMessage(gap));
  }

  GetType(): 'offset' {
    return 'offset';
  }

  /** The curve that is offset. */
  BasisCurve(): ParametricCurve<S> {
    return this.basis;
  }

  /** The signed distance from the basis. */
  Offset(): number {
    return this.offset;
  }

  /** @internal */
  override reversalSum(): number {
    return this.basis.reversalSum();
  }

  /** @internal */
  override hasLengthParameter(): boolean {
    return this.basis.hasLengthParameter();
  }
}

/** A curve moved by `offset` along tangent × `direction`. */
export class OffsetCurve extends OffsetCurveIn<Space3d> {
  private readonly direction: Dir;

  /** @param isNotCheckC0 - `false` refuses a basis with a corner at once. By default only a measure across it fails. */
  constructor(basis: Curve, offset: number, direction: Dir, isNotCheckC0?: boolean) {
    const unit = checkDir('direction', direction);
    super(SPACE_3D, basis, offset, unit.Coord(), isNotCheckC0);
    this.direction = unit;
  }

  /** The direction that the tangent is crossed with. */
  Direction(): Dir {
    return this.direction;
  }

  Reversed(): this {
    return this.remade(this.BasisCurve().Reversed(), -this.Offset(), this.direction);
  }

  /** @internal */
  protected transformedBy(trsf: Trsf): this {
    const offset = this.Offset() * offsetScale(trsf);
    return this.remade(this.BasisCurve().Transformed(trsf), offset, this.direction.Transformed(trsf));
  }
}

/** A curve in the plane moved by `offset` to its right: outward on a counter-clockwise circle. */
export class OffsetCurve2d extends OffsetCurveIn<Space2d> {
  /** @param isNotCheckC0 - `false` refuses a basis with a corner at once. By default only a measure across it fails. */
  constructor(basis: Curve2d, offset: number, isNotCheckC0?: boolean) {
    super(SPACE_2D, basis, offset, [0, 0, 1], isNotCheckC0);
  }

  Reversed(): this {
    return this.remade(this.BasisCurve().Reversed(), -this.Offset());
  }

  /** @internal */
  protected transformedBy(trsf: Trsf2d): this {
    return this.remade(this.BasisCurve().Transformed(trsf), this.Offset() * offsetScale(trsf));
  }
}
