import { Circ2d } from '../gp/2d/circ2d.js';
import { Lin2d } from '../gp/2d/lin2d.js';
import { Pnt2d } from '../gp/2d/pnt2d.js';
import { checkInstance, reject } from '../standard/checks.js';
import { BadQualifierError } from '../standard/errors.js';
import { Construction } from './construction.js';
import { pointOnCircle } from './curves.js';
import { geometryOf, Qualified, sidesOf, type Position, type QualifiedCirc } from './qualified.js';
import type { Cycle } from './solvers/cycle.js';
import type { FoundLine } from './solvers/tangent-lines.js';

/** What a line can be made to touch. It is `'enclosing'` a circle on its left, and `'outside'` one on its right. */
export type RoundArgument = Pnt2d | Circ2d | QualifiedCirc;

/** Checks an argument that a line is to touch, and gives the sides of it that may be touched. */
export function sidesOfRound(name: string, value: RoundArgument): readonly Cycle[] {
  const geometry = geometryOf(value);
  if (!(geometry instanceof Pnt2d || geometry instanceof Circ2d)) {
    reject(name, geometry, 'a Pnt2d, or a Circ2d with or without a qualifier');
  }
  if (value instanceof Qualified && value.IsEnclosed()) {
    reject(
      `the qualifier of ${name}`,
      'enclosed',
      '"enclosing", "outside" or "unqualified" for a line',
      BadQualifierError,
    );
  }
  return sidesOf(name, value);
}

/** What the tangent lines share. Each solution has its origin where it touches the first argument. */
export abstract class LineConstruction extends Construction<Lin2d> {
  private readonly found: readonly FoundLine[];

  /** @internal */
  protected constructor(touched: readonly RoundArgument[], found: readonly FoundLine[] | undefined) {
    super(touched, found?.length ?? 0, !found);
    this.found = found ?? [];
  }

  /** @internal */
  protected solutionAt(offset: number): Lin2d {
    return this.found[offset].line;
  }

  /** @internal */
  protected branchesOf(index: number): number {
    return this.found[this.offsetOf(index)].branches;
  }

  /** @internal */
  protected positionTo(index: number, argument: number): Position {
    return this.isInside(index, argument) ? 'enclosing' : 'outside';
  }

  /** @internal */
  protected contact({ direction }: Lin2d, circle: Circ2d, index: number, argument: number): Pnt2d {
    const sign = this.isInside(index, argument) ? -1 : 1;
    return pointOnCircle(circle, -sign * direction.y, sign * direction.x);
  }

  /** @internal How far an earlier line is from a solution's origin, plus their angle times the size of the figure. */
  protected differenceTo(target: unknown): (solution: Lin2d) => number {
    const earlier = checkInstance('target', target, Lin2d, 'a Pnt2d or Lin2d');
    const size = Math.max(...this.touched.map(geometryOf).map((each) => (each instanceof Circ2d ? each.radius : 0)));
    return ({ location, direction }) =>
      earlier.Distance(location) + Math.abs(direction.Angle(earlier.direction)) * size;
  }
}
