// The solids of revolution whose lateral faces are on elementary surfaces.
import { Circle2d } from '../geom/curves/conics.js';
import {
  ConicalSurface,
  CylindricalSurface,
  LATITUDES,
  SphericalSurface,
  ToroidalSurface,
} from '../geom/surfaces/elementary-surface.js';
import { Line2d } from '../geom/curves/line.js';
import type { Ax2 } from '../gp/3d/ax2.js';
import { Frame } from '../gp/3d/frame.js';
import { Circ2d } from '../gp/2d/circ2d.js';
import { Pnt } from '../gp/3d/pnt.js';
import { Pnt2d } from '../gp/2d/pnt2d.js';
import { checkFinite, checkNonNegative, reject } from '../standard/checks.js';
import { ConstructionError } from '../standard/errors.js';
import { CONFUSION } from '../standard/precision.js';
import { line2d, standardAxes } from '../build/frames.js';
import { checkSize } from './primitive.js';
import { Revolution } from './revolution.js';

const QUARTER_TURN = 1.5707963267948966;
const ADVICE = '(for a constant radius, use Cylinder)';

function toAxes(position: unknown): Ax2 {
  if (position instanceof Frame) return position as Ax2;
  return position instanceof Pnt ? standardAxes(position) : reject('position', position, 'an Ax2, Ax3 or Pnt');
}

/** Takes the position off the front of the arguments. Without one, the primitive stands on the axes of space. */
export function takeAxes(args: unknown[]): Ax2 {
  return typeof args[0] === 'number' || args.length <= 1 ? standardAxes() : toAxes(args.shift());
}

/** What part to make: a slice through `angle` about the axis, the meridian from `vMin` to `vMax`, or both. */
export type Angles = [angle?: number] | [vMin: number, vMax: number, angle?: number];

/** Tells the forms of `Angles` apart. */
export function readAngles([first, second, third]: unknown[]): { angle?: number; range?: [number, number] } {
  if (second === undefined && third === undefined) return { angle: first as number | undefined };
  const [vMin, vMax] = [checkFinite('vMin', first), checkFinite('vMax', second)];
  if (vMax <= vMin) reject('vMax', vMax, `more than vMin, ${vMin}`, ConstructionError);
  return { angle: third as number | undefined, range: [vMin, vMax] };
}

function setAngles(primitive: Revolution, angles: unknown[]): void {
  const { angle, range } = readAngles(angles);
  if (angle !== undefined) primitive.SetAngle(angle);
  if (!range) return;
  primitive.SetVMin(range[0]);
  primitive.SetVMax(range[1]);
}

/** A cylinder about Z. The meridian's parameter is the height. */
export class Cylinder extends Revolution {
  /** From z = 0 up to `height`; with `angle`, a slice. */
  constructor(radius: number, height: number, angle?: number);
  /** The same in a frame, or with the centre of its base at a point. */
  constructor(position: Ax2 | Pnt, radius: number, height: number, angle?: number);
  /** Unbounded both ways. */
  constructor(radius: number);
  /** The same in a frame, or through a point. */
  constructor(position: Ax2 | Pnt, radius: number);
  constructor(...args: unknown[]) {
    const axes = takeAxes(args);
    const radius = checkSize('radius', args[0]);
    const height = args.length > 1 ? checkSize('height', args[1]) : undefined;
    super(axes, height ? 0 : -Infinity, height ?? Infinity, new Line2d(line2d(radius, 0, 0, 1)));
    this.useSurface((axes) => new CylindricalSurface(axes, radius));
    if (args[2] !== undefined) this.SetAngle(args[2] as number);
  }
}

/** The `slant` is the length of the meridian. */
type ConeShape = [axes: Ax2, radius: number, semiAngle: number, slant: number];

/** A radius of a cone, which is 0 at a tip. */
function checkConeRadius(name: string, value: unknown): number {
  return checkNonNegative(name, value) <= CONFUSION ? 0 : checkSize(name, value);
}

function coneFromRadii(args: unknown[]): ConeShape {
  const axes = takeAxes(args);
  const radius = checkConeRadius('radius1', args[0]);
  const growth = checkConeRadius('radius2', args[1]) - radius;
  const height = checkSize('height', args[2]);
  if (Math.abs(growth) <= CONFUSION) reject('radius2', args[1], `other than radius1 ${ADVICE}`, ConstructionError);
  const semiAngle = Math.atan2(growth, height);
  if (Math.abs(semiAngle) >= QUARTER_TURN) reject('height', height, 'more than a rounding error of the radii');
  return [axes, radius, semiAngle, Math.sqrt(growth * growth + height * height)];
}

