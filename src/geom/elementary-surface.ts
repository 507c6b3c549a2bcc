import type { Ax1 } from '../gp/ax1.js';
import { Ax2 } from '../gp/ax2.js';
import { Ax3 } from '../gp/ax3.js';
import type { Dir } from '../gp/dir.js';
import { Pln } from '../gp/pln.js';
import { Pnt } from '../gp/pnt.js';
import type { Trsf } from '../gp/trsf.js';
import { checkFinite, checkInstance, checkNonNegative, reject } from '../standard/checks.js';
import { ConstructionError } from '../standard/errors.js';
import { ConicEvaluator, LineEvaluator } from './evaluators/analytic.js';
import type { SurfaceEvaluator, Way } from './evaluators/surface-evaluator.js';
import { PlaneEvaluator, RevolvedEvaluator } from './evaluators/swept.js';
import { FULL_TURN, lengthScale, UNBOUNDED, type Range } from './geometry.js';
import { Surface } from './surface.js';

/** The range of a latitude, −π/2 to π/2. */
export const LATITUDES: Range = { first: -1.5707963267948966, last: 1.5707963267948966, period: 0 };

function toAx3(position: unknown): Ax3 {
  return position instanceof Ax2 ? new Ax3(position) : checkInstance('position', position, Ax3, 'an Ax3 or Ax2');
}

/** The origin and the X, Y and Z directions, as the evaluators take them. */
export function frameOf({ location: p, xDirection: x, yDirection: y, direction: z }: Ax3): number[] {
  return [p.x, p.y, p.z, x.x, x.y, x.z, y.x, y.y, y.z, z.x, z.y, z.z];
}

/** A cone or cylinder, grown by `outward` along the normal of its straight profile. */
function revolvedLine(position: Ax3, radius: number, angle: number, outward: number): RevolvedEvaluator {
  const sin = Math.sin(angle);
  const cos = Math.cos(angle);
  const profile = new LineEvaluator([radius + outward * cos, 0, -outward * sin, sin, 0, cos]);
  return new RevolvedEvaluator(frameOf(position), profile);
}

/** A torus or sphere. */
function revolvedCircle(position: Ax3, major: number, minor: number): RevolvedEvaluator {
  return new RevolvedEvaluator(
    frameOf(position),
    new ConicEvaluator('elliptic', [major, 0, 0, minor, 0, 0, 0, 0, minor]),
  );
}

/** A plane, cylinder, cone, sphere or torus. In a left-handed frame its normal points the other way. */
export abstract class ElementarySurface extends Surface {
  /** @internal */
  protected constructor(
    private readonly position: Ax3,
    evaluator: SurfaceEvaluator,
    uRange: Range,
    vRange: Range,
  ) {
    super(evaluator, uRange, vRange);
  }

  /** The frame that places the surface. */
  Position(): Ax3 {
    return this.position;
  }

  /** The origin of that frame. */
  Location(): Pnt {
    return this.position.location;
  }

  /** The Z axis of that frame. */
  Axis(): Ax1 {
    return this.position.Axis();
  }

  /** @internal */
  hasLengthParameter(way: Way): boolean {
    return (way === 0 ? this.uRange : this.vRange) === UNBOUNDED;
  }

  /** @internal An offset along the normal, as a distance away from the axis or, on a plane, along Z. */
  protected outward(offset: number): number {
    return this.position.Direct() ? offset : -offset;
  }
}

/** The plane (u, v, 0). */
export class Plane extends ElementarySurface {
  /** @internal */
  declare readonly evaluator: PlaneEvaluator;

  /** The XY plane of a frame, or a `Pln`. */
  constructor(position: Ax3 | Ax2 | Pln);
  /** Through a point, with a normal in this direction. */
  constructor(location: Pnt, direction: Dir);
  constructor(first: Ax3 | Ax2 | Pln | Pnt, direction?: Dir) {
    const frame =
      first instanceof Pln ? first.position : first instanceof Pnt ? new Ax3(first, direction as Dir) : toAx3(first);
    super(frame, new PlaneEvaluator(frameOf(frame)), UNBOUNDED, UNBOUNDED);
  }

  /** The plane as a value. */
  Pln(): Pln {
    return new Pln(this.Position());
  }

  /** @internal */
  override offsetEvaluator(offset: number): SurfaceEvaluator {
    const frame = frameOf(this.Position());
    for (let d = 0; d < 3; d++) frame[d] += this.outward(offset) * frame[9 + d];
    return new PlaneEvaluator(frame);
  }

