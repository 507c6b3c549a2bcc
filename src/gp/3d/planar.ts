import { Ax1 } from './ax1.js';
import type { Frame } from './frame.js';
import type { Pnt } from './pnt.js';
import { Transformable3d } from '../transformable.js';

/** What `Circ` and `Pln` share: they lie in the XY plane of a frame. */
export abstract class Planar<F extends Frame> extends Transformable3d {
  /** @internal */
  protected constructor(readonly position: F) {
    super();
  }

  /** The frame. */
  Position(): F {
    return this.position;
  }

  /** The origin of the frame. */
  Location(): Pnt {
    return this.position.location;
  }

  /** The normal through that origin. */
  Axis(): Ax1 {
    return this.position.Axis();
  }

  /** The X axis of the frame. */
  XAxis(): Ax1 {
    return new Ax1(this.position.location, this.position.xDirection);
  }

  /** The Y axis of the frame. */
  YAxis(): Ax1 {
    return new Ax1(this.position.location, this.position.yDirection);
  }
}
