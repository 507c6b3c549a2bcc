import type { Trsf } from '../../gp/3d/trsf.js';
import { checkFinite } from '../../standard/checks.js';
import { OffsetSurfaceEvaluator } from '../evaluators/offset-surface.js';
import type { SurfaceEvaluator, Way } from '../evaluators/surface-evaluator.js';
import { offsetScale, trimRange } from '../geometry.js';
import { checkSurface, Surface, type SurfaceType } from './surface.js';

/** A rectangle in the (u, v) of a surface, with that surface's parameters and normal. */
export class RectangularTrimmedSurface extends Surface {
  private readonly basis: Surface;

  /** Each pair of bounds is put in order, but in a periodic direction it runs forward from the first for at most a turn. */
  constructor(surface: Surface, u1: number, u2: number, v1: number, v2: number) {
    const basis = surface instanceof RectangularTrimmedSurface ? surface.basis : checkSurface('surface', surface);
    const u = trimRange(basis.uRange, 'u1', u1, 'u2', u2);
    const v = trimRange(basis.vRange, 'v1', v1, 'v2', v2);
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
  hasLengthParameter(way: Way): boolean {
    return this.basis.hasLengthParameter(way);
  }

  /** @internal */
  override offsetEvaluator(offset: number): SurfaceEvaluator | undefined {
    return this.basis.offsetEvaluator?.(offset);
  }

  /** @internal */
  protected transformedBy(trsf: Trsf): this {
    const low = this.TransformParameters(this.uRange.first, this.vRange.first, trsf);
    const high = this.TransformParameters(this.uRange.last, this.vRange.last, trsf);
    return this.remade(this.basis.Transformed(trsf), low.u, high.u, low.v, high.v);
  }
}

function offsetOf(basis: Surface, offset: number): SurfaceEvaluator {
  return basis.offsetEvaluator?.(offset) ?? new OffsetSurfaceEvaluator(basis.evaluator, offset, basis.Bounds());
}

/** A surface moved by `offset` along its unit normal, with that surface's parameters. */
export class OffsetSurface extends Surface {
  constructor(
    private readonly basis: Surface,
    private readonly offset: number,
  ) {
    const { uRange, vRange, depth } = checkSurface('basis', basis);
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
  hasLengthParameter(way: Way): boolean {
    return this.basis.hasLengthParameter(way);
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
