import type { Ax1 } from '../../gp/3d/ax1.js';
import { Ax2 } from '../../gp/3d/ax2.js';
import { Ax3 } from '../../gp/3d/ax3.js';
import type { Dir } from '../../gp/3d/dir.js';
import { Pln } from '../../gp/3d/pln.js';
import { Pnt } from '../../gp/3d/pnt.js';
import type { Trsf } from '../../gp/3d/trsf.js';
import { checkFinite, checkInstance, checkNonNegative, reject } from '../../standard/checks.js';
import { ConstructionError } from '../../standard/errors.js';
import { ConicEvaluator, LineEvaluator } from '../evaluators/analytic.js';
import type { SurfaceEvaluator, ParametricDirection } from '../evaluators/surface-evaluator.js';
import { PlaneEvaluator, RevolvedEvaluator } from '../evaluators/swept.js';
import { FULL_TURN, lengthScale, UNBOUNDED, type Range } from '../geometry.js';
import { Surface } from './surface.js';

/** The range of a latitude, −π/2 to π/2. */
export const LATITUDES: Range = { first: -1.5707963267948966, last: 1.5707963267948966, period: 0 };

/** The origin and the X, Y and Z directions, as the evaluators take them. */
export function frameOf({ location: p, xDirection: x, yDirection: y, direction: z }: Ax3): number[] {
  return [p.x, p.y, p.z, x.x, x.y, x.z, y.x, y.y, y.z, z.x, z.y, z.z];
}

type Profile = LineEvaluator | ConicEvaluator;

/** The profile of a cone or cylinder. */
function ruling(radius: number, angle: number): LineEvaluator {
  return new LineEvaluator([radius, 0, 0, Math.sin(angle), 0, Math.cos(angle)]);
}

/** The profile of a torus or sphere. */
function tube(major: number, minor: number): ConicEvaluator {
  return new ConicEvaluator('elliptic', [major, 0, 0, minor, 0, 0, 0, 0, minor]);
}

/** A profile moved along its normal, away from the axis. */
function widened(profile: Profile, by: number): Profile {
  const [radius, , , x, , z] = profile.frame;
  return profile.type === 'line' ? new LineEvaluator([radius + by * z, 0, -by * x, x, 0, z]) : tube(radius, x + by);
}

/** A plane, cylinder, cone, sphere or torus. In a left-handed frame its normal points the other way. */
export abstract class ElementarySurface extends Surface {
  private readonly position: Ax3;

  /** @internal It is a plane unless it has a profile to revolve. `radii` scale with it. */
  protected constructor(
    position: Ax3 | Ax2,
    /** @internal */ protected readonly radii: readonly number[],
    vRange: Range,
    private readonly profile?: Profile,
  ) {
    const axes =
      position instanceof Ax2 ? new Ax3(position) : checkInstance('position', position, Ax3, 'an Ax3 or Ax2');
    const frame = frameOf(axes);
    super(
      profile ? new RevolvedEvaluator(frame, profile) : new PlaneEvaluator(frame),
      profile ? FULL_TURN : UNBOUNDED,
      vRange,
    );
    this.position = axes;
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
  hasLengthParameter(uOrV: ParametricDirection): boolean {
    return (uOrV === 0 ? this.uRange : this.vRange) === UNBOUNDED;
  }

  /** @internal */
  override offsetEvaluator(offset: number): SurfaceEvaluator | undefined {
    const frame = frameOf(this.position);
    const outward = this.position.Direct() ? offset : -offset;
    if (this.profile) return new RevolvedEvaluator(frame, widened(this.profile, outward));
    return new PlaneEvaluator(frame.map((value, i) => (i < 3 ? value + outward * frame[9 + i] : value)));
  }

  /** @internal */
  protected transformedBy(trsf: Trsf): this {
    return this.remade(this.position.Transformed(trsf), ...this.radii.map((radius) => radius * lengthScale(trsf)));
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
  /** The plane a·x + b·y + c·z + d = 0. */
  constructor(a: number, b: number, c: number, d: number);
  constructor(first: Ax3 | Ax2 | Pln | Pnt | number, second?: Dir | number, c?: number, d?: number) {
    const place = typeof first === 'number' ? new Pln(first, second as number, c as number, d as number) : first;
    super(
      place instanceof Pln ? place.position : place instanceof Pnt ? new Ax3(place, second as Dir) : place,
      [],
      UNBOUNDED,
    );
  }

  GetType(): 'plane' {
    return 'plane';
  }

  /** The plane as a value. */
  Pln(): Pln {
    return new Pln(this.Position());
  }
}

/** The cylinder (r·cos u, r·sin u, v). */
export class CylindricalSurface extends ElementarySurface {
  constructor(position: Ax3 | Ax2, radius: number) {
    super(position, [checkNonNegative('radius', radius)], UNBOUNDED, ruling(radius, 0));
  }

  GetType(): 'cylinder' {
    return 'cylinder';
  }

  /** The radius. */
  Radius(): number {
    return this.radii[0];
  }
}

/** The cone whose radius is `radius + v·sin(semiAngle)` at the height `v·cos(semiAngle)`. */
export class ConicalSurface extends ElementarySurface {
  constructor(
    position: Ax3 | Ax2,
    private readonly semiAngle: number,
    radius: number,
  ) {
    if (checkFinite('semiAngle', semiAngle) === 0 || Math.abs(semiAngle) >= Math.PI / 2) {
      reject('semiAngle', semiAngle, 'between −π/2 and π/2, and not 0', ConstructionError);
    }
    super(position, [checkNonNegative('radius', radius)], UNBOUNDED, ruling(radius, semiAngle));
  }

  GetType(): 'cone' {
    return 'cone';
  }

  /** The angle between the axis and the side; negative if the cone narrows along Z. */
  SemiAngle(): number {
    return this.semiAngle;
  }

  /** The radius at v = 0. */
  RefRadius(): number {
    return this.radii[0];
  }

  /** The tip. */
  Apex(): Pnt {
    return this.Value(0, -this.radii[0] / Math.sin(this.semiAngle));
  }

  /** @internal */
  protected override transformedBy(trsf: Trsf): this {
    return this.remade(this.Position().Transformed(trsf), this.semiAngle, this.radii[0] * lengthScale(trsf));
  }
}

/** The sphere with longitude u and latitude v. */
export class SphericalSurface extends ElementarySurface {
  constructor(position: Ax3 | Ax2, radius: number) {
    super(position, [checkNonNegative('radius', radius)], LATITUDES, tube(0, radius));
  }

  GetType(): 'sphere' {
    return 'sphere';
  }

  /** The radius. */
  Radius(): number {
    return this.radii[0];
  }
}

/** The torus with the angle u about its axis, and v about its tube from the outer equator upward. */
export class ToroidalSurface extends ElementarySurface {
  constructor(position: Ax3 | Ax2, majorRadius: number, minorRadius: number) {
    const radii = [checkNonNegative('majorRadius', majorRadius), checkNonNegative('minorRadius', minorRadius)];
    super(position, radii, FULL_TURN, tube(majorRadius, minorRadius));
  }

  GetType(): 'torus' {
    return 'torus';
  }

  /** The distance from the axis to the middle of the tube. */
  MajorRadius(): number {
    return this.radii[0];
  }

  /** The radius of the tube. */
  MinorRadius(): number {
    return this.radii[1];
  }

  /** @internal A tube that crosses the axis has a normal that flips there, which only the general offset follows. */
  override offsetEvaluator(offset: number): SurfaceEvaluator | undefined {
    return this.radii[1] > this.radii[0] ? undefined : super.offsetEvaluator(offset);
  }
}
