// The topology of every solid of revolution. A slice of a cylinder, with the names that the code uses:
//
//              hub ●───────────● corner      A rim is the arc that an end of the meridian sweeps.
//                 ╱│  spoke    │             A cap is the flat face within a rim: its spokes run from the hub to
//                ╱ │           │             the corners, one on each side.
//        corner ●╌╌│╌╌ rim ╌╌╌╯│
//               │  │ axis      │ meridian    A full turn has no sides, so no hub, spokes or axis edge, and its two
//               │  ●───────────●             meridians are one seam. A closed meridian has no caps, and its two rims
//               │ ╱            ╎             are one seam. An end on the axis has no cap: its corners are its hub,
//               ●╌╌╌╌╌ rim ╌╌╌╯              and its rim is degenerate.
import { Ax2 } from '../gp/ax2.js';
import { Circ } from '../gp/circ.js';
import { Circ2d } from '../gp/circ2d.js';
import { Ax3 } from '../gp/ax3.js';
import { Lin } from '../gp/lin.js';
import { Pln } from '../gp/pln.js';
import { Pnt2d } from '../gp/pnt2d.js';
import { checkShapeOf, type Edge, type Face, type Shell, type Vertex, type Wire } from '../topo/shape.js';
import type { Assembler, EdgeUse } from './assembler.js';
import { directionIn, line2d, meridianPlane, pointIn } from './frames.js';
import type { OneAxis } from './one-axis.js';
import { BOTTOM, isInsideOnLeft, outlineOf, TOP, type End, type Outline } from './outline.js';

/** A side of a slice: at the angle 0, or at the primitive's angle. */
export type Side = typeof START | typeof END;
export const START = 0;
export const END = 1;

const ENDS: readonly End[] = [BOTTOM, TOP];
const SIDES: readonly Side[] = [START, END];

const opposite = (end: End): End => (end === TOP ? BOTTOM : TOP);

/** Builds each part once, on demand. A part that the solid lacks is `undefined`. */
export class RevolvedParts {
  /** Whether the meridian is unbounded both ways, so that nothing joins the edges along it into one wire. */
  readonly isEndless: boolean;
  private readonly axes: Ax2;
  private readonly angle: number;
  private readonly hasSides: boolean;
  private readonly outline: Outline;
  private readonly isBounded: boolean;
  private readonly isUpward: boolean;
  /** Whether the two rims are one seam. */
  private readonly isRing: boolean;

  // Indexed by end, by side, or by 2 · end + side.
  private readonly axisVertices: Vertex[] = [];
  private readonly corners: Vertex[] = [];
  private readonly rims: Edge[] = [];
  private readonly meridians: Edge[] = [];
  private readonly spokes: Edge[] = [];
  private readonly lateralWires: Wire[] = [];
  private readonly capWires: Wire[] = [];
  private readonly sideWires: Wire[] = [];
  private readonly axisWires: Wire[] = [];
  private readonly caps: Face[] = [];
  private readonly sides: Face[] = [];
  private axis: Edge | undefined = undefined;
  private lateral: Face | undefined = undefined;
  private whole: Shell | undefined = undefined;

  constructor(
    private readonly primitive: OneAxis,
    private readonly make: Assembler,
  ) {
    this.axes = primitive.Axes();
    this.angle = primitive.Angle();
    this.hasSides = primitive.HasSides();
    const { points, isClosed, isOnAxis } = (this.outline = outlineOf(primitive));
    this.isUpward = isInsideOnLeft(primitive, this.outline);
    this.isEndless = !points[BOTTOM] && !points[TOP];
    this.isBounded = !!points[BOTTOM] && !!points[TOP];
    this.isRing = isClosed && !isOnAxis[BOTTOM];
  }

  axisVertex(end: End): Vertex | undefined {
    const { points, isOnAxis, isClosed, isLevel } = this.outline;
    const point = points[end];
    if (isClosed && end === TOP) return this.axisVertex(BOTTOM);
    if (!point) return undefined;
    if (!isOnAxis[end] && isLevel) return isOnAxis[opposite(end)] ? this.axisVertex(opposite(end)) : undefined;
    if (!isOnAxis[end] && !this.hasSides) return undefined;
    return (this.axisVertices[end] ??= this.make.vertex(pointIn(this.axes, 0, 0, point.y)));
  }

