import { reject } from '../../standard/checks.js';
import { ANGULAR } from '../../standard/precision.js';
import { checkNotNull, isAngle } from '../numbers.js';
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

/** A value as a `Dir`. A `Vec` gives its direction, so keep the result. */
export function checkDir(name: string, value: unknown): Dir {
  if (value instanceof Dir) return value;
  if (!(value instanceof Vector)) reject(name, value, 'a Dir or Vec');
  checkNotNull(name, value.x, value.y, value.z);
  return new Dir(value);
}

const axisDirs: Dir[] = [];

/** A direction, which is made only once if it is along an axis, as most of those in a shape are. */
export function sharedDir(x: number, y: number, z: number): Dir {
  const axis = y === 0 && z === 0 ? 0 : x !== 0 ? -1 : z === 0 ? 1 : y === 0 ? 2 : -1;
  const sign = x + y + z;
  if (axis < 0 || Math.abs(sign) !== 1) return new Dir(x, y, z);
  return (axisDirs[2 * axis + (sign < 0 ? 1 : 0)] ??= new Dir(x, y, z));
}
