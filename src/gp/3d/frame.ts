import { checkNonNegative } from '../../standard/checks.js';
import { ConstructionError } from '../../standard/errors.js';
import { ANGULAR, CONFUSION } from '../../standard/precision.js';
import { Ax1, Directed3d } from './ax1.js';
import { checkDir, Dir, sharedDir } from './dir.js';
import { checkKind } from '../kind.js';
import { ROUNDING } from '../numbers.js';
import { checkPnt, type Pnt } from './pnt.js';
import { Transformable3d } from '../transformable.js';
import { Vec } from './vec.js';

/** What `Ax2` and `Ax3` share: an origin and three perpendicular directions, of which Z is the main one. */
export abstract class Frame extends Transformable3d {
  readonly location: Pnt;
  readonly direction: Dir;
  readonly xDirection: Dir;
  readonly yDirection: Dir;

  /** @internal */
  protected constructor(location: unknown, direction: unknown, xDirection: unknown, isDirect: boolean) {
    super();
    this.location = checkPnt('location', location);
    const z = (this.direction = checkDir('direction', direction));
    const x = (this.xDirection = xDirection === undefined ? across(z) : squared(z, checkDir('xDirection', xDirection)));
    this.yDirection = isDirect ? crossed(z, x) : crossed(x, z);
  }

  /** The origin. */
  Location(): Pnt {
    return this.location;
  }

  /** The main direction, Z. */
  Direction(): Dir {
    return this.direction;
  }

  /** The X direction. */
  XDirection(): Dir {
    return this.xDirection;
  }

  /** The Y direction. */
  YDirection(): Dir {
    return this.yDirection;
  }

  /** The main axis. */
  Axis(): Ax1 {
    return new Ax1(this.location, this.direction);
  }

  /** The angle between the main directions, from 0 to π. */
  Angle(other: Frame): number {
    return this.direction.Angle(checkKind('other', other, 'an Ax2 or Ax3').direction);
  }

  /** Whether an axis, or the XY plane of another frame, lies in this one's XY plane, within the tolerances. */
  IsCoplanar(other: Frame | Ax1, linearTolerance = CONFUSION, angularTolerance = ANGULAR): boolean {
    const isLevel =
      other instanceof Directed3d
        ? this.direction.IsNormal(other.direction, angularTolerance)
        : this.direction.IsParallel(checkKind('other', other, 'an Ax2 or Ax3').direction, angularTolerance);
    return Math.abs(this.heightOf(other.location)) <= checkNonNegative('linearTolerance', linearTolerance) && isLevel;
  }

  /** @internal */
  isRightHanded(): boolean {
    return this.direction.DotCross(this.xDirection, this.yDirection) > 0;
  }

  /** @internal The Z coordinate of a point in this frame. */
  heightOf(point: Pnt): number {
    return new Vec(this.location, point).Dot(this.direction);
  }

  /** @internal */
  get kind(): string {
    return 'an Ax2 or Ax3';
  }
}

/** The part of `x` that is perpendicular to `z`. */
function squared(z: Dir, x: Dir): Dir {
  const along = x.Dot(z);
  if (Math.abs(along) <= ROUNDING) return x;
  const rest = new Vec(x).Subtracted(new Vec(z).Multiplied(along));
  if (rest.Magnitude() <= ANGULAR) throw new ConstructionError('xDirection must not be parallel to direction');
  // A nearly parallel x leaves rounding error along z, which a second pass takes out.
  return squared(z, new Dir(rest));
}

/** Some direction perpendicular to this one: its two largest coordinates change places, and one its sign. */
function across({ x, y, z }: Dir): Dir {
  const a = Math.abs(x);
  const b = Math.abs(y);
  const c = Math.abs(z);
  // Ties fall as they do in OCCT, so that seams lie where its users expect them.
  if (b <= a && b <= c) return a > c ? new Dir(-z, 0, x) : new Dir(z, 0, -x);
  if (a <= c) return b > c ? new Dir(0, -z, y) : new Dir(0, z, -y);
  return a > b ? new Dir(-y, x, 0) : new Dir(y, -x, 0);
}

function crossed(a: Dir, b: Dir): Dir {
  return sharedDir(a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x);
}
