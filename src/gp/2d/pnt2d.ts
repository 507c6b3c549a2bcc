import { checkInteger, checkNonNegative, reject } from '../../standard/checks.js';
import { CONFUSION } from '../../standard/precision.js';
import { coordinate, norm } from '../numbers.js';
import { Transformable2d } from '../transformable.js';
import type { Trsf2d } from './trsf2d.js';

/** A point of the plane. */
export class Pnt2d extends Transformable2d {
  readonly x: number = NaN;
  readonly y: number = NaN;

  constructor(x: number, y: number) {
    super();
    this.x = coordinate('x', x);
    this.y = coordinate('y', y);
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

  /** The distance to another point. */
  Distance(other: Pnt2d): number {
    return norm(checkPnt2d('other', other).x - this.x, other.y - this.y);
  }

  /** The square of that distance. */
  SquareDistance(other: Pnt2d): number {
    return (checkPnt2d('other', other).x - this.x) ** 2 + (other.y - this.y) ** 2;
  }

  /** Whether another point is within a tolerance. */
  IsEqual(other: Pnt2d, linearTolerance = CONFUSION): boolean {
    return this.Distance(other) <= checkNonNegative('linearTolerance', linearTolerance);
  }

  /** @internal */
  get kind(): string {
    return 'a Pnt2d';
  }

  /** @internal */
  protected transformedBy({ m }: Trsf2d): Pnt2d {
    return new Pnt2d(m[0] * this.x + m[1] * this.y + m[3], m[4] * this.x + m[5] * this.y + m[7]);
  }
}

/** Checks that a value is a `Pnt2d`. */
export function checkPnt2d(name: string, value: unknown): Pnt2d {
  return value instanceof Pnt2d ? value : reject(name, value, 'a Pnt2d');
}
