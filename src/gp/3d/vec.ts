import { checkFinite, checkInteger, checkNonNegative, reject } from '../../standard/checks.js';
import { ANGULAR, CONFUSION } from '../../standard/precision.js';
import type { Ax1 } from './ax1.js';
import type { Frame } from './frame.js';
import { checkKind, isKind } from '../kind.js';
import { checkFactor, coordinate, isAngle, norm, unitDivisor } from '../numbers.js';
import type { Pnt } from './pnt.js';
import { Trsf } from './trsf.js';

/** What `Vec` and `Dir` share. Wherever one is an argument, the other will do. */
export abstract class Vector {
  readonly x: number = NaN;
  readonly y: number = NaN;
  readonly z: number = NaN;

  /** @internal */
  protected constructor(isUnit: boolean, first: unknown, second: unknown, third: unknown) {
    let x: number;
    let y: number;
    let z: number;
    if (typeof first === 'object' && isKind(first, 'a Pnt')) {
      const to = checkKind('to', second, 'a Pnt');
      x = to.x - first.x;
      y = to.y - first.y;
      z = to.z - first.z;
    } else if (typeof first === 'object' && first instanceof Vector) {
      ({ x, y, z } = first);
    } else {
      x = checkFinite('x', first);
      y = checkFinite('y', second);
      z = checkFinite('z', third);
    }
    const divisor = isUnit ? unitDivisor(x, y, z) : 1;
    this.x = coordinate('x', x / divisor);
    this.y = coordinate('y', y / divisor);
    this.z = coordinate('z', z / divisor);
  }

  /** The first coordinate. */
  X(): number {
    return this.x;
  }

  /** The second coordinate. */
  Y(): number {
    return this.y;
  }

  /** The third coordinate. */
  Z(): number {
    return this.z;
  }

  /** All three coordinates. */
  Coord(): [x: number, y: number, z: number];
  /** One coordinate, numbered from 1. */
  Coord(index: number): number;
  Coord(index?: number): number[] | number {
    return index === undefined ? [this.x, this.y, this.z] : this.Coord()[checkInteger('index', index, 1, 3) - 1];
  }

  /** The scalar product. */
  Dot(other: Vector): number {
    return this.x * checkVector('other', other).x + this.y * other.y + this.z * other.z;
  }

  /** The cross product. That of a `Dir` is a `Dir`, and so throws a `ConstructionError` for a parallel argument. */
  Crossed(other: Vector): this {
    const { x, y, z } = checkVector('other', other);
    return this.at(this.y * z - this.z * y, this.z * x - this.x * z, this.x * y - this.y * x);
  }

  /** this × (first × second). */
  CrossCrossed(first: Vector, second: Vector): this {
    return this.Crossed(new Vec(checkVector('first', first)).Crossed(checkVector('second', second)));
  }

  /** this · (first × second). */
  DotCross(first: Vector, second: Vector): number {
    const a = checkVector('first', first);
    const b = checkVector('second', second);
    return this.x * (a.y * b.z - a.z * b.y) + this.y * (a.z * b.x - a.x * b.z) + this.z * (a.x * b.y - a.y * b.x);
  }

  /** The angle between the two, from 0 to π. Throws a `ConstructionError` for a null vector. */
  Angle(other: Vector): number {
    const [a, b] = [this, checkVector('other', other)].map((vector) => new Vec(vector).Normalized());
    return Math.atan2(a.CrossMagnitude(b), a.Dot(b));
  }

  /** That angle, negative if this × `other` points against `reference`. */
  AngleWithRef(other: Vector, reference: Vector): number {
    const angle = this.Angle(other);
    return checkVector('reference', reference).DotCross(this, other) < 0 ? -angle : angle;
  }

  /** Whether the two are perpendicular, within a tolerance. */
  IsNormal(other: Vector, angularTolerance = ANGULAR): boolean {
    return isAngle(this.Angle(other), Math.PI / 2, angularTolerance);
  }

  /** Whether the two point opposite ways, within a tolerance. */
  IsOpposite(other: Vector, angularTolerance = ANGULAR): boolean {
    return isAngle(this.Angle(other), Math.PI, angularTolerance);
  }

