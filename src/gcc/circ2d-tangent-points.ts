import type { Circ2d } from '../gp/circ2d.js';
import { checkPnt2d, type Pnt2d } from '../gp/pnt2d.js';
import { CONFUSION } from '../standard/precision.js';
import { Algorithm } from '../standard/solutions.js';
import { checkCirc2d } from './curves.js';
import { FoundLines } from './line-construction.js';
import { sidesOf } from './qualified.js';

/**
 * Where the tangents from a point touch a circle. A point outside gives two, the one on the left of the way from the
 * centre to the point first; a point on the circle gives itself; a point inside gives none.
 */
export class Circ2dTangentPoints extends Algorithm<Pnt2d> {
  private readonly points: readonly Pnt2d[];

  /** @param tolerance - The distance up to which the point is on the circle. */
  constructor(circle: Circ2d, point: Pnt2d, tolerance = CONFUSION) {
    super();
    const round = sidesOf('circle', checkCirc2d('circle', circle));
    const { lines, isFamily } = FoundLines.between(round, sidesOf('point', checkPnt2d('point', point)), tolerance, 1);
    const touches = lines.map(({ location }) => location);
    const isOn = isFamily || circle.Contains(point, tolerance);
    this.points = isOn ? [point] : circle.radius <= tolerance ? touches.slice(0, 1) : touches;
    this.succeed(this.points.length);
  }

  /** @internal */
  protected solutionAt(offset: number): Pnt2d {
    return this.points[offset];
  }
}
