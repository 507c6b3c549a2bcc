import { checkFinite, checkFunction, checkInteger, checkNonNegative, checkNumber, reject } from '../standard/checks.js';
import { Algorithm } from '../standard/solutions.js';
import { guarded, type FunctionWithDerivative, type RealFunction } from './function.js';
import { bracketedRoot } from './roots.js';

/** What the root finders share. */
export abstract class RootFinder extends Algorithm<number> {
  private root = NaN;

  /** The root. */
  Root(): number {
    return this.ThisSolution(1);
  }

  /** @internal */
  protected found(root: number): void {
    this.root = root;
    this.succeed(1);
  }

  /** @internal */
  protected solutionAt(): number {
    return this.root;
  }
}

/** A root between two bounds at which a function has opposite signs. With like signs the status is `'degenerate'`. */
export class BracketedRoot extends RootFinder {
  /** @param tolerance - The error allowed in the root; with 0 it is found to the last digit. */
  constructor(f: RealFunction, bound1: number, bound2: number, tolerance = 0) {
    super();
    const value = guarded('f', f);
    checkNonNegative('tolerance', tolerance);
    const f1 = value(checkFinite('bound1', bound1));
    const f2 = value(checkFinite('bound2', bound2));
    if (Math.sign(f1) * Math.sign(f2) > 0) this.fail('degenerate', `f has the same sign at ${bound1} and ${bound2}`);
    else this.found(bracketedRoot(value, bound1, bound2, f1, f2, tolerance));
  }
}

/** A root near a guess, by Newton's method. Once a step passes over a root, that root is bracketed and sure to be found. */
export class FunctionRoot extends RootFinder {
  /**
   * @param tolerance - The error allowed in the root.
   * @param lower - With `upper`, the range that the search stays in.
   */
  constructor(
    f: FunctionWithDerivative,
    guess: number,
    tolerance = 1e-12,
    lower = -Infinity,
    upper = Infinity,
    maxIterations = 100,
  ) {
    super();
    const value = guarded('f', f);
    checkFunction('f.Derivative', (f as { Derivative: unknown }).Derivative);
    const slope = guarded('f.Derivative', (x) => f.Derivative(x));
    checkNonNegative('tolerance', tolerance);
    checkInteger('maxIterations', maxIterations, 1, 1_000_000);
    if (checkNumber('lower', lower) > checkFinite('guess', guess) || guess > checkNumber('upper', upper)) {
      reject('guess', guess, `from lower, ${lower}, to upper, ${upper}`);
    }
    this.fail('not-converged', `Newton's method finds no root from ${guess} in ${maxIterations} steps`);
    for (let i = 0, x = guess, fx = value(x); i < maxIterations; i++) {
      const step = fx && -fx / slope(x);
      const next = Math.min(upper, Math.max(lower, x + step));
      if (Math.abs(step) <= tolerance + Number.EPSILON * Math.abs(x)) {
        this.found(next);
        break;
      }
      if (next === x || !Number.isFinite(next)) break;
      const fNext = value(next);
      if (fNext > 0 !== fx > 0) {
        this.found(bracketedRoot(value, x, next, fx, fNext, tolerance));
        break;
      }
      [x, fx] = [next, fNext];
    }
  }
}
