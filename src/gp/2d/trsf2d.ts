import { checkFinite, checkInteger, reject } from '../../standard/checks.js';
import type { Ax2d } from './ax2d.js';
import { checkKind, isKind } from '../kind.js';
import { checkFactor, entries, similarityScale } from '../numbers.js';
import type { Pnt2d } from './pnt2d.js';
import { Similarity } from '../similarity.js';
import { checkVector2d, Vec2d } from './vec2d.js';

/** A similarity of the plane: any mix of moving, turning, mirroring and scaling. `new Trsf2d()` is the identity. */
export class Trsf2d extends Similarity {
  /** The transformation that changes nothing. */
  static Identity(): Trsf2d {
    return new Trsf2d();
  }

  /** Moving by a vector. */
  static Translation(vector: Vec2d): Trsf2d;
  /** Moving by the step from one point to another. */
  static Translation(from: Pnt2d, to: Pnt2d): Trsf2d;
  static Translation(first: Vec2d | Pnt2d, to?: Pnt2d): Trsf2d {
    const { x, y } = isKind(first, 'a Pnt2d') ? new Vec2d(first, to as Pnt2d) : checkVector2d('vector', first);
    return Trsf2d.of(1, 0, x, 0, 1, y, 1);
  }

  /** Turning counter-clockwise about a point. */
  static Rotation(centre: Pnt2d, angle: number): Trsf2d {
    const cos = Math.cos(checkFinite('angle', angle));
    const sin = Math.sin(angle);
    return Trsf2d.about(centre, cos, -sin, sin, cos, 1);
  }

  /** Mirroring in a point or an axis. */
  static Mirror(mirror: Pnt2d | Ax2d): Trsf2d {
    if (isKind(mirror, 'a Pnt2d')) return Trsf2d.Scale(mirror, -1);
    if (!isKind(mirror, 'an Ax2d')) reject('mirror', mirror, 'a Pnt2d or Ax2d');
    const { x, y } = mirror.direction;
    return Trsf2d.about(mirror.location, x * x - y * y, 2 * x * y, 2 * x * y, y * y - x * x, -1);
  }

  /** Scaling about a point. */
  static Scale(centre: Pnt2d, factor: number): Trsf2d {
    return Trsf2d.about(centre, checkFactor(factor), 0, 0, factor, factor);
  }

  /** The change from global coordinates to those of the frame that has this X axis. */
  static Transformation(to: Ax2d): Trsf2d;
  /** The change from the coordinates of one frame to those of another. */
  static Transformation(from: Ax2d, to: Ax2d): Trsf2d;
  static Transformation(first: Ax2d, to?: Ax2d): Trsf2d {
    if (to === undefined) return Trsf2d.placing('to', first).Inverted();
    return Trsf2d.placing('to', to).Inverted().Multiplied(Trsf2d.placing('from', first));
  }

  /** From the rows of a 2×3 matrix. Throws a `ConstructionError` unless it scales all directions alike. */
  static FromValues(a11: number, a12: number, a13: number, a21: number, a22: number, a23: number): Trsf2d {
    const m = entries([a11, a12, a13, a21, a22, a23]);
    const scale = similarityScale([m.slice(0, 2), m.slice(3, 5)]);
    return Trsf2d.of(a11, a12, a13, a21, a22, a23, a11 * a22 < a12 * a21 ? -scale : scale);
  }

  /** An entry of the 2×3 matrix, numbered from 1. */
  Value(row: number, column: number): number {
    return this.m[4 * checkInteger('row', row, 1, 2) + (checkInteger('column', column, 1, 3) < 3 ? column : 4) - 5];
  }

  /** Whether it turns counter-clockwise into clockwise. */
  IsNegative(): boolean {
    return this.m[0] * this.m[5] < this.m[1] * this.m[4];
  }

  /** Where the origin goes. */
  TranslationPart(): Vec2d {
    return new Vec2d(this.m[3], this.m[7]);
  }

  /** The angle by which the X direction turns. */
  RotationPart(): number {
    return Math.atan2(this.m[4], this.m[0]);
  }

  /** @internal */
  protected checkOther(other: this): this {
    return Trsf2d.check(other, 'other') as this;
  }

  /** @internal */
  static check(value: unknown, name = 'trsf'): Trsf2d {
    return value instanceof Trsf2d ? value : reject(name, value, 'a Trsf2d');
  }

  /** The linear map with these entries that leaves `centre` where it is. */
  private static about(centre: Pnt2d, a: number, b: number, c: number, d: number, scale: number): Trsf2d {
    const { x, y } = checkKind('centre', centre, 'a Pnt2d');
    return Trsf2d.of(a, b, x - a * x - b * y, c, d, y - c * x - d * y, scale);
  }

  /** The motion that carries the global X axis onto this one. */
  private static placing(name: string, axis: Ax2d): Trsf2d {
    const { location: p, direction: d } = checkKind(name, axis, 'an Ax2d');
    return Trsf2d.of(d.x, -d.y, p.x, d.y, d.x, p.y, 1);
  }

  private static of(a: number, b: number, x: number, c: number, d: number, y: number, scale: number): Trsf2d {
    return new Trsf2d().set([a, b, 0, x, c, d, 0, y, 0, 0, 1, 0], scale);
  }
}
