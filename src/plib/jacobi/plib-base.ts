import { checkFinite, checkInteger, checkNonNegative, reject } from '../../standard/checks.js';
import { ConstructionError } from '../../standard/errors.js';
import { checkDimension, checkResult, MAX_POLYNOMIAL_DEGREE, outputOf, takeFinite } from '../arguments.js';
import { NivConstr, type EndContinuity } from './constraints.js';
import { jacobiFamily, MAX_JACOBI_DEGREE, type JacobiFamily } from './jacobi-family.js';
import { norm } from '../norm.js';

/** The value of each function of a basis, and its first derivative. */
export interface BasisD1 {
  /** One value for each function. */
  readonly values: Float64Array;
  /** One first derivative for each function. */
  readonly d1: Float64Array;
}

/** The value of each function of a basis, and its first two derivatives. */
export interface BasisD2 extends BasisD1 {
  /** One second derivative for each function. */
  readonly d2: Float64Array;
}

/** The value of each function of a basis, and its first three derivatives. */
export interface BasisD3 extends BasisD2 {
  /** One third derivative for each function. */
  readonly d3: Float64Array;
}

const ROW_NAMES = ['values', 'd1', 'd2', 'd3'] as const;

/**
 * A basis for approximating on [−1, 1] with the ends held up to derivative q. A polynomial in it is
 * R(t) + W(t)·Σ c_k·J_k(t), where W(t) = (1 − t²)^(q+1) and the W·J_k are orthonormal. R has degree 2q + 1 and alone
 * settles the ends, so dropping the last terms lowers the degree at a known cost and moves neither end.
 *
 * Coefficients are `dimension` numbers a term: the 2q + 2 terms of R, then the c_k. Term n has degree n or less.
 */
export abstract class PLibBase {
  private readonly workDegree: number;
  private readonly nivConstr: number;

  /** A basis for polynomials up to `workDegree`, which is from 2q + 1 to 2q + 32. */
  constructor(workDegree: number, constraintOrder: EndContinuity) {
    if (new.target === PLibBase) {
      throw new ConstructionError('PLibBase is abstract: make a JacobiPolynomial or a HermitJacobi');
    }
    this.nivConstr = NivConstr(constraintOrder);
    const held = 2 * this.nivConstr + 2;
    this.workDegree = checkInteger('workDegree', workDegree, held - 1, held + MAX_JACOBI_DEGREE);
  }

  /** The highest degree that the basis spans. */
  WorkDegree(): number {
    return this.workDegree;
  }

  /** q, the highest derivative that is held at the ends. */
  NivConstr(): number {
    return this.nivConstr;
  }

  /** The value of each function at `u`. */
  D0(u: number, out?: Float64Array): Float64Array {
    const [values] = this.checkedRows(u, 0);
    return out === undefined ? values : copyInto('out', out, values);
  }

  /** The value and the first derivative of each function at `u`. */
  D1(u: number, out?: BasisD1): BasisD1 {
    return toRecord(this.checkedRows(u, 1), out);
  }

  /** The value and two derivatives of each function at `u`. */
  D2(u: number, out?: BasisD2): BasisD2 {
    return toRecord(this.checkedRows(u, 2), out);
  }

  /** The value and three derivatives of each function at `u`. */
  D3(u: number, out?: BasisD3): BasisD3 {
    return toRecord(this.checkedRows(u, 3), out);
  }

  /** The terms up to `degree` as coefficients of the powers of t, `dimension` numbers each. */
  ToCoefficients(dimension: number, degree: number, coefficients: ArrayLike<number>): Float64Array {
    checkInteger('degree', degree, this.leastDegree(), this.workDegree);
    const terms = takeFinite('coefficients', coefficients, (degree + 1) * checkDimension(dimension));
    return checkResult('coefficients', this.toPowers(terms, dimension));
  }

  /** A bound on the distance, anywhere on [−1, 1], by which dropping the W·J_k past `newDegree` moves a polynomial. */
  MaxError(dimension: number, coefficients: ArrayLike<number>, newDegree: number): number {
    return this.boundPast(this.allTerms(dimension, coefficients), dimension, this.firstDropped(newDegree) - 1);
  }

  /** The root mean square of the distance by which dropping the W·J_k past `newDegree` moves a polynomial. */
  AverageError(dimension: number, coefficients: ArrayLike<number>, newDegree: number): number {
    const dropped = this.allTerms(dimension, coefficients).subarray(this.firstDropped(newDegree) * dimension);
    return norm(dropped) / Math.SQRT2;
  }

