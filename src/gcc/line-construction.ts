import { Circ2d } from '../gp/circ2d.js';
import { Dir2d } from '../gp/dir2d.js';
import { Lin2d } from '../gp/lin2d.js';
import { norm } from '../gp/numbers.js';
import { Pnt2d } from '../gp/pnt2d.js';
import { checkInstance, reject } from '../standard/checks.js';
import { BadQualifierError } from '../standard/errors.js';
import { ANGULAR } from '../standard/precision.js';
import { Construction } from './construction.js';
import { pointOnCircle } from './curves.js';
import { geometryOf, Qualified, sidesOf, type Position, type QualifiedCirc } from './qualified.js';
import { areSame, type Cycle } from './solvers/cycle.js';
import { Findings } from './solvers/findings.js';
import { tangentAlong, tangentFromTo, type TangentLine } from './solvers/tangent-lines.js';

/** What a line can be made to touch. It is `'enclosing'` a circle on its left, and `'outside'` one on its right. */
export type RoundArgument = Pnt2d | Circ2d | QualifiedCirc;

/** Checks an argument that a line is to touch, and gives the sides of it that may be touched. */
export function sidesOfRound(name: string, value: RoundArgument): readonly Cycle[] {
  const geometry = geometryOf(value);
  if (!(geometry instanceof Pnt2d || geometry instanceof Circ2d)) {
    reject(name, geometry, 'a Pnt2d, or a Circ2d with or without a qualifier');
  }
  if (value instanceof Qualified && value.IsEnclosed()) {
    const wanted = '"enclosing", "outside" or "unqualified", as no circle encloses a line';
    reject(`the qualifier of ${name}`, 'enclosed', wanted, BadQualifierError);
  }
  return sidesOf(name, value);
}

/** The lines of a construction, each once, with the branches that it stands for. */
export class FoundLines {
  readonly lines: Lin2d[] = [];
  readonly branches: number[] = [];
  isFamily = false;

  private constructor(private readonly scale: Findings) {}

  /** The lines that touch first one argument and then another, with a branch for each side of the first `sided`. */
  static between(one: readonly Cycle[], two: readonly Cycle[], tolerance: number, sided: 1 | 2): FoundLines {
    const scale = new Findings(tolerance, Math.max(one[0].reach, two[0].reach));
    const found = new FoundLines(scale);
    for (const a of scale.scaled(one)) {
      for (const b of scale.scaled(two)) {
        if (areSame(a, b, scale.tolerance)) found.isFamily = true;
        else found.add(tangentFromTo(a, b, scale.tolerance), sided * a.side + b.side);
      }
    }
    return found;
  }

  /** The lines of a unit direction that touch an argument. */
  static along(one: readonly Cycle[], dx: number, dy: number, tolerance: number): FoundLines {
    const scale = new Findings(tolerance, one[0].reach);
    const found = new FoundLines(scale);
    for (const a of scale.scaled(one)) found.add(tangentAlong(a, dx, dy), a.side);
    return found;
  }

  private add(line: TangentLine | undefined, branch: number): void {
    if (!line) return;
    const { unit, tolerance } = this.scale;
    const made = new Lin2d(new Pnt2d(line.x * unit, line.y * unit), new Dir2d(line.dx, line.dy));
    const twin = this.lines.findIndex(
      ({ location, direction }) =>
        location.Distance(made.location) <= 2 * tolerance * unit &&
        Math.abs(direction.Crossed(made.direction)) <= ANGULAR,
    );
    if (twin >= 0) {
      this.branches[twin] |= 1 << branch;
    } else {
      this.lines.push(made);
      this.branches.push(1 << branch);
    }
  }
}

/** What the tangent lines share. Each solution has its origin where it touches the first argument. */
export abstract class LineConstruction extends Construction<Lin2d> {
  private readonly found: FoundLines;

  /** @internal */
  protected constructor(touched: readonly RoundArgument[], found: FoundLines) {
    super(touched, found.lines.length, found.isFamily);
    this.found = found;
  }

  /** @internal */
  protected override get roots(): number {
    return 1;
  }

  /** @internal */
  protected solutionAt(offset: number): Lin2d {
    return this.found.lines[offset];
  }

  /** @internal */
  protected branchesAt(offset: number): number {
    return this.found.branches[offset];
  }

  /** @internal */
  protected positionAt(offset: number, argument: number): Position {
    return this.isInside(offset, argument) ? 'enclosing' : 'outside';
  }

  /** @internal */
  protected contactAt(offset: number, argument: number): Pnt2d {
    const geometry = geometryOf(this.touched[argument]);
    if (!(geometry instanceof Circ2d)) return geometry as Pnt2d;
    const { x, y } = this.solutionAt(offset).direction;
    return this.isInside(offset, argument) ? pointOnCircle(geometry, y, -x) : pointOnCircle(geometry, -y, x);
  }

  /** @internal How far an earlier line is from a solution's origin, plus their angle times the size of the figure. */
  protected differenceTo(target: unknown): (solution: Lin2d) => number {
    const earlier = checkInstance('target', target, Lin2d, 'a Pnt2d or Lin2d');
    const size = Math.max(...this.touched.map(geometryOf).map((each) => (each instanceof Circ2d ? each.radius : 0)));
    return ({ location, direction }) => {
      const turn = norm(direction.x - earlier.direction.x, direction.y - earlier.direction.y);
      return earlier.Distance(location) + turn * size;
    };
  }
}
