import { Circ2d } from '../gp/2d/circ2d.js';
import { Lin2d } from '../gp/2d/lin2d.js';
import { Pnt2d } from '../gp/2d/pnt2d.js';
import { checkInstance } from '../standard/checks.js';
import { Construction } from './construction.js';
import { parameterOn, pointOnCircle, pointOnLine } from './curves.js';
import { geometryOf, type Position, type TangentArgument } from './qualified.js';
import type { Findings } from './solvers/findings.js';

/** Where the centre of a solution lies on the curve that was given for it. */
export interface CentreOn {
  /** The parameter of the centre on that curve. */
  readonly parArg: number;
  readonly point: Pnt2d;
}

/** What the tangent circles share. Each solution runs counter-clockwise from the X direction. */
export abstract class CircleConstruction extends Construction<Circ2d> {
  private readonly found: Findings;

  /** @internal */
  protected constructor(touched: readonly TangentArgument[], found: Findings) {
    super(touched, found.count, found.isFamily);
    this.found = found;
  }

  /** Whether a solution is the first argument itself. */
  IsTheSame1(index: number): boolean {
    return this.isSame(index, 0);
  }

  /** @internal */
  protected solutionAt(offset: number): Circ2d {
    const { x, y, radius } = this.found.at(offset);
    return new Circ2d(new Pnt2d(x, y), radius);
  }

  /** @internal */
  protected branchesOf(index: number): number {
    return this.found.at(this.offsetOf(index)).branches;
  }

  /** @internal */
  protected centreOn(index: number, curve: Lin2d | Circ2d): CentreOn {
    const point = this.ThisSolution(index).Location();
    return { parArg: parameterOn(curve, point), point };
  }

  /** @internal */
  protected isSame(index: number, argument: number): boolean {
    return this.isInside(index, argument) && Math.abs(this.excessOver(index, argument)) <= 1;
  }

  /** @internal */
  protected positionTo(index: number, argument: number): Position {
    if (!this.isInside(index, argument)) return 'outside';
    return this.excessOver(index, argument) > 1 ? 'enclosing' : 'enclosed';
  }

  /** @internal */
  protected contact(solution: Circ2d, curve: Lin2d | Circ2d, index: number, argument: number): Pnt2d {
    const centre = solution.Location();
    if (curve instanceof Lin2d) return pointOnLine(curve, parameterOn(curve, centre));
    const { location, xDirection } = curve.position;
    // A circle touches itself everywhere, so its own start will do.
    if (this.isSame(index, argument) || centre.IsEqual(location, 0))
      return pointOnCircle(curve, xDirection.x, xDirection.y);
    const sign = this.positionTo(index, argument) === 'enclosing' ? -1 : 1;
    return pointOnCircle(curve, sign * (centre.x - location.x), sign * (centre.y - location.y));
  }

  /** @internal The farthest that a point of one circle is from the matching point of the other. */
  protected differenceTo(target: unknown): (solution: Circ2d) => number {
    const earlier = checkInstance('target', target, Circ2d, 'a Pnt2d or Circ2d');
    return (solution) => solution.Location().Distance(earlier.Location()) + Math.abs(solution.radius - earlier.radius);
  }

  /** By how many times the tolerance a solution's radius exceeds an argument's. A line's radius is infinite. */
  private excessOver(index: number, argument: number): number {
    const geometry = geometryOf(this.touched[argument]);
    const { unit, tolerance } = this.found;
    return geometry instanceof Circ2d
      ? (this.ThisSolution(index).radius - geometry.radius) / unit / tolerance
      : -Infinity;
  }
}
