import type { Dir } from './dir.js';
import { Frame } from './frame.js';
import { checkKind } from '../kind.js';
import type { Pnt } from './pnt.js';
import type { Trsf } from './trsf.js';

/** A right-handed frame of space. A mirror moves its X and Y, and Z follows them. */
export class Ax2 extends Frame {
  /** X is the part of `xDirection` that is perpendicular to `direction`, or is chosen if there is none. */
  constructor(location: Pnt, direction: Dir, xDirection?: Dir) {
    super(location, direction, xDirection, true);
  }

  /** @internal */
  protected transformedBy(trsf: Trsf): Ax2 {
    const z = this.direction.Transformed(trsf);
    const x = this.xDirection.Transformed(trsf);
    return new Ax2(this.location.Transformed(trsf), trsf.IsNegative() ? z.Reversed() : z, x);
  }
}

/** A value as an `Ax2`. An `Ax3` gives the right-handed frame with the same X and Y, so keep the result. */
export function checkAx2(name: string, value: unknown): Ax2 {
  if (value instanceof Ax2) return value;
  const frame = checkKind(name, value, 'an Ax2 or Ax3');
  return new Ax2(
    frame.location,
    frame.isRightHanded() ? frame.direction : frame.direction.Reversed(),
    frame.xDirection,
  );
}
