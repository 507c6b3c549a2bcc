/** A frame as the surface evaluators hold it: the origin, then the images of X, Y and Z, three numbers each. */
export type Axes = readonly number[];

/** The frame of a 3×4 row-major matrix. */
export function axesOf(m: readonly number[]): Axes {
  return [m[3], m[7], m[11], m[0], m[4], m[8], m[1], m[5], m[9], m[2], m[6], m[10]];
}

/** The integrals of 1, P and P·Pᵀ against some weight, with what is known of their error. */
export class Moments {
  mass = 0;
  x = 0;
  y = 0;
  z = 0;
  xx = 0;
  yy = 0;
  zz = 0;
  xy = 0;
  xz = 0;
  yz = 0;
  /** What quadrature may have left of error, in units of mass. More work lowers it. */
  error = 0;
  /** What rounding may have added, likewise. No work lowers it. */
  noise = 0;
  /** The length or area that was summed over, without signs: the scale against which an error is small. */
  extent = 0;
  /** The largest |P|² that was met. */
  reach = 0;

  clear(): this {
    this.mass = this.x = this.y = this.z = this.xx = this.yy = this.zz = this.xy = this.xz = this.yz = 0;
    this.error = this.noise = this.extent = this.reach = 0;
    return this;
  }

  addPoint(weight: number, x: number, y: number, z: number): void {
    const wx = weight * x;
    const wy = weight * y;
    const wz = weight * z;
    this.mass += weight;
    this.x += wx;
    this.y += wy;
    this.z += wz;
    this.xx += wx * x;
    this.yy += wy * y;
    this.zz += wz * z;
    this.xy += wx * y;
    this.xz += wx * z;
    this.yz += wy * z;
    const square = x * x + y * y + z * z;
    if (square > this.reach) this.reach = square;
  }

  /** A weight spread evenly from a point along a vector. Two Gauss points are exact for it. */
  addSegment(weight: number, x: number, y: number, z: number, dx: number, dy: number, dz: number): void {
    const near = 0.21132486540518713;
    const far = 1 - near;
    this.addPoint(weight / 2, x + near * dx, y + near * dy, z + near * dz);
    this.addPoint(weight / 2, x + far * dx, y + far * dy, z + far * dz);
  }

  add(other: Moments, factor: number): this {
    this.mass += factor * other.mass;
    this.x += factor * other.x;
    this.y += factor * other.y;
    this.z += factor * other.z;
    this.xx += factor * other.xx;
    this.yy += factor * other.yy;
    this.zz += factor * other.zz;
    this.xy += factor * other.xy;
    this.xz += factor * other.xz;
    this.yz += factor * other.yz;
    const size = Math.abs(factor);
    this.error += size * other.error;
    this.noise += size * other.noise;
    this.extent += size * other.extent;
    if (other.reach > this.reach) this.reach = other.reach;
    return this;
  }

  /** Multiplies the moments of each degree by its own factor. */
  scale(zeroth: number, first: number, second: number): this {
    this.mass *= zeroth;
    this.error *= Math.abs(zeroth);
    this.noise *= Math.abs(zeroth);
    this.x *= first;
    this.y *= first;
    this.z *= first;
    this.xx *= second;
    this.yy *= second;
    this.zz *= second;
    this.xy *= second;
    this.xz *= second;
    this.yz *= second;
    return this;
  }

  /** Moves every point by a vector: the parallel axis theorem. */
  shift(dx: number, dy: number, dz: number): this {
    const { mass, x, y, z } = this;
    this.x += mass * dx;
    this.y += mass * dy;
    this.z += mass * dz;
    this.xx += dx * (x + this.x);
    this.yy += dy * (y + this.y);
    this.zz += dz * (z + this.z);
    this.xy += dx * this.y + dy * x;
    this.xz += dx * this.z + dz * x;
    this.yz += dy * this.z + dz * y;
    return this;
  }

  /** Takes every point (x, y, z) to x·X + y·Y + z·Z, with its weight as it is. */
  turn(axes: Axes): this {
    const { x, y, z, xx, yy, zz, xy, xz, yz } = this;
    const ax = axes[3], ay = axes[4], az = axes[5], bx = axes[6], by = axes[7], bz = axes[8]; // prettier-ignore
    const cx = axes[9], cy = axes[10], cz = axes[11]; // prettier-ignore
    this.x = ax * x + bx * y + cx * z;
    this.y = ay * x + by * y + cy * z;
    this.z = az * x + bz * y + cz * z;
    // A·S·Aᵀ, a row of A·S at a time.
    let p = ax * xx + bx * xy + cx * xz;
    let q = ax * xy + bx * yy + cx * yz;
    let r = ax * xz + bx * yz + cx * zz;
    this.xx = p * ax + q * bx + r * cx;
    this.xy = p * ay + q * by + r * cy;
    this.xz = p * az + q * bz + r * cz;
    p = ay * xx + by * xy + cy * xz;
    q = ay * xy + by * yy + cy * yz;
    r = ay * xz + by * yz + cy * zz;
    this.yy = p * ay + q * by + r * cy;
    this.yz = p * az + q * bz + r * cz;
    this.zz = az * (az * xx + 2 * bz * xy) + bz * (bz * yy + 2 * cz * yz) + cz * (cz * zz + 2 * az * xz);
    return this;
  }

  /** Whether nothing has overflowed, or will when multiplied by `factor`. */
  isFinite(factor = 1): boolean {
    return Number.isFinite(factor * (this.mass + this.xx + this.yy + this.zz + this.error + this.noise));
  }
}
