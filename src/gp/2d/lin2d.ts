import { checkFinite, checkNonNegative } from '../../standard/checks.js';
import { CONFUSION } from '../../standard/precision.js';
import { Ax2d, Directed2d } from './ax2d.js';
import { Dir2d } from './dir2d.js';
import { checkPnt2d, Pnt2d } from './pnt2d.js';

/** An unbounded line of the plane, with a direction. Its inside is its left. */
export class Lin2d extends Directed2d {
  constructor(location: Pnt2d, direction: Dir2d);
  /** Along an axis. */
  constructor(axis: Ax2d);
  constructor(first: Pnt2d | Ax2d, direction?: Dir2d) {
    super(first instanceof Ax2d ? first.location : first, first instanceof Ax2d ? first.direction : direction);
  }

  /** The line y = slope·x + intercept, running toward rising x. */
  static FromSlope(slope: number, intercept: number): Lin2d {
    return new Lin2d(new Pnt2d(0, checkFinite('intercept', intercept)), new Dir2d(1, checkFinite('slope', slope)));
  }

  /** The line's axis. */
  Position(): Ax2d {
    return new Ax2d(this.location, this.direction);
  }

  /** The equation a·x + b·y + c = 0, whose left side is the distance to the right of the line. */
  Coefficients(): { readonly a: number; readonly b: number; readonly c: number } {
    const { location: p, direction: d } = this;
    return { a: d.y, b: 0 - d.x, c: d.x * p.y - d.y * p.x };
  }

  /** The distance to a point, or to a line: 0 unless that is parallel. */
  Distance(other: Pnt2d | Lin2d): number {
    if (other instanceof Lin2d) return this.IsParallel(other) ? this.distanceTo(other.location) : 0;
    return this.distanceTo(checkPnt2d('other', other));
  }

  /** The square of that distance. */
  SquareDistance(other: Pnt2d | Lin2d): number {
    return this.Distance(other) ** 2;
  }

  /** Whether a point is on the line, within a tolerance. */
  Contains(point: Pnt2d, linearTolerance = CONFUSION): boolean {
    return this.distanceTo(checkPnt2d('point', point)) <= checkNonNegative('linearTolerance', linearTolerance);
  }

  /** The perpendicular through a point, running toward this line's left. */
  Normal(point: Pnt2d): Lin2d {
    return new Lin2d(checkPnt2d('point', point), new Dir2d(-this.direction.y, this.direction.x));
  }
}
