import type { Tangency } from '../../gcc/construction.js';
import { checkLin2d } from '../../gcc/curves.js';
import { Lin2dTanObl as ThroughPoint } from '../../gcc/lines.js';
import { Lin2d } from '../../gp/2d/lin2d.js';
import { checkFinite, checkInstance, checkNonNegative, reject } from '../../standard/checks.js';
import { BadQualifierError } from '../../standard/errors.js';
import { ANGULAR, CONFUSION } from '../../standard/precision.js';
import { CurveConstruction } from './construction.js';
import { findLinesAlong, findLinesBetween } from './find.js';
import { Operand, sizeOf, type CurveArgument } from './operand.js';

/** An angular tolerance above this is taken for an angle in the wrong place. */
const MAX_ANGULAR_TOLERANCE = 0.01;

function operandOf(name: string, value: CurveArgument): Operand {
  const operand = Operand.of(name, value);
  if (operand.position !== 'enclosed') return operand;
  const wanted = '"enclosing", "outside" or "unqualified" for a line';
  return reject(`the qualifier of ${name}`, 'enclosed', wanted, BadQualifierError);
}

/**
 * What the lines that touch curves share. Each has its origin where it touches the first argument. It is `'enclosing'`
 * a curve that runs its way there, and `'outside'` one that runs against it.
 */
export abstract class CurveLineConstruction extends CurveConstruction<Lin2d> {
  /** @internal How far an earlier line is from a solution's origin, plus their angle times the size of the figure. */
  protected differenceTo(target: unknown): (solution: Lin2d) => number {
    const earlier = checkInstance('target', target, Lin2d, 'a Pnt2d or Lin2d');
    const size = sizeOf(this.operands);
    return (line) => earlier.Distance(line.location) + size * Math.abs(earlier.direction.Angle(line.direction));
  }
}

/** The lines that touch two curves or points, each running from the first to the second. One curve may be given twice. */
export class Lin2d2Tan extends CurveLineConstruction {
  /**
   * With a parameter for each argument that is a curve, it gives only the solution that touches nearest to them.
   * @param tolerance - The gap up to which two things touch.
   */
  constructor(first: CurveArgument, second: CurveArgument, tolerance = CONFUSION, param1?: number, param2?: number) {
    const operands = [operandOf('first', first), operandOf('second', second)];
    checkNonNegative('tolerance', tolerance);
    super(operands, [param1, param2], () => findLinesBetween(operands, tolerance));
  }

  /** Where a solution touches the second argument. */
  Tangency2(index: number): Tangency {
    return this.tangency(index, 1);
  }
}

/** The lines that touch a curve or point and are turned counter-clockwise from a line by an angle. */
export class Lin2dTanObl extends CurveLineConstruction {
  private readonly crossed: Lin2d;
  private readonly angle: number = NaN;

  /** All of them. */
  constructor(touched: CurveArgument, line: Lin2d, angle: number);
  /** In OCCT's order, with the angle by which the tangent at an end or an inflection may be off, at most 0.01. */
  constructor(touched: CurveArgument, line: Lin2d, tolerance: number, angle: number);
  /** Only the one that touches nearest to a parameter of the curve. */
  constructor(touched: CurveArgument, line: Lin2d, tolerance: number, param1: number, angle: number);
  constructor(touched: CurveArgument, line: Lin2d, ...numbers: number[]) {
    const operand = operandOf('touched', touched);
    const angle = checkFinite('angle', numbers.pop());
    const tolerance = numbers.length > 0 ? checkNonNegative('tolerance', numbers[0]) : ANGULAR;
    if (tolerance > MAX_ANGULAR_TOLERANCE) reject('tolerance', tolerance, 'at most 0.01; it comes before the angle');
    const direction = checkLin2d('line', line).direction.Rotated(angle);
    const starts = numbers.slice(1).map((start) => checkFinite('param1', start));
    super([operand], starts, () => findLinesAlong(operand, direction, tolerance));
    this.crossed = line;
    this.angle = angle;
  }

  /** Where a solution crosses the line. Throws a `DomainError` if the angle makes them parallel. */
  Intersection2(index: number): Tangency {
    return new ThroughPoint(this.ThisSolution(index).location, this.crossed, this.angle).Intersection2(1);
  }
}
