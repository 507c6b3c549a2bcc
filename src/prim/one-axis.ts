import { projectOnPlane } from '../geom/curves/curve-view.js';
import { Plane } from '../geom/surfaces/elementary-surface.js';
import type { CurveEvaluator } from '../geom/evaluators/curve-evaluator.js';
import { checkBound, UNBOUNDED } from '../geom/geometry.js';
import type { Ax2 } from '../gp/3d/ax2.js';
import { Pnt2d } from '../gp/2d/pnt2d.js';
import { checkFinite, checkInstance, reject } from '../standard/checks.js';
import { ConstructionError } from '../standard/errors.js';
import { ANGULAR, P_CONFUSION } from '../standard/precision.js';
import { EdgeCurve, type Edge, type Face, type Shell, type Vertex, type Wire } from '../topo/shape.js';
import { toleranceNear } from '../build/assembler.js';
import { meridianPlane } from '../build/frames.js';
import { BOTTOM, outlineOf, TOP } from './outline.js';
import type { PrimBuilder } from '../build/prim-builder.js';
import { Primitive } from './primitive.js';
import { END, revolvedParts, START, type RevolvedParts } from './revolved-parts.js';

/**
 * The base of all solids of revolution. A meridian in the half plane x ≥ 0 of the frame's XZ plane is turned about Z,
 * from X through `Angle()`, and closed by flat faces. "Bottom" means at `VMin` and "top" at `VMax`, even where the
 * meridian runs downward; the faces point outward either way. Asking for a part that is not there throws a
 * `DomainError`.
 *
 * A subclass gives the meridian through the four abstract methods. `Revolution` does so for any curve.
 */
export abstract class OneAxis extends Primitive {
  /** @internal */
  declare protected partsPlan: RevolvedParts | undefined;
  /** @internal What is added to v to give the parameter on the meridian's edges. */
  meridianOffset = 0;
  /** @internal The parameters that the meridian has. */
  protected meridianRange = UNBOUNDED;
  /** @internal What to add to the message if the meridian crosses the axis. */
  meridianAdvice = '';
  #angle = 2 * Math.PI;
  #vMin: number;
  #vMax: number;
  /** 0 until it is worked out. */
  #tolerance = 0;

  /** A full turn of the meridian from `vMin` to `vMax`, either of which may be infinite. */
  protected constructor(axes: Ax2, vMin: number, vMax: number);
  /** The same, with the builder that is to make the parts. */
  protected constructor(builder: PrimBuilder, axes: Ax2, vMin: number, vMax: number);
  protected constructor(...args: unknown[]) {
    super(args);
    this.#vMin = checkBound('vMin', args[0]);
    this.#vMax = checkBound('vMax', args[1]);
    this.#checkOrder();
  }

  /** The point of the meridian at a parameter, as (distance from the axis, height). */
  abstract MeridianValue(v: number): Pnt2d;

  /** A new face with no wires, on the surface whose u is the angle from X and whose v is the meridian's parameter. */
  abstract MakeEmptyLateralFace(): Face;

  /** A new edge with no vertices, on the meridian turned by an angle. */
  abstract MakeEmptyMeridianEdge(angle: number): Edge;

  /** Gives a meridian's edge its curve on a side, whose (u, v) are (distance from the axis, height). */
  abstract SetMeridianPCurve(edge: Edge, face: Face): void;

  /** The angle through which the meridian turns. */
  Angle(): number;
  /** OCCT's form of `SetAngle`. */
  Angle(angle: number): number;
  Angle(angle?: number): number {
    if (angle !== undefined) this.SetAngle(angle);
    return this.#angle;
  }

  /** Sets that angle: more than 0, and at most 2π. */
  SetAngle(angle: number): void {
    if (checkFinite('angle', angle) <= ANGULAR || angle > 2 * Math.PI + ANGULAR) {
      reject('angle', angle, `more than ${ANGULAR} and at most 2π`);
    }
    this.#angle = this.takeIn('angle', 2 * Math.PI - angle > ANGULAR ? angle : 2 * Math.PI);
  }

  /** The parameter at which the meridian starts. */
  VMin(): number;
  /** OCCT's form of `SetVMin`. */
  VMin(vMin: number): number;
  VMin(vMin?: number): number {
    if (vMin !== undefined) this.SetVMin(vMin);
    return this.#vMin;
  }

  /** Sets the parameter at which the meridian starts. It may be `-Infinity`. */
  SetVMin(vMin: number): void {
    this.#vMin = this.takeIn('vMin', this.#checkParameter('vMin', vMin));
  }

  /** The parameter at which the meridian ends. */
  VMax(): number;
  /** OCCT's form of `SetVMax`. */
  VMax(vMax: number): number;
  VMax(vMax?: number): number {
    if (vMax !== undefined) this.SetVMax(vMax);
    return this.#vMax;
  }

