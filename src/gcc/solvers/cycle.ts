// Choosing the side on which an argument is touched leaves a *cycle*: a circle with a signed radius, or a line with a
// chosen normal. A circle with centre c and radius r touches
//
//     a round cycle (p, R)   where  |c − p| = |r + R|      R > 0 from outside, R < 0 from within or round it
//     a straight one (p, n)  where  n · (c − p) = r
//
// and a point is the round cycle with R = 0. The solvers know cycles only, so none has a case for each qualifier.
import { Circ2d } from '../../gp/circ2d.js';
import { Lin2d } from '../../gp/lin2d.js';
import { norm } from '../../gp/numbers.js';
import type { Pnt2d } from '../../gp/pnt2d.js';
import { ANGULAR } from '../../standard/precision.js';
import type { Position } from '../qualified.js';

/** One side of a point, line or circle. */
export interface Cycle {
  readonly isLine: boolean;
  /** 0 for the outside, which is the right of a line; 1 for the inside. */
  readonly side: number;
  /** The centre, or a point of the line. */
  readonly x: number;
  readonly y: number;
  /** Negative for the inside; 0 for a point or a line. */
  readonly radius: number;
  /** The unit normal of a line, toward the chosen side. */
  readonly nx: number;
  readonly ny: number;
  /** What tells an enclosed solution from an enclosing one is its radius, so a qualifier is a bound on that. */
  readonly minRadius: number;
  readonly maxRadius: number;
  /** The centre of a solution lies on the cycle's offset by this times its radius: 1 to touch it, 0 to lie on it. */
  readonly rate: number;
}

function cycle(side: number, x: number, y: number, radius: number, nx = 0, ny = 0, min = 0, max = Infinity): Cycle {
  return { isLine: nx !== 0 || ny !== 0, side, x, y, radius, nx, ny, minRadius: min, maxRadius: max, rate: 1 };
}

/** The straight cycle through a point with a unit normal. */
export function straight(x: number, y: number, nx: number, ny: number): Cycle {
  return cycle(0, x, y, 0, nx, ny);
}

/** A cycle as the curve that centres must lie on. */
export function asLocus(c: Cycle): Cycle {
  return { ...c, rate: 0 };
}

/** The sides of an argument that its qualifier allows, the outer one first. */
export function cyclesOf(geometry: Pnt2d | Lin2d | Circ2d, position: Position): Cycle[] {
  let outer: Cycle;
  let inner: Cycle;
  if (geometry instanceof Circ2d) {
    const { radius } = geometry;
    const { x, y } = geometry.position.location;
    const min = position === 'enclosing' ? radius : 0;
    outer = cycle(0, x, y, radius);
    inner = cycle(1, x, y, -radius, 0, 0, min, position === 'enclosed' ? radius : Infinity);
  } else if (geometry instanceof Lin2d) {
    const { location, direction } = geometry;
    outer = cycle(0, location.x, location.y, 0, direction.y, -direction.x);
    inner = cycle(1, location.x, location.y, 0, -direction.y, direction.x);
  } else {
    return [cycle(0, geometry.x, geometry.y, 0)];
  }
  return position === 'unqualified' ? [outer, inner] : [position === 'outside' ? outer : inner];
}

/** The size of the largest number in a cycle. */
export function reachOf({ x, y, radius }: Cycle): number {
  return Math.max(Math.abs(x), Math.abs(y), Math.abs(radius));
}

/** A cycle measured in another unit. */
export function inUnit(c: Cycle, unit: number): Cycle {
  return cycle(c.side, c.x / unit, c.y / unit, c.radius / unit, c.nx, c.ny, c.minRadius / unit, c.maxRadius / unit);
}

/** The mirror image of a cycle in a line. */
export function mirrored(c: Cycle, line: Cycle): Cycle {
  const { nx, ny } = line;
  const shift = 2 * heightOver(line, c.x, c.y);
  const turn = 2 * (c.nx * nx + c.ny * ny);
  return { ...c, x: c.x - shift * nx, y: c.y - shift * ny, nx: c.nx - turn * nx, ny: c.ny - turn * ny };
}

/** The signed distance of a point from a straight cycle. */
export function heightOver(line: Cycle, x: number, y: number): number {
  return line.nx * (x - line.x) + line.ny * (y - line.y);
}

/** Whether the qualifier lets a solution have this radius. */
export function allows(c: Cycle, radius: number, tolerance: number): boolean {
  return radius >= c.minRadius - tolerance && radius <= c.maxRadius + tolerance;
}

/** The distance between the centres of two round cycles. */
export function distanceBetween(a: Cycle, b: Cycle): number {
  return norm(b.x - a.x, b.y - a.y);
}

/** How far two cycles are from touching each other with like sides together: a length, or for two lines an angle. */
export function gapBetween(a: Cycle, b: Cycle): number {
  if (a.isLine) return b.isLine ? norm(b.nx - a.nx, b.ny - a.ny) : heightOver(a, b.x, b.y) + b.radius;
  return b.isLine ? heightOver(b, a.x, a.y) + a.radius : distanceBetween(a, b) - Math.abs(b.radius - a.radius);
}

/** Whether that gap counts as none. Parallel lines touch, at infinity. */
export function isClosed(a: Cycle, b: Cycle, gap: number, tolerance: number): boolean {
  return Math.abs(gap) <= (a.isLine && b.isLine ? ANGULAR : tolerance);
}

/** Lie's product of two cycles, from their gap. For round ones it is half the square of their common tangent. */
export function productOf(a: Cycle, b: Cycle, gap: number): number {
  if (a.isLine !== b.isLine) return gap;
  return gap * (gap / 2 + Math.abs(b.radius - a.radius));
}

/** Whether a circle of this radius is allowed by all three cycles. */
export function allAllow(a: Cycle, b: Cycle, c: Cycle, radius: number, tolerance: number): boolean {
  return allows(a, radius, tolerance) && allows(b, radius, tolerance) && allows(c, radius, tolerance);
}

/** Whether two cycles are one, so that they make one condition and not two. */
export function areSame(a: Cycle, b: Cycle, tolerance: number): boolean {
  if (a.isLine !== b.isLine) return false;
  if (!a.isLine) return norm(b.x - a.x, b.y - a.y) <= tolerance && Math.abs(b.radius - a.radius) <= tolerance;
  return norm(b.nx - a.nx, b.ny - a.ny) <= ANGULAR && Math.abs(heightOver(a, b.x, b.y)) <= tolerance;
}
