import { checkFinite, checkNonNegative, reject } from '../standard/checks.js';
import { Algorithm } from '../standard/solutions.js';
import { guarded, type RealFunction } from './function.js';
import { bracketedRoot } from './roots.js';

/** A root between two bounds at which a function has opposite signs. With like signs the status is `'degenerate'`. */
export class BracketedRoot extends Algorithm<number> {
  private readonly root: number = NaN;

  /** @param tolerance - The error allowed in the root; with 0 it is found to the last digit. */
  constructor(f: RealFunction, bound1: number, bound2: number, tolerance?: number);
  constructor(f: RealFunction, bound1: number, bound2: number, tolerance = 0, nbIterations?: unknown) {
    super();
    if (nbIterations !== undefined) reject('nbIterations', nbIterations, 'left out, since the search always ends');
    const value = guarded('f', f);
    checkNonNegative('tolerance', tolerance);
    const f1 = value(checkFinite('bound1', bound1));
    const f2 = value(checkFinite('bound2', bound2));
    if (Math.sign(f1) * Math.sign(f2) > 0) {
      this.fail('degenerate', `f has the same sign at ${bound1} and ${bound2}`);
    } else {
      this.root = bracketedRoot(value, bound1, bound2, f1, f2, tolerance);
      this.succeed(1);
    }
  }

  /** The root. */
  Root(): number {
    return this.ThisSolution(1);
  }

  /** @internal */
  protected solutionAt(): number {
    return this.root;
  }
}