  /** Sets the parameter at which the meridian ends. It may be `Infinity`. */
  SetVMax(vMax: number): void {
    this.#vMax = this.takeIn('vMax', this.#checkParameter('vMax', vMax));
  }

  /** Sets what is added to v to give the parameter on the meridian's edges. */
  SetMeridianOffset(offset = 0): void {
    this.meridianOffset = this.takeIn('offset', checkFinite('offset', offset));
  }

  /** Whether the meridian is on the axis at a parameter. */
  MeridianOnAxis(v: number): boolean {
    return Math.abs(this.meridianAt(checkFinite('v', v)).x) <= this.meridianTolerance();
  }

  /** Whether the meridian ends where it starts. */
  MeridianClosed(): boolean {
    if (this.VMinInfinite() || this.VMaxInfinite()) return false;
    return this.meridianAt(this.#vMin).Distance(this.meridianAt(this.#vMax)) <= this.meridianTolerance();
  }

  /** Whether the meridian has no start. */
  VMinInfinite(): boolean {
    return this.#vMin === -Infinity;
  }

  /** Whether the meridian has no end. */
  VMaxInfinite(): boolean {
    return this.#vMax === Infinity;
  }

  /** Whether there is a flat face at `VMax`. Where both ends are at one height, only the outer has one: a ring. */
  HasTop(): boolean {
    this.#checkOrder();
    return outlineOf(this).hasCap[TOP];
  }

  /** Whether there is a flat face at `VMin`. */
  HasBottom(): boolean {
    this.#checkOrder();
    return outlineOf(this).hasCap[BOTTOM];
  }

  /** Whether there are a start face and an end face: whether the angle is less than a full turn. */
  HasSides(): boolean {
    return this.#angle < 2 * Math.PI;
  }

  Shell(): Shell {
    return this.handOut('shell', this.#parts().shell());
  }

  /** The face that the meridian sweeps. */
  LateralFace(): Face {
    return this.handOut('lateral face', this.#parts().lateralFace());
  }

  /** The flat face at `VMax`. */
  TopFace(): Face {
    return this.handOut('top face', this.#parts().capFace(TOP));
  }

  /** The flat face at `VMin`. */
  BottomFace(): Face {
    return this.handOut('bottom face', this.#parts().capFace(BOTTOM));
  }

  /** The side at the angle 0. */
  StartFace(): Face {
    return this.handOut('start face', this.#parts().sideFace(START));
  }

  /** The side at `Angle()`. */
  EndFace(): Face {
    return this.handOut('end face', this.#parts().sideFace(END));
  }

  /** The wire of the lateral face. One that is unbounded both ways has two instead. */
  LateralWire(): Wire {
    const isUnbounded = this.VMinInfinite() && this.VMaxInfinite();
    return this.handOut('single lateral wire', isUnbounded ? undefined : this.#parts().lateralWire());
  }

  /** A wire of the start edge alone, reversed. The lateral face holds it if both ends are unbounded. */
  LateralStartWire(): Wire {
    return this.handOut('lateral wire', this.#parts().meridianWire(START));
  }

  /** A wire of the end edge alone. The lateral face holds it if both ends are unbounded. */
  LateralEndWire(): Wire {
    return this.handOut('lateral wire', this.#parts().meridianWire(END));
  }

  /** The outer wire of the top face, counter-clockwise from outside. */
  TopWire(): Wire {
    return this.handOut('top wire', this.#parts().capWire(TOP));
  }

  /** The outer wire of the bottom face, counter-clockwise from outside. */
  BottomWire(): Wire {
    return this.handOut('bottom wire', this.#parts().capWire(BOTTOM));
  }

  /** The wire of the start face that holds the start edge. */
  StartWire(): Wire {
    return this.handOut('start wire', this.#parts().sideWire(START));
  }

  /** The wire of the start face that holds the axis edge: `StartWire()`, unless both ends are unbounded. */
  AxisStartWire(): Wire {
    return this.handOut('axis wire', this.#parts().axisWire(START));
  }

  /** The wire of the end face that holds the end edge. */
  EndWire(): Wire {
    return this.handOut('end wire', this.#parts().sideWire(END));
  }

  /** The wire of the end face that holds the axis edge: `EndWire()`, unless both ends are unbounded. */
  AxisEndWire(): Wire {
    return this.handOut('axis wire', this.#parts().axisWire(END));
  }

  /** The edge between the two sides, which runs along +Z. */
  AxisEdge(): Edge {
    return this.handOut('axis edge', this.#parts().axisEdge());
  }

  /** The meridian at the angle 0. */
  StartEdge(): Edge {
    return this.handOut('start edge', this.#parts().meridian(START));
  }

  /** The meridian at `Angle()`. In a full turn it is the start edge. */
  EndEdge(): Edge {
    return this.handOut('end edge', this.#parts().meridian(END));
  }

  /** The straight edge between the start face and the top face. */
  StartTopEdge(): Edge {
    return this.handOut('start top edge', this.#parts().radialEdge(TOP, START));
  }

  /** The straight edge between the start face and the bottom face. */
  StartBottomEdge(): Edge {
    return this.handOut('start bottom edge', this.#parts().radialEdge(BOTTOM, START));
  }

  /** The straight edge between the end face and the top face. */
  EndTopEdge(): Edge {
    return this.handOut('end top edge', this.#parts().radialEdge(TOP, END));
  }

  /** The straight edge between the end face and the bottom face. */
  EndBottomEdge(): Edge {
    return this.handOut('end bottom edge', this.#parts().radialEdge(BOTTOM, END));
  }

  /** The arc at `VMax`. On the axis it is degenerate, and of a closed meridian it is the bottom edge. */
  TopEdge(): Edge {
    return this.handOut('top edge', this.#parts().parallel(TOP));
  }

  /** The arc at `VMin`. On the axis it is degenerate. */
  BottomEdge(): Edge {
    return this.handOut('bottom edge', this.#parts().parallel(BOTTOM));
  }

  /** The vertex on the axis at the height of `VMax`. */
  AxisTopVertex(): Vertex {
    return this.handOut('axis top vertex', this.#parts().axisVertex(TOP));
  }

  /** The vertex on the axis at the height of `VMin`. */
  AxisBottomVertex(): Vertex {
    return this.handOut('axis bottom vertex', this.#parts().axisVertex(BOTTOM));
  }

  /** The vertex at `VMax` and the angle 0. */
  TopStartVertex(): Vertex {
    return this.handOut('top start vertex', this.#parts().corner(TOP, START));
  }

  /** The vertex at `VMax` and `Angle()`. */
  TopEndVertex(): Vertex {
    return this.handOut('top end vertex', this.#parts().corner(TOP, END));
  }

  /** The vertex at `VMin` and the angle 0. */
  BottomStartVertex(): Vertex {
    return this.handOut('bottom start vertex', this.#parts().corner(BOTTOM, START));
  }

  /** The vertex at `VMin` and `Angle()`. */
  BottomEndVertex(): Vertex {
    return this.handOut('bottom end vertex', this.#parts().corner(BOTTOM, END));
  }

  /** @internal `MeridianValue`, which a subclass may have got wrong. */
  meridianAt(v: number): Pnt2d {
    return checkInstance('the result of MeridianValue', this.MeridianValue(v), Pnt2d, 'a Pnt2d');
  }

  /** @internal The modelling tolerance, or more where the primitive is so large or so far out that rounding needs it. */
  meridianTolerance(): number {
    if (this.#tolerance) return this.#tolerance;
    const [first, last] = this.meridianWindow(1);
    let size = 0;
    for (let k = 0; k <= 3; k++) {
      const { x, y } = this.meridianAt(first + ((last - first) * k) / 3);
      size = Math.max(size, Math.abs(x) + Math.abs(y));
    }
    return (this.#tolerance = toleranceNear(this.Axes().location, size));
  }

  /** @internal The meridian as (distance from the axis, height), with the parameters of its edges. */
  meridianEvaluator(): CurveEvaluator {
    const curve = new EdgeCurve(this.MakeEmptyMeridianEdge(0));
    return projectOnPlane(curve, new Plane(meridianPlane(this.Axes(), 0))).evaluator;
  }

  /** @internal From `VMin` to `VMax`, with an unbounded end cut off after `reach`. */
  meridianWindow(reach: number): [number, number] {
    const first = this.VMinInfinite() ? (this.VMaxInfinite() ? 0 : this.#vMax) - reach : this.#vMin;
    const last = this.VMaxInfinite() ? (this.VMinInfinite() ? 0 : this.#vMin) + reach : this.#vMax;
    return [first, last];
  }

  /** @internal */
  protected override takeIn<T>(name: string, value: T): T {
    this.#tolerance = 0;
    return super.takeIn(name, value);
  }

  #checkParameter(name: string, value: number): number {
    const { first, last, period } = this.meridianRange;
    if (period > 0) return checkFinite(name, value);
    const v = checkBound(name, value);
    if (v < first - P_CONFUSION || v > last + P_CONFUSION) reject(name, v, `from ${first} to ${last}`);
    return Math.min(Math.max(v, first), last);
  }

  /** The setters cannot check this, for the range may be wrong between the one call and the other. */
  #checkOrder(): void {
    if (!(this.#vMax > this.#vMin)) reject('vMax', this.#vMax, `more than vMin, ${this.#vMin}`, ConstructionError);
  }

  #parts(): RevolvedParts {
    if (this.partsPlan) return this.partsPlan;
    this.#checkOrder();
    const { period } = this.meridianRange;
    if (period > 0 && this.#vMax - this.#vMin > period * (1 + ANGULAR)) {
      reject('vMax', this.#vMax, `at most a period, ${period}, past vMin, ${this.#vMin}`, ConstructionError);
    }
    return (this.partsPlan = revolvedParts(this));
  }
}
