import { Circ2d } from '../gp/2d/circ2d.js';
import type { Lin2d } from '../gp/2d/lin2d.js';
import { checkFinite } from '../standard/checks.js';
import { DomainError } from '../standard/errors.js';
import { ANGULAR, CONFUSION } from '../standard/precision.js';
import type { Pnt2d } from '../gp/2d/pnt2d.js';
import { meeting, type Tangency } from './construction.js';
import { checkCurve, checkLin2d, pointOnCircle, pointOnLine } from './curves.js';
import { LineConstruction, sidesOfRound, type RoundArgument } from './line-construction.js';
import { sidesOf } from './qualified.js';
import { linesAlong, linesBetween } from './solvers/tangent-lines.js';

/** The lines that touch two points or circles, each running from the first to the second. At most 4. */
export class Lin2d2Tan extends LineConstruction {
  /** @param tolerance - The gap up to which two things touch. */
  constructor(first: RoundArgument, second: RoundArgument, tolerance = CONFUSION) {
    const one = sidesOfRound('first', first);
    const two = sidesOfRound('second', second);
    super([first, second], linesBetween(one, two, tolerance));
  }

  /** Where a solution touches the second argument. */
  Tangency2(index: number): Tangency {
    return this.tangency(index, 1);
  }
}

/** The lines that touch a point or circle and have the direction of a line. At most 2. */
export class Lin2dTanPar extends LineConstruction {
  /** @param tolerance - The gap up to which two things touch. */
  constructor(touched: RoundArgument, line: Lin2d, tolerance = CONFUSION) {
    const one = sidesOfRound('touched', touched);
    const { x, y } = checkLin2d('line', line).direction;
    super([touched], linesAlong(one, x, y, tolerance));
  }
}

/**
 * The lines that touch a point or circle and cross a line or circle at a right angle. At most 2. They run toward the
 * left of the line, or toward the centre of the circle.
 */
export class Lin2dTanPer extends LineConstruction {
  private readonly crossed: Lin2d | Circ2d;

  /** @param tolerance - The gap up to which two things touch. */
  constructor(touched: RoundArgument, crossed: Lin2d | Circ2d, tolerance = CONFUSION) {
    const one = sidesOfRound('touched', touched);
    const curve = checkCurve('crossed', crossed);
    const found =
      curve instanceof Circ2d
        ? linesBetween(one, sidesOf('crossed', curve.Location()), tolerance)
        : linesAlong(one, -curve.direction.y, curve.direction.x, tolerance);
    super([touched], found);
    this.crossed = curve;
  }

  /** Where a solution crosses the line, or enters the circle. */
  Intersection2(index: number): Tangency {
    const { crossed } = this;
    const solution = this.ThisSolution(index);
    const { x, y } = solution.direction;
    const point = crossed instanceof Circ2d ? pointOnCircle(crossed, -x, -y) : crossing(solution, crossed);
    return meeting(solution, crossed, point);
  }
}

/** The lines that touch a point or circle and are turned counter-clockwise from a line by an angle. At most 2. */
export class Lin2dTanObl extends LineConstruction {
  private readonly crossed: Lin2d;

  /** @param tolerance - The gap up to which two things touch. */
  constructor(touched: RoundArgument, line: Lin2d, angle: number, tolerance = CONFUSION) {
    const one = sidesOfRound('touched', touched);
    const { x, y } = checkLin2d('line', line).direction;
    const [cos, sin] = [Math.cos(checkFinite('angle', angle)), Math.sin(angle)];
    super([touched], linesAlong(one, cos * x - sin * y, sin * x + cos * y, tolerance));
    this.crossed = line;
  }

  /** Where a solution crosses the line. Throws a `DomainError` if the angle makes them parallel. */
  Intersection2(index: number): Tangency {
    const solution = this.ThisSolution(index);
    return meeting(solution, this.crossed, crossing(solution, this.crossed));
  }
}

function crossing({ location, direction }: Lin2d, line: Lin2d): Pnt2d {
  const sine = line.direction.Crossed(direction);
  if (Math.abs(sine) <= ANGULAR) throw new DomainError('the solution is parallel to the line');
  const [dx, dy] = [location.x - line.location.x, location.y - line.location.y];
  return pointOnLine(line, (dx * direction.y - dy * direction.x) / sine);
}
