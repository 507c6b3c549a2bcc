import type { Circ2d } from '../gp/2d/circ2d.js';
import type { Lin2d } from '../gp/2d/lin2d.js';
import { Pnt2d } from '../gp/2d/pnt2d.js';
import { reject } from '../standard/checks.js';
import { Algorithm } from '../standard/solutions.js';
import { parameterOn } from './curves.js';
import { geometryOf, Qualified, type Position, type TangentArgument } from './qualified.js';
import { lowestBranch, sideOf } from './solvers/findings.js';

/** Where a solution meets an argument. */
export interface Tangency {
  /** The parameter of the point on the solution. */
  readonly parSol: number;
  /** The parameter of the point on the argument; 0 if that is a point. */
  readonly parArg: number;
  readonly point: Pnt2d;
}

/** A point of a solution and of other geometry, with its parameter on each. */
export function meeting(solution: Lin2d | Circ2d, geometry: Pnt2d | Lin2d | Circ2d, point: Pnt2d): Tangency {
  return { parSol: parameterOn(solution, point), parArg: parameterOn(geometry, point), point };
}

/** What the tangent circles and lines share. Solutions come in the order of their branch keys, `o` before `i`. */
export abstract class Construction<T extends Circ2d | Lin2d> extends Algorithm<T> {
  /** @internal */
  protected readonly touched: readonly TangentArgument[];

  /** @internal */
  protected constructor(touched: readonly TangentArgument[], count: number, isFamily: boolean) {
    super();
    this.touched = touched;
    if (isFamily) this.fail('infinite-solutions', 'a whole family fits the arguments');
    else this.succeed(count);
  }

  /** How a solution lies to each argument that it touches, in the order of the arguments. */
  WhichQualifier(index: number): Position[] {
    return this.touched.map((argument, k) => {
      const position = this.positionTo(index, k);
      if (argument instanceof Pnt2d) return 'noqualifier';
      return argument instanceof Qualified && !argument.IsUnqualified() ? argument.position : position;
    });
  }

  /** Where a solution touches the first argument. */
  Tangency1(index: number): Tangency {
    return this.tangency(index, 0);
  }

  /**
   * A name for a solution that it keeps while the arguments move, such as `'oi2'`. It has a letter for each argument
   * touched (`o` outside, `i` enclosed or enclosing, `p` a point), then a number that tells such solutions apart.
   */
  BranchKey(index: number): string {
    return this.keyOf(lowestBranch(this.branchesOf(index)));
  }

  /** The number of the solution with a key, or `undefined`. Where branches meet, their one solution has all their keys. */
  FindBranch(key: string): number | undefined {
    if (typeof key !== 'string' || !/^[oip]+[1-8]$/.test(key) || key.length !== this.touched.length + 1) {
      reject('key', key, 'a BranchKey of this construction');
    }
    for (let index = 1; index <= this.NbSolutions(); index++) {
      for (let rest = this.branchesOf(index); rest !== 0; rest &= rest - 1) {
        if (this.keyOf(lowestBranch(rest)) === key) return index;
      }
    }
    return undefined;
  }

  /** The number of the solution that passes nearest a point or is most like an earlier one; `undefined` if there is none. */
  FindNearest(target: Pnt2d | T): number | undefined {
    const measure = target instanceof Pnt2d ? (solution: T) => solution.Distance(target) : this.differenceTo(target);
    const distances = Array.from(this, measure);
    return distances.indexOf(Math.min(...distances)) + 1 || undefined;
  }

  /** @internal Whether a solution is on the inner side of an argument. */
  protected isInside(index: number, argument: number): boolean {
    return sideOf(lowestBranch(this.branchesOf(index)), argument) === 1;
  }

  /** @internal */
  protected tangency(index: number, argument: number): Tangency {
    const solution = this.ThisSolution(index);
    const geometry = geometryOf(this.touched[argument]);
    const point = geometry instanceof Pnt2d ? geometry : this.contact(solution, geometry, index, argument);
    return meeting(solution, geometry, point);
  }

  /** @internal The branches that a solution stands for, a bit for each. */
  protected abstract branchesOf(index: number): number;

  /** @internal How a solution lies to an unqualified argument. */
  protected abstract positionTo(index: number, argument: number): Position;

  /** @internal Where a solution touches the curve of an argument. */
  protected abstract contact(solution: T, curve: Lin2d | Circ2d, index: number, argument: number): Pnt2d;

  /** @internal Checks an earlier solution, and gives a measure of how unlike it another is. */
  protected abstract differenceTo(target: unknown): (solution: T) => number;

  private keyOf(branch: number): string {
    const letters = this.touched.map((argument, k) => (argument instanceof Pnt2d ? 'p' : 'oi'[sideOf(branch, k)]));
    return `${letters.join('')}${(branch % (32 >> letters.length)) + 1}`;
  }
}
