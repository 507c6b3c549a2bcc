import { Ax2 } from '../gp/3d/ax2.js';
import { Ax22d } from '../gp/2d/ax22d.js';
import { checkPnt, Pnt } from '../gp/3d/pnt.js';
import { checkPnt2d, Pnt2d } from '../gp/2d/pnt2d.js';
import type { Space, Space2d, Space3d } from '../gp/space.js';
import type { Motions } from '../gp/transformable.js';
import { Trsf } from '../gp/3d/trsf.js';
import { Trsf2d } from '../gp/2d/trsf2d.js';
import { Vec } from '../gp/3d/vec.js';
import { Vec2d } from '../gp/2d/vec2d.js';
import { checkInstance } from '../standard/checks.js';

/** All that differs between a 2D curve and its 3D twin. */
export interface SpaceTools<S extends Space> {
  readonly dimension: S['dimension'];
  readonly motions: Motions<S>;
  point(xyz: ArrayLike<number>, at: number): S['point'];
  vector(xyz: ArrayLike<number>, at: number): S['vector'];
  checkPoint(name: string, value: unknown): S['point'];
  checkVector(name: string, value: unknown): S['vector'];
  transformed<T extends S['axis'] | S['frame']>(value: T, trsf: S['trsf']): T;
  /** The frame with its Y direction reversed. */
  flipped(frame: S['frame']): S['frame'];
}

/** The height of a point, vector or direction: 0 in 2D. */
export function zOf(value: { readonly x: number; readonly z?: number }): number {
  return value.z ?? 0;
}

/** The tools for 3D. */
export const SPACE_3D: SpaceTools<Space3d> = {
  dimension: 3,
  motions: Trsf,
  point: (xyz, at) => new Pnt(xyz[at], xyz[at + 1], xyz[at + 2]),
  vector: (xyz, at) => new Vec(xyz[at], xyz[at + 1], xyz[at + 2]),
  checkPoint: checkPnt,
  checkVector: (name, value) => checkInstance(name, value, Vec, 'a Vec'),
  transformed: (value, trsf) => value.Transformed(trsf) as typeof value,
  flipped: (frame) => new Ax2(frame.location, frame.direction.Reversed(), frame.xDirection),
};

/** The tools for 2D. */
export const SPACE_2D: SpaceTools<Space2d> = {
  dimension: 2,
  motions: Trsf2d,
  point: (xyz, at) => new Pnt2d(xyz[at], xyz[at + 1]),
  vector: (xyz, at) => new Vec2d(xyz[at], xyz[at + 1]),
  checkPoint: checkPnt2d,
  checkVector: (name, value) => checkInstance(name, value, Vec2d, 'a Vec2d'),
  transformed: (value, trsf) => value.Transformed(trsf) as typeof value,
  flipped: (frame) => new Ax22d(frame.location, frame.xDirection, frame.yDirection.Reversed()),
};
