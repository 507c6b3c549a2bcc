import type { Tangency } from '../../gcc/construction.js';
import { Circ2d } from '../../gp/2d/circ2d.js';
import { checkInstance, checkNonNegative } from '../../standard/checks.js';
import { CONFUSION } from '../../standard/precision.js';
import { CurveConstruction } from './construction.js';
import { areSame, findCircles } from './find.js';
import { Operand, type CurveArgument } from './operand.js';

/** What the circles that touch curves share. Each solution runs counter-clockwise from the X direction. */
export abstract class CurveCircleConstruction extends CurveConstruction<Circ2d> {
  private readonly tolerance: number = NaN;

  /** @internal */
  protected constructor(
    operands: readonly Operand[],
    radius: number | undefined,
    tolerance: number,
    starts: readonly (number | undefined)[],
  ) {
    checkNonNegative('tolerance', tolerance);
    super(operands, starts, () => findCircles(operands, radius, tolerance));
    this.tolerance = tolerance;
  }

  /** Where a solution touches the second argument. */
  Tangency2(index: number): Tangency {
    return this.tangency(index, 1);
  }

  /** Whether the first argument is a circle or an arc, and a solution is that circle. */
  IsTheSame1(index: number): boolean {
    return this.isSame(index, 0);
  }

  /** Whether the second argument is a circle or an arc, and a solution is that circle. */
  IsTheSame2(index: number): boolean {
    return this.isSame(index, 1);
  }

  /** @internal */
  protected isSame(index: number, argument: number): boolean {
    const solution = this.ThisSolution(index);
    const { support } = this.operands[argument];
    return support instanceof Circ2d && areSame(solution, support, this.tolerance);
  }

  /** @internal The farthest that a point of one circle is from the matching point of the other. */
  protected differenceTo(target: unknown): (solution: Circ2d) => number {
    const earlier = checkInstance('target', target, Circ2d, 'a Pnt2d or Circ2d');
    return (solution) => earlier.Location().Distance(solution.Location()) + Math.abs(earlier.radius - solution.radius);
  }
}

/** The circles of a given radius that touch two curves or points. One curve, given twice, is touched at two places. */
export class Circ2d2TanRad extends CurveCircleConstruction {
  /** @param tolerance - The gap up to which two things touch. */
  constructor(first: CurveArgument, second: CurveArgument, radius: number, tolerance = CONFUSION) {
    super(
      [Operand.of('first', first), Operand.of('second', second)],
      checkNonNegative('radius', radius),
      tolerance,
      [],
    );
  }
}

/** The circles that touch three curves or points. One curve, given again, is touched at another place. */
export class Circ2d3Tan extends CurveCircleConstruction {
  /**
   * With a parameter for each argument that is a curve, it gives only the solution that touches nearest to them.
   * @param tolerance - The gap up to which two things touch.
   */
  constructor(
    first: CurveArgument,
    second: CurveArgument,
    third: CurveArgument,
    tolerance = CONFUSION,
    param1?: number,
    param2?: number,
    param3?: number,
  ) {
    const operands = [Operand.of('first', first), Operand.of('second', second), Operand.of('third', third)];
    super(operands, undefined, tolerance, [param1, param2, param3]);
  }

  /** Where a solution touches the third argument. */
  Tangency3(index: number): Tangency {
    return this.tangency(index, 2);
  }

  /** Whether the third argument is a circle or an arc, and a solution is that circle. */
  IsTheSame3(index: number): boolean {
    return this.isSame(index, 2);
  }
}
