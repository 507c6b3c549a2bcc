import type { Circ2d } from '../gp/2d/circ2d.js';
import type { Lin2d } from '../gp/2d/lin2d.js';
import { CONFUSION } from '../standard/precision.js';
import { CircleConstruction, type CentreOn } from './circle-construction.js';
import type { Tangency } from './construction.js';
import { sidesOf, locusOf, type TangentArgument } from './qualified.js';
import { addCentredOn } from './solvers/centre-on.js';
import { Findings } from './solvers/findings.js';

/** The circles that touch two points, lines or circles and have their centre on a line or circle. */
export class Circ2d2TanOn extends CircleConstruction {
  private readonly on: Lin2d | Circ2d;

  /** @param tolerance - The gap up to which two things touch. */
  constructor(first: TangentArgument, second: TangentArgument, on: Lin2d | Circ2d, tolerance = CONFUSION) {
    const one = sidesOf('first', first);
    const two = sidesOf('second', second);
    const curve = locusOf('on', on);
    const found = new Findings(tolerance, Math.max(one[0].reach, two[0].reach, curve[0].reach));
    const [locus] = found.scaled(curve);
    for (const a of found.scaled(one)) {
      for (const b of found.scaled(two)) addCentredOn(found, a, b, locus, 16 * a.side + 8 * b.side);
    }
    super([first, second], found);
    this.on = on;
  }

  /** Where a solution touches the second argument. */
  Tangency2(index: number): Tangency {
    return this.tangency(index, 1);
  }

  /** Whether a solution is the second argument itself. */
  IsTheSame2(index: number): boolean {
    return this.isSame(index, 1);
  }

  /** The centre of a solution, with its parameter on the curve `on`. */
  CenterOn3(index: number): CentreOn {
    return this.centreOn(index, this.on);
  }
}
