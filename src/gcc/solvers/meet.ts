// Where the offsets of two cycles cross. The centres of the circles of radius r that touch a cycle are its offset by r,
// so this solves every construction with a given radius, and with offsets of 0 every intersection.
import { norm } from '../../gp/numbers.js';
import { ANGULAR } from '../../standard/precision.js';
import { heightOver, type Cycle } from './cycle.js';
import type { Findings } from './findings.js';

/** What `meet` returns for two curves that are one. */
export const EVERYWHERE = -1;

/** The x and y of each point that `meet` last found. Read them before the next call. */
export const met = /* @__PURE__ */ new Float64Array(4);

/**
 * Finds the common points of two offsets, and returns their number or `EVERYWHERE`. Curves that miss or overlap by no
 * more than the tolerance touch, in one point. Two points come in the direction of the line; on two circles, the one
 * on the left of the way from the first centre to the second comes first.
 */
export function meet(a: Cycle, offsetA: number, b: Cycle, offsetB: number, tolerance: number): number {
  if (a.isLine) {
    return b.isLine
      ? meetLines(a, offsetA, b, offsetB, tolerance)
      : meetLineCircle(a, offsetA, b, Math.abs(b.radius + offsetB), tolerance);
  }
  return b.isLine
    ? meetLineCircle(b, offsetB, a, Math.abs(a.radius + offsetA), tolerance)
    : meetCircles(a, Math.abs(a.radius + offsetA), b, Math.abs(b.radius + offsetB), tolerance);
}

/** Adds the circles of a radius that touch `a` and have their centre where `b` wants it, from the given branch on. */
export function addCentres(found: Findings, a: Cycle, b: Cycle, radius: number, branch: number): void {
  const count = meet(a, radius, b, b.rate * radius, found.tolerance);
  if (count === 2) {
    found.addCircle(met[0], met[1], radius, 1 << branch);
    found.addCircle(met[2], met[3], radius, 2 << branch);
  } else if (count === 1) {
    found.addCircle(met[0], met[1], radius, (a.isLine && b.isLine ? 1 : 3) << branch);
  } else if (count === EVERYWHERE && radius > found.tolerance) {
    found.isFamily = true;
  }
}

function one(x: number, y: number): number {
  met[0] = x;
  met[1] = y;
  return 1;
}

function two(x: number, y: number, dx: number, dy: number): number {
  met[0] = x + dx;
  met[1] = y + dy;
  met[2] = x - dx;
  met[3] = y - dy;
  return 2;
}

function meetLines(a: Cycle, offsetA: number, b: Cycle, offsetB: number, tolerance: number): number {
  const gap = heightOver(b, a.x, a.y) + offsetA * (a.nx * b.nx + a.ny * b.ny) - offsetB;
  const sine = a.nx * b.ny - a.ny * b.nx;
  if (Math.abs(sine) <= ANGULAR) return Math.abs(gap) <= tolerance ? EVERYWHERE : 0;
  const along = gap / sine;
  return one(a.x + (offsetA * a.nx + along * a.ny), a.y + (offsetA * a.ny - along * a.nx));
}

function meetLineCircle(line: Cycle, offset: number, centre: Cycle, radius: number, tolerance: number): number {
  const height = heightOver(line, centre.x, centre.y) - offset;
  const depth = radius - Math.abs(height);
  if (depth < -tolerance) return 0;
  const x = centre.x - height * line.nx;
  const y = centre.y - height * line.ny;
  if (depth <= tolerance) return one(x, y);
  const half = Math.sqrt(depth * (radius + Math.abs(height))) * (1 - 2 * line.side);
  return two(x, y, half * line.ny, -half * line.nx);
}

function meetCircles(a: Cycle, radiusA: number, b: Cycle, radiusB: number, tolerance: number): number {
  const dx = b.x - a.x;
  const dy = b.y - a.y;
  const distance = norm(dx, dy);
  const sum = radiusA + radiusB;
  const excess = radiusA - radiusB;
  // How far each would have to move to lie clear of the other, and to lie within it.
  const toClear = sum - distance;
  const toNest = distance - Math.abs(excess);
  if (toClear < -tolerance || toNest < -tolerance) return 0;
  if (distance <= tolerance && Math.abs(excess) <= tolerance) {
    return Math.min(radiusA, radiusB) <= tolerance ? one(a.x + dx / 2, a.y + dy / 2) : EVERYWHERE;
  }
  const ux = dx / distance;
  const uy = dy / distance;
  if (toClear <= tolerance || toNest <= tolerance) {
    const along = (distance + (toClear < toNest ? excess : excess > 0 ? sum : -sum)) / 2;
    return one(a.x + along * ux, a.y + along * uy);
  }
  const along = (distance + (excess * sum) / distance) / 2;
  // Heron's formula, whose factors are the gaps themselves and so lose nothing more.
  const half = Math.sqrt(toClear * toNest * (sum + distance) * (distance + Math.abs(excess))) / (2 * distance);
  return two(a.x + along * ux, a.y + along * uy, -half * uy, half * ux);
}