  /** Whether the two point the same way or opposite ways, within a tolerance. */
  IsParallel(other: Vector, angularTolerance = ANGULAR): boolean {
    return isAngle(this.Angle(other), 0, angularTolerance) || this.IsOpposite(other, angularTolerance);
  }

  /** This the other way round. */
  Reversed(): this {
    return this.at(-this.x, -this.y, -this.z);
  }

  /** This turned about an axis. */
  Rotated(axis: Ax1, angle: number): this {
    return this.Transformed(Trsf.Rotation(axis, angle));
  }

  /** This mirrored in an axis, the line of a vector, or the XY plane of a frame. */
  Mirrored(mirror: Vector | Ax1 | Frame): this {
    if (isKind(mirror, 'an Ax2 or Ax3')) return this.Mirrored(mirror.direction).Reversed();
    if (isKind(mirror, 'an Ax1')) return this.Mirrored(mirror.direction);
    if (!(mirror instanceof Vector)) reject('mirror', mirror, 'a Vec, Dir, Ax1, Ax2 or Ax3');
    const axis = new Vec(mirror).Normalized();
    const twice = 2 * this.Dot(axis);
    return this.at(twice * axis.x - this.x, twice * axis.y - this.y, twice * axis.z - this.z);
  }

  /** This under a transformation, whose translation has no effect. */
  Transformed(trsf: Trsf): this {
    const { m } = Trsf.check(trsf);
    const { x, y, z } = this;
    return this.at(m[0] * x + m[1] * y + m[2] * z, m[4] * x + m[5] * y + m[6] * z, m[8] * x + m[9] * y + m[10] * z);
  }

  private at(x: number, y: number, z: number): this {
    return new (this.constructor as new (x: number, y: number, z: number) => this)(x, y, z);
  }
}

/** A vector of space. */
export class Vec extends Vector {
  constructor(x: number, y: number, z: number);
  /** The step from one point to another. */
  constructor(from: Pnt, to: Pnt);
  /** From a direction. */
  constructor(direction: Vector);
  constructor(first: unknown, second?: unknown, third?: unknown) {
    super(false, first, second, third);
  }

  /** The length. */
  Magnitude(): number {
    return norm(this.x, this.y, this.z);
  }

  /** The square of the length. */
  SquareMagnitude(): number {
    return this.Dot(this);
  }

  /** The length of the cross product. */
  CrossMagnitude(other: Vector): number {
    return this.Crossed(other).Magnitude();
  }

  /** The sum. */
  Added(other: Vector): Vec {
    return new Vec(this.x + checkVector('other', other).x, this.y + other.y, this.z + other.z);
  }

  /** The difference. */
  Subtracted(other: Vector): Vec {
    return new Vec(this.x - checkVector('other', other).x, this.y - other.y, this.z - other.z);
  }

  /** This times a number. */
  Multiplied(factor: number): Vec {
    return new Vec(this.x * checkFinite('factor', factor), this.y * factor, this.z * factor);
  }

  /** This times a number, as `Multiplied`. */
  Scaled(factor: number): Vec {
    return this.Multiplied(factor);
  }

  /** This over a number. */
  Divided(factor: number): Vec {
    return new Vec(this.x / checkFactor(factor), this.y / factor, this.z / factor);
  }

  /** This at unit length. Throws a `ConstructionError` for a null vector. */
  Normalized(): Vec {
    return this.Divided(unitDivisor(this.x, this.y, this.z));
  }

  /** Whether the lengths agree within one tolerance and, unless they are that short, the directions within the other. */
  IsEqual(other: Vector, linearTolerance = CONFUSION, angularTolerance = ANGULAR): boolean {
    const lengths = [this.Magnitude(), new Vec(checkVector('other', other)).Magnitude()];
    const angle = Math.min(...lengths) > checkNonNegative('linearTolerance', linearTolerance) ? this.Angle(other) : 0;
    return isAngle(angle, 0, angularTolerance) && Math.abs(lengths[0] - lengths[1]) <= linearTolerance;
  }
}

/** Checks that a value is a `Vec` or a `Dir`. */
export function checkVector(name: string, value: unknown): Vector {
  return value instanceof Vector ? value : reject(name, value, 'a Vec or Dir');
}
