import type { Tangency } from '../../gcc/construction.js';
import { parameterOn } from '../../gcc/curves.js';
import type { Position } from '../../gcc/qualified.js';
import type { Circ2d } from '../../gp/2d/circ2d.js';
import type { Lin2d } from '../../gp/2d/lin2d.js';
import { Pnt2d } from '../../gp/2d/pnt2d.js';
import { checkFinite, reject } from '../../standard/checks.js';
import { NotDoneError } from '../../standard/errors.js';
import { Algorithm } from '../../standard/solutions.js';
import type { Found } from './find.js';
import type { Operand } from './operand.js';

/** What the constructions of `Geom2dGcc` share. Solutions come in order along the first curve, then along the next. */
export abstract class CurveConstruction<T extends Circ2d | Lin2d> extends Algorithm<T> {
  /** @internal */
  protected readonly operands: readonly Operand[];
  private readonly found: readonly Found<T>[] = [];

  /** @internal With starting parameters, one for each curve, it keeps only the solution that touches nearest to them. */
  protected constructor(
    operands: readonly Operand[],
    starts: readonly (number | undefined)[],
    find: () => Found<T>[] | undefined,
  ) {
    super();
    this.operands = operands;
    const targets = startingPoints(operands, starts);
    let found;
    try {
      found = find();
    } catch (error) {
      if (!(error instanceof NotDoneError)) throw error;
      this.fail('not-converged', error.message);
      return;
    }
    if (!found) {
      this.fail('infinite-solutions', 'a whole family fits the arguments');
      return;
    }
    found.sort((a, b) =>
      a.meetings.reduce((order, { parameter }, i) => order || parameter - b.meetings[i].parameter, 0),
    );
    if (targets) {
      const remoteness = ({ meetings }: Found<T>): number =>
        Math.min(
          ...ordersOf(operands).map((order) =>
            order.reduce((sum, k, i) => sum + meetings[k].point.Distance(targets[i]), 0),
          ),
        );
      found = found.sort((a, b) => remoteness(a) - remoteness(b)).slice(0, 1);
    }
    this.found = found;
    this.succeed(found.length);
  }

  /** How a solution lies to each argument where it touches it, in the order of the arguments. */
  WhichQualifier(index: number): Position[] {
    const { meetings } = this.found[this.offsetOf(index)];
    return this.operands.map(({ position }, i) => (position === 'unqualified' ? meetings[i].position : position));
  }

  /** Where a solution touches the first argument. */
  Tangency1(index: number): Tangency {
    return this.tangency(index, 0);
  }

  /** The number of the solution that passes nearest a point or is most like an earlier one; `undefined` if there is none. */
  FindNearest(target: Pnt2d | T): number | undefined {
    const measure = target instanceof Pnt2d ? (solution: T) => solution.Distance(target) : this.differenceTo(target);
    const distances = Array.from(this, measure);
    return distances.indexOf(distances.reduce((a, b) => Math.min(a, b), Infinity)) + 1 || undefined;
  }

  /** @internal */
  protected solutionAt(offset: number): T {
    return this.found[offset].solution;
  }

  /** @internal */
  protected tangency(index: number, argument: number): Tangency {
    const { solution, meetings } = this.found[this.offsetOf(index)];
    const { parameter, point } = meetings[argument];
    return { parSol: parameterOn(solution, point), parArg: parameter, point };
  }

  /** @internal Checks an earlier solution, and gives a measure of how unlike it another is. */
  protected abstract differenceTo(target: unknown): (solution: T) => number;
}

/** Checks the starting parameters, and gives a point for each operand if there are any. */
function startingPoints(operands: readonly Operand[], starts: readonly (number | undefined)[]): Pnt2d[] | undefined {
  if (starts.every((start) => start === undefined)) return undefined;
  let count = 0;
  const points = operands.map((operand) =>
    operand.pointAt(operand.geometry instanceof Pnt2d ? 0 : checkFinite(`param${count + 1}`, starts[count++])),
  );
  const extra = starts.findIndex((start, i) => i >= count && start !== undefined);
  return extra < 0 ? points : reject(`param${extra + 1}`, starts[extra], 'left out, as a point takes no parameter');
}

/** The orders in which the meetings of a solution may be read: those on one curve, alike qualified, are interchangeable. */
function ordersOf(operands: readonly Operand[]): number[][] {
  return operands.reduce<number[][]>(
    (orders, { identity, position }) =>
      orders.flatMap((order) =>
        operands.flatMap((other, k) =>
          other.identity === identity && other.position === position && !order.includes(k) ? [[...order, k]] : [],
        ),
      ),
    [[]],
  );
}
