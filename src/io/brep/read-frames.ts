// Points, directions and frames.
import { Ax1 } from '../../gp/3d/ax1.js';
import { Ax2 } from '../../gp/3d/ax2.js';
import { Ax22d } from '../../gp/2d/ax22d.js';
import { Ax2d } from '../../gp/2d/ax2d.js';
import { Ax3 } from '../../gp/3d/ax3.js';
import { Dir } from '../../gp/3d/dir.js';
import { Dir2d } from '../../gp/2d/dir2d.js';
import { Pnt } from '../../gp/3d/pnt.js';
import { Pnt2d } from '../../gp/2d/pnt2d.js';
import type { Scanner } from './scanner.js';

const FRAME = 'a coordinate of a point or direction';

function pnt(xyz: Float64Array): Pnt {
  return new Pnt(xyz[0], xyz[1], xyz[2]);
}

function dir(xyz: Float64Array, at: number): Dir {
  return new Dir(xyz[at], xyz[at + 1], xyz[at + 2]);
}

/** A point. */
export function readPnt(scanner: Scanner): Pnt {
  return pnt(scanner.few('a coordinate of a point', 3));
}

/** A direction. */
export function readDir(scanner: Scanner): Dir {
  return dir(scanner.few('a coordinate of a direction', 3), 0);
}

/** A point and a direction. */
export function readAx1(scanner: Scanner): Ax1 {
  const values = scanner.few(FRAME, 6);
  return new Ax1(pnt(values), dir(values, 3));
}

/** The frame of a curve: a point, then Z, X and Y. It is right-handed whatever Y is, as in OCCT. */
export function readAx2(scanner: Scanner): Ax2 {
  const values = scanner.few(FRAME, 12);
  return new Ax2(pnt(values), dir(values, 3), dir(values, 6));
}

/** The frame of a surface: a point, then Z, X, and a Y that tells its hand. */
export function readAx3(scanner: Scanner): Ax3 {
  const values = scanner.few(FRAME, 12);
  const z = dir(values, 3);
  const x = dir(values, 6);
  return new Ax3(pnt(values), z, x, z.DotCross(x, dir(values, 9)) >= 0);
}

/** A point and a direction in the plane. */
export function readAx2d(scanner: Scanner): Ax2d {
  const values = scanner.few(FRAME, 4);
  return new Ax2d(new Pnt2d(values[0], values[1]), new Dir2d(values[2], values[3]));
}

/** A frame in the plane: a point, then X, and a Y that tells its hand. */
export function readAx22d(scanner: Scanner): Ax22d {
  const values = scanner.few(FRAME, 6);
  return new Ax22d(new Pnt2d(values[0], values[1]), new Dir2d(values[2], values[3]), new Dir2d(values[4], values[5]));
}
