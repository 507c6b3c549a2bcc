import { checkFinite, checkInteger, checkPositive } from '../../standard/checks.js';
import { Algorithm } from '../../standard/solutions.js';
import { guarded, type RealFunction } from '../function.js';
import { MAX_GAUSS_POINTS } from './gauss.js';
import { adaptiveIntegral, gaussIntegral, type Integral } from './integrate.js';

/** The most halvings that a caller may allow. The search for the worst panel takes time in the square of it. */
const MAX_SPLITS = 10_000;

/** The integral of a function by one Gauss-Legendre rule or, given a tolerance, adaptively. */
export class GaussSingleIntegration extends Algorithm<number> {
  private readonly value: number = NaN;

  /**
   * @param order - The number of Gauss points.
   * @param tolerance - The error allowed, relative to the integral of |f|.
   */
  constructor(f: RealFunction, lower: number, upper: number, order: number, tolerance?: number) {
    super();
    const range = [guarded('f', f), checkFinite('lower', lower), checkFinite('upper', upper)] as const;
    checkInteger('order', order, 1, MAX_GAUSS_POINTS);
    const { value, converged } =
      tolerance === undefined
        ? { value: gaussIntegral(...range, order), converged: true }
        : adaptiveIntegral(...range, checkPositive('tolerance', tolerance), order);
    this.value = value;
    if (converged) this.succeed(1);
    else this.fail('not-converged', `the error is above the tolerance ${tolerance}`);
  }

  /** The integral. */
  Value(): number {
    return this.ThisSolution(1);
  }

  /** @internal */
  protected solutionAt(): number {
    return this.value;
  }
}

/** The integral of a function by adaptive Gauss-Kronrod quadrature, with an estimate of its error. */
export class KronrodSingleIntegration extends Algorithm<number> {
  private readonly integral: Integral;

  /**
   * @param nbPoints - The number of Kronrod points on each panel; an even number is raised by one.
   * @param tolerance - The error allowed, relative to the integral of |f|.
   * @param maxIterations - How often a panel may be halved, up to 10,000.
   */
  constructor(f: RealFunction, lower: number, upper: number, nbPoints = 21, tolerance = 1e-10, maxIterations = 1000) {
    super();
    this.integral = adaptiveIntegral(
      guarded('f', f),
      checkFinite('lower', lower),
      checkFinite('upper', upper),
      checkPositive('tolerance', tolerance),
      checkInteger('nbPoints', nbPoints, 3, 2 * MAX_GAUSS_POINTS + 1) >> 1,
      checkInteger('maxIterations', maxIterations, 0, MAX_SPLITS),
    );
    if (this.integral.converged) this.succeed(1);
    else this.fail('not-converged', `the error is above the tolerance ${tolerance}`);
  }

  /** The integral. If the tolerance was not reached, this is still the best value found. */
  Value(): number {
    return this.integral.value;
  }

  /** The estimated error. */
  AbsolutError(): number {
    return this.integral.error;
  }

  /** The estimated error, relative to the integral of |f|. */
  ErrorReached(): number {
    return this.integral.error && this.integral.error / this.integral.magnitude;
  }

  /** @internal */
  protected solutionAt(): number {
    return this.integral.value;
  }
}
