// Nearest points of segments, and nearest values in ranges.
import { TWO_PI } from '../gp/numbers.js';
import { ROUNDING_NOISE } from '../standard/precision.js';

/**
 * The nearest points of the segments W + s·A and t·B, each with its parameter in a range. The inputs are fields, since
 * V8 puts each number that is passed to a function of this size on the heap.
 */
export class SegmentPair {
  s = NaN;
  t = NaN;
  /** W + s·A − t·B. Before `solve`, W. */
  x = NaN;
  y = NaN;
  z = NaN;
  private ax = NaN;
  private ay = NaN;
  private az = NaN;
  private sLow = NaN;
  private sHigh = NaN;
  private bx = NaN;
  private by = NaN;
  private bz = NaN;
  private tLow = NaN;
  private tHigh = NaN;

  /** Sets W. */
  apart(x: number, y: number, z: number): this {
    this.x = x;
    this.y = y;
    this.z = z;
    return this;
  }

  /** Sets A and the range of s. */
  first(x: number, y: number, z: number, low: number, high: number): this {
    this.ax = x;
    this.ay = y;
    this.az = z;
    this.sLow = low;
    this.sHigh = high;
    return this;
  }

  /** Sets B and the range of t. */
  second(x: number, y: number, z: number, low: number, high: number): this {
    this.bx = x;
    this.by = y;
    this.bz = z;
    this.tLow = low;
    this.tHigh = high;
    return this;
  }

  /** Sets `s`, `t` and the vector between the points. A and B may be parallel or null. */
  solve(): void {
    const { x, y, z, ax, ay, az, bx, by, bz } = this;
    const aa = ax * ax + ay * ay + az * az, bb = bx * bx + by * by + bz * bz, ab = ax * bx + ay * by + az * bz; // prettier-ignore
    // Cross products keep the digits that aa·bb − ab² loses at a small angle.
    const nx = ay * bz - az * by, ny = az * bx - ax * bz, nz = ax * by - ay * bx; // prettier-ignore
    const free =
      ((by * z - bz * y) * nx + (bz * x - bx * z) * ny + (bx * y - by * x) * nz) / (nx * nx + ny * ny + nz * nz);
    let s = clamp(Number.isFinite(free) ? free : 0, this.sLow, this.sHigh);
    const foot = bb > 0 ? (bx * x + by * y + bz * z + s * ab) / bb : 0;
    const t = clamp(foot, this.tLow, this.tHigh);
    if ((t !== foot || bb === 0) && aa > 0)
      s = clamp((t * ab - (ax * x + ay * y + az * z)) / aa, this.sLow, this.sHigh);
    this.s = s;
    this.t = t;
    this.x += s * ax - t * bx;
    this.y += s * ay - t * by;
    this.z += s * az - t * bz;
  }

  /** The distance between the points. */
  distance(): number {
    return Math.sqrt(this.x * this.x + this.y * this.y + this.z * this.z);
  }
}

/** The value nearest to `x` from `low` to `high`. */
export function clamp(x: number, low: number, high: number): number {
  return x < low ? low : x > high ? high : x;
}

/** The angle nearest to `angle` from `low` to `high`, give or take whole turns. At a seam it is `low`. */
export function clampAngle(angle: number, low: number, high: number): number {
  const turned = angle - TWO_PI * Math.floor((angle - low) / TWO_PI);
  const beforeStart = low + TWO_PI - turned;
  if (beforeStart < ROUNDING_NOISE) return low;
  return turned <= high ? Math.max(low, turned) : turned - high < beforeStart ? high : low;
}
