import { checkInstance, checkInteger, checkNonNegative } from '../../standard/checks.js';
import { checkDimension, checkResult, takeFinite } from '../arguments.js';
import { JacobiPolynomial } from './jacobi-polynomial.js';
import { norm } from '../norm.js';

/** Picks terms by their degrees in u and in v. */
type Selection = (i: number, j: number) => boolean;

/**
 * The products of two Jacobi bases, for approximating on [−1, 1]².
 *
 * The term of degree i in u and j in v starts at `offset + (j * (U().WorkDegree() + 1) + i) * dimension` in
 * `coefficients`: the degree in u varies fastest, and every term up to the two work degrees is there.
 */
export class DoubleJacobiPolynomial {
  private readonly u: JacobiPolynomial;
  private readonly v: JacobiPolynomial;

  /** The products of the basis `u` in the first parameter and the basis `v` in the second. */
  constructor(u: JacobiPolynomial, v: JacobiPolynomial) {
    this.u = checkInstance('u', u, JacobiPolynomial, 'a JacobiPolynomial');
    this.v = checkInstance('v', v, JacobiPolynomial, 'a JacobiPolynomial');
  }

  /** The basis in u. */
  U(): JacobiPolynomial {
    return this.u;
  }

  /** The basis in v. */
  V(): JacobiPolynomial {
    return this.v;
  }

  /** The greatest |W·J_k| of the basis in u, for each k. */
  TabMaxU(): Float64Array {
    return this.u.MaxValue();
  }

  /** The greatest |W·J_k| of the basis in v, for each k. */
  TabMaxV(): Float64Array {
    return this.v.MaxValue();
  }

  /** A bound on one line of terms along u: those of `degreeV` in v, from the first W·J_k up to `degreeU` in u. */
  MaxErrorU(
    dimension: number,
    degreeU: number,
    degreeV: number,
    offset: number,
    coefficients: ArrayLike<number>,
  ): number {
    this.checkDegrees(degreeU, degreeV);
    const terms = this.allTerms(dimension, offset, coefficients);
    const first = this.u.family.alpha;
    return this.bound(terms, dimension, (i, j) => j === degreeV && i >= first && i <= degreeU);
  }

  /** A bound on one line of terms along v: those of `degreeU` in u, from the first W·J_k up to `degreeV` in v. */
  MaxErrorV(
    dimension: number,
    degreeU: number,
    degreeV: number,
    offset: number,
    coefficients: ArrayLike<number>,
  ): number {
    this.checkDegrees(degreeU, degreeV);
    const terms = this.allTerms(dimension, offset, coefficients);
    const first = this.v.family.alpha;
    return this.bound(terms, dimension, (i, j) => i === degreeU && j >= first && j <= degreeV);
  }

  /** A bound on the block of terms within these degrees, joined to an earlier `error` as √(bound² + error²). */
  MaxError(
    dimension: number,
    minDegreeU: number,
    maxDegreeU: number,
    minDegreeV: number,
    maxDegreeV: number,
    offset: number,
    coefficients: ArrayLike<number>,
    error = 0,
  ): number {
    checkInteger('minDegreeU', minDegreeU, 0, checkInteger('maxDegreeU', maxDegreeU, 0, this.u.WorkDegree()) + 1);
    checkInteger('minDegreeV', minDegreeV, 0, checkInteger('maxDegreeV', maxDegreeV, 0, this.v.WorkDegree()) + 1);
    const terms = this.allTerms(dimension, offset, coefficients);
    const inBlock: Selection = (i, j) => i >= minDegreeU && i <= maxDegreeU && j >= minDegreeV && j <= maxDegreeV;
    return Math.hypot(this.bound(terms, dimension, inBlock), checkNonNegative('error', error));
  }

  /** The root mean square of the products of two W·J_k that have at least `degreeU` in u or at least `degreeV` in v. */
  AverageError(
    dimension: number,
    degreeU: number,
    degreeV: number,
    offset: number,
    coefficients: ArrayLike<number>,
  ): number {
    this.checkDegrees(degreeU, degreeV);
    const terms = this.allTerms(dimension, offset, coefficients);
    const width = this.u.WorkDegree() + 1;
    const isDropped: Selection = (i, j) =>
      i >= this.u.family.alpha && j >= this.v.family.alpha && (i >= degreeU || j >= degreeV);
    return (
      norm(terms.filter((_, at) => isDropped(Math.floor(at / dimension) % width, Math.floor(at / dimension / width)))) /
      2
    );
  }

