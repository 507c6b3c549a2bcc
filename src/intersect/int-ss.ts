import { surfaceOf } from '../geom/curves/curve-like.js';
import type { Curve } from '../geom/curves/curve.js';
import type { Surface } from '../geom/surfaces/surface.js';
import type { Pln } from '../gp/3d/pln.js';
import { Pnt } from '../gp/3d/pnt.js';
import { checkPositive } from '../standard/checks.js';
import { NotDoneError } from '../standard/errors.js';
import { CONFUSION } from '../standard/precision.js';
import { Algorithm } from '../standard/solutions.js';
import type { Xyz } from './curve-part.js';
import { SurfacePart } from './curve-surface/surface-part.js';
import { intersectWithinBounds, type BoundedCurve } from './surfaces/within-bounds.js';

/**
 * The curves in which two surfaces meet: OCCT's `GeomAPI_IntSS`. They are lines and conics where those are exact, and
 * else B-splines. Surfaces that coincide give the status `'infinite-solutions'`.
 */
export class IntSS extends Algorithm<Curve> {
  private curves: readonly BoundedCurve[] = [];
  private points: readonly Xyz[] = [];

  /** With no work yet: call `Perform`. */
  constructor();
  /** The tolerance is a length, 1e-7 by default: the gap that counts as touching, and the goal for fitted curves. */
  constructor(first: Surface | Pln, second: Surface | Pln, tolerance?: number);
  constructor(...args: [(Surface | Pln)?, (Surface | Pln)?, number?]) {
    super();
    if (args.length > 0) this.Perform(args[0]!, args[1]!, args[2]);
  }

  /** Starts again, on two other surfaces. */
  Perform(first: Surface | Pln, second: Surface | Pln, tolerance = CONFUSION): void {
    const [a, b] = [surfaceOf('first', first), surfaceOf('second', second)].map(
      (surface) => new SurfacePart(surface.evaluator, surface.Bounds()),
    );
    checkPositive('tolerance', tolerance);
    try {
      const found = intersectWithinBounds(a, b, tolerance);
      if (!found) return this.fail('infinite-solutions', 'the surfaces coincide');
      [this.curves, this.points] = [found.curves, found.points];
      this.succeed(found.curves.length);
    } catch (error) {
      if (!(error instanceof NotDoneError)) throw error;
      this.fail('not-converged', error.message);
    }
  }

  /** The number of curves: the same as `NbSolutions()`. */
  NbLines(): number {
    return this.NbSolutions();
  }

  /** The curve numbered `index`, from 1: the same as `ThisSolution(index)`. */
  Line(index: number): Curve {
    return this.ThisSolution(index);
  }

  /** Whether the surfaces touch along the curve numbered `index`. */
  IsTangent(index: number): boolean {
    return this.curves[this.offsetOf(index)].isTangent;
  }

  /** How far the curve numbered `index` may be from either surface, as measured. */
  MaxError(index: number): number {
    return this.curves[this.offsetOf(index)].error;
  }

  /** The points at which curves meet, or at which the surfaces only touch. */
  Points(): Pnt[] {
    this.NbSolutions();
    return this.points.map((point) => new Pnt(...point));
  }

  /** @internal */
  protected solutionAt(offset: number): Curve {
    return this.curves[offset].curve;
  }
}
