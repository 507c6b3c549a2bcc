import { checkNonNegative } from '../../standard/checks.js';
import { ConstructionError } from '../../standard/errors.js';
import { CONFUSION } from '../../standard/precision.js';
import { Ax1, Directed3d } from './ax1.js';
import { Dir } from './dir.js';
import { checkPnt, type Pnt } from './pnt.js';
import { Vec } from './vec.js';

/** An unbounded line of space, with a direction. */
export class Lin extends Directed3d {
  constructor(location: Pnt, direction: Dir);
  /** Along an axis. */
  constructor(axis: Ax1);
  constructor(first: Pnt | Ax1, direction?: Dir) {
    const isAxis = first instanceof Directed3d;
    super(isAxis ? first.location : first, isAxis ? first.direction : direction);
  }

  /** The line's axis. */
  Position(): Ax1 {
    return new Ax1(this.location, this.direction);
  }

  /** The least distance to a point or a line. */
  Distance(other: Pnt | Lin): number {
    if (!(other instanceof Lin)) return this.distanceTo(checkPnt('other', other));
    if (this.IsParallel(other)) return this.distanceTo(other.location);
    return Math.abs(new Vec(this.location, other.location).Dot(this.direction.Crossed(other.direction)));
  }

  /** The square of that distance. */
  SquareDistance(other: Pnt | Lin): number {
    return this.Distance(other) ** 2;
  }

  /** Whether a point is on the line, within a tolerance. */
  Contains(point: Pnt, linearTolerance = CONFUSION): boolean {
    return this.distanceTo(checkPnt('point', point)) <= checkNonNegative('linearTolerance', linearTolerance);
  }

  /** The perpendicular through a point, running away from this line. Throws a `ConstructionError` for a point on it. */
  Normal(point: Pnt): Lin {
    const step = new Vec(this.location, checkPnt('point', point));
    if (this.Contains(point, 1e-15 * step.Magnitude())) throw new ConstructionError('point must be off the line');
    return new Lin(point, new Dir(this.direction.CrossCrossed(step, this.direction)));
  }
}
