import { checkBoolean, reject } from '../../standard/checks.js';
import { ConstructionError } from '../../standard/errors.js';
import { ANGULAR } from '../../standard/precision.js';
import { Ax2d, Directed2d } from './ax2d.js';
import { checkDir2d, Dir2d, sharedDir2d } from './dir2d.js';
import { checkPnt2d, Pnt2d } from './pnt2d.js';
import { Transformable2d } from '../transformable.js';
import type { Trsf2d } from './trsf2d.js';

/** Solvers make circles by the million, and their frames can all share these directions. */
export const globalAxes = { x: /* @__PURE__ */ new Dir2d(1, 0), y: /* @__PURE__ */ new Dir2d(0, 1) };

/** A frame of the plane, counter-clockwise or clockwise. */
export class Ax22d extends Transformable2d {
  readonly location: Pnt2d;
  readonly xDirection: Dir2d;
  readonly yDirection: Dir2d;

  /** Y is perpendicular to X, on the side of `yDirection`; given `false` instead, it is on the clockwise side. */
  constructor(location: Pnt2d, xDirection: Dir2d, yDirection?: Dir2d | boolean);
  /** From its X axis. */
  constructor(xAxis: Ax2d, isDirect?: boolean);
  /** @internal */
  constructor(location: Pnt2d, axes: typeof globalAxes);
  constructor(first: Pnt2d | Ax2d, second?: unknown, third?: Dir2d | boolean) {
    super();
    const axes = second === globalAxes ? globalAxes : axesOf(first, second, third);
    this.location = first instanceof Pnt2d ? first : first.location;
    this.xDirection = axes.x;
    this.yDirection = axes.y;
  }

  /** The origin. */
  Location(): Pnt2d {
    return this.location;
  }

  /** The X direction. */
  XDirection(): Dir2d {
    return this.xDirection;
  }

  /** The Y direction. */
  YDirection(): Dir2d {
    return this.yDirection;
  }

  /** The X axis. */
  XAxis(): Ax2d {
    return new Ax2d(this.location, this.xDirection);
  }

  /** The Y axis. */
  YAxis(): Ax2d {
    return new Ax2d(this.location, this.yDirection);
  }

  /** Whether Y is counter-clockwise from X. */
  IsDirect(): boolean {
    return this.xDirection.Crossed(this.yDirection) > 0;
  }

  /** @internal */
  protected transformedBy(trsf: Trsf2d): Ax22d {
    const isDirect = this.IsDirect() !== trsf.IsNegative();
    return new Ax22d(this.location.Transformed(trsf), this.xDirection.Transformed(trsf), isDirect);
  }
}

function axesOf(first: Pnt2d | Ax2d, second?: unknown, third?: Dir2d | boolean): typeof globalAxes {
  const isAxis = first instanceof Directed2d;
  if (!isAxis) checkPnt2d('location', first);
  const x = isAxis ? first.direction : checkDir2d('xDirection', second);
  const side = isAxis ? second === undefined || checkBoolean('isDirect', second) : third === undefined || third;
  return { x, y: perpendicular(x, side) };
}

function perpendicular(x: Dir2d, side: Dir2d | boolean): Dir2d {
  if (typeof side === 'boolean') return side ? sharedDir2d(-x.y, x.x) : sharedDir2d(x.y, -x.x);
  const turn = x.Crossed(checkDir2d('yDirection', side));
  if (Math.abs(turn) <= ANGULAR) throw new ConstructionError('yDirection must not be parallel to xDirection');
  return perpendicular(x, turn > 0);
}

/** The frame that has an X axis, counter-clockwise by default, or a frame itself. Either takes the sense, if one is given. */
export function toAx22d(position: unknown, isDirect: boolean | undefined, wanted = 'an Ax2d or Ax22d'): Ax22d {
  if (position instanceof Directed2d) return new Ax22d(position, isDirect);
  if (!(position instanceof Ax22d)) reject('position', position, wanted);
  return isDirect === undefined ? position : new Ax22d(position.XAxis(), isDirect);
}
