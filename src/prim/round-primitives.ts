// The solids of revolution whose lateral faces are on elementary surfaces.
import { Circle2d } from '../geom/conics.js';
import {
  ConicalSurface,
  CylindricalSurface,
  LATITUDES,
  SphericalSurface,
  ToroidalSurface,
} from '../geom/elementary-surface.js';
import type { Range } from '../geom/geometry.js';
import { Line2d } from '../geom/line.js';
import type { Surface } from '../geom/surface.js';
import { Ax2 } from '../gp/ax2.js';
import { Circ2d } from '../gp/circ2d.js';
import { Pnt } from '../gp/pnt.js';
import { Pnt2d } from '../gp/pnt2d.js';
import { checkFinite, checkNonNegative, reject } from '../standard/checks.js';
import { ConstructionError } from '../standard/errors.js';
import { CONFUSION } from '../standard/precision.js';
import { toleranceAt } from './assembler.js';
import { line2d, standardAxes } from './frames.js';
import { checkSize } from './primitive.js';
import { Revolution } from './revolution.js';

const QUARTER_TURN = 1.5707963267948966;

function toAxes(position: unknown): Ax2 {
  if (position instanceof Ax2) return position;
  return position instanceof Pnt ? standardAxes(position) : reject('position', position, 'an Ax2 or a Pnt');
}

/** Takes the position off the front of the arguments. Without one, the primitive stands on the axes of space. */
function takeAxes(args: unknown[]): Ax2 {
  return typeof args[0] === 'number' || args.length <= 1 ? standardAxes() : toAxes(args.shift());
}

/** The ends and the middle of an arc, and the quarter turns within it, between which it runs one way in x and in y. */
function quarterPoints(first: number, last: number): number[] {
  const angles = [first];
  const start = Math.floor(first / QUARTER_TURN);
  for (let k = 1; k <= 4 && (start + k) * QUARTER_TURN < last; k++) angles.push((start + k) * QUARTER_TURN);
  if (angles.length === 1) angles.push((first + last) / 2);
  angles.push(last);
  return angles;
}

/** A cylinder about Z. The meridian's parameter is the height. */
export class Cylinder extends Revolution {
  private readonly radius: number;

  /** From z = 0 up to `height`. */
  constructor(radius: number, height: number);
  /** The same in a frame, or with the centre of its base at a point. */
  constructor(position: Ax2 | Pnt, radius: number, height: number);
  /** Unbounded both ways. */
  constructor(radius: number);
  /** The same in a frame, or through a point. */
  constructor(position: Ax2 | Pnt, radius: number);
  constructor(...args: unknown[]) {
    const axes = takeAxes(args);
    const radius = checkSize('radius', args[0]);
    const height = args.length > 1 ? checkSize('height', args[1]) : undefined;
    super(axes, height ? 0 : -Infinity, height ?? Infinity, new Line2d(line2d(radius, 0, 0, 1)));
    this.radius = radius;
  }

  /** @internal */
  protected override lateralSurface(): Surface {
    return new CylindricalSurface(this.Axes(), this.radius);
  }
}

interface ConeShape {
  readonly axes: Ax2;
  readonly radius: number;
  readonly semiAngle: number;
  /** The length of the meridian. */
  readonly slant: number;
}

/** A radius of a cone, which is 0 at a tip. */
function checkConeRadius(name: string, value: unknown): number {
  return checkNonNegative(name, value) <= CONFUSION ? 0 : checkSize(name, value);
}

function coneFromRadii(args: unknown[]): ConeShape {
  const axes = takeAxes(args);
  const radius = checkConeRadius('radius1', args[0]);
  const growth = checkConeRadius('radius2', args[1]) - radius;
  const height = checkSize('height', args[2]);
  if (Math.abs(growth) <= CONFUSION) {
    const advice =
      radius > 0 ? ' (for equal radii, use Cylinder)' : ' (a Cylinder has equal radii, and they are not 0)';
    reject('radius2', args[1], `other than radius1${advice}`, ConstructionError);
  }
  const semiAngle = Math.atan2(growth, height);
  if (Math.abs(semiAngle) >= QUARTER_TURN) reject('height', height, 'more than a rounding error of the radii');
  return { axes, radius, semiAngle, slant: Math.sqrt(growth * growth + height * height) };
}

