import { checkDir, type Dir } from './dir.js';
import { reject } from '../../standard/checks.js';
import { Directed } from '../directed.js';
import { checkPnt, type Pnt } from './pnt.js';
import type { Space3d } from '../space.js';
import type { Motions } from '../transformable.js';
import { Trsf } from './trsf.js';
import { Vec } from './vec.js';

/** What `Ax1` and `Lin` share. */
export abstract class Directed3d extends Directed<Space3d> {
  /** @internal */
  protected constructor(location: unknown, direction: unknown) {
    super(checkPnt('location', location), checkDir('direction', direction));
  }

  /** @internal */
  distanceTo(point: Pnt): number {
    return new Vec(this.location, point).CrossMagnitude(this.direction);
  }

  /** @internal A line serves wherever an axis does. */
  get kind(): string {
    return 'an Ax1';
  }

  /** @internal */
  protected get motions(): Motions<Space3d> {
    return Trsf;
  }
}

/** An axis of space. */
export class Ax1 extends Directed3d {
  constructor(location: Pnt, direction: Dir) {
    super(location, direction);
  }
}

/** A value as an `Ax1`. A `Lin` gives its axis, so keep the result. */
export function checkAx1(name: string, value: unknown): Ax1 {
  if (value instanceof Ax1) return value;
  return value instanceof Directed3d ? new Ax1(value.location, value.direction) : reject(name, value, 'an Ax1 or Lin');
}
