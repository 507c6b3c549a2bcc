import { Ax2d } from './2d/ax2d.js';
import { Dir2d } from './2d/dir2d.js';
import { Pnt2d } from './2d/pnt2d.js';
import { Ax1 } from './3d/ax1.js';
import { Ax2 } from './3d/ax2.js';
import { Dir } from './3d/dir.js';
import { Pnt } from './3d/pnt.js';

/**
 * The origin, directions, axes and planes of the global frame.
 * @namespace
 */
export const gp = {
  /** The least normal positive number, which OCCT takes for the least that is not 0. */
  Resolution: (): number => 2.2250738585072014e-308,
  /** The point (0, 0, 0). */
  Origin: (): Pnt => new Pnt(0, 0, 0),
  /** The direction (1, 0, 0). */
  DX: (): Dir => new Dir(1, 0, 0),
  /** The direction (0, 1, 0). */
  DY: (): Dir => new Dir(0, 1, 0),
  /** The direction (0, 0, 1). */
  DZ: (): Dir => new Dir(0, 0, 1),
  /** The X axis. */
  OX: (): Ax1 => new Ax1(gp.Origin(), gp.DX()),
  /** The Y axis. */
  OY: (): Ax1 => new Ax1(gp.Origin(), gp.DY()),
  /** The Z axis. */
  OZ: (): Ax1 => new Ax1(gp.Origin(), gp.DZ()),
  /** The frame at the origin whose main direction is Z, and whose X direction is X. */
  XOY: (): Ax2 => new Ax2(gp.Origin(), gp.DZ(), gp.DX()),
  /** The frame at the origin whose main direction is X, and whose X direction is Y. */
  YOZ: (): Ax2 => new Ax2(gp.Origin(), gp.DX(), gp.DY()),
  /** The frame at the origin whose main direction is Y, and whose X direction is Z. */
  ZOX: (): Ax2 => new Ax2(gp.Origin(), gp.DY(), gp.DZ()),
  /** The point (0, 0). */
  Origin2d: (): Pnt2d => new Pnt2d(0, 0),
  /** The direction (1, 0). */
  DX2d: (): Dir2d => new Dir2d(1, 0),
  /** The direction (0, 1). */
  DY2d: (): Dir2d => new Dir2d(0, 1),
  /** The X axis of the plane. */
  OX2d: (): Ax2d => new Ax2d(gp.Origin2d(), gp.DX2d()),
  /** The Y axis of the plane. */
  OY2d: (): Ax2d => new Ax2d(gp.Origin2d(), gp.DY2d()),
} as const;
