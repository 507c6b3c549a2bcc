// Lines that touch round cycles. A line has the inner side of a cycle on its left, so with n its left normal it
// touches the cycle (p, R) at p + R·n.
import { distanceBetween, type Cycle } from './cycle.js';

/** A line by the point at which it touches a cycle and by its unit direction. */
export interface TangentLine {
  readonly x: number;
  readonly y: number;
  readonly dx: number;
  readonly dy: number;
}

/** The line of a given unit direction that touches a cycle. */
export function tangentAlong({ x, y, radius }: Cycle, dx: number, dy: number): TangentLine {
  return { x: x - radius * dy, y: y + radius * dx, dx, dy };
}

/** The line that touches first `a` and then `b`, which must not be the same; `undefined` if one lies within the other. */
export function tangentFromTo(a: Cycle, b: Cycle, tolerance: number): TangentLine | undefined {
  const distance = distanceBetween(a, b);
  const excess = a.radius - b.radius;
  const gap = distance - Math.abs(excess);
  if (gap < -tolerance) return undefined;
  // The line is turned from the way between the centres by the angle whose sine is excess / distance.
  const touch = gap <= tolerance;
  const sine = touch ? Math.sign(excess) : excess / distance;
  const cosine = touch ? 0 : Math.sqrt((gap / distance) * (1 + Math.abs(sine)));
  const ux = (b.x - a.x) / distance;
  const uy = (b.y - a.y) / distance;
  return tangentAlong(a, cosine * ux + sine * uy, cosine * uy - sine * ux);
}
