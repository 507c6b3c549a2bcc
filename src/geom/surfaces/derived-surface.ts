import type { Trsf } from '../../gp/3d/trsf.js';
import { checkBoolean, checkFinite, reject } from '../../standard/checks.js';
import { ConstructionError } from '../../standard/errors.js';
import { OffsetSurfaceEvaluator } from '../evaluators/offset-surface.js';
import type { SurfaceEvaluator, ParametricDirection } from '../evaluators/surface-evaluator.js';
import { offsetScale, trimRange, type Range } from '../geometry.js';
import { checkSurface, Surface, type SurfaceType } from './surface.js';

function trimmed(range: Range, names: readonly string[], from: number, to: number, sense: unknown): Range {
  const part = trimRange(range, names[0], from, names[1], to);
  const forward = range.period > 0 || from < to;
  if (sense === undefined || checkBoolean(names[2], sense) === forward) return part;
  return reject(names[2], sense, `${forward}, since a trimmed surface keeps its basis' parameters`, ConstructionError);
}

/** A rectangle in the (u, v) of a surface, with that surface's parameters and normal. */
export class RectangularTrimmedSurface extends Surface {
  private readonly basis: Surface;

  /**
   * Each pair of bounds is put in order, but in a periodic direction it runs forward from the first for at most a turn.
   * A sense that would reverse the surface's parameter throws a `ConstructionError`.
   */
  constructor(surface: Surface, u1: number, u2: number, v1: number, v2: number, uSense?: boolean, vSense?: boolean);
  /** Trimmed in u alone, or if not `isUTrim` in v alone. */
  constructor(surface: Surface, first: number, last: number, isUTrim: boolean, sense?: boolean);
  constructor(
    surface: Surface,
    a: number,
    b: number,
    c: number | boolean,
    d?: number | boolean,
    uSense?: boolean,
    vSense?: boolean,
  ) {
    const basis = surface instanceof RectangularTrimmedSurface ? surface.basis : checkSurface('surface', surface);
    let { uRange: u, vRange: v } = surface;
    if (c === true) u = trimmed(basis.uRange, ['first', 'last', 'sense'], a, b, d);
    else if (c === false) v = trimmed(basis.vRange, ['first', 'last', 'sense'], a, b, d);
    else {
      u = trimmed(basis.uRange, ['u1', 'u2', 'uSense'], a, b, uSense);
      v = trimmed(basis.vRange, ['v1', 'v2', 'vSense'], c, d as number, vSense);
    }
    super(basis.evaluator, u, v, basis.depth);
    this.basis = basis;
  }

  GetType(): SurfaceType {
    return this.basis.GetType();
  }

  /** The surface that this is a part of. It is never itself a trimmed surface. */
  BasisSurface(): Surface {
    return this.basis;
  }

  /** @internal */
  hasLengthParameter(uOrV: ParametricDirection): boolean {
    return this.basis.hasLengthParameter(uOrV);
  }

  /** @internal */
  override offsetEvaluator(offset: number): SurfaceEvaluator | undefined {
    return this.basis.offsetEvaluator?.(offset);
  }

  /** @internal */
  protected transformedBy(trsf: Trsf): this {
    const low = this.TransformParameters(this.uRange.first, this.vRange.first, trsf);
    const high = this.TransformParameters(this.uRange.last, this.vRange.last, trsf);
    const basis = this.basis.Transformed(trsf);
    // A periodic direction that is not trimmed stays periodic.
    if (this.IsUPeriodic()) return this.remade(basis, low.v, high.v, false);
    if (this.IsVPeriodic()) return this.remade(basis, low.u, high.u, true);
    return this.remade(basis, low.u, high.u, low.v, high.v);
  }
}

function offsetOf(basis: Surface, offset: number): SurfaceEvaluator {
  return basis.offsetEvaluator?.(offset) ?? new OffsetSurfaceEvaluator(basis.evaluator, offset, basis.Bounds());
}

/** A surface moved by `offset` along its unit normal, with that surface's parameters. */
export class OffsetSurface extends Surface {
  /** @param isNotCheckC0 - `false` refuses a basis that is only C0, whose offset may be torn. */
  constructor(
    private readonly basis: Surface,
    private readonly offset: number,
    isNotCheckC0 = true,
  ) {
    const { uRange, vRange, depth } = checkSurface('basis', basis);
    if (!checkBoolean('isNotCheckC0', isNotCheckC0) && basis.Continuity() === 'C0') {
      throw new ConstructionError('basis must be C1, since isNotCheckC0 is false, but is C0');
    }
    super(offsetOf(basis, checkFinite('offset', offset)), uRange, vRange, depth);
  }

  GetType(): 'offset' {
    return 'offset';
  }

  /** The surface that is offset. */
  BasisSurface(): Surface {
    return this.basis;
  }

  /** The signed distance from the basis. */
  Offset(): number {
    return this.offset;
  }

  /** @internal */
  hasLengthParameter(uOrV: ParametricDirection): boolean {
    return this.basis.hasLengthParameter(uOrV);
  }

  /** @internal Offsets share their normals, so they add up. */
  override offsetEvaluator(offset: number): SurfaceEvaluator {
    return offsetOf(this.basis, this.offset + offset);
  }

  /** @internal */
  protected transformedBy(trsf: Trsf): this {
    return this.remade(this.basis.Transformed(trsf), this.offset * offsetScale(trsf));
  }
}
