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
 * Finds the centres that two cycles have in common for a radius, and returns their number or `EVERYWHERE`. Curves that miss or overlap by no
 * more than the tolerance touch, in one point. Two points come in the direction of the line; on two circles, the one
 * on the left of the way from the first centre to the second comes first.
 */
export function meet(found: Findings, a: Cycle, b: Cycle, radius: number): number {
  if (a.isLine !== b.isLine) return meetLineCircle(found, a.isLine ? a : b, a.isLine ? b : a, radius);
  return a.isLine ? meetLines(found, a, b, radius) : meetCircles(found, a, b, radius);
}

/** Adds the circles of a radius that touch `a` and have their centre where `b` wants it, from the given branch on. */
export function addCentres(found: Findings, a: Cycle, b: Cycle, radius: number, branch: number): void {
  const count = meet(found, a, b, radius);
  if (count === EVERYWHERE && radius > found.tolerance) found.isFamily = true;
  const roots = count === 1 && !(a.isLine && b.isLine) ? 3 : 1;
  for (let i = 0; i < count; i++) found.addCircle(met[2 * i], met[2 * i + 1], radius, roots << (branch + i));
}

function one(x: number, y: number): number {
  met[0] = x;
  met[1] = y;
  return 1;
}

function meetLines({ tolerance }: Findings, a: Cycle, b: Cycle, radius: number): number {
  const offsetA = a.rate * radius;
  const offsetB = b.rate * radius;
  const gap = heightOver(b, a.x, a.y) + offsetA * (a.nx * b.nx + a.ny * b.ny) - offsetB;
  const sine = a.nx * b.ny - a.ny * b.nx;
  if (Math.abs(sine) <= ANGULAR) return Math.abs(gap) <= tolerance ? EVERYWHERE : 0;
  const along = gap / sine;
  return one(a.x + (offsetA * a.nx + along * a.ny), a.y + (offsetA * a.ny - along * a.nx));
}

function meetLineCircle({ tolerance }: Findings, line: Cycle, centre: Cycle, offset: number): number {
  const radius = Math.abs(centre.radius + centre.rate * offset);
  const height = heightOver(line, centre.x, centre.y) - line.rate * offset;
  const depth = radius - Math.abs(height);
  if (depth < -tolerance) return 0;
  const x = centre.x - height * line.nx;
  const y = centre.y - height * line.ny;
  if (depth <= tolerance) return one(x, y);
  const half = Math.sqrt(depth * (radius + Math.abs(height))) * (1 - 2 * line.side);
  met[0] = x + half * line.ny;
  met[1] = y - half * line.nx;
  met[2] = x - half * line.ny;
  met[3] = y + half * line.nx;
  return 2;
}

function meetCircles({ tolerance }: Findings, a: Cycle, b: Cycle, radius: number): number {
  const radiusA = Math.abs(a.radius + a.rate * radius);
  const radiusB = Math.abs(b.radius + b.rate * radius);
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
  const x = a.x + along * ux;
  const y = a.y + along * uy;
  met[0] = x - half * uy;
  met[1] = y + half * ux;
  met[2] = x + half * uy;
  met[3] = y - half * ux;
  return 2;
}
