import { Circ2d } from '../../gp/2d/circ2d.js';
import { norm } from '../../gp/numbers.js';
import { Pnt2d } from '../../gp/2d/pnt2d.js';
import { checkInteger, checkOptions } from '../../standard/checks.js';
import { CONFUSION } from '../../standard/precision.js';
import { Algorithm } from '../../standard/solutions.js';
import { checkCirc2d } from '../curves.js';
import { cloudOf, type Cloud } from './fit/cloud.js';
import { refine, trialOf, type Arc } from './fit/refine.js';
import { algebraicFits, fitAbout, search } from './fit/search.js';
import { usableTolerance } from '../solvers/findings.js';

/** The settings of a `Circ2dFit`. */
export interface Circ2dFitOptions {
  /** A circle from whose centre to go downhill, in place of the search for the best circle of all. */
  readonly start?: Circ2d;
  /** A length: the step of centre and radius at which to stop, and how near a line points are in a row. 1e-7 by default. */
  readonly tolerance?: number;
  /** The most steps to take, from 1 to 10,000. 100 by default. */
  readonly maxIterations?: number;
}

function arcAbout(centre: Pnt2d, { xy, x, y, unit }: Cloud): Arc {
  // From farther off than this the arc is as good as straight, and its offset would be lost in rounding.
  const distance = Math.min(1e8, norm(centre.x - x, centre.y - y) / unit);
  return fitAbout(xy, Math.atan2(centre.y - y, centre.x - x), distance).arc;
}

/**
 * The circle with the least sum of squared distances to some points. The status is `'degenerate'` if a straight line
 * fits them best, and `'not-converged'` if the steps run out.
 */
export class Circ2dFit extends Algorithm<Circ2d> {
  private readonly fitted: { circle: Circ2d; rms: number; largest: number }[] = [];
  private readonly iterations: number = 0;

  /** @param points - From 3 to 10,000,000 points, or their coordinates as x, y, x, y, … */
  constructor(points: ArrayLike<Pnt2d> | ArrayLike<number>, options: Circ2dFitOptions = {}) {
    super();
    const settings = checkOptions('options', options, ['start', 'tolerance', 'maxIterations']);
    const { start, tolerance = CONFUSION, maxIterations = 100 } = settings;
    if (start !== undefined) checkCirc2d('start', start);
    checkInteger('maxIterations', maxIterations, 1, 10_000);
    const cloud = cloudOf(points);
    const { xy, unit } = cloud;
    const gap = usableTolerance(tolerance, cloud.reach) / unit;
    const [circle, line] = algebraicFits(xy);
    if (!(trialOf(xy, line).largest > gap)) {
      this.fail('degenerate', 'the points lie in a row');
      return;
    }

    const { arc, cost, largest, iterations, isConverged } = start
      ? refine(xy, arcAbout(start.Location(), cloud), gap, maxIterations)
      : search(xy, circle, gap, maxIterations);
    this.iterations = iterations;
    const x = cloud.x + (arc.x + Math.cos(arc.angle) / arc.curvature) * unit;
    const y = cloud.y + (arc.y + Math.sin(arc.angle) / arc.curvature) * unit;
    const radius = unit / Math.abs(arc.curvature);
    // How far the points reach along their line, and so how far the circle parts from it among them.
    const length = trialOf(xy, { ...line, angle: line.angle + Math.PI / 2 }).largest;
    if (!isConverged) {
      this.fail('not-converged', `maxIterations, ${maxIterations}, is too few`);
    } else if ((Math.abs(arc.curvature) * length ** 2) / 2 <= gap || ![x, y, radius].every(Number.isFinite)) {
      this.fail('degenerate', 'a straight line fits the points best');
    } else {
      const rms = Math.sqrt(cost / (xy.length / 2)) * unit;
      this.fitted.push({ circle: new Circ2d(new Pnt2d(x, y), radius), rms, largest: largest * unit });
      this.succeed(1);
    }
  }

  /** The circle. */
  Value(): Circ2d {
    return this.ThisSolution(1);
  }

  /** The steps that were taken before the last, small one; 0 if the start was good enough. Known whatever the status. */
  NbIterations(): number {
    return this.iterations;
  }

  /** The root of the mean squared distance of the points from the circle. */
  RmsResidual(): number {
    return this.fitted[this.offsetOf(1)].rms;
  }

  /** The largest distance of a point from the circle. */
  MaxResidual(): number {
    return this.fitted[this.offsetOf(1)].largest;
  }

  /** @internal */
  protected solutionAt(offset: number): Circ2d {
    return this.fitted[offset].circle;
  }
}
