// Points, directions and frames.
import { Ax1 } from '../../gp/ax1.js';
import { Ax2 } from '../../gp/ax2.js';
import { Ax22d } from '../../gp/ax22d.js';
import { Ax2d } from '../../gp/ax2d.js';
import { Ax3 } from '../../gp/ax3.js';
import { Dir } from '../../gp/dir.js';
import { Dir2d } from '../../gp/dir2d.js';
import { Pnt } from '../../gp/pnt.js';
import { Pnt2d } from '../../gp/pnt2d.js';
import type { Scanner } from './scanner.js';

const POINT = 'a coordinate of a point';
const DIRECTION = 'a coordinate of a direction';

/** A point. */
export function readPnt(scanner: Scanner): Pnt {
  return new Pnt(scanner.real(POINT), scanner.real(POINT), scanner.real(POINT));
}

/** A direction. */
export function readDir(scanner: Scanner): Dir {
  return new Dir(scanner.real(DIRECTION), scanner.real(DIRECTION), scanner.real(DIRECTION));
}

/** A point and a direction. */
export function readAx1(scanner: Scanner): Ax1 {
  return new Ax1(readPnt(scanner), readDir(scanner));
}

/** The frame of a curve: a point, then Z, X and Y. It is right-handed whatever Y is, as in OCCT. */
export function readAx2(scanner: Scanner): Ax2 {
  const frame = new Ax2(readPnt(scanner), readDir(scanner), readDir(scanner));
  readDir(scanner);
  return frame;
}

/** The frame of a surface: a point, then Z, X, and a Y that tells its hand. */
export function readAx3(scanner: Scanner): Ax3 {
  const location = readPnt(scanner);
  const z = readDir(scanner);
  const x = readDir(scanner);
  return new Ax3(location, z, x, z.DotCross(x, readDir(scanner)) >= 0);
}

function readPnt2d(scanner: Scanner): Pnt2d {
  return new Pnt2d(scanner.real(POINT), scanner.real(POINT));
}

function readDir2d(scanner: Scanner): Dir2d {
  return new Dir2d(scanner.real(DIRECTION), scanner.real(DIRECTION));
}

/** A point and a direction in the plane. */
export function readAx2d(scanner: Scanner): Ax2d {
  return new Ax2d(readPnt2d(scanner), readDir2d(scanner));
}

/** A frame in the plane: a point, then X and Y. */
export function readAx22d(scanner: Scanner): Ax22d {
  return new Ax22d(readPnt2d(scanner), readDir2d(scanner), readDir2d(scanner));
}
