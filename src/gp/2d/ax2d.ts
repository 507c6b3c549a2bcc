import { checkDir2d, type Dir2d } from './dir2d.js';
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

  /** @internal */
  get kind(): string {
    return 'an Ax2d';
  }
}
