import { meeting, type Tangency } from '../../gcc/construction.js';
import { checkCirc2d, checkLin2d } from '../../gcc/curves.js';
import type { Circ2d } from '../../gp/2d/circ2d.js';
import type { Lin2d } from '../../gp/2d/lin2d.js';
import { checkPnt2d, type Pnt2d } from '../../gp/2d/pnt2d.js';
import { DomainError } from '../../standard/errors.js';
import { CONFUSION } from '../../standard/precision.js';
import { Algorithm } from '../../standard/solutions.js';
import { Bisec, type BisecCurve } from './bisec.js';
import { betweenCircleAndLine, betweenCircles, betweenLines } from './loci.js';

/**
 * What the bisectors share. They are the curves on which lie the centres of the circles that touch both arguments. For
 * arguments that coincide within the tolerance that is the whole plane, and the status is `'infinite-solutions'`.
 */
export abstract class Bisectors<T> extends Algorithm<T> {
  /** @internal */
  protected constructor(private readonly found: readonly T[] | undefined) {
    super();
    if (found) this.succeed(found.length);
    else this.fail('infinite-solutions', 'the arguments coincide, so every point is as far from one as from the other');
  }

  /** @internal */
  protected solutionAt(offset: number): T {
    return this.found![offset];
  }
}

function toBisec(curve: BisecCurve): Bisec {
  return new Bisec(curve);
}

/** The bisectors of two lines: one if they are parallel, else first the one between their directions, then the other. */
export class Lin2dBisec extends Bisectors<Lin2d> {
  private readonly lines: readonly Lin2d[];

  /** @param tolerance - The gap up to which two things touch. */
  constructor(first: Lin2d, second: Lin2d, tolerance = CONFUSION) {
    super(betweenLines(checkLin2d('first', first), checkLin2d('second', second), tolerance));
    this.lines = [first, second];
  }

  /** Where a solution crosses the first line. Throws a `DomainError` if the lines are parallel. */
  Intersection1(index: number): Tangency {
    return this.crossing(index, 0);
  }

  /** Where a solution crosses the second line. Throws a `DomainError` if the lines are parallel. */
  Intersection2(index: number): Tangency {
    return this.crossing(index, 1);
  }

  private crossing(index: number, argument: number): Tangency {
    const solution = this.ThisSolution(index);
    if (this.NbSolutions() === 1) throw new DomainError('the lines are parallel, so their bisector crosses neither');
    return meeting(solution, this.lines[argument], solution.location);
  }
}

/** The bisectors of two circles: lines, circles, ellipses and branches of hyperbolas. At most 4. */
export class Circ2dBisec extends Bisectors<Bisec> {
  /** @param tolerance - The gap up to which two things touch. */
  constructor(first: Circ2d, second: Circ2d, tolerance = CONFUSION) {
    const [a, b] = [checkCirc2d('first', first), checkCirc2d('second', second)];
    super(betweenCircles(a.Location(), a.radius, b.Location(), b.radius, tolerance)?.map(toBisec));
  }
}

/** The two bisectors of a circle and a line: parabolas, of which one is a line if the arguments touch. */
export class CircLin2dBisec extends Bisectors<Bisec> {
  /** @param tolerance - The gap up to which two things touch. */
  constructor(circle: Circ2d, line: Lin2d, tolerance = CONFUSION) {
    const centre = checkCirc2d('circle', circle).Location();
    super(betweenCircleAndLine(centre, circle.radius, checkLin2d('line', line), tolerance).map(toBisec));
  }
}

/** The bisectors of a circle and a point: both branches of a hyperbola, or else one ellipse, circle or line. */
export class CircPnt2dBisec extends Bisectors<Bisec> {
  /** @param tolerance - The gap up to which two things touch. */
  constructor(circle: Circ2d, point: Pnt2d, tolerance = CONFUSION) {
    const centre = checkCirc2d('circle', circle).Location();
    super(betweenCircles(centre, circle.radius, checkPnt2d('point', point), 0, tolerance)?.map(toBisec));
  }
}

/** The bisector of a line and a point: a parabola, or the normal to the line if the point is on it. */
export class LinPnt2dBisec extends Bisectors<Bisec> {
  /** @param tolerance - The gap up to which two things touch. */
  constructor(line: Lin2d, point: Pnt2d, tolerance = CONFUSION) {
    super(betweenCircleAndLine(checkPnt2d('point', point), 0, checkLin2d('line', line), tolerance).map(toBisec));
  }

  /** The one solution. */
  override ThisSolution(index = 1): Bisec {
    return super.ThisSolution(index);
  }
}

/** The bisector of two points. It has the first on its left. */
export class Pnt2dBisec extends Bisectors<Lin2d> {
  /** @param tolerance - The distance up to which two points coincide. */
  constructor(first: Pnt2d, second: Pnt2d, tolerance = CONFUSION) {
    const found = betweenCircles(checkPnt2d('first', first), 0, checkPnt2d('second', second), 0, tolerance);
    super(found?.map((curve) => toBisec(curve).Line()));
  }

  /** Whether there is one line, which is unless the points coincide. */
  HasSolution(): boolean {
    return this.IsDone();
  }

  /** The one solution. */
  override ThisSolution(index = 1): Lin2d {
    return super.ThisSolution(index);
  }
}