function coneFromAngle(args: unknown[]): ConeShape {
  const semiAngle = checkFinite('semiAngle', args[0]);
  if (semiAngle <= 0 || semiAngle >= QUARTER_TURN)
    reject('semiAngle', semiAngle, 'between 0 and π/2', ConstructionError);
  const axes = args.length > 1 ? toAxes(args[1]) : standardAxes();
  if (args.length <= 2) return [axes, 0, semiAngle, Infinity];
  const slant = checkSize('height', args[2]) / Math.cos(semiAngle);
  if (slant * Math.sin(semiAngle) <= CONFUSION) {
    reject('semiAngle', semiAngle, `larger ${ADVICE}`, ConstructionError);
  }
  return [axes, args[3] === undefined ? 0 : checkConeRadius('radius', args[3]), semiAngle, slant];
}

/** A cone about Z, pointed or cut off. The meridian's parameter is the distance along the side from z = 0. */
export class Cone extends Revolution {
  /** With `radius1` at z = 0 and `radius2` at `height`. One of the two may be 0. With `angle`, a slice. */
  constructor(radius1: number, radius2: number, height: number, angle?: number);
  /** The same in a frame, or with the centre of its base at a point. */
  constructor(position: Ax2 | Pnt, radius1: number, radius2: number, height: number, angle?: number);
  /** STEP's form: it widens by `semiAngle` from `radius`, by default 0, at z = 0. */
  constructor(semiAngle: number, position: Ax2, height: number, radius?: number);
  /** Unbounded, opening along +Z from its apex at the origin of a frame, at a point, or at the origin. */
  constructor(semiAngle: number, position?: Ax2 | Pnt);
  constructor(...args: unknown[]) {
    const hasRadii = typeof args[1] === 'number' || (args.length >= 3 && !(args[1] instanceof Frame));
    const [axes, radius, semiAngle, slant] = hasRadii ? coneFromRadii(args) : coneFromAngle(args);
    super(axes, 0, slant, new Line2d(line2d(radius, 0, Math.sin(semiAngle), Math.cos(semiAngle))));
    this.useSurface((axes) => new ConicalSurface(axes, semiAngle, radius));
    if (hasRadii && args[3] !== undefined) this.SetAngle(args[3] as number);
  }
}

/** A ball. The meridian's parameter is the latitude, from −π/2 to π/2. */
export class Sphere extends Revolution {
  /** A part, about the origin. */
  constructor(radius: number, ...angles: Angles);
  /** A part, in a frame or about a point. */
  constructor(position: Ax2 | Pnt, radius: number, ...angles: Angles);
  /** The whole, about the origin. */
  constructor(radius: number);
  /** The whole, in a frame or about a point. */
  constructor(position: Ax2 | Pnt, radius: number);
  constructor(...args: unknown[]) {
    const axes = takeAxes(args);
    const radius = checkSize('radius', args[0]);
    super(axes, -QUARTER_TURN, QUARTER_TURN, new Circle2d(new Circ2d(new Pnt2d(0, 0), radius)));
    this.useSurface((axes) => new SphericalSurface(axes, radius));
    this.meridianRange = LATITUDES;
    // As in OCCT, the meridian's edges have positive parameters.
    this.meridianOffset = 2 * Math.PI;
    setAngles(this, args.slice(1));
  }
}

/**
 * A ring about Z. The meridian's parameter is the angle about the tube, upward from the outer equator. A tube thicker
 * than the ring crosses the axis, and makes a solid only if `VMin` and `VMax` leave that part out.
 */
export class Torus extends Revolution {
  /** A part, about the origin. */
  constructor(majorRadius: number, minorRadius: number, ...angles: Angles);
  /** A part, in a frame or about a point. */
  constructor(position: Ax2 | Pnt, majorRadius: number, minorRadius: number, ...angles: Angles);
  /** The whole, about the origin. */
  constructor(majorRadius: number, minorRadius: number);
  /** The whole, in a frame or about a point. */
  constructor(position: Ax2 | Pnt, majorRadius: number, minorRadius: number);
  constructor(...args: unknown[]) {
    const axes = takeAxes(args);
    const major = checkSize('majorRadius', args[0]);
    const minor = checkSize('minorRadius', args[1]);
    super(axes, 0, 2 * Math.PI, new Circle2d(new Circ2d(new Pnt2d(major, 0), minor)));
    this.useSurface((axes) => new ToroidalSurface(axes, major, minor));
    this.meridianAdvice = '; minorRadius must be at most majorRadius';
    setAngles(this, args.slice(2));
  }
}
