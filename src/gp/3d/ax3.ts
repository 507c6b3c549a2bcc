import { checkBoolean } from '../../standard/checks.js';
import { checkAx2, type Ax2 } from './ax2.js';
import type { Dir } from './dir.js';
import { Frame } from './frame.js';
import type { Pnt } from './pnt.js';
import type { Trsf } from './trsf.js';

/** A frame of space, right-handed or left-handed. */
export class Ax3 extends Frame {
  /** As an `Ax2`; left-handed, by a reversed Y, if `isDirect` is false. */
  constructor(location: Pnt, direction: Dir, xDirection?: Dir, isDirect?: boolean);
  /** From another frame. */
  constructor(frame: Ax2);
  constructor(first: Pnt | Ax2, direction?: Dir, xDirection?: Dir, isDirect = true) {
    const isFrame = first instanceof Frame;
    const frame = isFrame ? first : { location: first, direction, xDirection };
    super(
      frame.location,
      frame.direction,
      frame.xDirection,
      isFrame ? first.isRightHanded() : checkBoolean('isDirect', isDirect),
    );
  }

  /** Whether it is right-handed. */
  Direct(): boolean {
    return this.isRightHanded();
  }

  /** The right-handed frame with the same X and Y. */
  Ax2(): Ax2 {
    return checkAx2('this', this);
  }

  /** This with X alone reversed. */
  XReversed(): Ax3 {
    return new Ax3(this.location, this.direction, this.xDirection.Reversed(), !this.Direct());
  }

  /** This with Y alone reversed. */
  YReversed(): Ax3 {
    return new Ax3(this.location, this.direction, this.xDirection, !this.Direct());
  }

  /** This with Z alone reversed. */
  ZReversed(): Ax3 {
    return new Ax3(this.location, this.direction.Reversed(), this.xDirection, !this.Direct());
  }

  /** @internal */
  protected transformedBy(trsf: Trsf): Ax3 {
    const [z, x] = [this.direction.Transformed(trsf), this.xDirection.Transformed(trsf)];
    return new Ax3(this.location.Transformed(trsf), z, x, this.Direct() !== trsf.IsNegative());
  }
}
