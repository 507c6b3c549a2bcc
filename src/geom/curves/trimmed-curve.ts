import type { Space, Space2d, Space3d } from '../../gp/space.js';
import { checkBoolean, reject } from '../../standard/checks.js';
import { ConstructionError } from '../../standard/errors.js';
import { checkCurve, ParametricCurve, type Curve, type Curve2d, type CurveType } from './curve.js';
import { trimRange } from '../geometry.js';
import { SPACE_2D, SPACE_3D, type SpaceTools } from '../space.js';

/** What `TrimmedCurve` and `TrimmedCurve2d` share. */
export abstract class TrimmedCurveIn<S extends Space> extends ParametricCurve<S> {
  private readonly basis: ParametricCurve<S>;

  /** @internal */
  protected constructor(
    space: SpaceTools<S>,
    curve: ParametricCurve<S>,
    u1: number,
    u2: number,
    sense: boolean,
    adjustPeriodic: boolean | undefined,
  ) {
    checkCurve('basis', curve, space);
    let basis = curve instanceof TrimmedCurveIn ? (curve as TrimmedCurveIn<S>).basis : curve;
    let range = trimRange(basis.range, 'u1', u1, 'u2', u2);
    if (adjustPeriodic !== undefined && checkBoolean('adjustPeriodic', adjustPeriodic)) {
      const { first, period } = basis.range;
      const shift = period > 0 ? period * Math.floor((range.first - first) / period) : 0;
      range = { first: range.first - shift, last: range.last - shift, period: 0 };
    } else if (adjustPeriodic === false && basis.IsPeriodic() && range.last !== u2) {
      reject('u2', u2, `within one period after u1, ${u1}, since adjustPeriodic is false`, ConstructionError);
    }
    if (checkBoolean('sense', sense) !== (basis.IsPeriodic() || u1 < u2)) {
      range = { first: basis.ReversedParameter(range.last), last: basis.ReversedParameter(range.first), period: 0 };
      basis = basis.Reversed();
    }
    super(space, basis.evaluator, range, basis.depth);
    this.basis = basis;
  }

  GetType(): CurveType {
    return this.basis.GetType();
  }

  /** The curve that this is a part of. It is never itself a trimmed curve. */
  BasisCurve(): ParametricCurve<S> {
    return this.basis;
  }

  /** The point at the first parameter. */
  StartPoint(): S['point'] {
    return this.Value(this.range.first);
  }

  /** The point at the last parameter. */
  EndPoint(): S['point'] {
    return this.Value(this.range.last);
  }

  Reversed(): this {
    return this.remade(this.basis, this.range.first, this.range.last, false);
  }

  /** @internal */
  override reversalSum(): number {
    return this.basis.reversalSum();
  }

  /** @internal */
  override hasLengthParameter(): boolean {
    return this.basis.hasLengthParameter();
  }

  /** @internal */
  protected transformedBy(trsf: S['trsf']): this {
    const ends = [this.range.first, this.range.last].map((u) => this.TransformedParameter(u, trsf));
    return this.remade(this.basis.Transformed(trsf), ...ends);
  }
}

/** A part of a curve, with that curve's parameters. */
export class TrimmedCurve extends TrimmedCurveIn<Space3d> {
  /**
   * The part from `u1` to `u2`; on a periodic curve, forward from `u1` for at most one turn.
   * @param sense - `false` gives the reverse of that part.
   * @param adjustPeriodic - `true` moves the range by whole periods, to start within the basis' own. `false` moves neither end.
   */
  constructor(basis: Curve, u1: number, u2: number, sense = true, adjustPeriodic?: boolean) {
    super(SPACE_3D, basis, u1, u2, sense, adjustPeriodic);
  }
}

/** A part of a curve in the plane, with that curve's parameters. */
export class TrimmedCurve2d extends TrimmedCurveIn<Space2d> {
  /**
   * The part from `u1` to `u2`; on a periodic curve, forward from `u1` for at most one turn.
   * @param sense - `false` gives the reverse of that part.
   * @param adjustPeriodic - `true` moves the range by whole periods, to start within the basis' own. `false` moves neither end.
   */
  constructor(basis: Curve2d, u1: number, u2: number, sense = true, adjustPeriodic?: boolean) {
    super(SPACE_2D, basis, u1, u2, sense, adjustPeriodic);
  }
}
