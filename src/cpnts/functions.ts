// The two function objects through which OCCT hands arc length to its integrators and root finders.
import { guarded, type FunctionWithDerivative } from '../math/function.js';
import { MAX_GAUSS_POINTS } from '../math/quadrature/gauss.js';
import { adaptiveIntegral, gaussIntegral } from '../math/quadrature/integrate.js';
import { checkFinite, checkFunction, checkInteger, checkPositive } from '../standard/checks.js';
import { NotDoneError } from '../standard/errors.js';

/** A function of a number and of some data, such as a curve, as one that the integrators take. */
export class MyGaussFunction {
  private f: ((x: number) => number) | undefined;

  /** Sets the function, which is called as `f(x, data)`. */
  Init<Data>(f: (x: number, data: Data) => number, data: Data): void;
  /** Sets a function that needs no data. */
  Init(f: (x: number) => number): void;
  Init(f: (x: number, data: unknown) => number, data?: unknown): void {
    checkFunction('f', f);
    this.f = guarded('f', (x) => f(x, data));
  }

  /** The value at `x`. */
  Value(x: number): number {
    checkFinite('x', x);
    if (!this.f) throw new NotDoneError('there is no function yet: call Init(f, data) first');
    return this.f(x);
  }
}

/** The integral of a function from `x0` to x, less a target. If the function is a speed, the root is at that distance. */
export class MyRootFunction implements FunctionWithDerivative {
  private readonly integrand = new MyGaussFunction();
  private order = 1;
  private goal: { readonly x0: number; readonly target: number; readonly tolerance?: number } | undefined;

  /** Sets the function, which is called as `f(x, data)`, and the number of Gauss points to integrate it with. */
  Init<Data>(f: (x: number, data: Data) => number, data: Data, order: number): void;
  /**
   * Sets where the integral starts, and the value that it is to reach.
   * @param tolerance - Makes the integration adaptive, to this error relative to the integral of |f|.
   */
  Init(x0: number, target: number, tolerance?: number): void;
  Init(first: number | ((x: number, data: unknown) => number), second: unknown, third?: number): void {
    if (typeof first === 'function') {
      this.order = checkInteger('order', third, 1, MAX_GAUSS_POINTS);
      this.integrand.Init(first, second);
    } else {
      const tolerance = third === undefined ? undefined : checkPositive('tolerance', third);
      this.goal = { x0: checkFinite('x0', first), target: checkFinite('target', second), tolerance };
    }
  }

  /** The integral up to `x`, less the target. */
  Value(x: number): number {
    checkFinite('x', x);
    if (!this.goal) throw new NotDoneError('there is no target yet: call Init(x0, target) first');
    const { x0, target, tolerance } = this.goal;
    const f = (at: number): number => this.integrand.Value(at);
    if (tolerance === undefined) return gaussIntegral(f, x0, x, this.order) - target;
    const { value, converged } = adaptiveIntegral(f, x0, x, Math.max(tolerance, 1e-14), this.order);
    if (!converged) throw new NotDoneError(`the integral from ${x0} to ${x} did not reach the tolerance ${tolerance}`);
    return value - target;
  }

  /** The slope at `x`, which is the function itself. */
  Derivative(x: number): number {
    return this.integrand.Value(x);
  }

  /** The value and the slope at `x`. */
  Values(x: number): { readonly value: number; readonly derivative: number } {
    return { value: this.Value(x), derivative: this.Derivative(x) };
  }
}
