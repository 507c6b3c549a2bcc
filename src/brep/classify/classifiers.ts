import { distanceOf } from '../../extrema/minimum.js';
import { nearestOnSurface } from '../../extrema/surface/nearest.js';
import { Pnt2d } from '../../gp/2d/pnt2d.js';
import { checkPnt, Pnt } from '../../gp/3d/pnt.js';
import { checkNonNegative, reject } from '../../standard/checks.js';
import { NotDoneError } from '../../standard/errors.js';
import { CONFUSION, P_CONFUSION } from '../../standard/precision.js';
import { Algorithm } from '../../standard/solutions.js';
import { checkShape, checkShapeOf, type Face, type Shape } from '../../topo/shape.js';
import type { State } from '../region.js';
import { Elements, mappedPoint, scalesOf, type FaceElement } from './elements.js';
import { SolidRegion } from './solid-region.js';

/** The sine by which rounding may turn a foot's offset off the normal. */
const OFF_SQUARE = 1e-7;

/** What the classifiers share. The one solution is the state. */
export abstract class Classifier extends Algorithm<State> {
  private state: State = 'out';

  /** Where the last point is. Throws a `NotDoneError` unless `IsDone()`. */
  State(): State {
    return this.ThisSolution(1);
  }

  /** @internal */
  protected solutionAt(): State {
    return this.state;
  }

  /** @internal Keeps what a test gives, or why it gave up. */
  protected perform(test: () => State): void {
    this.fail('not-performed', 'the last point could not be classified');
    try {
      this.state = test();
      this.succeed(1);
    } catch (error) {
      if (!(error instanceof NotDoneError)) throw error;
      this.fail('not-converged', error.message);
    }
  }
}

/**
 * Whether points are in a solid, out of it or on its boundary: OCCT's `BRepClass3d_SolidClassifier`. It takes a closed
 * shell too, or a compound of solids, which may overlap. What is learnt of the shape is kept, so use one for many points.
 */
export class SolidClassifier extends Classifier {
  private region: SolidRegion | undefined = undefined;
  private face: Face | undefined = undefined;

  /** With no shape yet: call `Load`. */
  constructor();
  /** With a point, it classifies that at once. */
  constructor(shape: Shape, point?: Pnt, tolerance?: number);
  constructor(...args: [Shape?, Pnt?, number?]) {
    super();
    if (args.length > 0) this.Load(args[0]!);
    if (args[1] !== undefined || args[2] !== undefined) this.Perform(args[1]!, args[2]);
  }

  /** Starts again, on another shape. */
  Load(shape: Shape): void {
    const type = checkShape('shape', shape).ShapeType();
    if (type === 'wire' || type === 'edge' || type === 'vertex') reject('shape', shape, 'a shape with faces');
    this.region = new SolidRegion(shape);
    this.fail('not-performed', 'it has been given no point yet');
  }

  /** Classifies a point. It is `'on'` within the tolerance of the boundary: a length, 1e-7 by default. */
  Perform(point: Pnt, tolerance = CONFUSION): void {
    const xyz = checkPnt('point', point).Coord();
    checkNonNegative('tolerance', tolerance);
    const region = this.loaded();
    this.perform(() => {
      const { state, face } = region.locate(xyz, tolerance);
      this.face = face;
      return state;
    });
  }

  /** Classifies a point at infinity, which is `'in'` for a solid that is inside out, and beyond any tolerance. */
  PerformInfinitePoint(tolerance = CONFUSION): void {
    checkNonNegative('tolerance', tolerance);
    const region = this.loaded();
    this.face = undefined;
    this.perform(() => (region.holdsInfinity() ? 'in' : 'out'));
  }

  /** Whether the state is `'on'`. */
  IsOnAFace(): boolean {
    return this.State() === 'on';
  }

  /** A face that the point is on, if it is on any. */
  Face(): Face | undefined {
    return this.IsOnAFace() ? this.face : undefined;
  }

  private loaded(): SolidRegion {
    if (!this.region) throw new NotDoneError('no shape has been loaded');
    return this.region;
  }
}

/**
 * Whether points are in a face, out of it or on its boundary: OCCT's `BRepClass_FaceClassifier`. Seams and poles count
 * as boundary. What is learnt of a face is kept for as long as the same `Face` object is given.
 */
export class FaceClassifier extends Classifier {
  private element: FaceElement | undefined = undefined;

  /** With no work yet: call `Perform`. */
  constructor();
  /** As `Perform`. */
  constructor(face: Face, point: Pnt2d | Pnt, tolerance?: number);
  constructor(...args: [Face?, (Pnt2d | Pnt)?, number?]) {
    super();
    if (args.length > 0) this.Perform(args[0]!, args[1]!, args[2]);
  }

  /**
   * Classifies a (u, v) of the face's placed surface, or the point of that surface which is nearest to a point in space.
   * @param tolerance - For a (u, v), a difference of parameters, 1e-9 by default; else a length, 1e-7 by default.
   */
  Perform(face: Face, point: Pnt2d | Pnt, tolerance?: number): void {
    checkShapeOf('face', face);
    if (!(point instanceof Pnt2d || point instanceof Pnt)) reject('point', point, 'a Pnt2d or a Pnt');
    const reach =
      tolerance === undefined
        ? point instanceof Pnt
          ? CONFUSION
          : P_CONFUSION
        : checkNonNegative('tolerance', tolerance);
    if (this.element?.shape !== face) this.element = new Elements().face(face);
    const { element } = this;
    this.perform(() => {
      if (point instanceof Pnt) return stateOfFoot(element, point, reach);
      const { u, v } = scalesOf(face);
      return element.domain.classify(point.X() / u, point.Y() / v, [reach / u, reach / v]);
    });
  }
}

function stateOfFoot(face: FaceElement, point: Pnt, tolerance: number): State {
  const xyz = point.Coord();
  const foot = nearestOnSurface(face.form, mappedPoint(face.inverse, xyz), face.domain.surface.Bounds());
  // The surface may pass through one point several times, or be as near in several places, of which the face has one.
  const { u, v } = face.feetOf(xyz, foot.distance * face.scale + tolerance / 2).at(0) ?? foot;
  const { state } = face.locate(u, v, tolerance);
  if (state !== 'on') return state;
  // Where the surface ends, points beyond it have their feet on the boundary too, but are not square to it.
  const from = face.pointAt(u, v);
  const gap = xyz.map((x, i) => x - from[i]);
  const length = distanceOf(xyz, from);
  if (length <= tolerance || !foot.isIsolated) return 'on';
  const beyond = Math.sqrt(Math.max(0, length ** 2 - face.cosineAt(u, v, gap) ** 2));
  return beyond > tolerance + OFF_SQUARE * length ? 'out' : 'on';
}
