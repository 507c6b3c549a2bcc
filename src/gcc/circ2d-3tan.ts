import { CONFUSION } from '../standard/precision.js';
import { CircleConstruction } from './circle-construction.js';
import type { Tangency } from './construction.js';
import { sidesOf, type TangentArgument } from './qualified.js';
import { Findings } from './solvers/findings.js';
import { addThreeTangents } from './solvers/three-tangents.js';

/** The circles that touch three points, lines or circles: the problem of Apollonius. At most 8. */
export class Circ2d3Tan extends CircleConstruction {
  /** @param tolerance - The gap up to which two things touch. */
  constructor(first: TangentArgument, second: TangentArgument, third: TangentArgument, tolerance = CONFUSION) {
    const one = sidesOf('first', first);
    const two = sidesOf('second', second);
    const three = sidesOf('third', third);
    const found = new Findings(tolerance, Math.max(one[0].reach, two[0].reach, three[0].reach));
    addThreeTangents(found, found.scaled(one), found.scaled(two), found.scaled(three));
    super([first, second, third], found);
  }

  /** Where a solution touches the second argument. */
  Tangency2(index: number): Tangency {
    return this.tangency(index, 1);
  }

  /** Where a solution touches the third argument. */
  Tangency3(index: number): Tangency {
    return this.tangency(index, 2);
  }

  /** Whether a solution is the second argument itself. */
  IsTheSame2(index: number): boolean {
    return this.isSame(index, 1);
  }

  /** Whether a solution is the third argument itself. */
  IsTheSame3(index: number): boolean {
    return this.isSame(index, 2);
  }
}
