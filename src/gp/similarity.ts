import { checkInteger } from '../standard/checks.js';
import { checkFactor, entries } from './numbers.js';

/** What `Trsf` and `Trsf2d` share. A similarity of the plane is held as one of space that leaves z as it is. */
export abstract class Similarity {
  /** @internal The 3×4 matrix by rows, with the scale in it. */
  m: readonly number[] = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0];
  private scale = 1;

  /** The identity, or a copy of a transformation of the same dimension. */
  constructor(other?: Similarity) {
    if (other !== undefined) this.set(this.checkOther(other as this).m, other.scale);
  }

  /** The factor on lengths. It takes a minus sign from each mirror in a plane or 2D axis, and each negative scaling. */
  ScaleFactor(): number {
    return this.scale;
  }

  /** `other` first, then this. */
  Multiplied(other: this): this {
    const [a, b] = [this.m, this.checkOther(other).m];
    const product = a.map((value, k) => {
      const j = k % 4;
      return a[k - j] * b[j] + a[k - j + 1] * b[4 + j] + a[k - j + 2] * b[8 + j] + (j === 3 ? value : 0);
    });
    return this.blank().set(product, this.scale * other.scale);
  }

  /** This first, then `other`. */
  PreMultiplied(other: this): this {
    return this.checkOther(other).Multiplied(this);
  }

  /** The transformation that undoes this one. */
  Inverted(): this {
    // By cofactors: the transpose would do only as far as the rows of a matrix from a file are perpendicular.
    const [a, b, c, x, d, e, f, y, g, h, i, z] = this.m;
    const m = [e * i - f * h, c * h - b * i, b * f - c * e, 0, f * g - d * i, a * i - c * g, c * d - a * f, 0, d * h - e * g, b * g - a * h, a * e - b * d, 0]; // prettier-ignore
    const determinant = a * m[0] + b * m[4] + c * m[8];
    for (let k = 0; k < 12; k += 4) m[k + 3] = -(m[k] * x + m[k + 1] * y + m[k + 2] * z);
    for (let k = 0; k < 12; k++) m[k] /= determinant;
    return this.blank().set(m, 1 / this.scale);
  }

  /** This done `n` times; for a negative `n`, undone. */
  Powered(n: number): this {
    if (checkInteger('n', n, -(2 ** 31), 2 ** 31) < 0) return this.Inverted().Powered(-n);
    if (n < 2) return n === 0 ? this.blank() : this;
    const half = this.Multiplied(this).Powered(n >>> 1);
    return n % 2 === 0 ? half : half.Multiplied(this);
  }

  /** @internal Checks that a value is of this one's class. */
  protected abstract checkOther(other: this): this;

  /** @internal Fills in a new transformation. */
  protected set(m: readonly number[], scale: number): this {
    this.m = entries(m, 4);
    this.scale = checkFactor(scale);
    return this;
  }

  private blank(): this {
    return new (this.constructor as new () => this)();
  }
}
