import { checkNonNegative } from '../standard/checks.js';
import { CONFUSION } from '../standard/precision.js';
import { CircleConstruction } from './circle-construction.js';
import type { Tangency } from './construction.js';
import { qualify, type TangentArgument } from './qualified.js';
import { allows } from './solvers/cycle.js';
import { Findings } from './solvers/findings.js';
import { addCentres } from './solvers/meet.js';

/** The circles of a given radius that touch two points, lines or circles: the fillets between them. At most 8. */
export class Circ2d2TanRad extends CircleConstruction {
  /** @param tolerance - The gap up to which two things touch. */
  constructor(first: TangentArgument, second: TangentArgument, radius: number, tolerance = CONFUSION) {
    const one = qualify('first', first);
    const two = qualify('second', second);
    const found = new Findings(tolerance, Math.max(one.reach, two.reach, checkNonNegative('radius', radius)));
    const r = radius / found.unit;
    for (const a of found.cyclesOf(one)) {
      if (!allows(a, r, found.tolerance)) continue;
      for (const b of found.cyclesOf(two)) {
        if (allows(b, r, found.tolerance)) addCentres(found, a, b, r, 4 * a.side + 2 * b.side);
      }
    }
    super([one, two], found);
  }

  /** Where a solution touches the second argument. */
  Tangency2(index: number): Tangency {
    return this.tangency(index, 1);
  }

  /** Whether a solution is the second argument itself. */
  IsTheSame2(index: number): boolean {
    return this.isSame(this.offsetOf(index), 1);
  }
}
