import { Dir } from '../gp/3d/dir.js';
import { checkPnt, Pnt } from '../gp/3d/pnt.js';
import { Trsf } from '../gp/3d/trsf.js';
import { checkInstance, checkNonNegative, reject } from '../standard/checks.js';
import { DomainError } from '../standard/errors.js';

/** The least and the greatest coordinates in a box. */
export interface BoxLimits {
  readonly xMin: number;
  readonly yMin: number;
  readonly zMin: number;
  readonly xMax: number;
  readonly yMax: number;
  readonly zMax: number;
}

/** A box with its sides along the axes, as OCCT's `Bnd_Box`. It is a value, and may be void. */
export class BndBox {
  private readonly min: Pnt | undefined;
  private readonly max: Pnt | undefined;

  /** The void box, which holds nothing. */
  constructor();
  /** The box between two opposite corners. */
  constructor(corner1: Pnt, corner2: Pnt);
  constructor(...corners: Pnt[]) {
    if (corners.length === 0) return;
    const [a, b] = [checkPnt('corner1', corners[0]), checkPnt('corner2', corners[1])];
    this.min = combined(a, b, Math.min);
    this.max = combined(a, b, Math.max);
  }

  /** Whether the box holds nothing. */
  IsVoid(): boolean {
    return this.min === undefined;
  }

  /** The corner with the least coordinates. Throws a `DomainError` if the box is void. */
  CornerMin(): Pnt {
    return this.min ?? noCorner();
  }

  /** The corner with the greatest coordinates. Throws a `DomainError` if the box is void. */
  CornerMax(): Pnt {
    return this.max ?? noCorner();
  }

  /** The least and the greatest coordinates. Throws a `DomainError` if the box is void. */
  Get(): BoxLimits {
    const [min, max] = [this.CornerMin(), this.CornerMax()];
    return { xMin: min.x, yMin: min.y, zMin: min.z, xMax: max.x, yMax: max.y, zMax: max.z };
  }

  /** The least box that holds this one's corners after a transformation. */
  Transformed(trsf: Trsf): BndBox {
    checkInstance('trsf', trsf, Trsf, 'a Trsf');
    if (this.IsVoid()) return this;
    const side = (corner: number, bit: number): Pnt => (corner & bit ? this.max! : this.min!);
    const corners = Array.from({ length: 8 }, (_, i) => new Pnt(side(i, 1).x, side(i, 2).y, side(i, 4).z));
    return corners.reduce((box, corner) => box.Added(corner.Transformed(trsf)), new BndBox());
  }

  /** The square of the diagonal: 0 if the box is void. */
  SquareExtent(): number {
    return this.IsVoid() ? 0 : this.CornerMin().SquareDistance(this.CornerMax());
  }

  /** The least box that holds this one and a point or another box. */
  Added(other: Pnt | BndBox): BndBox;
  Added(other: Pnt | BndBox, direction?: unknown): BndBox {
    if (direction instanceof Dir) reject('direction', direction, 'left out, since a box has no open sides');
    const box = toBox(other);
    if (this.IsVoid() || box.IsVoid()) return this.IsVoid() ? box : this;
    return new BndBox(combined(this.min!, box.min!, Math.min), combined(this.max!, box.max!, Math.max));
  }

  /** This box with each side moved out by `gap`. */
  Enlarged(gap: number): BndBox {
    checkNonNegative('gap', gap);
    const moved = ({ x, y, z }: Pnt, by: number): Pnt => new Pnt(x + by, y + by, z + by);
    return this.IsVoid() ? this : new BndBox(moved(this.min!, -gap), moved(this.max!, gap));
  }

  /** Whether a point or another box has no point in this one. The sides count as in it. */
  IsOut(other: Pnt | BndBox): boolean;
  /** The same for another box after a transformation. */
  IsOut(other: BndBox, trsf: Trsf): boolean;
  IsOut(other: Pnt | BndBox, trsf?: unknown): boolean {
    // An array's `filter` passes an index here.
    const box = trsf === undefined || Number.isInteger(trsf) ? toBox(other) : toBox(other).Transformed(trsf as Trsf);
    const isPast = (a: Pnt, b: Pnt): boolean => a.x > b.x || a.y > b.y || a.z > b.z;
    return this.IsVoid() || box.IsVoid() || isPast(box.min!, this.max!) || isPast(this.min!, box.max!);
  }
}

function combined(a: Pnt, b: Pnt, pick: (p: number, q: number) => number): Pnt {
  return new Pnt(pick(a.x, b.x), pick(a.y, b.y), pick(a.z, b.z));
}

function toBox(other: unknown): BndBox {
  return other instanceof Pnt ? new BndBox(other, other) : checkInstance('other', other, BndBox, 'a Pnt or a BndBox');
}

function noCorner(): never {
  throw new DomainError(
    'the box is void, and has no corners: a box never changes, so use the one that BRepBndLib.Add or Added returns',
  );
}
