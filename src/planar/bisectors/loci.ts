// The centres of the circles that touch two things. A point is a circle of no radius.
import { Circle2d, Ellipse2d, Hyperbola2d, Parabola2d } from '../../geom/curves/conics.js';
import { Line2d } from '../../geom/curves/line.js';
import { usableTolerance } from '../../gcc/solvers/findings.js';
import { Ax2d } from '../../gp/2d/ax2d.js';
import { Circ2d } from '../../gp/2d/circ2d.js';
import { Dir2d } from '../../gp/2d/dir2d.js';
import { Lin2d } from '../../gp/2d/lin2d.js';
import { Pnt2d } from '../../gp/2d/pnt2d.js';
import { ANGULAR } from '../../standard/precision.js';
import type { BisecCurve } from './bisec.js';

function gapFor(tolerance: number, p: Pnt2d, q: Pnt2d, radius = 0): number {
  return usableTolerance(tolerance, Math.max(radius, ...[p.x, p.y, q.x, q.y].map(Math.abs)));
}

/**
 * Of two circles; `undefined` if they coincide. The distances of a centre from theirs add up to, or differ by, the sum
 * or the difference of their radii. So each of those two lengths is the major axis of a conic with their centres for foci.
 */
export function betweenCircles(
  p: Pnt2d,
  r1: number,
  q: Pnt2d,
  r2: number,
  tolerance: number,
): BisecCurve[] | undefined {
  const gap = gapFor(tolerance, p, q, r1 + r2);
  const apart = p.Distance(q);
  const [difference, sum] = [Math.abs(r1 - r2), r1 + r2];
  if (apart <= gap && difference <= gap) return undefined;
  const middle = new Pnt2d(p.x / 2 + q.x / 2, p.y / 2 + q.y / 2);
  const axes = sum - difference <= 2 * gap ? [Math.max(r1, r2)] : [difference, sum];
  return axes.flatMap((axis): BisecCurve | BisecCurve[] => {
    if (apart <= gap) return new Circle2d(new Circ2d(middle, axis / 2));
    const along = new Dir2d(q.x - p.x, q.y - p.y);
    if (axis <= gap) return new Line2d(middle, new Dir2d(-along.y, along.x));
    if (Math.abs(apart - axis) <= gap) return new Line2d(middle, along);
    const minor = (Math.sqrt(Math.abs(apart - axis)) * Math.sqrt(apart + axis)) / 2;
    if (apart < axis) return new Ellipse2d(new Ax2d(middle, along), axis / 2, Math.min(minor, axis / 2));
    return [along.Reversed(), along].map((toward) => new Hyperbola2d(new Ax2d(middle, toward), axis / 2, minor));
  });
}

/** Of a circle and a line: the parabolas with its centre for focus, and the line moved by its radius for directrix. */
export function betweenCircleAndLine(centre: Pnt2d, radius: number, line: Lin2d, tolerance: number): BisecCurve[] {
  const { location, direction } = line;
  const gap = gapFor(tolerance, centre, location, radius);
  const left = new Dir2d(-direction.y, direction.x);
  const height = left.x * (centre.x - location.x) + left.y * (centre.y - location.y);
  return (radius <= gap ? [height] : [height + radius, height - radius]).map((overDirectrix) => {
    if (Math.abs(overDirectrix) <= gap) return new Line2d(centre, left);
    const vertex = new Pnt2d(centre.x - (left.x * overDirectrix) / 2, centre.y - (left.y * overDirectrix) / 2);
    return new Parabola2d(new Ax2d(vertex, overDirectrix > 0 ? left : left.Reversed()), Math.abs(overDirectrix) / 2);
  });
}

/** Of two lines; `undefined` if they coincide. */
export function betweenLines(a: Lin2d, b: Lin2d, tolerance: number): Lin2d[] | undefined {
  const [p, u, q, v] = [a.location, a.direction, b.location, b.direction];
  const gap = gapFor(tolerance, p, q);
  const [dx, dy, sine] = [q.x - p.x, q.y - p.y, u.Crossed(v)];
  if (Math.abs(sine) <= ANGULAR) {
    const height = u.x * dy - u.y * dx;
    if (Math.abs(height) <= gap) return undefined;
    return [new Lin2d(new Pnt2d(p.x - (u.y * height) / 2, p.y + (u.x * height) / 2), u)];
  }
  const t = (dx * v.y - dy * v.x) / sine;
  const crossing = new Pnt2d(p.x + t * u.x, p.y + t * u.y);
  // The sum of the directions, or their difference turned, whichever does not cancel.
  const sign = Math.sign(sine);
  const mean = u.Dot(v) >= 0 ? new Dir2d(u.x + v.x, u.y + v.y) : new Dir2d(sign * (v.y - u.y), sign * (u.x - v.x));
  return [new Lin2d(crossing, mean), new Lin2d(crossing, new Dir2d(-mean.y, mean.x))];
}
