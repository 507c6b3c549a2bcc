import { checkNonNegative } from '../standard/checks.js';
import { CONFUSION } from '../standard/precision.js';
import { CircleConstruction } from './circle-construction.js';
import type { Tangency } from './construction.js';
import { sidesOf, type TangentArgument } from './qualified.js';
import { allows, type Cycle } from './solvers/cycle.js';
import { Findings } from './solvers/findings.js';
import { addCentres } from './solvers/meet.js';

function addTwoTangents(found: Findings, firsts: readonly Cycle[], seconds: readonly Cycle[], radius: number): void {
  for (let i = 0; i < firsts.length; i++) {
    const a = firsts[i];
    if (!allows(a, radius, found.tolerance)) continue;
    for (let j = 0; j < seconds.length; j++) {
      const b = seconds[j];
      if (allows(b, radius, found.tolerance)) addCentres(found, a, b, radius, 16 * a.side + 8 * b.side);
    }
  }
}

/** For a figure of extreme size. It is apart so that the usual call divides nothing, and stays small enough to inline. */
function addInUnit(found: Findings, firsts: readonly Cycle[], seconds: readonly Cycle[], radius: number): void {
  addTwoTangents(found, found.scaled(firsts), found.scaled(seconds), radius / found.unit);
}

/** The circles of a given radius that touch two points, lines or circles: the fillets between them. At most 8. */
export class Circ2d2TanRad extends CircleConstruction {
  /** @param tolerance - The gap up to which two things touch. */
  constructor(first: TangentArgument, second: TangentArgument, radius: number, tolerance = CONFUSION) {
    const one = sidesOf('first', first);
    const two = sidesOf('second', second);
    const found = new Findings(tolerance, Math.max(one[0].reach, two[0].reach, checkNonNegative('radius', radius)));
    if (found.unit === 1) addTwoTangents(found, one, two, radius);
    else addInUnit(found, one, two, radius);
    super([first, second], found);
  }

  /** Where a solution touches the second argument. */
  Tangency2(index: number): Tangency {
    return this.tangency(index, 1);
  }

  /** Whether a solution is the second argument itself. */
  IsTheSame2(index: number): boolean {
    return this.isSame(index, 1);
  }
}
