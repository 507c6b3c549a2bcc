import { reject } from '../../standard/checks.js';
import { ANGULAR } from '../../standard/precision.js';
import { isAngle } from '../numbers.js';
import { Vector } from './vec.js';

/** A unit vector of space. A null vector throws a `ConstructionError`. */
export class Dir extends Vector {
  constructor(x: number, y: number, z: number);
  /** The direction of a vector. */
  constructor(vector: Vector);
  constructor(first: unknown, second?: unknown, third?: unknown) {
    super(true, first, second, third);
  }

  /** Whether the two point the same way, within a tolerance. */
  IsEqual(other: Dir, angularTolerance = ANGULAR): boolean {
    return isAngle(this.Angle(other), 0, angularTolerance);
  }
}

/** Checks that a value is a `Dir`. */
export function checkDir(name: string, value: unknown): Dir {
  return value instanceof Dir ? value : reject(name, value, 'a Dir');
}
