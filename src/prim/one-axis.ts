import type { CurveEvaluator } from '../geom/evaluators/curve-evaluator.js';
import { checkBound, UNBOUNDED, type Range } from '../geom/geometry.js';
import type { Ax2 } from '../gp/ax2.js';
import { Pnt2d } from '../gp/pnt2d.js';
import { checkFinite, checkInstance, reject } from '../standard/checks.js';
import { ConstructionError } from '../standard/errors.js';
import { ANGULAR, P_CONFUSION } from '../standard/precision.js';
import type { Edge, Face, Shell, Vertex, Wire } from '../topo/shape.js';
import { toleranceAt } from './assembler.js';
import { BOTTOM, outlineOf, TOP } from './outline.js';
import { PrimBuilder } from './prim-builder.js';
import { existing, Primitive } from './primitive.js';
import { END, RevolvedParts, START } from './revolved-parts.js';
import { subdivide } from '../geom/evaluators/sampling.js';

const NEEDS_SIDES = 'an angle of less than a full turn';
const NEEDS_CAP = 'an open meridian with that end bounded, off the axis, and not within the face of the other end';
const NEEDS_SPOKE = 'both of those faces';
const NEEDS_AXIS = 'less than a full turn, and a meridian with its ends at different heights';
const NEEDS_HUB = 'an axis edge that ends there, or a meridian that does';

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
  meridianOffset = 0;
  private angle = 2 * Math.PI;
  private vMin: number;
  private vMax: number;
  private magnitude: number | undefined = undefined;
  private plan: RevolvedParts | undefined = undefined;

  /** A full turn of the meridian from `vMin` to `vMax`, either of which may be infinite. */
  protected constructor(axes: Ax2, vMin: number, vMax: number);
  /** The same, with the builder that is to make the parts. */
  protected constructor(builder: PrimBuilder, axes: Ax2, vMin: number, vMax: number);
  protected constructor(...args: unknown[]) {
    super(args[0] instanceof PrimBuilder ? (args.shift() as PrimBuilder) : undefined, args[0]);
    this.vMin = checkBound('vMin', args[1]);
    this.vMax = checkBound('vMax', args[2]);
    this.checkOrder();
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
  Angle(): number {
    return this.angle;
  }

  /** Sets that angle: more than 0, and at most 2π. */
  SetAngle(angle: number): void {
    if (checkFinite('angle', angle) <= ANGULAR || angle > 2 * Math.PI + ANGULAR) {
      reject('angle', angle, `more than ${ANGULAR} and at most 2π`);
    }
    this.willChange('the angle');
    this.angle = 2 * Math.PI - angle > ANGULAR ? angle : 2 * Math.PI;
  }

  /** The parameter at which the meridian starts. */
  VMin(): number {
    return this.vMin;
  }

  /** Sets the parameter at which the meridian starts. It may be `-Infinity`. */
  SetVMin(vMin: number): void {
    const bound = this.checkParameter('vMin', vMin);
    this.willChange('VMin');
    this.vMin = bound;
  }

  /** The parameter at which the meridian ends. */
  VMax(): number {
    return this.vMax;
  }

  /** Sets the parameter at which the meridian ends. It may be `Infinity`. */
  SetVMax(vMax: number): void {
    const bound = this.checkParameter('vMax', vMax);
    this.willChange('VMax');
    this.vMax = bound;
  }

  /** Sets what is added to v to give the parameter on the meridian's edges. */
  SetMeridianOffset(offset = 0): void {
    checkFinite('offset', offset);
    this.willChange('the meridian offset');
    this.meridianOffset = offset;
  }

  /** Whether the meridian is on the axis at a parameter. */
  MeridianOnAxis(v: number): boolean {
    return Math.abs(this.meridianAt(checkFinite('v', v)).x) <= toleranceAt(this.size());
  }

  /** Whether the meridian ends where it starts. */
  MeridianClosed(): boolean {
    if (this.VMinInfinite() || this.VMaxInfinite()) return false;
    return this.meridianAt(this.vMin).Distance(this.meridianAt(this.vMax)) <= toleranceAt(this.size());
  }

  /** Whether the meridian has no start. */
  VMinInfinite(): boolean {
    return this.vMin === -Infinity;
  }

  /** Whether the meridian has no end. */
  VMaxInfinite(): boolean {
    return this.vMax === Infinity;
  }

  /** Whether there is a flat face at `VMax`. Where both ends are at one height, only the outer has one: a ring. */
  HasTop(): boolean {
    this.checkOrder();
    return outlineOf(this).hasCap[TOP];
  }

  /** Whether there is a flat face at `VMin`. */
  HasBottom(): boolean {
    this.checkOrder();
    return outlineOf(this).hasCap[BOTTOM];
  }

  /** Whether there are a start face and an end face: whether the angle is less than a full turn. */
  HasSides(): boolean {
    return this.angle < 2 * Math.PI;
  }

  Shell(): Shell {
    return this.parts().shell();
  }

  /** The face that the meridian sweeps. */
  LateralFace(): Face {
    return this.parts().lateralFace();
  }

  /** The flat face at `VMax`. */
  TopFace(): Face {
    return existing(this.parts().capFace(TOP), 'top face', NEEDS_CAP);
  }

  /** The flat face at `VMin`. */
  BottomFace(): Face {
    return existing(this.parts().capFace(BOTTOM), 'bottom face', NEEDS_CAP);
  }

  /** The side at the angle 0. */
  StartFace(): Face {
    return existing(this.parts().sideFace(START), 'start face', NEEDS_SIDES);
  }

  /** The side at `Angle()`. */
  EndFace(): Face {
    return existing(this.parts().sideFace(END), 'end face', NEEDS_SIDES);
  }

  /** The wire of the lateral face. One that is unbounded both ways has two instead. */
  LateralWire(): Wire {
    const wire = this.parts().isEndless ? undefined : this.LateralStartWire();
    return existing(wire, 'single lateral wire', 'a bounded end: see LateralStartWire and LateralEndWire');
  }

  /** The wire of the lateral face that holds the start edge. */
  LateralStartWire(): Wire {
    return this.parts().lateralWire(START);
  }

  /** The wire of the lateral face that holds the end edge. */
  LateralEndWire(): Wire {
    return this.parts().lateralWire(END);
  }

  /** The outer wire of the top face. */
  TopWire(): Wire {
    return existing(this.parts().capWire(TOP), 'top wire', NEEDS_CAP);
  }

  /** The outer wire of the bottom face. */
  BottomWire(): Wire {
    return existing(this.parts().capWire(BOTTOM), 'bottom wire', NEEDS_CAP);
  }

  /** The wire of the start face that holds the start edge. */
  StartWire(): Wire {
    return existing(this.parts().sideWire(START), 'start wire', NEEDS_SIDES);
  }

  /** The wire of the start face that holds the axis edge: `StartWire()`, unless both ends are unbounded. */
  AxisStartWire(): Wire {
    return existing(this.parts().axisWire(START), 'axis wire', NEEDS_AXIS);
  }

  /** The wire of the end face that holds the end edge. */
  EndWire(): Wire {
    return existing(this.parts().sideWire(END), 'end wire', NEEDS_SIDES);
  }

  /** The wire of the end face that holds the axis edge: `EndWire()`, unless both ends are unbounded. */
  AxisEndWire(): Wire {
    return existing(this.parts().axisWire(END), 'axis wire', NEEDS_AXIS);
  }

  /** The edge between the two sides, which runs along +Z. */
  AxisEdge(): Edge {
    return existing(this.parts().axisEdge(), 'axis edge', NEEDS_AXIS);
  }

  /** The meridian at the angle 0. */
  StartEdge(): Edge {
    return this.parts().meridian(START);
  }

  /** The meridian at `Angle()`. In a full turn it is the start edge. */
  EndEdge(): Edge {
    return this.parts().meridian(END);
  }

  /** The straight edge between the start face and the top face. */
  StartTopEdge(): Edge {
    return existing(this.parts().spoke(TOP, START), 'start top edge', NEEDS_SPOKE);
  }

  /** The straight edge between the start face and the bottom face. */
  StartBottomEdge(): Edge {
    return existing(this.parts().spoke(BOTTOM, START), 'start bottom edge', NEEDS_SPOKE);
  }

  /** The straight edge between the end face and the top face. */
  EndTopEdge(): Edge {
    return existing(this.parts().spoke(TOP, END), 'end top edge', NEEDS_SPOKE);
  }

  /** The straight edge between the end face and the bottom face. */
  EndBottomEdge(): Edge {
    return existing(this.parts().spoke(BOTTOM, END), 'end bottom edge', NEEDS_SPOKE);
  }

  /** The arc at `VMax`. On the axis it is degenerate, and of a closed meridian it is the bottom edge. */
  TopEdge(): Edge {
    return existing(this.parts().rim(TOP), 'top edge', 'a finite VMax');
  }

  /** The arc at `VMin`. On the axis it is degenerate. */
  BottomEdge(): Edge {
    return existing(this.parts().rim(BOTTOM), 'bottom edge', 'a finite VMin');
  }

  /** The vertex on the axis at the height of `VMax`. */
  AxisTopVertex(): Vertex {
    return existing(this.parts().axisVertex(TOP), 'axis top vertex', NEEDS_HUB);
  }

  /** The vertex on the axis at the height of `VMin`. */
  AxisBottomVertex(): Vertex {
    return existing(this.parts().axisVertex(BOTTOM), 'axis bottom vertex', NEEDS_HUB);
  }

  /** The vertex at `VMax` and the angle 0. */
  TopStartVertex(): Vertex {
    return existing(this.parts().corner(TOP, START), 'top start vertex', 'a finite VMax');
  }

  /** The vertex at `VMax` and `Angle()`. */
  TopEndVertex(): Vertex {
    return existing(this.parts().corner(TOP, END), 'top end vertex', 'a finite VMax');
  }

  /** The vertex at `VMin` and the angle 0. */
  BottomStartVertex(): Vertex {
    return existing(this.parts().corner(BOTTOM, START), 'bottom start vertex', 'a finite VMin');
  }

  /** The vertex at `VMin` and `Angle()`. */
  BottomEndVertex(): Vertex {
    return existing(this.parts().corner(BOTTOM, END), 'bottom end vertex', 'a finite VMin');
  }

  /** @internal `MeridianValue`, which a subclass may have got wrong. */
  meridianAt(v: number): Pnt2d {
    return checkInstance('the result of MeridianValue', this.MeridianValue(v), Pnt2d, 'a Pnt2d');
  }

  /** @internal */
  size(): number {
    if (this.magnitude !== undefined) return this.magnitude;
    const [first, last] = this.window(1);
    let most = 0;
    for (let k = 0; k <= 3; k++) {
      const { x, y } = this.meridianAt(first + ((last - first) * k) / 3);
      most = Math.max(most, Math.abs(x) + Math.abs(y));
    }
    return (this.magnitude = most);
  }

  /** @internal Parameters, ascending, whose points outline the meridian. */
  meridianSamples(): number[] {
    return subdivide(this.window(100), 1, 128);
  }

  /** @internal The meridian as a curve, if it is of a kind that can cross itself or double back closely. */
  freeMeridian?(): CurveEvaluator | undefined;

  /** @internal From `VMin` to `VMax`, with an unbounded end cut off after `reach`. */
  protected window(reach: number): [number, number] {
    const first = this.VMinInfinite() ? (this.VMaxInfinite() ? 0 : this.vMax) - reach : this.vMin;
    const last = this.VMaxInfinite() ? (this.VMinInfinite() ? 0 : this.vMin) + reach : this.vMax;
    return [first, last];
  }

  /** @internal The parameters that the meridian has. */
  protected meridianRange(): Range {
    return UNBOUNDED;
  }

  /** @internal */
  protected override willChange(what: string): void {
    super.willChange(what);
    this.plan = this.magnitude = undefined;
  }

  private checkParameter(name: string, value: number): number {
    const { first, last, period } = this.meridianRange();
    if (period > 0) return checkFinite(name, value);
    const v = checkBound(name, value);
    if (v < first - P_CONFUSION || v > last + P_CONFUSION) reject(name, v, `from ${first} to ${last}`);
    return Math.min(Math.max(v, first), last);
  }

  /** The setters cannot check this, for the range may be wrong between the one call and the other. */
  private checkOrder(): void {
    if (!(this.vMax > this.vMin)) reject('vMax', this.vMax, `more than vMin, ${this.vMin}`, ConstructionError);
  }

  private parts(): RevolvedParts {
    if (this.plan) return this.plan;
    this.checkOrder();
    const { period } = this.meridianRange();
    if (period > 0 && this.vMax - this.vMin > period * (1 + ANGULAR)) {
      reject('vMax', this.vMax, `at most a period, ${period}, past vMin, ${this.vMin}`, ConstructionError);
    }
    return (this.plan = new RevolvedParts(this, this.newAssembler()));
  }
}
