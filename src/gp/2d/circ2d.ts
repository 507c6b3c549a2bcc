import { checkBoolean, checkNonNegative } from '../../standard/checks.js';
import { ConstructionError } from '../../standard/errors.js';
import { CONFUSION } from '../../standard/precision.js';
import { Ax22d, globalAxes, toAx22d } from './ax22d.js';
import type { Ax2d } from './ax2d.js';
import { norm, TWO_PI } from '../numbers.js';
import { checkPnt2d, Pnt2d } from './pnt2d.js';
import { Transformable2d } from '../transformable.js';
import type { Trsf2d } from './trsf2d.js';

function frameAt(place: unknown, isDirect: boolean | undefined): Ax22d {
  if (place instanceof Pnt2d) return new Ax22d(place, globalAxes.x, checkBoolean('isDirect', isDirect));
  return toAx22d(place, isDirect, 'a Pnt2d, Ax2d or Ax22d');
}

/** A circle of the plane. Its parameter is the angle from the X axis of its frame toward the Y axis. */
export class Circ2d extends Transformable2d {
  readonly position: Ax22d;
  readonly radius: number = NaN;

  /** About a centre or the origin of an X axis; clockwise if `isDirect` is false. */
  constructor(position: Pnt2d | Ax2d, radius: number, isDirect?: boolean);
  /** About the origin of a frame. */
  constructor(position: Pnt2d | Ax2d | Ax22d, radius: number);
  constructor(position: Pnt2d | Ax2d | Ax22d, radius: number, isDirect?: boolean) {
    super();
    // The radius comes first: with its check after the frame, V8 builds even the circles that nobody keeps.
    this.radius = checkNonNegative('radius', radius) + 0;
    this.position =
      position instanceof Pnt2d && isDirect === undefined
        ? new Ax22d(position, globalAxes)
        : frameAt(position, isDirect);
  }

  /** The circle through three points. Throws a `ConstructionError` if, within the tolerance, two are equal or all lie in a row. */
  static FromPoints(p1: Pnt2d, p2: Pnt2d, p3: Pnt2d, tolerance = CONFUSION): Circ2d {
    const points = [p1, p2, p3].map((point, i) => checkPnt2d(`p${i + 1}`, point));
    const sides = points.map((_, i) => points[(i + 1) % 3].Distance(points[(i + 2) % 3]));
    const longest = Math.max(...sides);
    // From the corner that faces the longest side, the two steps lose the fewest digits.
    const [origin, a, b] = [0, 1, 2].map((i) => points[(sides.indexOf(longest) + i) % 3]);
    const [ax, ay, bx, by] = [a.x - origin.x, a.y - origin.y, b.x - origin.x, b.y - origin.y].map((v) => v / longest);
    const cross = ax * by - ay * bx;
    const areEqual = Math.min(...sides) <= checkNonNegative('tolerance', tolerance);
    if (areEqual || Math.abs(cross) * longest <= tolerance) {
      throw new ConstructionError(
        `no circle passes through p1, p2 and p3: ${areEqual ? 'two are equal' : 'they are collinear'}`,
      );
    }
    const [aa, bb, scale] = [ax * ax + ay * ay, bx * bx + by * by, longest / (2 * cross)];
    const [x, y] = [(aa * by - bb * ay) * scale, (bb * ax - aa * bx) * scale];
    return new Circ2d(new Pnt2d(origin.x + x, origin.y + y), norm(x, y));
  }

  /** The centre. */
  Location(): Pnt2d {
    return this.position.location;
  }

  /** The radius. */
  Radius(): number {
    return this.radius;
  }

  /** The frame. */
  Position(): Ax22d {
    return this.position;
  }

  /** The axis through the point at parameter 0. */
  XAxis(): Ax2d {
    return this.position.XAxis();
  }

  /** The axis through the point at parameter π/2. */
  YAxis(): Ax2d {
    return this.position.YAxis();
  }

  /** Whether it runs counter-clockwise. */
  IsDirect(): boolean {
    return this.position.IsDirect();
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
  Distance(point: Pnt2d): number {
    return Math.abs(this.Location().Distance(checkPnt2d('point', point)) - this.radius);
  }

  /** The square of that distance. */
  SquareDistance(point: Pnt2d): number {
    return this.Distance(point) ** 2;
  }

  /** Whether a point is on the circumference, within a tolerance. */
  Contains(point: Pnt2d, linearTolerance = CONFUSION): boolean {
    return this.Distance(point) <= checkNonNegative('linearTolerance', linearTolerance);
  }

  /** The same circle run the other way. */
  Reversed(): Circ2d {
    return new Circ2d(this.XAxis(), this.radius, !this.IsDirect());
  }

  /** @internal */
  protected transformedBy(trsf: Trsf2d): Circ2d {
    return new Circ2d(this.position.Transformed(trsf), this.radius * Math.abs(trsf.ScaleFactor()));
  }
}
