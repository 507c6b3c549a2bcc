import { checkFinite, checkInteger, reject } from '../../standard/checks.js';
import type { Ax1 } from './ax1.js';
import type { Frame } from './frame.js';
import { checkKind, isKind } from '../kind.js';
import { matFrom, type Mat } from './mat.js';
import { checkFactor, entries, similarityScale } from '../numbers.js';
import type { Pnt } from './pnt.js';
import { Similarity } from '../similarity.js';
import { checkVector, Vec } from './vec.js';

/** A similarity of space: any mix of moving, turning, mirroring and scaling. `new Trsf()` is the identity. */
export class Trsf extends Similarity {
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
    return new Trsf().set([1, 0, 0, x, 0, 1, 0, y, 0, 0, 1, z], 1);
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
    const determinant = new Vec(a11, a12, a13).DotCross(new Vec(a21, a22, a23), new Vec(a31, a32, a33));
    return new Trsf().set(m, determinant < 0 ? -scale : scale);
  }

  /** An entry of the 3×4 matrix, numbered from 1. */
  Value(row: number, column: number): number {
    return this.m[4 * checkInteger('row', row, 1, 3) + checkInteger('column', column, 1, 4) - 5];
  }

  /** Whether it turns a right hand into a left one. */
  IsNegative(): boolean {
    return this.ScaleFactor() < 0;
  }

  /** Where the origin goes. */
  TranslationPart(): Vec {
    return new Vec(this.m[3], this.m[7], this.m[11]);
  }

  /** What it does to vectors, with the scale. */
  VectorialPart(): Mat {
    return matFrom((i, j) => this.m[4 * i + j]);
  }

  /** @internal */
  protected checkOther(other: this): this {
    return Trsf.check(other, 'other') as this;
  }

  /** @internal */
  static check(value: unknown, name = 'trsf'): Trsf {
    return value instanceof Trsf ? value : reject(name, value, 'a Trsf');
  }

  /** The linear map with these entries that leaves `centre` where it is; `unit` is the entry of the identity. */
  private static about(centre: Pnt, entry: (i: number, j: number, unit: number) => number, scale: number): Trsf {
    const m: number[] = [];
    centre.Coord().forEach((own, i) => {
      const [a, b, c] = [0, 1, 2].map((j) => entry(i, j, i === j ? 1 : 0));
      m.push(a, b, c, own - (a * centre.x + b * centre.y + c * centre.z));
    });
    return new Trsf().set(m, scale);
  }

  /** The motion that carries the global frame onto this one. */
  private static placing(name: string, frame: Frame): Trsf {
    const { location: p, xDirection: x, yDirection: y, direction: z } = checkKind(name, frame, 'an Ax2 or Ax3');
    return new Trsf().set([x.x, y.x, z.x, p.x, x.y, y.y, z.y, p.y, x.z, y.z, z.z, p.z], z.DotCross(x, y) > 0 ? 1 : -1);
  }
}
