import { checkFinite, checkNonNegative } from '../../standard/checks.js';
import { CONFUSION } from '../../standard/precision.js';
import { Ax2d, Directed2d } from './ax2d.js';
import { checkNotNull, norm } from '../numbers.js';
import { Dir2d } from './dir2d.js';
import { checkPnt2d, Pnt2d } from './pnt2d.js';

function axisOf(a: number, b: unknown, c: unknown): Ax2d {
  const [x, y] = [checkFinite('a', a), checkFinite('b', b)];
  checkNotNull('(a, b)', x, y, 0);
  const direction = new Dir2d(-y, x);
  const height = -checkFinite('c', c) / norm(x, y);
  return new Ax2d(new Pnt2d(height * direction.y, -height * direction.x), direction);
}

/** An unbounded line of the plane, with a direction. Its inside is its left. */
export class Lin2d extends Directed2d {
  constructor(location: Pnt2d, direction: Dir2d);
  /** Along an axis. */
  constructor(axis: Ax2d);
  /** The line a·x + b·y + c = 0, running along (−b, a). */
  constructor(a: number, b: number, c: number);
  constructor(first: Pnt2d | Ax2d | number, second?: Dir2d | number, c?: number) {
    const axis = first instanceof Directed2d ? first : typeof first === 'number' ? axisOf(first, second, c) : undefined;
    super(axis ? axis.location : first, axis ? axis.direction : second);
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
