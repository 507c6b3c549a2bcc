// Choosing the side on which an argument is touched leaves a *cycle*: a circle with a signed radius, or a line with a
// chosen normal. A circle with centre c and radius r touches
//
//     a round cycle (p, R)   where  |c − p| = |r + R|      R > 0 from outside, R < 0 from within or round it
//     a straight one (p, n)  where  n · (c − p) = r
//
// and a point is the round cycle with R = 0. The solvers know cycles only, so none has a case for each qualifier.
import { Circ2d } from '../../gp/2d/circ2d.js';
import type { Lin2d } from '../../gp/2d/lin2d.js';
import { norm } from '../../gp/numbers.js';
import type { Pnt2d } from '../../gp/2d/pnt2d.js';
import { ANGULAR } from '../../standard/precision.js';
import type { Position } from '../qualified.js';

/** So far below 0 that any branch which it is a term of is negative. */
const NO_FLIP = -32;

/** One side of a point, line or circle. */
export interface Cycle {
  /** A number, as V8 tests a field that holds one several times faster than one that holds a boolean. */
  readonly isLine: 0 | 1;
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
  /** A solution on the inner side encloses the circle if it is the larger: 1 if it must be, −1 if it must not, else 0. */
  readonly larger: number;
  /** The centre of a solution lies on the cycle's offset by this times its radius: 1 to touch it, 0 to lie on it. */
  readonly rate: number;
  /** 1 if the qualifier allows the other side too, 0 for a point, which needs no other, and else `NO_FLIP`. */
  readonly flip: number;
  /** The size of the largest of the argument's numbers. */
  readonly reach: number;
}

function cycle(
  isLine: 0 | 1,
  side: number,
  x: number,
  y: number,
  radius: number,
  nx = 0,
  ny = 0,
  larger = 0,
  flip = 0,
): Cycle {
  const reach = Math.max(Math.abs(x), Math.abs(y), Math.abs(radius));
  return { isLine, side, x, y, radius, nx, ny, larger, rate: 1, flip, reach };
}

/** The straight cycle through a point with a unit normal. */
export function straight(x: number, y: number, nx: number, ny: number): Cycle {
  return cycle(1, 0, x, y, 0, nx, ny);
}

const spares: { -readonly [K in keyof Cycle]: Cycle[K] }[][] = [];
let turn = 0;

/**
 * The one side of a point, good for the construction in hand. That has three arguments at most and keeps no cycles, so
 * three spare ones serve in turn: new ones would cost a fifth of the time.
 */
export function cyclesAt({ x, y }: Pnt2d): readonly Cycle[] {
  const sides = (spares[(turn = (turn + 1) % 3)] ??= [cycle(0, 0, x, y, 0)]);
  sides[0].x = x;
  sides[0].y = y;
  sides[0].reach = Math.max(Math.abs(x), Math.abs(y));
  return sides;
}

/** The sides of a curve that its qualifier allows, the outer one first. */
export function cyclesOf(curve: Lin2d | Circ2d, position: Position): Cycle[] {
  const { x, y } = curve.Location();
  const larger = position === 'enclosing' ? 1 : position === 'enclosed' ? -1 : 0;
  const flip = position === 'unqualified' ? 1 : NO_FLIP;
  const sideAt = (side: number, sign: number): Cycle =>
    curve instanceof Circ2d
      ? cycle(0, side, x, y, sign * curve.radius, 0, 0, larger, flip)
      : cycle(1, side, x, y, 0, sign * curve.direction.y, -sign * curve.direction.x, 0, flip);
  const [outer, inner] = [sideAt(0, 1), sideAt(1, -1)];
  return position === 'unqualified' ? [outer, inner] : [position === 'outside' ? outer : inner];
}

/** Cycles measured in another unit. */
export function inUnit(cycles: readonly Cycle[], unit: number): Cycle[] {
  return cycles.map((c) => ({ ...c, x: c.x / unit, y: c.y / unit, radius: c.radius / unit, reach: c.reach / unit }));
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
  return c.larger * (radius + c.radius) >= -tolerance;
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
export function touch(a: Cycle, b: Cycle, tolerance: number): boolean {
  return Math.abs(gapBetween(a, b)) <= (a.isLine && b.isLine ? ANGULAR : tolerance);
}

/** Lie's product of two cycles, a multiple of their gap. For round ones it is half the square of their common tangent. */
export function productOf(a: Cycle, b: Cycle): number {
  const dx = b.x - a.x;
  const dy = b.y - a.y;
  const nx = a.nx - b.nx;
  const ny = a.ny - b.ny;
  if (a.isLine !== b.isLine) return nx * dx + ny * dy + a.radius + b.radius;
  const excess = b.radius - a.radius;
  return (a.isLine ? nx * nx + ny * ny : dx * dx + dy * dy - excess * excess) / 2;
}

/** Whether a circle of this radius is allowed by all three cycles. */
export function allAllow(a: Cycle, b: Cycle, c: Cycle, radius: number, tolerance: number): boolean {
  return allows(a, radius, tolerance) && allows(b, radius, tolerance) && allows(c, radius, tolerance);
}

/** Whether two cycles are one, so that they make one condition and not two. */
export function areSame(a: Cycle, b: Cycle, tolerance: number): boolean {
  if (a.isLine !== b.isLine) return false;
  if (a.isLine) return touch(a, b, tolerance) && Math.abs(heightOver(a, b.x, b.y)) <= tolerance;
  return distanceBetween(a, b) <= tolerance && Math.abs(b.radius - a.radius) <= tolerance;
}
