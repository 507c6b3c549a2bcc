import type { Trsf } from '../../gp/trsf.js';
import { axesOf, Moments } from './moments.js';

const moved = /* @__PURE__ */ new Moments();

/** Moments about an origin near the mass. About a far one, the inertia would be the difference of two huge numbers. */
export class Body {
  readonly moments = new Moments();

  constructor(
    public x: number,
    public y: number,
    public z: number,
  ) {}

  /** Adds a body, placed by `trsf` and with its weights multiplied by `factor`. The heavier one's origin is kept. */
  add(other: Body, factor: number, trsf?: Trsf): void {
    let { x, y, z } = other;
    moved.clear().add(other.moments, factor);
    if (trsf) {
      const { m } = trsf;
      moved.turn(axesOf(m));
      x = m[0] * other.x + m[1] * other.y + m[2] * other.z + m[3];
      y = m[4] * other.x + m[5] * other.y + m[6] * other.z + m[7];
      z = m[8] * other.x + m[9] * other.y + m[10] * other.z + m[11];
    }
    if (Math.abs(moved.mass) > Math.abs(this.moments.mass)) this.moveOrigin(x, y, z);
    this.moments.add(moved.shift(x - this.x, y - this.y, z - this.z), 1);
  }

  /** The moments about another point. */
  about(x: number, y: number, z: number): Moments {
    const copy = new Moments();
    copy.add(this.moments, 1);
    return copy.shift(this.x - x, this.y - y, this.z - z);
  }

  private moveOrigin(x: number, y: number, z: number): void {
    this.moments.shift(this.x - x, this.y - y, this.z - z);
    this.x = x;
    this.y = y;
    this.z = z;
  }
}
