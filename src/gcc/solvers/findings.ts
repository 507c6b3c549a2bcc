import { checkNonNegative } from '../../standard/checks.js';
import type { Qualified } from '../qualified.js';
import { inUnit, type Cycle } from './cycle.js';

/** Four units in the last place: no gap below this fraction of the coordinates can be told from 0. */
const ROUNDING = 8.9e-16;

/** A checked tolerance, raised if need be to the rounding of numbers as large as `reach`. */
export function usableTolerance(tolerance: number, reach: number): number {
  return Math.max(checkNonNegative('tolerance', tolerance), ROUNDING * reach);
}

/** The numbers kept for each solution. */
export const STRIDE = 4;

/**
 * What a solver works with and writes to. A solution is three numbers and the set of branches that it stands for, a bit
 * for each: a double root stands for two.
 */
export class Findings {
  /** The solvers multiply up to six lengths, so a figure of extreme size is solved in a unit of about that size. */
  readonly unit: number = NaN;
  /** In that unit, and never below the rounding of the arguments. */
  readonly tolerance: number = NaN;
  /** The gap that rounding alone can cause, in that unit. */
  readonly rounding: number = NaN;
  readonly rows: number[] = [];
  /** Whether a whole family of solutions was met. */
  isFamily = false;

  /** @param reach - The size of the largest number among the arguments. */
  constructor(tolerance: number, reach: number) {
    const size = Math.max(checkNonNegative('tolerance', tolerance), reach);
    const isExtreme = size > 1e20 || (size < 1e-20 && size > 0);
    this.unit = isExtreme ? 2 ** Math.min(1023, Math.floor(Math.log2(size))) : 1;
    this.rounding = ROUNDING * (reach / this.unit);
    this.tolerance = Math.max(tolerance / this.unit, this.rounding);
  }

  /** The cycles of an argument, in the unit. */
  cyclesOf({ cycles }: Qualified): readonly Cycle[] {
    return this.unit === 1 ? cycles : cycles.map((cycle) => inUnit(cycle, this.unit));
  }

  /** Adds a circle, unless it is a mere point, too large for a double, or there already. */
  addCircle(x: number, y: number, radius: number, branches: number): void {
    const { rows, tolerance } = this;
    if (!(radius > tolerance && (Math.abs(x) + Math.abs(y) + radius) * 0.25 * this.unit < 4e307)) return;
    for (let i = 0; i < rows.length; i += STRIDE) {
      if (
        Math.abs(rows[i] - x) <= tolerance &&
        Math.abs(rows[i + 1] - y) <= tolerance &&
        Math.abs(rows[i + 2] - radius) <= tolerance
      ) {
        rows[i + 3] |= branches;
        return;
      }
    }
    rows.push(x, y, radius, branches);
  }
}
