// The 2D half of `ElCLib`, apart so that a bundle of the 2D solvers holds nothing of 3D.
import type { Circ2d } from './circ2d.js';
import type { Lin2d } from './lin2d.js';
import { positiveAngle } from '../numbers.js';

/** The parameter of the point of a line that is nearest to (x, y). */
export function parameterOnLine2d({ location, direction }: Lin2d, x: number, y: number): number {
  return (x - location.x) * direction.x + (y - location.y) * direction.y;
}

/** The parameter, in [0, 2π), of the point of a circle that is nearest to (x, y). */
export function parameterOnCircle2d({ position }: Circ2d, x: number, y: number): number {
  const { location, xDirection: u, yDirection: v } = position;
  const dx = x - location.x;
  const dy = y - location.y;
  return positiveAngle(Math.atan2(dx * v.x + dy * v.y, dx * u.x + dy * u.y + 0));
}
