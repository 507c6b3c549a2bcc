import type { Ax1 } from './3d/ax1.js';
import type { Ax2 } from './3d/ax2.js';
import type { Ax22d } from './2d/ax22d.js';
import type { Ax2d } from './2d/ax2d.js';
import type { Ax3 } from './3d/ax3.js';
import type { Dir } from './3d/dir.js';
import type { Dir2d } from './2d/dir2d.js';
import type { Pnt } from './3d/pnt.js';
import type { Pnt2d } from './2d/pnt2d.js';
import type { Trsf } from './3d/trsf.js';
import type { Trsf2d } from './2d/trsf2d.js';
import type { Vec } from './3d/vec.js';
import type { Vec2d } from './2d/vec2d.js';

/** The value types of 3D space. */
export interface Space3d {
  readonly dimension: 3;
  readonly point: Pnt;
  readonly vector: Vec;
  readonly direction: Dir;
  readonly axis: Ax1;
  readonly frame: Ax2;
  readonly trsf: Trsf;
  /** What one rotates about. */
  readonly pivot: Ax1;
  /** What one mirrors in. */
  readonly mirror: Pnt | Ax1 | Ax2 | Ax3;
}

/** The value types of the plane. */
export interface Space2d {
  readonly dimension: 2;
  readonly point: Pnt2d;
  readonly vector: Vec2d;
  readonly direction: Dir2d;
  readonly axis: Ax2d;
  readonly frame: Ax22d;
  readonly trsf: Trsf2d;
  /** What one rotates about. */
  readonly pivot: Pnt2d;
  /** What one mirrors in. */
  readonly mirror: Pnt2d | Ax2d;
}

/** Either dimension. What is alike in both is written once, for any space. */
export type Space = Space2d | Space3d;
