import type { Pnt } from '../../gp/3d/pnt.js';
import type { Trsf } from '../../gp/3d/trsf.js';
import { axesOf, Moments } from './moments.js';

const moved = /* @__PURE__ */ new Moments();

/** Moments about an origin near the mass. About a far one, the inertia would be the difference of two huge numbers. */
export class Body {
  readonly moments = new Moments();

  constructor(public origin: Pnt) {}

  /** Adds a body, placed by `trsf` and with its weights multiplied by `factor`. The heavier one's origin is kept. */
  add(other: Body, factor: number, trsf?: Trsf): void {
    const origin = trsf ? other.origin.Transformed(trsf) : other.origin;
    moved.clear().add(other.moments, factor);
    if (trsf) moved.turn(axesOf(trsf.m));
    if (Math.abs(moved.mass) > Math.abs(this.moments.mass)) {
      rebase(this.moments, this.origin, origin);
      this.origin = origin;
    }
    this.moments.add(rebase(moved, origin, this.origin), 1);
  }

  /** The moments about another point. */
  about(point: Pnt): Moments {
    return rebase(new Moments().add(this.moments, 1), this.origin, point);
  }
}

function rebase(moments: Moments, from: Pnt, to: Pnt): Moments {
  return moments.shift(from.x - to.x, from.y - to.y, from.z - to.z);
}
