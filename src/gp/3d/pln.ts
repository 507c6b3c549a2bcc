import { checkFinite, checkNonNegative, reject } from '../../standard/checks.js';
import { ANGULAR, CONFUSION } from '../../standard/precision.js';
import { Ax2 } from './ax2.js';
import { Ax3 } from './ax3.js';
import { Dir } from './dir.js';
import { Lin } from './lin.js';
import { Planar } from './planar.js';
import { checkPnt, Pnt } from './pnt.js';
import type { Trsf } from './trsf.js';
import { Vec } from './vec.js';

function frameOf(first: unknown, second: unknown, c: unknown, d: unknown): Ax3 {
  if (first instanceof Ax3) return first;
  if (first instanceof Ax2) return new Ax3(first);
  if (first instanceof Pnt) return new Ax3(first, second as Dir);
  if (typeof first !== 'number') reject('position', first, 'an Ax3, Ax2, Pnt or number');
  const vector = new Vec(checkFinite('a', first), checkFinite('b', second), checkFinite('c', c));
  const normal = new Dir(vector);
  const height = -checkFinite('d', d) / vector.Magnitude();
  return new Ax3(new Pnt(height * normal.x, height * normal.y, height * normal.z), normal);
}

/** An unbounded plane. */
export class Pln extends Planar<Ax3> {
  /** The XY plane of a frame. */
  constructor(position: Ax3 | Ax2);
  /** Through a point, with a normal. */
  constructor(location: Pnt, normal: Dir);
  /** The plane a·x + b·y + c·z + d = 0. */
  constructor(a: number, b: number, c: number, d: number);
  constructor(first: unknown, second?: unknown, c?: unknown, d?: unknown) {
    super(frameOf(first, second, c, d));
  }

  /** Whether its frame is right-handed. */
  Direct(): boolean {
    return this.position.Direct();
  }

  /** The equation a·x + b·y + c·z + d = 0, where (a, b, c) is X × Y. */
  Coefficients(): { readonly a: number; readonly b: number; readonly c: number; readonly d: number } {
    const { location: p, direction: n } = this.position.Ax2();
    return { a: n.x, b: n.y, c: n.z, d: 0 - (n.x * p.x + n.y * p.y + n.z * p.z) };
  }

  /** The distance to a point, or to a line or plane: 0 unless that is parallel. */
  Distance(other: Pnt | Lin | Pln): number {
    const { direction } = this.position;
    if (other instanceof Lin) return direction.IsNormal(other.direction) ? this.Distance(other.location) : 0;
    if (other instanceof Pln)
      return direction.IsParallel(other.position.direction) ? this.Distance(other.Location()) : 0;
    return Math.abs(this.position.heightOf(checkPnt('other', other)));
  }

  /** The square of that distance. */
  SquareDistance(other: Pnt | Lin | Pln): number {
    return this.Distance(other) ** 2;
  }

  /** Whether a point or a line lies in the plane, within the tolerances. */
  Contains(other: Pnt | Lin, linearTolerance = CONFUSION, angularTolerance = ANGULAR): boolean {
    checkNonNegative('angularTolerance', angularTolerance);
    if (other instanceof Lin) return this.position.IsCoplanar(other.Position(), linearTolerance, angularTolerance);
    return this.Distance(checkPnt('other', other)) <= checkNonNegative('linearTolerance', linearTolerance);
  }

  /** @internal */
  protected transformedBy(trsf: Trsf): Pln {
    return new Pln(this.position.Transformed(trsf));
  }
}
