import { checkPnt2d, type Pnt2d } from '../gp/2d/pnt2d.js';
import { CONFUSION } from '../standard/precision.js';
import { CircleConstruction } from './circle-construction.js';
import { sidesOf, type TangentArgument } from './qualified.js';
import { allows, distanceBetween, heightOver } from './solvers/cycle.js';
import { Findings } from './solvers/findings.js';

/** The circles about a given centre that touch a point, line or circle. At most 2. */
export class Circ2dTanCen extends CircleConstruction {
  /** @param tolerance - The gap up to which two things touch. */
  constructor(touched: TangentArgument, centre: Pnt2d, tolerance = CONFUSION) {
    const one = sidesOf('touched', touched);
    const point = sidesOf('centre', checkPnt2d('centre', centre));
    const found = new Findings(tolerance, Math.max(one[0].reach, point[0].reach));
    const [c] = found.scaled(point);
    for (const a of found.scaled(one)) {
      const distance = a.isLine ? heightOver(a, c.x, c.y) : distanceBetween(a, c);
      // About a circle's own centre, its near and its far side give one solution.
      const reach = Math.abs(distance) <= found.tolerance ? 0 : distance;
      const radii = a.isLine ? [reach] : [reach - a.radius, -reach - a.radius];
      radii.forEach((radius, root) => {
        if (allows(a, radius, found.tolerance)) found.addCircle(c.x, c.y, radius, 1 << (16 * a.side + root));
      });
    }
    super([touched], found);
  }
}
