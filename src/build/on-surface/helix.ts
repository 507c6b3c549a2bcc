import { Line2d } from '../../geom/curves/line.js';
import { ConicalSurface, CylindricalSurface } from '../../geom/surfaces/elementary-surface.js';
import { checkAx2, type Ax2 } from '../../gp/3d/ax2.js';
import { checkBoolean, checkFinite, checkOptions, checkPositive, reject } from '../../standard/checks.js';
import { ConstructionError, OutOfRangeError } from '../../standard/errors.js';
import { ANGULAR, CONFUSION } from '../../standard/precision.js';
import type { Edge } from '../../topo/shape.js';
import { line2d, standardAxes } from '../frames.js';
import { MakeEdge } from '../make-edge.js';

/** Where a helix is, and how it winds. */
export interface HelixOptions {
  /** It starts on the X axis of this frame and rises along Z. By default these are the axes of space. */
  readonly position?: Ax2;
  /** Whether it winds clockwise as seen from above, as a left-hand thread does. */
  readonly leftHanded?: boolean;
  /** The half angle of the cone that it lies on, positive if that widens upward. */
  readonly taper?: number;
}

const MAX_HELIX_TURNS = 1000;

/** A helix that rises by `pitch` in each turn, up to `height`: an edge on a cylinder, or on a cone. */
export function MakeHelix(radius: number, pitch: number, height: number, options: HelixOptions = {}): Edge {
  const {
    position,
    leftHanded = false,
    taper = 0,
  } = checkOptions('options', options, ['position', 'leftHanded', 'taper']);
  const axes = position === undefined ? standardAxes() : checkAx2('position', position);
  checkPositive('radius', radius);
  const turns = checkPositive('height', height) / checkPositive('pitch', pitch);
  if (turns > MAX_HELIX_TURNS) reject('the number of turns', turns, `at most ${MAX_HELIX_TURNS}`, OutOfRangeError);
  if (Math.abs(checkFinite('taper', taper)) >= Math.PI / 2 || radius + height * Math.tan(taper) <= CONFUSION) {
    reject('taper', taper, 'within a quarter turn, and leave some radius at the top', ConstructionError);
  }
  const surface =
    Math.abs(taper) <= ANGULAR ? new CylindricalSurface(axes, radius) : new ConicalSurface(axes, taper, radius);
  const [du, dv] = [(checkBoolean('leftHanded', leftHanded) ? -2 : 2) * Math.PI, pitch / Math.cos(taper)];
  return MakeEdge(new Line2d(line2d(0, 0, du, dv)), surface, 0, turns * Math.hypot(du, dv));
}
