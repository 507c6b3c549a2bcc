import { checkFinite, checkInteger, checkNonNegative, reject } from '../../standard/checks.js';
import { ANGULAR, CONFUSION } from '../../standard/precision.js';
import type { Ax2d } from './ax2d.js';
import { checkKind, isKind } from '../kind.js';
import { checkFactor, coordinate, isAngle, norm, unitDivisor } from '../numbers.js';
import type { Pnt2d } from './pnt2d.js';
import { Trsf2d } from './trsf2d.js';

/** What `Vec2d` and `Dir2d` share. Wherever one is an argument, the other will do. */
export abstract class Vector2d {
  readonly x: number = NaN;
  readonly y: number = NaN;

  /** @internal */
  protected constructor(isUnit: boolean, first: unknown, second: unknown) {
    let x: number;
    let y: number;
    if (typeof first === 'object' && isKind(first, 'a Pnt2d')) {
      const to = checkKind('to', second, 'a Pnt2d');
      x = to.x - first.x;
      y = to.y - first.y;
    } else if (typeof first === 'object' && first instanceof Vector2d) {
      ({ x, y } = first);
    } else {
      x = checkFinite('x', first);
      y = checkFinite('y', second);
    }
    const divisor = isUnit ? unitDivisor(x, y, 0) : 1;
    this.x = coordinate('x', x / divisor);
    this.y = coordinate('y', y / divisor);
  }

  /** The first coordinate. */
  X(): number {
    return this.x;
  }

  /** The second coordinate. */
  Y(): number {
    return this.y;
  }

  /** Both coordinates. */
  Coord(): [x: number, y: number];
  /** One coordinate, numbered from 1. */
  Coord(index: number): number;
  Coord(index?: number): number[] | number {
    return index === undefined ? [this.x, this.y] : this.Coord()[checkInteger('index', index, 1, 2) - 1];
  }

  /** The scalar product. */
  Dot(other: Vector2d): number {
    return this.x * checkVector2d('other', other).x + this.y * other.y;
  }

  /** The cross product: positive if `other` points to the left of this. */
  Crossed(other: Vector2d): number {
    return this.x * checkVector2d('other', other).y - this.y * other.x;
  }

  /** The angle from this to `other`, in (−π, π]. Throws a `ConstructionError` for a null vector. */
  Angle(other: Vector2d): number {
    const [a, b] = [this, checkVector2d('other', other)].map((vector) => new Vec2d(vector).Normalized());
    return Math.atan2(a.Crossed(b) + 0, a.Dot(b));
  }

  /** Whether the two are perpendicular, within a tolerance. */
  IsNormal(other: Vector2d, angularTolerance = ANGULAR): boolean {
    return isAngle(this.Angle(other), Math.PI / 2, angularTolerance);
  }

  /** Whether the two point opposite ways, within a tolerance. */
  IsOpposite(other: Vector2d, angularTolerance = ANGULAR): boolean {
    return isAngle(this.Angle(other), Math.PI, angularTolerance);
  }

  /** Whether the two point the same way or opposite ways, within a tolerance. */
  IsParallel(other: Vector2d, angularTolerance = ANGULAR): boolean {
    return isAngle(this.Angle(other), 0, angularTolerance) || this.IsOpposite(other, angularTolerance);
  }

  /** This the other way round. */
  Reversed(): this {
    return this.at(-this.x, -this.y);
  }

  /** This turned counter-clockwise. */
  Rotated(angle: number): this {
    const cos = Math.cos(checkFinite('angle', angle));
    const sin = Math.sin(angle);
    return this.at(cos * this.x - sin * this.y, sin * this.x + cos * this.y);
  }

  /** This mirrored in an axis or in the line of a vector. */
  Mirrored(mirror: Vector2d | Ax2d): this {
    const axis = isKind(mirror, 'an Ax2d') ? mirror.direction : new Vec2d(checkVector2d('mirror', mirror)).Normalized();
    const twice = 2 * this.Dot(axis);
    return this.at(twice * axis.x - this.x, twice * axis.y - this.y);
  }

  /** This under a transformation, whose translation has no effect. */
  Transformed(trsf: Trsf2d): this {
    const { m } = Trsf2d.check(trsf);
    return this.at(m[0] * this.x + m[1] * this.y, m[4] * this.x + m[5] * this.y);
  }

  private at(x: number, y: number): this {
    return new (this.constructor as new (x: number, y: number) => this)(x, y);
  }
}

/** A vector of the plane. */
export class Vec2d extends Vector2d {
  constructor(x: number, y: number);
  /** The step from one point to another. */
  constructor(from: Pnt2d, to: Pnt2d);
  /** From a direction. */
  constructor(direction: Vector2d);
  constructor(first: unknown, second?: unknown) {
    super(false, first, second);
  }

  /** The length. */
  Magnitude(): number {
    return norm(this.x, this.y);
  }

  /** The square of the length. */
  SquareMagnitude(): number {
    return this.Dot(this);
  }

  /** The size of the cross product. */
  CrossMagnitude(other: Vector2d): number {
    return Math.abs(this.Crossed(other));
  }

  /** The sum. */
  Added(other: Vector2d): Vec2d {
    return new Vec2d(this.x + checkVector2d('other', other).x, this.y + other.y);
  }

  /** The difference. */
  Subtracted(other: Vector2d): Vec2d {
    return new Vec2d(this.x - checkVector2d('other', other).x, this.y - other.y);
  }

  /** This times a number. */
  Multiplied(factor: number): Vec2d {
    return new Vec2d(this.x * checkFinite('factor', factor), this.y * factor);
  }

  /** This times a number, as `Multiplied`. */
  Scaled(factor: number): Vec2d {
    return this.Multiplied(factor);
  }

  /** This over a number. */
  Divided(factor: number): Vec2d {
    return new Vec2d(this.x / checkFactor(factor), this.y / factor);
  }

  /** This at unit length. Throws a `ConstructionError` for a null vector. */
  Normalized(): Vec2d {
    return this.Divided(unitDivisor(this.x, this.y, 0));
  }

  /** Whether the lengths agree within one tolerance and, unless they are that short, the directions within the other. */
  IsEqual(other: Vector2d, linearTolerance = CONFUSION, angularTolerance = ANGULAR): boolean {
    const lengths = [this.Magnitude(), new Vec2d(checkVector2d('other', other)).Magnitude()];
    const angle = Math.min(...lengths) > checkNonNegative('linearTolerance', linearTolerance) ? this.Angle(other) : 0;
    return isAngle(angle, 0, angularTolerance) && Math.abs(lengths[0] - lengths[1]) <= linearTolerance;
  }
}

/** Checks that a value is a `Vec2d` or a `Dir2d`. */
export function checkVector2d(name: string, value: unknown): Vector2d {
  return value instanceof Vector2d ? value : reject(name, value, 'a Vec2d or Dir2d');
}
