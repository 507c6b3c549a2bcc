// Checks on lines and circles, and the way between their points and parameters.
import { Circ2d } from '../gp/2d/circ2d.js';
import { Lin2d } from '../gp/2d/lin2d.js';
import { norm } from '../gp/numbers.js';
import { parameterOnCircle2d, parameterOnLine2d } from '../gp/2d/parameters2d.js';
import { Pnt2d } from '../gp/2d/pnt2d.js';
import { reject } from '../standard/checks.js';

/** Checks that a value is a `Circ2d`. */
export function checkCirc2d(name: string, value: unknown): Circ2d {
  return value instanceof Circ2d ? value : reject(name, value, 'a Circ2d');
}

/** Checks that a value is a `Lin2d`. */
export function checkLin2d(name: string, value: unknown): Lin2d {
  return value instanceof Lin2d ? value : reject(name, value, 'a Lin2d');
}

/** Checks that a value is a bare line or circle. */
export function checkCurve(name: string, value: unknown): Lin2d | Circ2d {
  return value instanceof Lin2d || value instanceof Circ2d ? value : reject(name, value, 'a Lin2d or Circ2d');
}

/** The parameter of a point on a line or circle; 0 on a point. */
export function parameterOn(geometry: Pnt2d | Lin2d | Circ2d, { x, y }: Pnt2d): number {
  if (geometry instanceof Pnt2d) return 0;
  return geometry instanceof Lin2d ? parameterOnLine2d(geometry, x, y) : parameterOnCircle2d(geometry, x, y);
}

/** The point of a line at a parameter. */
export function pointOnLine({ location, direction }: Lin2d, parameter: number): Pnt2d {
  return new Pnt2d(location.x + parameter * direction.x, location.y + parameter * direction.y);
}

/** The point of a circle that lies from its centre along a vector, which must not be null. */
export function pointOnCircle({ position: { location }, radius }: Circ2d, dx: number, dy: number): Pnt2d {
  const length = norm(dx, dy);
  return new Pnt2d(location.x + radius * (dx / length), location.y + radius * (dy / length));
}
