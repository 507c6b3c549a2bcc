// Points, directions and frames.
import { Ax1 } from '../../gp/3d/ax1.js';
import { Ax2 } from '../../gp/3d/ax2.js';
import { Ax22d } from '../../gp/2d/ax22d.js';
import { Ax2d } from '../../gp/2d/ax2d.js';
import { Ax3 } from '../../gp/3d/ax3.js';
import { sharedDir, type Dir } from '../../gp/3d/dir.js';
import { sharedDir2d } from '../../gp/2d/dir2d.js';
import { Pnt } from '../../gp/3d/pnt.js';
import { Pnt2d } from '../../gp/2d/pnt2d.js';
import { Trsf } from '../../gp/3d/trsf.js';
import type { Scanner } from './scanner.js';

const FRAME = 'a coordinate of a point or direction';

function pnt(xyz: Float64Array): Pnt {
  return new Pnt(xyz[0], xyz[1], xyz[2]);
}

function dir(xyz: Float64Array, at: number): Dir {
  return sharedDir(xyz[at], xyz[at + 1], xyz[at + 2]);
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
  return new Ax2d(new Pnt2d(values[0], values[1]), sharedDir2d(values[2], values[3]));
}

/** A frame in the plane: a point, then X, and a Y that tells its hand. */
export function readAx22d(scanner: Scanner): Ax22d {
  const values = scanner.few(FRAME, 6);
  return new Ax22d(
    new Pnt2d(values[0], values[1]),
    sharedDir2d(values[2], values[3]),
    sharedDir2d(values[4], values[5]),
  );
}

/** How far the rows of a similarity may be from orthonormal: when written in full, and when written to four digits. */
const EXACT_SKEW = 1e-12;
const ROUNDED_SKEW = 1e-3;

/** How far rounding to four digits may take the scale of a rotation from 1. */
const ROUNDED_SCALE = 1e-4;

/** A 3×4 matrix. One that was rounded gives way to the nearest similarity, or the nearest motion if it may have been one. */
export function readTrsf(scanner: Scanner): Trsf {
  const m = scanner.few("a number of a location's matrix", 12);
  let rows = [[m[0], m[1], m[2]], [m[4], m[5], m[6]], [m[8], m[9], m[10]]]; // prettier-ignore
  const square = (dot(rows[0], rows[0]) + dot(rows[1], rows[1]) + dot(rows[2], rows[2])) / 3;
  let skew = 0;
  for (let i = 0; i < 3; i++) {
    for (let j = 0; j <= i; j++) skew = Math.max(skew, Math.abs(dot(rows[i], rows[j]) / square - Number(i === j)));
  }
  if (skew > EXACT_SKEW && skew <= ROUNDED_SKEW) rows = unrounded(rows, Math.sqrt(square), skew);
  const [a, b, c] = rows;
  return Trsf.FromValues(a[0], a[1], a[2], m[3], b[0], b[1], b[2], m[7], c[0], c[1], c[2], m[11]);
}

function unrounded(rounded: number[][], scale: number, skew: number): number[][] {
  let rows = rounded.map((row) => row.map((entry) => entry / scale));
  // Each step R ← (3·R − R·Rᵀ·R) / 2 toward the polar factor squares the skew.
  for (let step = 0; step < 3; step++) {
    rows = rows.map((a, _, all) => a.map((x, j) => 1.5 * x - all.reduce((sum, b) => sum + dot(a, b) * b[j], 0) / 2));
  }
  const isMotion = Math.abs(scale - 1) <= Math.min(ROUNDED_SCALE, 10 * skew);
  return isMotion ? rows : rows.map((row) => row.map((entry) => entry * scale));
}

function dot(a: readonly number[], b: readonly number[]): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}