  corner(end: End, side: Side): Vertex | undefined {
    const point = this.outline.points[end];
    if (!point) return undefined;
    if (this.outline.isOnAxis[end]) return this.axisVertex(end);
    if (this.isRing) end = BOTTOM;
    if (!this.hasSides) side = START;
    const angle = side * this.angle;
    return (this.corners[2 * end + side] ??= this.make.vertex(
      pointIn(this.axes, point.x * Math.cos(angle), point.x * Math.sin(angle), point.y),
    ));
  }

  rim(end: End): Edge | undefined {
    if (this.isRing) end = BOTTOM;
    const point = this.outline.points[end];
    if (this.rims[end] || !point) return this.rims[end];
    const { builder } = this.make;
    const edge = this.outline.isOnAxis[end]
      ? builder.MakeDegeneratedEdge()
      : builder.MakeEdge(new Circ(this.axesAt(point.y), point.x));
    return (this.rims[end] = this.make.edge(edge, this.corner(end, START), 0, this.corner(end, END), this.angle));
  }

  meridian(side: Side): Edge {
    if (!this.hasSides) side = START;
    if (this.meridians[side]) return this.meridians[side];
    const { primitive } = this;
    const empty = primitive.MakeEmptyMeridianEdge(side * this.angle);
    const edge = checkShapeOf('edge', empty, 'the result of MakeEmptyMeridianEdge');
    const first = primitive.VMin() + primitive.meridianOffset;
    const last = primitive.VMax() + primitive.meridianOffset;
    return (this.meridians[side] = this.make.edge(
      edge,
      this.corner(BOTTOM, side),
      first,
      this.corner(TOP, side),
      last,
    ));
  }

  /** Its parameter is the distance from the axis. */
  spoke(end: End, side: Side): Edge | undefined {
    const { points, hasCap, isLevel } = this.outline;
    if (this.spokes[2 * end + side] || !this.hasSides || !hasCap[end]) return this.spokes[2 * end + side];
    const { x, y } = points[end]!;
    const angle = side * this.angle;
    const line = new Lin(pointIn(this.axes, 0, 0, y), directionIn(this.axes, Math.cos(angle), Math.sin(angle), 0));
    const hub = isLevel ? this.corner(opposite(end), side) : this.axisVertex(end);
    const first = isLevel ? points[opposite(end)]!.x : 0;
    const edge = this.make.builder.MakeEdge(line);
    return (this.spokes[2 * end + side] = this.make.edge(edge, hub, first, this.corner(end, side), x));
  }

  /** Its parameter is the height. */
  axisEdge(): Edge | undefined {
    const { points, isLevel } = this.outline;
    if (this.axis || !this.hasSides || isLevel) return this.axis;
    const low = this.isUpward ? BOTTOM : TOP;
    const high = opposite(low);
    const edge = this.make.builder.MakeEdge(new Lin(this.axes.location, this.axes.direction));
    const [first, last] = [points[low]?.y ?? -Infinity, points[high]?.y ?? Infinity];
    return (this.axis = this.make.edge(edge, this.axisVertex(low), first, this.axisVertex(high), last));
  }

  /** The wire of the lateral face that holds one side's meridian. */
  lateralWire(side: Side): Wire {
    if (this.isEndless)
      return (this.lateralWires[side] ??= this.make.wire([[this.meridian(side), side === END]], false));
    if (this.lateralWires[START]) return this.lateralWires[START];
    const uses: EdgeUse[] = [
      [this.meridian(START), false],
      [this.rim(BOTTOM), true],
      [this.meridian(END), true],
      [this.rim(TOP), false],
    ];
    return (this.lateralWires[START] = this.make.wire(uses, this.isBounded));
  }

  /** The outer wire of a cap, counter-clockwise about the axis. */
  capWire(end: End): Wire | undefined {
    if (this.capWires[end] || !this.outline.hasCap[end]) return this.capWires[end];
    const uses: EdgeUse[] = [
      [this.rim(end), true],
      [this.spoke(end, END), false],
      [this.hasSides ? this.innerRim(end) : undefined, false],
      [this.spoke(end, START), true],
    ];
    return (this.capWires[end] = this.make.wire(uses, true));
  }

  /** The wire of a side that holds its meridian, counter-clockwise in the meridian's half plane. */
  sideWire(side: Side): Wire | undefined {
    if (this.sideWires[side] || !this.hasSides) return this.sideWires[side];
    const low = this.isUpward ? BOTTOM : TOP;
    const uses: EdgeUse[] = [
      [this.isEndless ? undefined : this.axisEdge(), false],
      [this.spoke(low, side), true],
      [this.meridian(side), this.isUpward],
      [this.spoke(opposite(low), side), false],
    ];
    return (this.sideWires[side] = this.make.wire(uses, this.isBounded));
  }