  /** @internal */
  protected transformedBy(trsf: Trsf): this {
    return this.remade(this.Position().Transformed(trsf));
  }
}

/** The cylinder (r·cos u, r·sin u, v). */
export class CylindricalSurface extends ElementarySurface {
  constructor(
    position: Ax3 | Ax2,
    private readonly radius: number,
  ) {
    const frame = toAx3(position);
    super(frame, revolvedLine(frame, checkNonNegative('radius', radius), 0, 0), FULL_TURN, UNBOUNDED);
  }

  /** The radius. */
  Radius(): number {
    return this.radius;
  }

  /** @internal */
  override offsetEvaluator(offset: number): SurfaceEvaluator {
    return revolvedLine(this.Position(), this.radius, 0, this.outward(offset));
  }

  /** @internal */
  protected transformedBy(trsf: Trsf): this {
    return this.remade(this.Position().Transformed(trsf), this.radius * lengthScale(trsf));
  }
}

/** The cone whose radius is `radius + v·sin(semiAngle)` at the height `v·cos(semiAngle)`. */
export class ConicalSurface extends ElementarySurface {
  constructor(
    position: Ax3 | Ax2,
    private readonly semiAngle: number,
    private readonly radius: number,
  ) {
    const frame = toAx3(position);
    if (checkFinite('semiAngle', semiAngle) === 0 || Math.abs(semiAngle) >= Math.PI / 2) {
      reject('semiAngle', semiAngle, 'between −π/2 and π/2, and not 0', ConstructionError);
    }
    super(frame, revolvedLine(frame, checkNonNegative('radius', radius), semiAngle, 0), FULL_TURN, UNBOUNDED);
  }

  /** The angle between the axis and the side; negative if the cone narrows along Z. */
  SemiAngle(): number {
    return this.semiAngle;
  }

  /** The radius at v = 0. */
  RefRadius(): number {
    return this.radius;
  }

  /** The tip. */
  Apex(): Pnt {
    return this.Value(0, -this.radius / Math.sin(this.semiAngle));
  }

  /** @internal */
  override offsetEvaluator(offset: number): SurfaceEvaluator {
    return revolvedLine(this.Position(), this.radius, this.semiAngle, this.outward(offset));
  }

  /** @internal */
  protected transformedBy(trsf: Trsf): this {
    return this.remade(this.Position().Transformed(trsf), this.semiAngle, this.radius * lengthScale(trsf));
  }
}

/** The sphere with longitude u and latitude v. */
export class SphericalSurface extends ElementarySurface {
  constructor(
    position: Ax3 | Ax2,
    private readonly radius: number,
  ) {
    const frame = toAx3(position);
    super(frame, revolvedCircle(frame, 0, checkNonNegative('radius', radius)), FULL_TURN, LATITUDES);
  }

  /** The radius. */
  Radius(): number {
    return this.radius;
  }

  /** @internal */
  override offsetEvaluator(offset: number): SurfaceEvaluator {
    return revolvedCircle(this.Position(), 0, this.radius + this.outward(offset));
  }

  /** @internal */
  protected transformedBy(trsf: Trsf): this {
    return this.remade(this.Position().Transformed(trsf), this.radius * lengthScale(trsf));
  }
}

/** The torus with the angle u about its axis, and v about its tube from the outer equator upward. */
export class ToroidalSurface extends ElementarySurface {
  constructor(
    position: Ax3 | Ax2,
    private readonly majorRadius: number,
    private readonly minorRadius: number,
  ) {
    const frame = toAx3(position);
    checkNonNegative('majorRadius', majorRadius);
    checkNonNegative('minorRadius', minorRadius);
    super(frame, revolvedCircle(frame, majorRadius, minorRadius), FULL_TURN, FULL_TURN);
  }

  /** The distance from the axis to the middle of the tube. */
  MajorRadius(): number {
    return this.majorRadius;
  }

  /** The radius of the tube. */
  MinorRadius(): number {
    return this.minorRadius;
  }

  /** @internal A tube that crosses the axis has a normal that flips there, which only the general offset follows. */
  override offsetEvaluator(offset: number): SurfaceEvaluator | undefined {
    if (this.minorRadius > this.majorRadius) return undefined;
    return revolvedCircle(this.Position(), this.majorRadius, this.minorRadius + this.outward(offset));
  }

  /** @internal */
  protected transformedBy(trsf: Trsf): this {
    const scale = lengthScale(trsf);
    return this.remade(this.Position().Transformed(trsf), this.majorRadius * scale, this.minorRadius * scale);
  }
}
