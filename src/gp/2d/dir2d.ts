import { reject } from '../../standard/checks.js';
import { ANGULAR } from '../../standard/precision.js';
import { isAngle } from '../numbers.js';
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

/** Checks that a value is a `Dir2d`. */
export function checkDir2d(name: string, value: unknown): Dir2d {
  return value instanceof Dir2d ? value : reject(name, value, 'a Dir2d');
}
