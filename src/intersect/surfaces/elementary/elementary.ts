// Planes, quadrics and tori in the terms that their closed forms use.
import type { Xyz } from '../../curve-part.js';
import type { SignedDistance } from '../../signed-distance.js';
import { norm } from '../../../gp/numbers.js';
import { blend, plus, xyzAt } from '../vectors.js';

/** A plane, by a point and its normal `axis`; or a surface of revolution, by its meridian. */
export class Elementary {
  readonly type: SignedDistance['form']['type'];
  /** The centre of a sphere or torus; else a point of the axis, or of the plane. */
  readonly origin: Xyz;
  readonly axis: Xyz;
  readonly x: Xyz;
  readonly y: Xyz;
  /** That of a sphere or of a torus's tube. A cylinder or cone has it at the origin, and gains `slope` per height. */
  readonly radius: number = NaN;
  readonly slope: number = NaN;
  readonly major: number = NaN;
  /** Of a cone's half angle, which has the sign of the slope. */
  readonly cos: number = NaN;
  readonly sin: number = NaN;

  constructor(readonly distance: SignedDistance) {
    const { type, frame } = distance.form;
    this.type = type;
    this.axis = xyzAt(frame, 9);
    this.origin = plus(xyzAt(frame), this.axis, distance.height);
    this.x = xyzAt(frame, 3);
    this.y = xyzAt(frame, 6);
    this.radius = distance.radius;
    this.slope = distance.slope;
    this.major = distance.major;
    this.cos = 1 / norm(1, this.slope);
    this.sin = this.slope * this.cos;
  }

  /** Whether it is a cylinder or a cone. */
  isRuled(): boolean {
    return this.type === 'cylinder' || this.type === 'cone';
  }

  /** The signed distance of a point. */
  gapAt(point: Xyz): number {
    return this.distance.at(point[0], point[1], point[2]);
  }

  /** A polynomial that is 0 on the surface. Along any circle it is a wave of degree 2. */
  equationAt(point: Xyz): number {
    const { type, origin, axis, radius, major } = this;
    const x = point[0] - origin[0], y = point[1] - origin[1], z = point[2] - origin[2]; // prettier-ignore
    const height = x * axis[0] + y * axis[1] + z * axis[2];
    if (type === 'plane') return height;
    const square = (x - height * axis[0]) ** 2 + (y - height * axis[1]) ** 2 + (z - height * axis[2]) ** 2;
    if (this.isRuled()) return square - (radius + this.slope * height) ** 2;
    const power = square + height * height + (major - radius) * (major + radius);
    return type === 'sphere' ? power : power * power - 4 * major * major * square;
  }

  /** The direction away from the axis at an angle. */
  outward(angle: number): Xyz {
    return blend(this.x, Math.cos(angle), this.y, Math.sin(angle));
  }

  /** The point of the axis at a height. */
  onAxis(height: number): Xyz {
    return plus(this.origin, this.axis, height);
  }

  /** Where it is not smooth: a cone's apex, or the points at which a torus meets its axis. */
  apexes(tolerance = 0): Xyz[] {
    const { type, radius, major } = this;
    if (type === 'cone') return [this.onAxis(-radius / this.slope)];
    if (type !== 'torus' || major > radius + tolerance) return [];
    const height = Math.sqrt((radius - major) * (radius + major));
    return (radius - major > tolerance ? [-height, height] : [0]).map((z) => this.onAxis(z));
  }
}
