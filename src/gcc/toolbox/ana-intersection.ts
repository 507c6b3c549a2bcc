import type { Circ2d } from '../../gp/2d/circ2d.js';
import type { Lin2d } from '../../gp/2d/lin2d.js';
import { Pnt2d } from '../../gp/2d/pnt2d.js';
import { ANGULAR, CONFUSION } from '../../standard/precision.js';
import { Algorithm } from '../../standard/solutions.js';
import { parameterOn } from '../curves.js';
import { locusOf } from '../qualified.js';
import { distanceBetween } from '../solvers/cycle.js';
import { Findings } from '../solvers/findings.js';
import { EVERYWHERE, meet, met } from '../solvers/meet.js';

/** A common point of two curves, with its parameter on each. */
export interface IntPoint {
  readonly point: Pnt2d;
  readonly paramOnFirst: number;
  readonly paramOnSecond: number;
}

/**
 * The common points of two lines or circles. Curves that touch have one, and identical curves have the status
 * `'infinite-solutions'`. Two points come in the direction of the line; on two circles, the one on the left of the way
 * from the first centre to the second comes first.
 */
export class AnaIntersection extends Algorithm<IntPoint> {
  private readonly points: IntPoint[] = [];
  private readonly areParallel: boolean;

  /** @param tolerance - The gap or overlap up to which the curves touch. */
  constructor(first: Lin2d | Circ2d, second: Lin2d | Circ2d, tolerance = CONFUSION) {
    super();
    const one = locusOf('first', first);
    const two = locusOf('second', second);
    const scale = new Findings(tolerance, Math.max(one[0].reach, two[0].reach));
    const [[a], [b]] = [scale.scaled(one), scale.scaled(two)];
    const count = meet(scale, a, b, 0);
    for (let i = 0; i < count; i++) {
      const point = new Pnt2d(met[2 * i] * scale.unit, met[2 * i + 1] * scale.unit);
      this.points.push({ point, paramOnFirst: parameterOn(first, point), paramOnSecond: parameterOn(second, point) });
    }
    this.areParallel =
      a.isLine === b.isLine &&
      (a.isLine ? Math.abs(a.nx * b.ny - a.ny * b.nx) <= ANGULAR : distanceBetween(a, b) <= scale.tolerance);
    if (count === EVERYWHERE) this.fail('infinite-solutions', 'the curves are identical');
    else this.succeed(count);
  }

  /** Whether the curves have no common point. */
  IsEmpty(): boolean {
    return this.IsDone() && this.NbSolutions() === 0;
  }

  /** Whether the curves are one. */
  IdenticalElements(): boolean {
    return !this.IsDone();
  }

  /** Whether the curves are parallel lines or concentric circles, identical or not. */
  ParallelElements(): boolean {
    return this.areParallel;
  }

  /** OCCT's name for `NbSolutions`. */
  NbPoints(): number {
    return this.NbSolutions();
  }

  /** OCCT's name for `ThisSolution`. */
  Point(index: number): IntPoint {
    return this.ThisSolution(index);
  }

  /** @internal */
  protected solutionAt(offset: number): IntPoint {
    return this.points[offset];
  }
}
