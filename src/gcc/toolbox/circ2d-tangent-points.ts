import type { Circ2d } from '../../gp/2d/circ2d.js';
import { checkPnt2d, type Pnt2d } from '../../gp/2d/pnt2d.js';
import { CONFUSION } from '../../standard/precision.js';
import { Algorithm } from '../../standard/solutions.js';
import { checkCirc2d } from '../curves.js';
import { Lin2d2Tan } from '../lines.js';

/**
 * Where the tangents from a point touch a circle. A point outside gives two, the one on the left of the way from the
 * centre to the point first; a point on the circle gives itself; a point inside gives none.
 */
export class Circ2dTangentPoints extends Algorithm<Pnt2d> {
  private readonly points: readonly Pnt2d[];

  /** @param tolerance - The distance up to which the point is on the circle. */
  constructor(circle: Circ2d, point: Pnt2d, tolerance = CONFUSION) {
    super();
    const tangents = new Lin2d2Tan(checkCirc2d('circle', circle), checkPnt2d('point', point), tolerance);
    const isOn = !tangents.IsDone() || circle.Contains(point, tolerance);
    const most = circle.radius <= tolerance ? 1 : 2;
    this.points = isOn ? [point] : Array.from(tangents, ({ location }) => location).slice(0, most);
    this.succeed(this.points.length);
  }

  /** @internal */
  protected solutionAt(offset: number): Pnt2d {
    return this.points[offset];
  }
}
