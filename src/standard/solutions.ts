import { checkInteger } from './checks.js';
import { NotDoneError } from './errors.js';

/** How an algorithm ended. "No solution exists" is `'done'`, with 0 solutions. */
export type Status = 'done' | 'not-performed' | 'infinite-solutions' | 'degenerate' | 'not-converged';

/** The protocol through which every algorithm answers. Iterating gives each solution in turn. */
export interface Solutions<T> extends Iterable<T> {
  /** Whether the solutions, if any, are known. */
  IsDone(): boolean;
  /** How the algorithm ended. */
  Status(): Status;
  /** The number of solutions. Throws a `NotDoneError` that names the cause unless `IsDone()`. */
  NbSolutions(): number;
  /** The solution numbered `index`, from 1 to `NbSolutions()`. */
  ThisSolution(index: number): T;
}

/** What every algorithm class shares: its status, and the checks on asking for a solution. */
export abstract class Algorithm<T> implements Solutions<T> {
  private status: Status = 'not-performed';
  private cause = 'it has been given no work yet';
  private solutionCount = 0;

  IsDone(): boolean {
    return this.status === 'done';
  }

  Status(): Status {
    return this.status;
  }

  NbSolutions(): number {
    return this.status === 'done' ? this.solutionCount : this.refuse();
  }

  ThisSolution(index: number): T {
    return this.solutionAt(this.offsetOf(index));
  }

  *[Symbol.iterator](): Iterator<T> {
    for (let i = 0, count = this.NbSolutions(); i < count; i++) yield this.solutionAt(i);
  }

  /** @internal Builds the solution at a checked offset, counted from 0. */
  protected abstract solutionAt(offset: number): T;

  /** @internal Checks a solution's number and turns it into an offset from 0. */
  protected offsetOf(index: number): number {
    const isKnown = Number.isInteger(index) && index >= 1 && index <= this.solutionCount;
    return (isKnown ? index : this.checkIndex(index)) - 1;
  }

  /** @internal Ends the work with this many solutions. */
  protected succeed(count: number): void {
    this.status = 'done';
    this.solutionCount = count;
  }

  /** @internal Ends the work with no result. The cause goes into the `NotDoneError`. */
  protected fail(status: Exclude<Status, 'done'>, cause: string): void {
    this.status = status;
    this.cause = cause;
    this.solutionCount = 0;
  }

  // These two are apart from their callers, so that those are small enough to inline.
  private checkIndex(index: number): number {
    return checkInteger('index', index, 1, this.NbSolutions());
  }

  private refuse(): never {
    throw new NotDoneError(`no result (${this.status}): ${this.cause}`);
  }
}

/** The answer of a function that can fail, where no class of its own is called for. */
export class Outcome<T> extends Algorithm<T> {
  private constructor(private readonly values: readonly T[]) {
    super();
  }

  /** Done, with these solutions. */
  static done<T>(values: readonly T[]): Solutions<T> {
    const outcome = new Outcome(values);
    outcome.succeed(values.length);
    return outcome;
  }

  /** Not done, for this cause. */
  static failed<T>(status: Exclude<Status, 'done'>, cause: string): Solutions<T> {
    const outcome = new Outcome<T>([]);
    outcome.fail(status, cause);
    return outcome;
  }

  protected solutionAt(offset: number): T {
    return this.values[offset];
  }
}
