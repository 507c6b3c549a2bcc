import type { Circ2d } from '../../gp/2d/circ2d.js';
import type { Lin2d } from '../../gp/2d/lin2d.js';
import type { Pnt2d } from '../../gp/2d/pnt2d.js';
import { CONFUSION } from '../../standard/precision.js';
import { Algorithm } from '../../standard/solutions.js';
import { AnaIntersection } from './ana-intersection.js';
import { checkCirc2d, checkLin2d } from '../curves.js';

/** (θ − sin θ) / θ³ for θ up to π, by its series, as the difference would cancel. */
function sineDefect(angle: number): number {
  let sum = 1;
  for (let n = 31; n > 3; n -= 2) sum = 1 - (sum * angle * angle) / (n * (n - 1));
  return sum / 6;
}

/** The smaller part that a line cuts off a disc. The solutions are the ends of its chord, in the line's direction. */
export class Circ2dSegment extends Algorithm<Pnt2d> {
  private readonly ends: readonly Pnt2d[];
  private readonly radius: number;
  private readonly depth: number;

  /** @param tolerance - The gap or overlap up to which the line touches the circle, in one point. */
  constructor(circle: Circ2d, line: Lin2d, tolerance = CONFUSION) {
    super();
    const crossing = new AnaIntersection(checkCirc2d('circle', circle), checkLin2d('line', line), tolerance);
    this.ends = Array.from(crossing, ({ point }) => point);
    this.radius = circle.radius;
    this.depth = circle.radius - line.Distance(circle.Location());
    this.succeed(this.ends.length);
  }

  /** The area, to full precision however shallow the segment is; 0 if the line misses the disc. */
  Area(): number {
    if (!(this.depth > 0)) return 0;
    // The depth is R·(1 − cos θ/2) = 2R·sin² θ/4, and the area R²·(θ − sin θ) / 2.
    const angle = 4 * Math.asin(Math.sqrt(this.depth / this.radius / 2));
    const arc = this.radius * angle;
    return arc * ((angle * sineDefect(angle)) / 2) * arc;
  }

  /** @internal */
  protected solutionAt(offset: number): Pnt2d {
    return this.ends[offset];
  }
}
