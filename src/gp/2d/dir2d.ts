import { reject } from '../../standard/checks.js';
import { ANGULAR } from '../../standard/precision.js';
import { checkNotNull, isAngle } from '../numbers.js';
import { Vector2d } from './vec2d.js';

/** A unit vector of the plane. A null vector throws a `ConstructionError`. */
export class Dir2d extends Vector2d {
  constructor(x: number, y: number);
  /** The direction of a vector. */
  constructor(vector: Vector2d);
  constructor(first: unknown, second?: unknown) {
    super(true, first, second);
  }

  /** Whether the two point the same way, within a tolerance. */
  IsEqual(other: Dir2d, angularTolerance = ANGULAR): boolean {
    return isAngle(this.Angle(other), 0, angularTolerance);
  }
}

/** A value as a `Dir2d`. A `Vec2d` gives its direction, so keep the result. */
export function checkDir2d(name: string, value: unknown): Dir2d {
  if (value instanceof Dir2d) return value;
  if (!(value instanceof Vector2d)) reject(name, value, 'a Dir2d or Vec2d');
  checkNotNull(name, value.x, value.y, 0);
  return new Dir2d(value);
}

const axisDirs: Dir2d[] = [];

/** A direction, which is made only once if it is along an axis, as most of those in a shape are. */
export function sharedDir2d(x: number, y: number): Dir2d {
  if ((x !== 0 && y !== 0) || Math.abs(x + y) !== 1) return new Dir2d(x, y);
  return (axisDirs[(y === 0 ? 0 : 2) + (x + y < 0 ? 1 : 0)] ??= new Dir2d(x, y));
}
