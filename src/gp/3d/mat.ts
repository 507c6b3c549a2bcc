import { checkFinite, checkInstance, checkInteger, reject } from '../../standard/checks.js';
import { ConstructionError } from '../../standard/errors.js';
import { entries } from '../numbers.js';
import { checkVector, Vec, Vector } from './vec.js';

type Nine = [number, number, number, number, number, number, number, number, number];

/** A 3×3 matrix. */
export class Mat {
  /** The entries, row by row. */
  readonly values: readonly number[];

  /** From its entries, row by row. */
  constructor(a11: number, a12: number, a13: number, a21: number, a22: number, a23: number, a31: number, a32: number, a33: number); // prettier-ignore
  /** From its columns. */
  constructor(column1: Vector, column2: Vector, column3: Vector);
  constructor(...args: unknown[]) {
    const columns = args[0] instanceof Vector && [0, 1, 2].map((j) => checkVector(`column${j + 1}`, args[j]).Coord());
    this.values = entries(table((i, j) => (columns ? columns[j][i] : (args[3 * i + j] as number))));
  }

  /** The matrix with 1 on its diagonal and 0 elsewhere. */
  static Identity(): Mat {
    return matFrom((i, j) => (i === j ? 1 : 0));
  }

  /** An entry, numbered from 1. */
  Value(row: number, column: number): number {
    return this.values[3 * checkInteger('row', row, 1, 3) + checkInteger('column', column, 1, 3) - 4];
  }

  /** A row, numbered from 1. */
  Row(row: number): Vec {
    return new Vec(this.Value(row, 1), this.Value(row, 2), this.Value(row, 3));
  }

  /** A column, numbered from 1. */
  Column(column: number): Vec {
    return new Vec(this.Value(1, column), this.Value(2, column), this.Value(3, column));
  }

  /** The diagonal. */
  Diagonal(): Vec {
    return new Vec(this.values[0], this.values[4], this.values[8]);
  }

  /** The determinant. */
  Determinant(): number {
    return this.Row(1).DotCross(this.Row(2), this.Row(3));
  }

  /** Whether the rows lie in one plane, as far as rounding lets one tell. */
  IsSingular(): boolean {
    const box = this.Row(1).Magnitude() * this.Row(2).Magnitude() * this.Row(3).Magnitude();
    return Math.abs(this.Determinant()) <= 8 * Number.EPSILON * box;
  }

  /** The sum. */
  Added(other: Mat): Mat {
    const { values } = checkMat(other);
    return matFrom((i, j) => this.values[3 * i + j] + values[3 * i + j]);
  }

  /** The difference. */
  Subtracted(other: Mat): Mat {
    return this.Added(checkMat(other).Multiplied(-1));
  }

  /** This times another matrix or a number. */
  Multiplied(other: Mat | number): Mat;
  /** This times a column vector. */
  Multiplied(other: Vector): Vec;
  Multiplied(other: Mat | number | Vector): Mat | Vec {
    if (other instanceof Vector) return new Vec(this.Row(1).Dot(other), this.Row(2).Dot(other), this.Row(3).Dot(other));
    if (typeof other === 'number') return matFrom((i, j) => this.values[3 * i + j] * checkFinite('other', other));
    const b = other instanceof Mat ? other : reject('other', other, 'a Mat, Vec, Dir or number');
    return matFrom((i, j) => this.Row(i + 1).Dot(b.Column(j + 1)));
  }

  /** The transpose. */
  Transposed(): Mat {
    return matFrom((i, j) => this.values[3 * j + i]);
  }

  /** The inverse. Throws a `ConstructionError` if the matrix is singular. */
  Inverted(): Mat {
    if (this.IsSingular()) throw new ConstructionError(`the matrix [${this.values.join(', ')}] is singular`);
    const [a, b, c] = [1, 2, 3].map((row) => this.Row(row));
    return new Mat(b.Crossed(c), c.Crossed(a), a.Crossed(b)).Multiplied(1 / this.Determinant());
  }
}

function checkMat(other: unknown): Mat {
  return checkInstance('other', other, Mat, 'a Mat');
}

function table(entry: (row: number, column: number) => number): number[] {
  return [0, 0, 0, 1, 1, 1, 2, 2, 2].map((row, k) => entry(row, k % 3));
}

/** The matrix with these entries, counted from 0. */
export function matFrom(entry: (row: number, column: number) => number): Mat {
  return new Mat(...(table(entry) as Nine));
}
