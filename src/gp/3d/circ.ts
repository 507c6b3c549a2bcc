import { checkNonNegative } from '../../standard/checks.js';
import { CONFUSION } from '../../standard/precision.js';
import { Ax2, checkAx2 } from './ax2.js';
import { norm, TWO_PI } from '../numbers.js';
import { Planar } from './planar.js';
import { checkPnt, type Pnt } from './pnt.js';
import type { Trsf } from './trsf.js';

/** A circle of space. Its parameter is the angle from the X axis of its frame toward the Y axis. */
export class Circ extends Planar<Ax2> {
  readonly radius: number = NaN;

  constructor(position: Ax2, radius: number) {
    super(checkAx2('position', position));
    this.radius = checkNonNegative('radius', radius) + 0;
  }

  /** The radius. */
  Radius(): number {
    return this.radius;
  }

  /** The area of the disc. */
  Area(): number {
    return Math.PI * this.radius ** 2;
  }

  /** The circumference. */
  Length(): number {
    return TWO_PI * this.radius;
  }

  /** The distance from the circumference to a point. */
  Distance(point: Pnt): number {
    return norm(this.Axis().distanceTo(checkPnt('point', point)) - this.radius, this.position.heightOf(point));
  }

  /** The square of that distance. */
  SquareDistance(point: Pnt): number {
    return this.Distance(point) ** 2;
  }

  /** Whether a point is on the circumference, within a tolerance. */
  Contains(point: Pnt, linearTolerance = CONFUSION): boolean {
    return this.Distance(point) <= checkNonNegative('linearTolerance', linearTolerance);
  }

  /** The same circle run the other way. */
  Reversed(): Circ {
    const { location, direction, xDirection } = this.position;
    return new Circ(new Ax2(location, direction.Reversed(), xDirection), this.radius);
  }

  /** @internal */
  protected transformedBy(trsf: Trsf): Circ {
    return new Circ(this.position.Transformed(trsf), this.radius * Math.abs(trsf.ScaleFactor()));
  }
}
