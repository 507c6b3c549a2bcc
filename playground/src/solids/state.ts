import { choice, flag, number, point, whole, type StateOf } from '../shell/fields.js';

/** What can be shown. */
export const SHAPES = {
  cylinder: 'Cylinder',
  cone: 'Cone',
  sphere: 'Sphere',
  torus: 'Torus',
  wedge: 'Wedge',
  revolution: 'Revolution',
  bracket: 'Sample part: bracket.brep',
  file: 'Your own file',
};

/** The state of the view. */
export const fields = {
  shape: choice('torus', SHAPES),
  radius: number(3, 0.5, 6, 0.1),
  top: number(1, 0, 6, 0.1),
  height: number(5, 0.5, 10, 0.1),
  ring: number(4, 2.5, 6, 0.1),
  tube: number(1.5, 0.2, 2.4, 0.1),
  south: number(-90, -90, -5, 5),
  north: number(90, 5, 90, 5),
  belly: number(5, 0.5, 6, 0.1),
  neck: number(0.5, 0.5, 6, 0.1),
  dx: number(6, 0.5, 10, 0.1),
  dy: number(4, 0.5, 10, 0.1),
  dz: number(3, 0.5, 10, 0.1),
  ltx: number(2, 0, 10, 0.1),
  angle: number(270, 5, 360, 5),
  /** The angle of the mesh. */
  turn: number(15, 3, 30, 1),
  axes: flag(true),
  triangles: flag(false),
  /** From 1, or 0 for none. */
  face: whole(0, 0, 1e8),
  /** Of an assembly, depth first: from 1, or 0 for none. */
  part: whole(0, 0, 1e8),
  /** The longitude and the latitude of the camera, in degrees. */
  eye: point([-60, 30]),
};

/** The state of the view. */
export type State = StateOf<typeof fields>;