  /**
   * The least degree whose `MaxError` is within `tolerance`, and that error. If that degree is past `maxDegree` the
   * answer is `maxDegree`, with an error above the tolerance.
   */
  ReduceDegree(
    dimension: number,
    maxDegree: number,
    tolerance: number,
    coefficients: ArrayLike<number>,
  ): { readonly newDegree: number; readonly maxError: number } {
    const held = this.family.alpha;
    checkInteger('maxDegree', maxDegree, held - 1, MAX_POLYNOMIAL_DEGREE);
    checkNonNegative('tolerance', tolerance);
    const terms = this.allTerms(dimension, coefficients);
    // A term of R may go only if it is zero, or an end would move.
    const canDrop = (n: number): boolean =>
      n >= held
        ? this.boundPast(terms, dimension, n - 1) <= tolerance
        : terms.subarray(n * dimension, (n + 1) * dimension).every((c) => c === 0) &&
          this.boundPast(terms, dimension, n) <= tolerance;
    let newDegree = Math.min(maxDegree, this.workDegree);
    while (newDegree > this.leastDegree() && canDrop(newDegree)) newDegree--;
    return { newDegree, maxError: this.boundPast(terms, dimension, newDegree) };
  }

  /** @internal W and the J_k. */
  get family(): JacobiFamily {
    return jacobiFamily(this.nivConstr);
  }

  /** @internal How many J_k there are. */
  get count(): number {
    return this.workDegree + 1 - this.family.alpha;
  }

  /** @internal Unchecked `ToCoefficients`, for as many terms as there are. */
  toPowers(terms: Float64Array, dimension: number): Float64Array {
    const { family } = this;
    const powers = new Float64Array(terms.length);
    powers.set(this.heldPartToPowers(terms.subarray(0, family.alpha * dimension), dimension));
    for (let n = family.alpha; n * dimension < terms.length; n++) {
      const factors = family.coefficients(n - family.alpha);
      // Each W·J_k is even or odd.
      for (let power = n; power >= 0; power -= 2) {
        for (let d = 0; d < dimension; d++) powers[power * dimension + d] += factors[power] * terms[n * dimension + d];
      }
    }
    return powers;
  }

  /** @internal The functions at `u`: a row of values, and one for each derivative up to `order`. */
  protected abstract rowsAt(u: number, order: number): Float64Array[];

  /** @internal The terms of R as coefficients of the powers of t. */
  protected abstract heldPartToPowers(terms: Float64Array, dimension: number): Float64Array;

  /** @internal The lowest degree at which a polynomial in this basis can be cut off. */
  protected abstract leastDegree(): number;

  private checkedRows(u: number, order: number): Float64Array[] {
    return this.rowsAt(checkFinite('u', u), order).map((row) => checkResult('u', row));
  }

  private allTerms(dimension: number, coefficients: ArrayLike<number>): Float64Array {
    return takeFinite('coefficients', coefficients, (this.workDegree + 1) * checkDimension(dimension));
  }

  private firstDropped(newDegree: number): number {
    return Math.max(checkInteger('newDegree', newDegree, 0, this.workDegree) + 1, this.family.alpha);
  }

  private boundPast(terms: Float64Array, dimension: number, degree: number): number {
    const { family } = this;
    const sums = new Float64Array(dimension);
    for (let n = this.workDegree; n > degree && n >= family.alpha; n--) {
      const maximum = family.maximum(n - family.alpha);
      for (let d = 0; d < dimension; d++) sums[d] += Math.abs(terms[n * dimension + d]) * maximum;
    }
    return norm(sums);
  }
}

function copyInto(name: string, out: Float64Array | undefined, row: Float64Array): Float64Array {
  const target = outputOf(out ?? reject(name, out, 'a Float64Array'), row.length, name);
  target.set(row);
  return target;
}

function toRecord<T extends BasisD1>(rows: Float64Array[], out: T | undefined): T {
  if (out === undefined) return Object.fromEntries(rows.map((row, m) => [ROW_NAMES[m], row])) as unknown as T;
  if (typeof out !== 'object' || out === null) reject('out', out, 'a record of Float64Array');
  rows.forEach((row, m) => copyInto(`out.${ROW_NAMES[m]}`, (out as Partial<BasisD3>)[ROW_NAMES[m]], row));
  return out;
}
