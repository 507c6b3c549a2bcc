import { checkArray, checkInteger, checkLength, copyFinite, reject } from '../standard/checks.js';
import { Algorithm } from '../standard/solutions.js';
import { symmetricEigen3 } from './eigen.js';
import { solve } from './linear.js';

/** The most unknowns of a dense system. Solving takes time in the cube of that number. */
const MAX_UNKNOWNS = 1000;

function copyRow(name: string, row: ArrayLike<number>, size: number): Float64Array {
  return copyFinite(name, checkLength(name, row, size));
}

function copySquare(matrix: readonly ArrayLike<number>[], min: number, max: number): Float64Array[] {
  const size = checkInteger('the length of matrix', checkArray('matrix', matrix).length, min, max);
  return Array.from(matrix, (row, i) => copyRow(`matrix[${i}]`, row, size));
}

/** The solution x of matrix · x = rightSide, by Gaussian elimination. A singular matrix is `'degenerate'`. */
export class LinearSystem extends Algorithm<Float64Array> {
  private readonly solution: Float64Array | undefined;

  /** @param matrix - The rows of a square matrix, at most 1,000. */
  constructor(matrix: readonly ArrayLike<number>[], rightSide: ArrayLike<number>);
  constructor(matrix: readonly ArrayLike<number>[], rightSide: ArrayLike<number>, minPivot?: unknown) {
    super();
    if (minPivot !== undefined) reject('minPivot', minPivot, 'left out, since pivots are judged by their rounding');
    const rows = copySquare(matrix, 1, MAX_UNKNOWNS);
    const right = copyRow('rightSide', rightSide, rows.length);
    this.solution = solve(rows.map((row, i) => [...row, right[i]]));
    if (this.solution?.every(Number.isFinite)) this.succeed(1);
    else this.fail('degenerate', 'the matrix is singular');
  }

  /** @internal */
  protected solutionAt(): Float64Array {
    return this.solution!.slice();
  }
}

/** An eigenvalue with its unit eigenvector. */
export interface Eigenpair {
  readonly value: number;
  readonly vector: readonly [number, number, number];
}

/** The three eigenpairs of a symmetric 3×3 matrix: the values ascending, the vectors a right-handed set. */
export class SymmetricEigen extends Algorithm<Eigenpair> {
  private readonly pairs: readonly Eigenpair[];

  /** @param matrix - The three rows. */
  constructor(matrix: readonly ArrayLike<number>[]) {
    super();
    const m = copySquare(matrix, 3, 3).flatMap((row) => [...row]);
    const skew = Math.hypot(m[1] - m[3], m[2] - m[6], m[5] - m[7]);
    if (skew > 1e-9 * Math.hypot(...m)) reject('matrix', matrix, 'symmetric');
    const { values, vectors } = symmetricEigen3(m[0], m[4], m[8], m[1], m[2], m[5]);
    this.pairs = values.map((value, i) => ({ value, vector: vectors[i] }));
    this.succeed(3);
  }

  /** @internal */
  protected solutionAt(offset: number): Eigenpair {
    return this.pairs[offset];
  }
}
