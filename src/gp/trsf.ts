import { checkFinite, checkInstance, checkInteger, reject } from '../standard/checks.js';
import type { Ax1 } from './ax1.js';
import type { Frame } from './frame.js';
import { checkKind, isKind } from './kind.js';
import { matFrom, type Mat } from './mat.js';
import { checkFactor, entries, power, similarityScale } from './numbers.js';
import type { Pnt } from './pnt.js';
import { checkVector, Vec } from './vec.js';

/** A similarity of space: any mix of moving, turning, mirroring and scaling. `new Trsf()` is the identity. */
export class Trsf {
  /** @internal The 3×4 matrix by rows, with the scale in it. */
  m: readonly number[] = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0];
  private scale = 1;

  /** The transformation that changes nothing. */
  static Identity(): Trsf {
    return new Trsf();
  }

  /** Moving by a vector. */
  static Translation(vector: Vec): Trsf;
  /** Moving by the step from one point to another. */
  static Translation(from: Pnt, to: Pnt): Trsf;
  static Translation(first: Vec | Pnt, to?: Pnt): Trsf {
    const { x, y, z } = isKind(first, 'a Pnt') ? new Vec(first, to as Pnt) : checkVector('vector', first);
    return Trsf.of([1, 0, 0, x, 0, 1, 0, y, 0, 0, 1, z], 1);
  }

  /** Turning about an axis, by the right-hand rule. */
  static Rotation(axis: Ax1, angle: number): Trsf {
    const { location, direction } = checkKind('axis', axis, 'an Ax1');
    const { x, y, z } = direction;
    const sin = Math.sin(checkFinite('angle', angle));
    const cross = [0, -z, y, z, 0, -x, -y, x, 0];
    const d = [x, y, z];
    // Rodrigues' formula, with 1 − cos in the form that keeps its digits at small angles.
    const versine = 2 * Math.sin(angle / 2) ** 2;
    return Trsf.about(location, (i, j, unit) => unit + sin * cross[3 * i + j] + versine * (d[i] * d[j] - unit), 1);
  }

  /** Mirroring in a point, an axis, or the XY plane of a frame. */
  static Mirror(mirror: Pnt | Ax1 | Frame): Trsf {
    if (isKind(mirror, 'a Pnt')) return Trsf.Scale(mirror, -1);
    const sign = isKind(mirror, 'an Ax1') ? 1 : -1;
    if (sign < 0 && !isKind(mirror, 'an Ax2 or Ax3')) reject('mirror', mirror, 'a Pnt, Ax1, Ax2 or Ax3');
    const d = mirror.direction.Coord();
    return Trsf.about(mirror.location, (i, j, unit) => sign * (2 * d[i] * d[j] - unit), sign);
  }

  /** Scaling about a point. */
  static Scale(centre: Pnt, factor: number): Trsf {
    return Trsf.about(checkKind('centre', centre, 'a Pnt'), (_i, _j, unit) => unit * factor, checkFactor(factor));
  }

  /** The motion that carries one frame onto another. */
  static Displacement(from: Frame, to: Frame): Trsf {
    return Trsf.placing('to', to).Multiplied(Trsf.placing('from', from).Inverted());
  }

  /** The change from global coordinates to those of a frame. */
  static Transformation(to: Frame): Trsf;
  /** The change from the coordinates of one frame to those of another. */
  static Transformation(from: Frame, to: Frame): Trsf;
  static Transformation(first: Frame, to?: Frame): Trsf {
    if (to === undefined) return Trsf.placing('to', first).Inverted();
    return Trsf.placing('to', to).Inverted().Multiplied(Trsf.placing('from', first));
  }

  /** From the rows of a 3×4 matrix. Throws a `ConstructionError` unless it scales all directions alike. */
  // prettier-ignore
  static FromValues(
    a11: number, a12: number, a13: number, a14: number,
    a21: number, a22: number, a23: number, a24: number,
    a31: number, a32: number, a33: number, a34: number,
  ): Trsf {
    const m = entries([a11, a12, a13, a14, a21, a22, a23, a24, a31, a32, a33, a34], 4);
    const scale = similarityScale([[a11, a12, a13], [a21, a22, a23], [a31, a32, a33]]);
    const determinant = a11 * (a22 * a33 - a23 * a32) - a12 * (a21 * a33 - a23 * a31) + a13 * (a21 * a32 - a22 * a31);
    return Trsf.of(m, determinant < 0 ? -scale : scale);
  }

  /** An entry of the 3×4 matrix, numbered from 1. */
  Value(row: number, column: number): number {
    return this.m[4 * checkInteger('row', row, 1, 3) + checkInteger('column', column, 1, 4) - 5];
  }

  /** The factor on lengths, negative if `IsNegative()`. */
  ScaleFactor(): number {
    return this.scale;
  }

  /** Whether it turns a right hand into a left one. */
  IsNegative(): boolean {
    return this.scale < 0;
  }

  /** Where the origin goes. */
  TranslationPart(): Vec {
    return new Vec(this.m[3], this.m[7], this.m[11]);
  }

  /** What it does to vectors, with the scale. */
  VectorialPart(): Mat {
    return matFrom((i, j) => this.m[4 * i + j]);
  }

  /** `other` first, then this. */
  Multiplied(other: Trsf): Trsf {
    const [a, b] = [this.m, Trsf.check(other, 'other').m];
    const product = a.map((value, k) => {
      const j = k % 4;
      return a[k - j] * b[j] + a[k - j + 1] * b[4 + j] + a[k - j + 2] * b[8 + j] + (j === 3 ? value : 0);
    });
    return Trsf.of(product, this.scale * other.scale);
  }

  /** This first, then `other`. */
  PreMultiplied(other: Trsf): Trsf {
    return Trsf.check(other, 'other').Multiplied(this);
  }

  /** The transformation that undoes this one. */
  Inverted(): Trsf {
    // By cofactors: the transpose would do only as far as the rows of a matrix from a file are perpendicular.
    const [a, b, c, x, d, e, f, y, g, h, i, z] = this.m;
    const determinant = a * (e * i - f * h) + b * (f * g - d * i) + c * (d * h - e * g);
    const m = [e * i - f * h, c * h - b * i, b * f - c * e, 0, f * g - d * i, a * i - c * g, c * d - a * f, 0, d * h - e * g, b * g - a * h, a * e - b * d, 0]; // prettier-ignore
    for (let k = 0; k < 12; k += 4) m[k + 3] = -(m[k] * x + m[k + 1] * y + m[k + 2] * z);
    for (let k = 0; k < 12; k++) m[k] /= determinant;
    return Trsf.of(m, 1 / this.scale);
  }

  /** This done `n` times; for a negative `n`, undone. */
  Powered(n: number): Trsf {
    return power<Trsf>(this, n, new Trsf());
  }

  /** @internal */
  static check(value: unknown, name = 'trsf'): Trsf {
    return checkInstance(name, value, Trsf, 'a Trsf');
  }

  private static of(m: readonly number[], scale: number): Trsf {
    const trsf = new Trsf();
    trsf.m = entries(m, 4);
    trsf.scale = checkFactor(scale);
    return trsf;
  }

  /** The linear map with these entries that leaves `centre` where it is; `unit` is the entry of the identity. */
  private static about(centre: Pnt, entry: (i: number, j: number, unit: number) => number, scale: number): Trsf {
    const m: number[] = [];
    centre.Coord().forEach((own, i) => {
      const [a, b, c] = [0, 1, 2].map((j) => entry(i, j, i === j ? 1 : 0));
      m.push(a, b, c, own - (a * centre.x + b * centre.y + c * centre.z));
    });
    return Trsf.of(m, scale);
  }

  /** The motion that carries the global frame onto this one. */
  private static placing(name: string, frame: Frame): Trsf {
    const { location: p, xDirection: x, yDirection: y, direction: z } = checkKind(name, frame, 'an Ax2 or Ax3');
    return Trsf.of([x.x, y.x, z.x, p.x, x.y, y.y, z.y, p.y, x.z, y.z, z.z, p.z], z.DotCross(x, y) > 0 ? 1 : -1);
  }
}