function coneFromAngle(args: unknown[]): ConeShape {
  const semiAngle = checkFinite('semiAngle', args[0]);
  if (semiAngle <= 0 || semiAngle >= QUARTER_TURN)
    reject('semiAngle', semiAngle, 'between 0 and π/2', ConstructionError);
  const axes = args.length > 1 ? toAxes(args[1]) : standardAxes();
  if (args.length <= 2) return { axes, radius: 0, semiAngle, slant: Infinity };
  const slant = checkSize('height', args[2]) / Math.cos(semiAngle);
  if (slant * Math.sin(semiAngle) <= CONFUSION) {
    reject('semiAngle', semiAngle, 'enough to widen the cone (for a constant radius, use Cylinder)', ConstructionError);
  }
  return { axes, radius: checkConeRadius('radius', args[3] === undefined ? 0 : args[3]), semiAngle, slant };
}

/** A cone about Z, pointed or cut off. The meridian's parameter is the distance along the side from z = 0. */
export class Cone extends Revolution {
  private readonly shape: ConeShape;

  /** With `radius1` at z = 0 and `radius2` at `height`. One of the two may be 0. */
  constructor(radius1: number, radius2: number, height: number);
  /** The same in a frame, or with the centre of its base at a point. */
  constructor(position: Ax2 | Pnt, radius1: number, radius2: number, height: number);
  /** STEP's form: it widens by `semiAngle` from `radius`, by default 0, at z = 0. */
  constructor(semiAngle: number, position: Ax2, height: number, radius?: number);
  /** Unbounded, opening along +Z from its apex at the origin of a frame, at a point, or at the origin. */
  constructor(semiAngle: number, position?: Ax2 | Pnt);
  constructor(...args: unknown[]) {
    const hasRadii = typeof args[1] === 'number' || (args.length === 3 && !(args[1] instanceof Ax2));
    const shape = hasRadii ? coneFromRadii(args) : coneFromAngle(args);
    const { axes, radius, semiAngle, slant } = shape;
    super(axes, 0, slant, new Line2d(line2d(radius, 0, Math.sin(semiAngle), Math.cos(semiAngle))));
    this.shape = shape;
  }

  /** @internal */
  protected override lateralSurface(): Surface {
    return new ConicalSurface(this.Axes(), this.shape.semiAngle, this.shape.radius);
  }
}

/** A ball. The meridian's parameter is the latitude, from −π/2 to π/2. */
export class Sphere extends Revolution {
  private readonly radius: number;

  /** About the origin. */
  constructor(radius: number);
  /** In a frame, or about a point. */
  constructor(position: Ax2 | Pnt, radius: number);
  constructor(...args: unknown[]) {
    const axes = takeAxes(args);
    const radius = checkSize('radius', args[0]);
    super(axes, -QUARTER_TURN, QUARTER_TURN, new Circle2d(new Circ2d(new Pnt2d(0, 0), radius)));
    this.radius = radius;
    // As in OCCT, the meridian's edges have positive parameters.
    this.SetMeridianOffset(2 * Math.PI);
  }

  /** @internal */
  override meridianSamples(): number[] {
    return quarterPoints(this.VMin(), this.VMax());
  }

  /** @internal */
  protected override meridianRange(): Range {
    return LATITUDES;
  }

  /** @internal */
  protected override lateralSurface(): Surface {
    return new SphericalSurface(this.Axes(), this.radius);
  }
}

/**
 * A ring about Z. The meridian's parameter is the angle about the tube, upward from the outer equator. A tube thicker
 * than the ring crosses the axis, and makes a solid only if `VMin` and `VMax` leave that part out.
 */
export class Torus extends Revolution {
  private readonly majorRadius: number;
  private readonly minorRadius: number;

  /** About the origin. */
  constructor(majorRadius: number, minorRadius: number);
  /** In a frame, or about a point. */
  constructor(position: Ax2 | Pnt, majorRadius: number, minorRadius: number);
  constructor(...args: unknown[]) {
    const axes = takeAxes(args);
    const major = checkSize('majorRadius', args[0]);
    const minor = checkSize('minorRadius', args[1]);
    super(axes, 0, 2 * Math.PI, new Circle2d(new Circ2d(new Pnt2d(major, 0), minor)));
    this.majorRadius = major;
    this.minorRadius = minor;
  }

  /** @internal */
  override meridianSamples(): number[] {
    const { majorRadius, minorRadius } = this;
    const angles = quarterPoints(this.VMin(), this.VMax());
    if (angles.some((v) => majorRadius + minorRadius * Math.cos(v) < -toleranceAt(this.size()))) {
      const wanted = `at most majorRadius, ${majorRadius}, unless VMin and VMax keep the tube from crossing the axis`;
      reject('minorRadius', minorRadius, wanted, ConstructionError);
    }
    return angles;
  }

  /** @internal */
  protected override lateralSurface(): Surface {
    return new ToroidalSurface(this.Axes(), this.majorRadius, this.minorRadius);
  }
}