  /** The wire of a side that holds the axis edge. */
  axisWire(side: Side): Wire | undefined {
    const axis = this.axisEdge();
    if (!this.isEndless) return axis && this.sideWire(side);
    return axis && (this.axisWires[side] ??= this.make.wire([[axis, false]], false));
  }

  lateralFace(): Face {
    if (this.lateral) return this.lateral;
    const { primitive } = this;
    const { builder } = this.make;
    const face = checkShapeOf('face', primitive.MakeEmptyLateralFace(), 'the result of MakeEmptyLateralFace');
    const meridianAt = (side: Side) => line2d(side * this.angle, -primitive.meridianOffset, 0, 1);
    const rimAt = (end: End) => line2d(0, end === TOP ? primitive.VMax() : primitive.VMin(), 1, 0);

    if (this.hasSides) for (const side of SIDES) builder.SetPCurve(this.meridian(side), face, meridianAt(side));
    else builder.SetPCurve(this.meridian(START), face, meridianAt(END), meridianAt(START));
    for (const end of ENDS) {
      const rim = this.rim(end);
      if (rim && !this.isRing) builder.SetPCurve(rim, face, rimAt(end));
      else if (rim && end === BOTTOM) builder.SetPCurve(rim, face, rimAt(BOTTOM), rimAt(TOP));
    }
    const wires = this.isEndless ? [this.lateralWire(START), this.lateralWire(END)] : [this.lateralWire(START)];
    return (this.lateral = this.make.face(face, wires, this.isUpward));
  }

  capFace(end: End): Face | undefined {
    const { points, hasCap } = this.outline;
    if (this.caps[end] || !hasCap[end]) return this.caps[end];
    const { builder } = this.make;
    const face = builder.MakeFace(new Pln(new Ax3(this.axesAt(points[end]!.y))));
    const wires = [this.capWire(end)!];
    const circleAt = (at: End) => new Circ2d(new Pnt2d(0, 0), points[at]!.x);

    builder.SetPCurve(this.rim(end)!, face, circleAt(end));
    const inner = this.innerRim(end);
    if (inner) builder.SetPCurve(inner, face, circleAt(opposite(end)));
    if (inner && !this.hasSides) wires.push(this.make.wire([[inner, false]], true));
    for (const side of SIDES) {
      const spoke = this.spoke(end, side);
      if (spoke) builder.SetPCurve(spoke, face, line2d(0, 0, Math.cos(side * this.angle), Math.sin(side * this.angle)));
    }
    return (this.caps[end] = this.make.face(face, wires, (end === TOP) === this.isUpward));
  }

  sideFace(side: Side): Face | undefined {
    if (this.sides[side] || !this.hasSides) return this.sides[side];
    const { builder } = this.make;
    const face = builder.MakeFace(new Pln(new Ax3(meridianPlane(this.axes, side * this.angle))));
    const wires = this.isEndless ? [this.sideWire(side)!, this.axisWire(side)!] : [this.sideWire(side)!];

    this.primitive.SetMeridianPCurve(this.meridian(side), face);
    const axis = this.axisEdge();
    if (axis) builder.SetPCurve(axis, face, line2d(0, 0, 0, 1));
    for (const end of ENDS) {
      const spoke = this.spoke(end, side);
      if (spoke) builder.SetPCurve(spoke, face, line2d(0, this.outline.points[end]!.y, 1, 0));
    }
    return (this.sides[side] = this.make.face(face, wires, side === START));
  }

  shell(): Shell {
    return (this.whole ??= this.make.shell(
      [this.lateralFace(), this.capFace(TOP), this.capFace(BOTTOM), this.sideFace(START), this.sideFace(END)],
      this.isBounded,
    ));
  }

  /** The hole in a cap whose meridian comes back to its height, as in the upper half of a torus. */
  private innerRim(end: End): Edge | undefined {
    const { isLevel, isOnAxis } = this.outline;
    return isLevel && !isOnAxis[opposite(end)] ? this.rim(opposite(end)) : undefined;
  }

  private axesAt(height: number): Ax2 {
    return new Ax2(pointIn(this.axes, 0, 0, height), this.axes.direction, this.axes.xDirection);
  }
}
