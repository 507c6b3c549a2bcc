import { checkDir2d, type Dir2d } from './dir2d.js';
import { reject } from '../../standard/checks.js';
import { Directed } from '../directed.js';
import { checkPnt2d, type Pnt2d } from './pnt2d.js';
import type { Space2d } from '../space.js';
import type { Motions } from '../transformable.js';
import { Trsf2d } from './trsf2d.js';

/** What `Ax2d` and `Lin2d` share. */
export abstract class Directed2d extends Directed<Space2d> {
  /** @internal */
  protected constructor(location: unknown, direction: unknown) {
    super(checkPnt2d('location', location), checkDir2d('direction', direction));
  }

  /** @internal */
  distanceTo({ x, y }: Pnt2d): number {
    return Math.abs(this.direction.x * (y - this.location.y) - this.direction.y * (x - this.location.x));
  }

  /** @internal A line serves wherever an axis does. */
  get kind(): string {
    return 'an Ax2d';
  }

  /** @internal */
  protected get motions(): Motions<Space2d> {
    return Trsf2d;
  }
}

/** An axis of the plane. */
export class Ax2d extends Directed2d {
  constructor(location: Pnt2d, direction: Dir2d) {
    super(location, direction);
  }
}

/** A value as an `Ax2d`. A `Lin2d` gives its axis, so keep the result. */
export function checkAx2d(name: string, value: unknown): Ax2d {
  if (value instanceof Ax2d) return value;
  return value instanceof Directed2d
    ? new Ax2d(value.location, value.direction)
    : reject(name, value, 'an Ax2d or Lin2d');
}