  /**
   * Lowers the degrees from their greatest towards their least, each time the one that costs less, while the error
   * stays within `tolerance`. `maxError` bounds all that is dropped, anywhere on the square; it is above the tolerance
   * only if the terms past the greatest degrees already are.
   */
  ReduceDegree(
    dimension: number,
    minDegreeU: number,
    maxDegreeU: number,
    minDegreeV: number,
    maxDegreeV: number,
    offset: number,
    coefficients: ArrayLike<number>,
    tolerance: number,
  ): { readonly newDegreeU: number; readonly newDegreeV: number; readonly maxError: number } {
    checkInteger('minDegreeU', minDegreeU, 0, checkInteger('maxDegreeU', maxDegreeU, 0, this.u.WorkDegree()));
    checkInteger('minDegreeV', minDegreeV, 0, checkInteger('maxDegreeV', maxDegreeV, 0, this.v.WorkDegree()));
    const terms = this.allTerms(dimension, offset, coefficients);
    checkNonNegative('tolerance', tolerance);
    const errorAt = (degreeU: number, degreeV: number): number =>
      degreeU < minDegreeU || degreeV < minDegreeV
        ? Infinity
        : this.bound(terms, dimension, (i, j) => i > degreeU || j > degreeV);

    let [newDegreeU, newDegreeV] = [maxDegreeU, maxDegreeV];
    for (;;) {
      const [lowerU, lowerV] = [errorAt(newDegreeU - 1, newDegreeV), errorAt(newDegreeU, newDegreeV - 1)];
      if (Math.min(lowerU, lowerV) > tolerance) break;
      if (lowerU < lowerV) newDegreeU--;
      else newDegreeV--;
    }
    return { newDegreeU, newDegreeV, maxError: errorAt(newDegreeU, newDegreeV) };
  }

  /**
   * The terms up to these degrees as coefficients of powers. That of uⁱvʲ starts at
   * `(j * (degreeU + 1) + i) * dimension`, so `PLib.EvalPoly2Var` takes the result with u and v exchanged.
   */
  WDoubleJacobiToCoefficients(
    dimension: number,
    degreeU: number,
    degreeV: number,
    coefficients: ArrayLike<number>,
  ): Float64Array {
    this.checkDegrees(degreeU, degreeV);
    const terms = this.allTerms(dimension, 0, coefficients);
    const width = (degreeU + 1) * dimension;
    const inU = new Float64Array((degreeV + 1) * width);
    for (let j = 0; j <= degreeV; j++) {
      const start = j * (this.u.WorkDegree() + 1) * dimension;
      inU.set(this.u.toPowers(terms.subarray(start, start + width), dimension), j * width);
    }
    return checkResult('coefficients', this.v.toPowers(inU, width));
  }

  private checkDegrees(degreeU: number, degreeV: number): void {
    checkInteger('degreeU', degreeU, 0, this.u.WorkDegree());
    checkInteger('degreeV', degreeV, 0, this.v.WorkDegree());
  }

  private allTerms(dimension: number, offset: number, coefficients: ArrayLike<number>): Float64Array {
    const count = (this.u.WorkDegree() + 1) * (this.v.WorkDegree() + 1) * checkDimension(dimension);
    return takeFinite('coefficients', coefficients, count, checkInteger('offset', offset, 0, Infinity));
  }

  /** The most that the selected terms add up to on the square. */
  private bound(terms: Float64Array, dimension: number, isSelected: Selection): number {
    const [inU, inV] = [maximaOfTerms(this.u), maximaOfTerms(this.v)];
    const sums = new Float64Array(dimension);
    for (let j = 0, at = 0; j < inV.length; j++) {
      for (let i = 0; i < inU.length; i++, at += dimension) {
        if (!isSelected(i, j)) continue;
        for (let d = 0; d < dimension; d++) sums[d] += Math.abs(terms[at + d]) * inU[i] * inV[j];
      }
    }
    return norm(sums);
  }
}

/** The greatest size of each term on [−1, 1]: 1 for a power of t, then those of the W·J_k. */
function maximaOfTerms(basis: JacobiPolynomial): Float64Array {
  const maxima = new Float64Array(basis.WorkDegree() + 1).fill(1);
  maxima.set(basis.MaxValue(), basis.family.alpha);
  return maxima;
}
