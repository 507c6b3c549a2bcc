import { standardAxes } from '../build/frames.js';
import { MakeHelix } from '../build/on-surface/helix.js';
import type { Curve, Curve2d } from '../geom/curves/curve.js';
import type { Ax2 } from '../gp/3d/ax2.js';
import { Frame } from '../gp/3d/frame.js';
import { Pnt } from '../gp/3d/pnt.js';
import { Vec } from '../gp/3d/vec.js';
import { checkFinite, reject } from '../standard/checks.js';
import { ConstructionError } from '../standard/errors.js';
import { makePrism, makeRevol } from '../sweep/prism-revol.js';
import type { Solid } from '../topo/shape.js';
import { checkSize } from './primitive.js';
import { Revolution } from './revolution.js';
import { Cone, Cylinder, readAngles, Sphere, takeAxes, Torus, type Angles } from './round-primitives.js';
import { Wedge } from './wedge.js';

/** The top of a wedge, at y = `dy`: from x = 0 to `ltx` and as deep as the base, or any rectangle. */
export type WedgeTop = [ltx: number] | [xMin: number, zMin: number, xMax: number, zMax: number];

/** A box with a corner at the origin. A negative size reaches the other way. */
function MakeBox(dx: number, dy: number, dz: number): Solid;
/** The same with that corner at a point, or in a frame, where the sizes must be positive. */
function MakeBox(position: Ax2 | Pnt, dx: number, dy: number, dz: number): Solid;
/** The box between two opposite corners. */
function MakeBox(corner1: Pnt, corner2: Pnt): Solid;
function MakeBox(...args: unknown[]): Solid {
  const [first, second] = args;
  const axes = takeAxes(args);
  if (first instanceof Frame) return new Wedge(axes, ...(args.slice(0, 3) as [number, number, number])).Solid();
  const hasCorners = second instanceof Pnt;
  const sizes = hasCorners ? new Vec(axes.location, second).Coord() : args;
  const [[x, dx], [y, dy], [z, dz]] = axes.location.Coord().map((start, i) => {
    const name = hasCorners ? `the distance from corner1 to corner2 in ${'xyz'[i]}` : `d${'xyz'[i]}`;
    const size = checkFinite(name, sizes[i]);
    return [
      hasCorners ? Math.min(start, second.Coord(i + 1)) : start + Math.min(size, 0),
      checkSize(name, Math.abs(size)),
    ];
  });
  return new Wedge(standardAxes(new Pnt(x, y, z)), dx, dy, dz).Solid();
}

/** A wedge on the base `dx` by `dz`, which rises by `dy` along Y. */
function MakeWedge(dx: number, dy: number, dz: number, ...top: WedgeTop): Solid;
/** The same in a frame, or at a point. */
function MakeWedge(position: Ax2 | Pnt, dx: number, dy: number, dz: number, ...top: WedgeTop): Solid;
function MakeWedge(...args: unknown[]): Solid {
  const axes = takeAxes(args);
  const [dx, dy, dz] = ['dx', 'dy', 'dz'].map((name, i) => checkSize(name, args[i]));
  if (args.length <= 4) return new Wedge(axes, dx, dy, dz, checkFinite('ltx', args[3])).Solid();
  const [xMin, zMin, xMax, zMax] = ['xMin', 'zMin', 'xMax', 'zMax'].map((name, i) => checkFinite(name, args[3 + i]));
  if (xMax < xMin) reject('xMax', xMax, `at least xMin, ${xMin}`, ConstructionError);
  if (zMax < zMin) reject('zMax', zMax, `at least zMin, ${zMin}`, ConstructionError);
  return new Wedge(axes, 0, 0, 0, zMin, xMin, dx, dy, dz, zMax, xMax).Solid();
}

/** A cylinder from z = 0 up to `height`; with `angle`, a slice. */
function MakeCylinder(radius: number, height: number, angle?: number): Solid;
/** The same in a frame, or with the centre of its base at a point. */
function MakeCylinder(position: Ax2 | Pnt, radius: number, height: number, angle?: number): Solid;
function MakeCylinder(...args: unknown[]): Solid {
  const axes = takeAxes(args);
  const [radius, height, angle] = args as number[];
  return new Cylinder(axes, radius, height, angle).Solid();
}

/** A cone with `radius1` at z = 0 and `radius2` at `height`, of which one may be 0; with `angle`, a slice. */
function MakeCone(radius1: number, radius2: number, height: number, angle?: number): Solid;
/** The same in a frame, or with the centre of its base at a point. */
function MakeCone(position: Ax2 | Pnt, radius1: number, radius2: number, height: number, angle?: number): Solid;
function MakeCone(...args: unknown[]): Solid {
  const axes = takeAxes(args);
  const [radius1, radius2, height, angle] = args as number[];
  return new Cone(axes, checkFinite('radius1', radius1), radius2, height, angle).Solid();
}

/** A ball about the origin, or a slice of it, the part between two latitudes, or both. */
function MakeSphere(radius: number, ...angles: Angles): Solid;
/** The same in a frame, or about a point. */
function MakeSphere(position: Ax2 | Pnt, radius: number, ...angles: Angles): Solid;
function MakeSphere(...args: unknown[]): Solid {
  const axes = takeAxes(args);
  const [radius, ...angles] = args as [number, ...Angles];
  return new Sphere(axes, radius, ...angles).Solid();
}

/** A ring about Z, or a slice of it, the solid within a part of its tube, or both. */
function MakeTorus(majorRadius: number, minorRadius: number, ...angles: Angles): Solid;
/** The same in a frame, or about a point. */
function MakeTorus(position: Ax2 | Pnt, majorRadius: number, minorRadius: number, ...angles: Angles): Solid;
function MakeTorus(...args: unknown[]): Solid {
  const axes = takeAxes(args);
  const [majorRadius, minorRadius, ...angles] = args as [number, number, ...Angles];
  return new Torus(axes, majorRadius, minorRadius, ...angles).Solid();
}

/** The solid that a meridian sweeps about Z: a 3D curve in the XZ plane, or a 2D curve of (distance from Z, height). */
function MakeRevolution(meridian: Curve | Curve2d, ...angles: Angles): Solid;
/** The same in a frame. */
function MakeRevolution(axes: Ax2, meridian: Curve | Curve2d, ...angles: Angles): Solid;
function MakeRevolution(...args: unknown[]): Solid {
  const axes = args[0] instanceof Frame ? (args.shift() as Ax2) : standardAxes();
  const meridian = args.shift() as Curve | Curve2d;
  const { angle, range } = readAngles(args);
  const primitive = range ? new Revolution(axes, ...range, meridian) : new Revolution(axes, meridian);
  if (primitive.VMinInfinite() || primitive.VMaxInfinite()) {
    throw new ConstructionError('meridian must be bounded: trim it, or give vMin and vMax');
  }
  if (angle !== undefined) primitive.SetAngle(angle);
  return primitive.Solid();
}

/**
 * Makes a primitive, a prism, a revolution or a helix in one call. For the named faces and edges of a solid, use its
 * class, such as `Cylinder` or `MakePrism`.
 * @namespace
 */
export const BRepPrimAPI = {
  MakeBox,
  MakeWedge,
  MakeCylinder,
  MakeCone,
  MakeSphere,
  MakeTorus,
  MakeRevolution,
  MakePrism: makePrism,
  MakeRevol: makeRevol,
  MakeHelix,
} as const;
