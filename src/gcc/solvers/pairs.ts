// Pairs of cycles for which the centres of the circles that touch both lie on a straight line.
import { norm } from '../../gp/numbers.js';
import { ANGULAR } from '../../standard/precision.js';
import { distanceBetween, heightOver, straight, type Cycle } from './cycle.js';

/**
 * The common tangent of two distinct cycles that touch, not both lines, placed where they do. The circles that touch
 * both are a *pencil*: the one of radius r has its centre r along the tangent's normal.
 */
export function commonTangent(a: Cycle, b: Cycle): Cycle {
  // The smaller one places the point best.
  if (a.isLine || (!b.isLine && Math.abs(b.radius) < Math.abs(a.radius))) return commonTangent(b, a);
  const length = Math.sign(a.radius - b.radius) * distanceBetween(a, b);
  const nx = b.isLine ? b.nx : (b.x - a.x) / length;
  const ny = b.isLine ? b.ny : (b.y - a.y) / length;
  return straight(a.x + a.radius * nx, a.y + a.radius * ny, nx, ny);
}

/** The angle by which that tangent turns when the cycles move by the tolerance. */
export function playOfTangent(a: Cycle, b: Cycle, tolerance: number): number {
  return a.isLine || b.isLine ? ANGULAR : Math.max(ANGULAR, tolerance / distanceBetween(a, b));
}

/** The points as high over one straight cycle as over another, whose normal must differ. */
export function bisector(a: Cycle, b: Cycle): Cycle {
  const length = norm(a.nx - b.nx, a.ny - b.ny);
  const nx = (a.nx - b.nx) / length;
  const ny = (a.ny - b.ny) / length;
  const shift = heightOver(b, a.x, a.y) / length;
  return straight(a.x + shift * nx, a.y + shift * ny, nx, ny);
}
