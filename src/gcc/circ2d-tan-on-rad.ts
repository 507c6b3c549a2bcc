import type { Circ2d } from '../gp/2d/circ2d.js';
import type { Lin2d } from '../gp/2d/lin2d.js';
import { checkNonNegative } from '../standard/checks.js';
import { CONFUSION } from '../standard/precision.js';
import { CircleConstruction, type CentreOn } from './circle-construction.js';
import { sidesOf, locusOf, type TangentArgument } from './qualified.js';
import { allows } from './solvers/cycle.js';
import { Findings } from './solvers/findings.js';
import { addCentres } from './solvers/meet.js';

/** The circles of a given radius that touch a point, line or circle and have their centre on a line or circle. At most 4. */
export class Circ2dTanOnRad extends CircleConstruction {
  private readonly on: Lin2d | Circ2d;

  /** @param tolerance - The gap up to which two things touch. */
  constructor(touched: TangentArgument, on: Lin2d | Circ2d, radius: number, tolerance = CONFUSION) {
    const one = sidesOf('touched', touched);
    const curve = locusOf('on', on);
    const found = new Findings(tolerance, Math.max(one[0].reach, curve[0].reach, checkNonNegative('radius', radius)));
    const [locus] = found.scaled(curve);
    const r = radius / found.unit;
    for (const a of found.scaled(one)) {
      if (allows(a, r, found.tolerance)) addCentres(found, a, locus, r, 16 * a.side);
    }
    super([touched], found);
    this.on = on;
  }

  /** The centre of a solution, with its parameter on the curve `on`. */
  CenterOn3(index: number): CentreOn {
    return this.centreOn(index, this.on);
  }
}
