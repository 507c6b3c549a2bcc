import { Circ2d } from '../gp/circ2d.js';
import { Lin2d } from '../gp/lin2d.js';
import { norm } from '../gp/numbers.js';
import { parameterOnLine2d } from '../gp/parameters2d.js';
import { Pnt2d } from '../gp/pnt2d.js';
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
    return this.isSame(this.offsetOf(index), 0);
  }

  /** @internal */
  protected solutionAt(offset: number): Circ2d {
    const { x, y, radius } = this.found.at(offset);
    const { unit } = this.found;
    return new Circ2d(new Pnt2d(x * unit, y * unit), radius * unit);
  }

  /** @internal */
  protected branchesAt(offset: number): number {
    return this.found.at(offset).branches;
  }

  /** @internal */
  protected centreOn(index: number, curve: Lin2d | Circ2d): CentreOn {
    const point = this.ThisSolution(index).Location();
    return { parArg: parameterOn(curve, point), point };
  }

  /** @internal */
  protected isSame(offset: number, argument: number): boolean {
    return this.isInside(offset, argument) && Math.abs(this.excessOver(offset, argument)) <= this.found.tolerance;
  }

  /** @internal */
  protected positionAt(offset: number, argument: number): Position {
    if (!this.isInside(offset, argument)) return 'outside';
    return this.excessOver(offset, argument) > this.found.tolerance ? 'enclosing' : 'enclosed';
  }

  /** @internal */
  protected contactAt(offset: number, argument: number): Pnt2d {
    const geometry = geometryOf(this.touched[argument]);
    if (geometry instanceof Pnt2d) return geometry;
    const { x, y } = this.solutionAt(offset).Location();
    if (geometry instanceof Lin2d) return pointOnLine(geometry, parameterOnLine2d(geometry, x, y));
    const { location, xDirection } = geometry.position;
    const [dx, dy] = [x - location.x, y - location.y];
    // A circle touches itself everywhere, so its own start will do.
    if (this.isSame(offset, argument) || norm(dx, dy) === 0) return pointOnCircle(geometry, xDirection.x, xDirection.y);
    const sign = this.positionAt(offset, argument) === 'enclosing' ? -1 : 1;
    return pointOnCircle(geometry, sign * dx, sign * dy);
  }

  /** @internal The farthest that a point of one circle is from the matching point of the other. */
  protected differenceTo(target: unknown): (solution: Circ2d) => number {
    const earlier = checkInstance('target', target, Circ2d, 'a Pnt2d or Circ2d');
    return (solution) => solution.Location().Distance(earlier.Location()) + Math.abs(solution.radius - earlier.radius);
  }

  /** By how much a solution's radius exceeds an argument's, in the solver's unit. A line's radius is infinite. */
  private excessOver(offset: number, argument: number): number {
    const geometry = geometryOf(this.touched[argument]);
    const { found } = this;
    return geometry instanceof Circ2d ? found.at(offset).radius - geometry.radius / found.unit : -Infinity;
  }
}
