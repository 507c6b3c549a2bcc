/**
 * The numbers behind a curve, for the kernel's inner loops: no checks and no allocation.
 * One kind serves both dimensions, for a 2D curve is one with z = 0.
 */
export interface CurveEvaluator {
  /** What tells the members of `CurveForm` apart. Read it from what `curveForm` gives, which sees through wrappers. */
  readonly type:
    'line' | 'circle' | 'ellipse' | 'hyperbola' | 'parabola' | 'spline' | 'offset' | 'on-surface' | 'other';

  /**
   * Writes the point and its derivatives up to `order`: the k-th has its x, y and z from `out[3 * k]` on.
   * At a corner the derivatives have two values. They are taken on the smooth piece that holds `near`, so an algorithm
   * that works piece by piece passes the middle of its piece, and any other passes `u`.
   */
  evaluate(u: number, order: number, out: Float64Array, near: number): void;

  /**
   * The parameters strictly between `first` and `last`, ascending, at which some derivative up to `order` jumps.
   * With `Infinity` they are all the places where one formula gives way to another.
   */
  breaks(first: number, last: number, order: number): number[];
}

/** A curve of one formula. */
export abstract class SmoothEvaluator implements CurveEvaluator {
  abstract readonly type: CurveEvaluator['type'];

  abstract evaluate(u: number, order: number, out: Float64Array): void;

  breaks(): number[] {
    return [];
  }
}

/** Scratch space that grows to the largest size asked of it. An evaluator that nests in others needs its own. */
export class Scratch {
  private values: Float64Array | undefined;

  /** At least `length` numbers, of no particular value. */
  take(length: number): Float64Array {
    if (this.values === undefined || this.values.length < length) this.values = new Float64Array(length);
    return this.values;
  }
}
