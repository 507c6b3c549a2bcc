import { norm, TWO_PI } from '../gp/numbers.js';
import { ROUNDING_NOISE } from '../standard/precision.js';

/** The nearest points of two segments, s·A + W and t·B, each with its parameter in a range. */
export class SegmentPair {
  s = NaN;
  t = NaN;

  /** Sets `s` and `t`, and returns the distance. A and B may be parallel or null. */
  // prettier-ignore
  solve(
    wx: number, wy: number, wz: number,
    ax: number, ay: number, az: number, sLow: number, sHigh: number,
    bx: number, by: number, bz: number, tLow: number, tHigh: number,
  ): number {
    const aa = ax * ax + ay * ay + az * az, bb = bx * bx + by * by + bz * bz, ab = ax * bx + ay * by + az * bz;
    const aw = ax * wx + ay * wy + az * wz, bw = bx * wx + by * wy + bz * wz;
    // Cross products keep the digits that aa·bb − ab² loses at a small angle.
    const nx = ay * bz - az * by, ny = az * bx - ax * bz, nz = ax * by - ay * bx;
    const free = ((by * wz - bz * wy) * nx + (bz * wx - bx * wz) * ny + (bx * wy - by * wx) * nz) / (nx * nx + ny * ny + nz * nz);
    let s = clamp(Number.isFinite(free) ? free : 0, sLow, sHigh);
    const foot = bb > 0 ? (bw + s * ab) / bb : 0;
    const t = clamp(foot, tLow, tHigh);
    if ((t !== foot || bb === 0) && aa > 0) s = clamp((t * ab - aw) / aa, sLow, sHigh);
    this.s = s;
    this.t = t;
    return norm(wx + s * ax - t * bx, wy + s * ay - t * by, wz + s * az - t * bz);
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
