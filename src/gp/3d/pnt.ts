import { checkInteger, checkNonNegative, reject } from '../../standard/checks.js';
import { CONFUSION } from '../../standard/precision.js';
import { coordinate, norm } from '../numbers.js';
import { Transformable3d } from '../transformable.js';
import type { Trsf } from './trsf.js';

/** A point of space. */
export class Pnt extends Transformable3d {
  readonly x: number = NaN;
  readonly y: number = NaN;
  readonly z: number = NaN;

  constructor(x: number, y: number, z: number) {
    super();
    this.x = coordinate('x', x);
    this.y = coordinate('y', y);
    this.z = coordinate('z', z);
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

  /** The distance to another point. */
  Distance(other: Pnt): number {
    return norm(checkPnt('other', other).x - this.x, other.y - this.y, other.z - this.z);
  }

  /** The square of that distance. */
  SquareDistance(other: Pnt): number {
    return (checkPnt('other', other).x - this.x) ** 2 + (other.y - this.y) ** 2 + (other.z - this.z) ** 2;
  }

  /** Whether another point is within a tolerance. */
  IsEqual(other: Pnt, linearTolerance = CONFUSION): boolean {
    return this.Distance(other) <= checkNonNegative('linearTolerance', linearTolerance);
  }

  /** @internal */
  get kind(): string {
    return 'a Pnt';
  }

  /** @internal */
  protected transformedBy({ m }: Trsf): Pnt {
    const { x, y, z } = this;
    return new Pnt(
      m[0] * x + m[1] * y + m[2] * z + m[3],
      m[4] * x + m[5] * y + m[6] * z + m[7],
      m[8] * x + m[9] * y + m[10] * z + m[11],
    );
  }
}

/** Checks that a value is a `Pnt`. */
export function checkPnt(name: string, value: unknown): Pnt {
  return value instanceof Pnt ? value : reject(name, value, 'a Pnt');
}
