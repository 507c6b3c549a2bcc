import { checkFinite, checkInstance, checkInteger, reject } from '../standard/checks.js';
import { Ax1 } from './3d/ax1.js';
import { Ax2, checkAx2 } from './3d/ax2.js';
import { Ax22d } from './2d/ax22d.js';
import { Ax2d } from './2d/ax2d.js';
import { Circ } from './3d/circ.js';
import { Circ2d } from './2d/circ2d.js';
import { Dir } from './3d/dir.js';
import { Dir2d } from './2d/dir2d.js';
import { Lin } from './3d/lin.js';
import { Lin2d } from './2d/lin2d.js';
import { positiveAngle } from './numbers.js';
import { parameterOnCircle2d, parameterOnLine2d } from './2d/parameters2d.js';
import { checkPnt, Pnt } from './3d/pnt.js';
import { checkPnt2d, Pnt2d } from './2d/pnt2d.js';
import { Vec } from './3d/vec.js';
import { Vec2d } from './2d/vec2d.js';

/** A line or a circle, in the plane or in space. */
export type Elementary = Lin2d | Circ2d | Lin | Circ;

/** The kind of point that lies on such a curve. */
export type PointOn<C extends Elementary> = C extends Lin2d | Circ2d ? Pnt2d : Pnt;

/** The kind of vector that is tangent to such a curve. */
export type VectorOn<C extends Elementary> = C extends Lin2d | Circ2d ? Vec2d : Vec;

const WANTED = 'a Lin2d, Circ2d, Lin or Circ';

/** The coordinates of the n-th derivative, or for n = 0 of the point. */
function derivative(u: number, curve: Elementary, n: number): number[] {
  checkFinite('u', u);
  if (curve instanceof Lin2d || curve instanceof Lin) {
    const direction: number[] = curve.direction.Coord();
    return curve.location.Coord().map((p, i) => (n === 0 ? p + u * direction[i] : n === 1 ? direction[i] : 0));
  }
  if (!(curve instanceof Circ2d || curve instanceof Circ)) reject('curve', curve, WANTED);
  const cycle = [Math.cos(u), -Math.sin(u), -Math.cos(u), Math.sin(u)];
  const [x, y] = [curve.position.xDirection.Coord(), curve.position.yDirection.Coord()];
  const centre: number[] = curve.position.location.Coord();
  return centre.map((p, i) => (n === 0 ? p : 0) + curve.radius * (cycle[n % 4] * x[i] + cycle[(n + 3) % 4] * y[i]));
}

function Value<C extends Elementary>(u: number, curve: C): PointOn<C> {
  const [x, y, z] = derivative(u, curve, 0);
  return (z === undefined ? new Pnt2d(x, y) : new Pnt(x, y, z)) as PointOn<C>;
}

function DN<C extends Elementary>(u: number, curve: C, n: number): VectorOn<C> {
  const [x, y, z] = derivative(u, curve, checkInteger('n', n, 1, Infinity));
  return (z === undefined ? new Vec2d(x, y) : new Vec(x, y, z)) as VectorOn<C>;
}

function Parameter<C extends Elementary>(curve: C, point: PointOn<C>): number {
  if (curve instanceof Lin2d) return parameterOnLine2d(curve, ...checkPnt2d('point', point).Coord());
  if (curve instanceof Circ2d) return parameterOnCircle2d(curve, ...checkPnt2d('point', point).Coord());
  if (curve instanceof Lin) return new Vec(curve.location, checkPnt('point', point)).Dot(curve.direction);
  const { location, xDirection, yDirection } = checkInstance('curve', curve, Circ, WANTED).position;
  const step = new Vec(location, checkPnt('point', point));
  return positiveAngle(Math.atan2(step.Dot(yDirection), step.Dot(xDirection) + 0));
}

function InPeriod(u: number, first: number, last: number): number {
  const period = checkFinite('last', last) - checkFinite('first', first);
  if (!(period > 0)) reject('last', last, `above first, ${first}`);
  if (checkFinite('u', u) >= first && u < last) return u;
  const rest = (u - first) % period;
  const moved = first + (rest < 0 ? rest + period : rest);
  return moved < last ? moved : first;
}

function To3d(position: Ax2, value: Pnt2d): Pnt;
function To3d(position: Ax2, value: Vec2d): Vec;
function To3d(position: Ax2, value: Dir2d): Dir;
function To3d(position: Ax2, value: Lin2d): Lin;
function To3d(position: Ax2, value: Ax2d): Ax1;
function To3d(position: Ax2, value: Ax22d): Ax2;
function To3d(position: Ax2, value: Circ2d): Circ;
function To3d(position: Ax2, value: unknown): Pnt | Dir | Vec | Lin | Ax1 | Ax2 | Circ {
  const { location, xDirection, yDirection, direction } = checkAx2('position', position);
  const lifted = ({ x, y }: Pnt2d | Vec2d | Dir2d): Vec =>
    new Vec(xDirection).Multiplied(x).Added(new Vec(yDirection).Multiplied(y));
  if (value instanceof Pnt2d) return location.Translated(lifted(value));
  if (value instanceof Vec2d) return lifted(value);
  if (value instanceof Dir2d) return new Dir(lifted(value));
  if (value instanceof Ax2d) return new Ax1(To3d(position, value.location), To3d(position, value.direction));
  if (value instanceof Lin2d) return new Lin(To3d(position, value.Position()));
  if (value instanceof Circ2d) return new Circ(To3d(position, value.position), value.radius);
  const frame = checkInstance('value', value, Ax22d, 'a 2D point, vector, axis, line or circle');
  const normal = frame.IsDirect() ? direction : direction.Reversed();
  return new Ax2(To3d(position, frame.location), normal, To3d(position, frame.xDirection));
}

/**
 * Points and parameters on lines and circles.
 * @namespace
 */
export const ElCLib = {
  /** The point at a parameter. */
  Value,

  /** The point and the first derivative. */
  D1<C extends Elementary>(u: number, curve: C): { readonly point: PointOn<C>; readonly d1: VectorOn<C> } {
    return { point: Value(u, curve), d1: DN(u, curve, 1) };
  },

  /** The point and the first two derivatives. */
  D2<C extends Elementary>(
    u: number,
    curve: C,
  ): { readonly point: PointOn<C>; readonly d1: VectorOn<C>; readonly d2: VectorOn<C> } {
    return { point: Value(u, curve), d1: DN(u, curve, 1), d2: DN(u, curve, 2) };
  },

  /** The point and the first three derivatives. */
  D3<C extends Elementary>(
    u: number,
    curve: C,
  ): { readonly point: PointOn<C>; readonly d1: VectorOn<C>; readonly d2: VectorOn<C>; readonly d3: VectorOn<C> } {
    return { point: Value(u, curve), d1: DN(u, curve, 1), d2: DN(u, curve, 2), d3: DN(u, curve, 3) };
  },

  /** The n-th derivative. */
  DN,

  /** The parameter of the curve's point nearest to `point`; on a circle, in [0, 2π). */
  Parameter,

  /** `u` moved by whole periods into [first, last). */
  InPeriod,

  /** A 2D value laid into the XY plane of a frame. */
  To3d,
} as const;
