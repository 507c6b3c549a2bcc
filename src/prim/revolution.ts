import { projectOnPlane } from '../geom/curves/curve-view.js';
import { checkCurve, ParametricCurve, type Curve, type Curve2d } from '../geom/curves/curve.js';
import { Plane } from '../geom/surfaces/elementary-surface.js';
import type { CurveEvaluator } from '../geom/evaluators/curve-evaluator.js';
import { SPACE_2D, SPACE_3D } from '../geom/space.js';
import type { Surface } from '../geom/surfaces/surface.js';
import { SurfaceOfRevolution } from '../geom/surfaces/swept-surface.js';
import { checkAx2, type Ax2 } from '../gp/3d/ax2.js';
import type { Pnt2d } from '../gp/2d/pnt2d.js';
import { Trsf } from '../gp/3d/trsf.js';
import { checkFinite, checkInstance, reject } from '../standard/checks.js';
import { ConstructionError } from '../standard/errors.js';
import { checkShapeOf, type Edge, type Face } from '../topo/shape.js';
import { toleranceNear } from '../build/assembler.js';
import { meridianPlane, pointIn, to3d } from '../build/frames.js';
import { OneAxis } from './one-axis.js';
import { sampleCurve } from '../geom/evaluators/sampling.js';

/** The solid that any meridian curve sweeps. The curve must cross neither the axis nor itself. */
export class Revolution extends OneAxis {
  /** The meridian as (distance from the axis, height). */
  readonly #profile: Curve2d;
  /** The meridian in the XZ plane of the first axes, if it was given in space. */
  readonly #given: { readonly curve: Curve; readonly plane: Ax2 } | undefined;
  /** Whether the profile is only the projection of the meridian, which no file can hold. */
  readonly #isProjection: boolean = false;
  /** The maker of a simpler surface than a general one of revolution, if there is one. */
  #surfaceIn: ((axes: Ax2) => Surface) | undefined;

  /** A whole meridian: a 3D curve in the XZ plane of `axes`, or a 2D curve of (distance from the axis, height). */
  constructor(axes: Ax2, meridian: Curve | Curve2d);
  /** The part of that meridian from `vMin` to `vMax`. */
  constructor(axes: Ax2, vMin: number, vMax: number, meridian: Curve | Curve2d);
  /** OCCT's form, with the same meridian in both ways. */
  constructor(axes: Ax2, vMin: number, vMax: number, meridian: Curve, profile: Curve2d);
  constructor(axes: Ax2, ...args: unknown[]) {
    const isWhole = args.length <= 1;
    const meridian = args[isWhole ? 0 : 2];
    const { range, space } = checkInstance<Curve | Curve2d>('meridian', meridian, ParametricCurve, 'a curve');
    super(axes, isWhole ? range.first : (args[0] as number), isWhole ? range.last : (args[1] as number));
    // Through the setters, which hold them to the curve's range.
    this.meridianRange = range;
    this.SetVMin(this.VMin());
    this.SetVMax(this.VMax());
    if (space === SPACE_2D && args.length <= 3) {
      this.#profile = meridian as Curve2d;
      return;
    }
    const curve = checkCurve('meridian', meridian, SPACE_3D);
    const start = meridianPlane(axes, 0);
    this.#isProjection = args.length <= 3;
    this.#profile = this.#isProjection
      ? projectOnPlane(curve, new Plane(start))
      : checkCurve('profile', args[3], SPACE_2D);
    this.#given = { curve, plane: start };
    for (const v of sampleCurve(curve.evaluator, ...this.meridianWindow(1))) {
      const { x, y } = this.#profile.Value(v);
      const point = curve.Value(v);
      const gap = point.Distance(pointIn(start, x, y, 0));
      if (gap <= toleranceNear(point)) continue;
      const wanted = this.#isProjection ? 'lie in the XZ plane of axes' : 'be profile, drawn in the XZ plane of axes';
      throw new ConstructionError(`meridian must ${wanted}, but at ${v} is ${gap} away`);
    }
  }

  MeridianValue(v: number): Pnt2d {
    return this.#profile.Value(checkFinite('v', v));
  }

  MakeEmptyLateralFace(): Face {
    const axes = this.Axes();
    const surface =
      this.#surfaceIn?.(axes) ??
      new SurfaceOfRevolution(this.#curveIn(meridianPlane(axes, 0)), checkAx2('axes', axes).Axis());
    return this.Builder().Builder().MakeFace(surface);
  }

  MakeEmptyMeridianEdge(angle: number): Edge {
    const plane = meridianPlane(this.Axes(), checkFinite('angle', angle));
    return this.Builder().Builder().MakeEdge(this.#curveIn(plane));
  }

  SetMeridianPCurve(edge: Edge, face: Face): void {
    checkShapeOf('edge', edge);
    checkShapeOf('face', face);
    if (!this.#isProjection) this.Builder().Builder().UpdateEdge(edge, this.#profile, face);
  }

  /** Sets what is added to v to give the parameter on the meridian's edges: a whole number of the curve's periods. */
  override SetMeridianOffset(offset = 0): void {
    const periods = checkFinite('offset', offset) / this.#profile.range.period;
    if (offset !== 0 && !(Math.abs(periods - Math.round(periods)) <= 1e-12)) {
      reject('offset', offset, 'a whole number of periods of the meridian');
    }
    super.SetMeridianOffset(offset);
  }

  /** @internal */
  override meridianEvaluator(): CurveEvaluator {
    return this.#profile.evaluator;
  }

  /**
   * @internal Says how to make the lateral surface. This is a call, since V8 takes a function literal that is assigned to
   * a property for long-lived, and would keep each primitive with all its parts until a full collection.
   */
  protected useSurface(surfaceIn: (axes: Ax2) => Surface): void {
    this.#surfaceIn = surfaceIn;
  }

  /** The meridian, in the XY plane of a frame. */
  #curveIn(plane: Ax2): Curve {
    const given = this.#given;
    return given ? given.curve.Transformed(Trsf.Displacement(given.plane, plane)) : to3d(this.#profile, plane);
  }
}
