import { ConicEvaluator, LineEvaluator } from './analytic.js';
import type { CurveEvaluator } from './curve-evaluator.js';

/** Applies a 3×4 row-major matrix, in place, to a point and the `vectors` vectors that follow it. */
export function mapInPlace(m: readonly number[], values: Float64Array | number[], vectors: number): void {
  for (let i = 0; i <= 3 * vectors; i += 3) {
    const x = values[i];
    const y = values[i + 1];
    const z = values[i + 2];
    values[i] = m[0] * x + m[1] * y + m[2] * z;
    values[i + 1] = m[4] * x + m[5] * y + m[6] * z;
    values[i + 2] = m[8] * x + m[9] * y + m[10] * z;
  }
  values[0] += m[3];
  values[1] += m[7];
  values[2] += m[11];
}

/** Any curve under an affine map. */
export class MappedEvaluator implements CurveEvaluator {
  readonly type = 'other';

  constructor(
    readonly basis: CurveEvaluator,
    readonly matrix: readonly number[],
  ) {}

  evaluate(u: number, order: number, out: Float64Array, near: number): void {
    this.basis.evaluate(u, order, out, near);
    mapInPlace(this.matrix, out, order);
  }

  breaks(first: number, last: number, order: number): number[] {
    return this.basis.breaks(first, last, order);
  }
}

/** A curve under an affine map, with its parameters kept. Lines and conics stay what they are, to keep their closed forms. */
export function mapped(basis: CurveEvaluator, matrix: readonly number[]): CurveEvaluator {
  if (!(basis instanceof LineEvaluator || basis instanceof ConicEvaluator)) return new MappedEvaluator(basis, matrix);
  const frame = basis.frame.slice();
  mapInPlace(matrix, frame, frame.length / 3 - 1);
  return basis instanceof LineEvaluator ? new LineEvaluator(frame) : new ConicEvaluator(basis.kind, frame);
}

/** Any curve run backward: its point at u is the basis' at −u. */
export class ReversedEvaluator implements CurveEvaluator {
  readonly type = 'other';

  constructor(readonly basis: CurveEvaluator) {}

  evaluate(u: number, order: number, out: Float64Array, near: number): void {
    this.basis.evaluate(-u, order, out, -near);
    for (let k = 1; k <= order; k += 2) for (let i = 3 * k; i < 3 * k + 3; i++) out[i] = -out[i];
  }

  breaks(first: number, last: number, order: number): number[] {
    return this.basis
      .breaks(-last, -first, order)
      .map((u) => -u)
      .reverse();
  }
}
