import { checkNonNegative } from '../../standard/checks.js';
import { inUnit, type Cycle } from './cycle.js';

/** Four units in the last place: no gap below this fraction of the coordinates can be told from 0. */
export const ROUNDING = 8.9e-16;

/** A checked tolerance, raised if need be to the rounding of numbers as large as `reach`. */
export function usableTolerance(tolerance: number, reach: number): number {
  return Math.max(checkNonNegative('tolerance', tolerance), ROUNDING * reach);
}

// A *branch* is a number of five bits. From the top they are the side taken of each argument, and then a root's number.
// So the branch of the cycles a, b and c is 16·a.side + 8·b.side + 4·c.side + root, and a set of branches is an integer.

/** The lowest of a set of branches. */
export function lowestBranch(branches: number): number {
  return 31 - Math.clz32(branches & -branches);
}

/** The side that a branch takes of an argument, which is counted from 0. */
export function sideOf(branch: number, argument: number): number {
  return (branch >> (4 - argument)) & 1;
}

/** A circle that was found, at its true size. A list of these costs less to grow than an array, and there are never many. */
export interface Finding {
  readonly x: number;
  readonly y: number;
  readonly radius: number;
  /** The branches that it stands for, a bit for each: a double root stands for two. */
  branches: number;
  previous: Finding | undefined;
}

/** A power of two of about a size. */
function unitNear(size: number): number {
  return 2 ** Math.min(1023, Math.floor(Math.log2(size))) || 1;
}

/** What a solver works with and writes to. */
export class Findings {
  /** The solvers multiply up to six lengths, so a figure of extreme size is solved in a unit of about that size. */
  readonly unit: number = 1;
  /** In that unit, and never below the rounding of the arguments. */
  readonly tolerance: number = NaN;
  count = 0;
  private last: Finding | undefined = undefined;
  /** Whether a whole family of solutions was met. */
  isFamily = false;

  /** @param reach - The size of the largest number among the arguments. */
  constructor(tolerance: number, reach: number) {
    const gap = usableTolerance(tolerance, reach);
    const size = Math.max(gap, reach);
    this.tolerance = size > 1e20 || size < 1e-20 ? gap / (this.unit = unitNear(size)) : gap;
  }

  /** The cycles of an argument, in the unit. */
  scaled(cycles: readonly Cycle[]): readonly Cycle[] {
    return this.unit === 1 ? cycles : inUnit(cycles, this.unit);
  }

  /** Adds a circle, unless it is a mere point, too large for a double, or there already. */
  addCircle(x: number, y: number, radius: number, branches: number): void {
    const { unit } = this;
    const tolerance = this.tolerance * unit;
    x *= unit;
    y *= unit;
    radius *= unit;
    if (!(radius > tolerance && Math.abs(x) + Math.abs(y) + radius < Infinity)) return;
    // Keep the list in the order of each circle's lowest branch.
    const lowerBranches = ~branches & (branches - 1);
    let next: Finding | undefined;
    for (let other = this.last; other !== undefined; other = other.previous) {
      if (
        Math.abs(other.x - x) <= tolerance &&
        Math.abs(other.y - y) <= tolerance &&
        Math.abs(other.radius - radius) <= tolerance
      ) {
        other.branches |= branches;
        return;
      }
      if ((other.branches & lowerBranches) === 0) next = other;
    }
    const added = { x, y, radius, branches, previous: next === undefined ? this.last : next.previous };
    if (next === undefined) this.last = added;
    else next.previous = added;
    this.count++;
  }

  /** The circle that has `offset` others before it. */
  at(offset: number): Finding {
    let finding = this.last as Finding;
    for (let i = this.count - 1; i > offset; i--) finding = finding.previous as Finding;
    return finding;
  }
}
