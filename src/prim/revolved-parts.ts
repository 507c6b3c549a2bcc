// The topology of every solid of revolution. A slice of a cylinder, with the names that the code uses:
//
//      axis vertex ●─────────────● corner     A parallel is the arc that an end of the meridian sweeps. A cap is the
//                 ╱│ radial edge │            flat face within it, whose radial edges run from the axis to the corners.
//                ╱ │             │
//        corner ●╌╌│╌ parallel ╌╯│            A full turn has no sides, so no radial edges or axis edge, and its two
//               │  │ axis edge   │ meridian   meridians are one seam. A closed meridian has no caps, and its two
//               │  ●─────────────●            parallels are one seam. An end on the axis has no cap: its corners are
//               │ ╱              ╎            its axis vertex, and its parallel is degenerate.
//               ●╌╌╌╌ parallel ╌╌╯
import { Ax2 } from '../gp/3d/ax2.js';
import { Ax3 } from '../gp/3d/ax3.js';
import { Circ } from '../gp/3d/circ.js';
import { Circ2d } from '../gp/2d/circ2d.js';
import { Lin } from '../gp/3d/lin.js';
import type { Lin2d } from '../gp/2d/lin2d.js';
import { Pln } from '../gp/3d/pln.js';
import { Pnt2d } from '../gp/2d/pnt2d.js';
import { checkShapeOf, type Edge, type Face, type Shell, type Vertex, type Wire } from '../topo/shape.js';
import { Assembler, once } from '../build/assembler.js';
import { directionIn, line2d, meridianPlane, pointIn } from '../build/frames.js';
import type { OneAxis } from './one-axis.js';
import { BOTTOM, isInsideOnLeft, outlineOf, TOP } from './outline.js';

/** The sides of a slice: at the angle 0, and at the primitive's angle. */
export const START = 0;
export const END = 1;

/** A maker for each kind of part, which takes its end, its side or both. A part that the solid lacks is `undefined`. */
export interface RevolvedParts {
  axisVertex(end: number): Vertex | undefined;
  corner(end: number, side: number): Vertex | undefined;
  parallel(end: number): Edge | undefined;
  meridian(side: number): Edge;
  radialEdge(end: number, side: number): Edge | undefined;
  axisEdge(): Edge | undefined;
  meridianWire(side: number): Wire;
  lateralWire(): Wire;
  capWire(end: number): Wire | undefined;
  sideWire(side: number): Wire | undefined;
  axisWire(side: number): Wire | undefined;
  lateralFace(): Face;
  capFace(end: number): Face | undefined;
  sideFace(side: number): Face | undefined;
  shell(): Shell;
}

/** Checks the meridian, and gets ready to build each part once, on demand. */
export function revolvedParts(primitive: OneAxis): RevolvedParts {
  const axes = primitive.Axes();
  const angle = primitive.Angle();
  const hasSides = primitive.HasSides();
  const builder = primitive.Builder();
  const offset = primitive.meridianOffset;
  const bounds = [primitive.VMin(), primitive.VMax()];
  const outline = outlineOf(primitive);
  const { points, isOnAxis, hasCap, isClosed, isLevel, tolerance } = outline;
  const make = new Assembler(builder, tolerance);
  const isUpward = isInsideOnLeft(primitive, outline);
  const [low, high] = isUpward ? [BOTTOM, TOP] : [TOP, BOTTOM];
  const isBounded = points.every(Boolean);
  /** Unbounded both ways, so that nothing joins the edges along the meridian into one wire. */
  const isUnbounded = !points.some(Boolean);
  /** Whether the two parallels are one seam. */
  const isSeamInV = isClosed && !isOnAxis[BOTTOM];

  /** A left-handed frame mirrors the solid, which turns the normal of each surface to its other side. */
  const isDirect = axes.isRightHanded();
  const normal = isDirect ? axes.direction : axes.direction.Reversed();
  const isCapOutward = (end: number) => (end === high) === isDirect;
  const isSideOutward = (side: number) => (side === START) === isDirect;

  /** By side, the direction away from the axis. */
  const cos = [1, Math.cos(angle)];
  const sin = [0, Math.sin(angle)];
  const axesAt = once((end) => new Ax2(pointIn(axes, 0, 0, points[end]!.y), normal, axes.xDirection));
  const draw = (edge: Edge | undefined, face: Face, curve: () => Lin2d | Circ2d): void =>
    edge && builder.SetPCurve(edge, face, curve());

  const axisVertex = once((end): Vertex | undefined => {
    const point = points[end];
    if (!point || isSeamInV) return undefined;
    const shared = isOnAxis[TOP] && !isOnAxis[BOTTOM] ? TOP : BOTTOM;
    return isLevel && end !== shared ? axisVertex(shared) : make.vertex(pointIn(axes, 0, 0, point.y));
  });

  const corner = once((end, side): Vertex | undefined => {
    const point = points[end];
    if (isOnAxis[end]) return axisVertex(end);
    if (isSeamInV && end === TOP) return corner(BOTTOM, side);
    if (!hasSides && side === END) return corner(end, START);
    return point && make.vertex(pointIn(axes, point.x * cos[side], point.x * sin[side], point.y));
  });

  const parallel = once((end): Edge | undefined => {
    const point = points[end];
    if (!point) return undefined;
    if (isSeamInV && end === TOP) return parallel(BOTTOM);
    const edge = isOnAxis[end] ? builder.MakeDegeneratedEdge() : builder.MakeEdge(new Circ(axesAt(end), point.x));
    return make.edge(edge, corner(end, START), 0, corner(end, END), angle);
  });

  /** The hole in a cap whose meridian comes back to its height, as in the upper half of a torus. */
  const innerParallel = (end: number) => (isLevel && !isOnAxis[1 - end] ? parallel(1 - end) : undefined);

  const meridian = once((side): Edge => {
    if (!hasSides && side === END) return meridian(START);
    const empty = primitive.MakeEmptyMeridianEdge(side * angle);
    const edge = checkShapeOf('edge', empty, 'the result of MakeEmptyMeridianEdge');
    return make.edge(edge, corner(BOTTOM, side), bounds[BOTTOM] + offset, corner(TOP, side), bounds[TOP] + offset);
  });

  /** Its parameter is the distance from the axis. */
  const radialEdge = once((end, side) => {
    if (!hasSides || !hasCap[end]) return undefined;
    const { x, y } = points[end]!;
    const edge = builder.MakeEdge(new Lin(pointIn(axes, 0, 0, y), directionIn(axes, cos[side], sin[side], 0)));
    const start = isLevel ? corner(1 - end, side) : axisVertex(end);
    return make.edge(edge, start, isLevel ? points[1 - end]!.x : 0, corner(end, side), x);
  });

  /** Its parameter is the height. */
  const axisEdge = once(() => {
    if (!hasSides || isLevel) return undefined;
    const edge = builder.MakeEdge(new Lin(axes.location, axes.direction));
    return make.edge(edge, axisVertex(low), points[low]?.y ?? -Infinity, axisVertex(high), points[high]?.y ?? Infinity);
  });

  /** One side's meridian alone, as the lateral face runs along it. */
  const meridianWire = once((side) =>
    make.wire([side === START ? meridian(side).Reversed() : meridian(side)], isClosed),
  );

  const lateralWire = once(() =>
    make.wire([meridian(START).Reversed(), parallel(BOTTOM), meridian(END), parallel(TOP)?.Reversed()], isBounded),
  );

  /** The wire of a flat face, counter-clockwise from outside, from edges that are so in the plane's (u, v). */
  const flatWire = (edges: (Edge | undefined)[], isClosed: boolean, isOutward: boolean): Wire =>
    make.wire(isOutward ? edges : edges.map((edge) => edge?.Reversed()), isClosed);

  /** The flat face that gives back such wires as its children. */
  const flatFace = (empty: Face, wires: (Wire | undefined)[], isOutward: boolean): Face =>
    make.face(empty, isOutward ? wires : wires.map((wire) => wire?.Reversed()), isOutward);

  /** The outer wire of a cap. */
  const capWire = once((end) => {
    if (!hasCap[end]) return undefined;
    const rest = hasSides
      ? [radialEdge(end, END)?.Reversed(), innerParallel(end)?.Reversed(), radialEdge(end, START)]
      : [];
    return flatWire([parallel(end), ...rest], true, isCapOutward(end));
  });

  /** The wire of a side that holds its meridian. */
  const sideWire = once((side) => {
    if (!hasSides) return undefined;
    const up = isUpward ? meridian(side) : meridian(side).Reversed();
    const edges = isUnbounded
      ? [up]
      : [axisEdge()?.Reversed(), radialEdge(low, side), up, radialEdge(high, side)?.Reversed()];
    return flatWire(edges, isBounded, isSideOutward(side));
  });

  /** The wire of a side that holds the axis edge. */
  const axisWire = once((side) => {
    const edge = axisEdge();
    return edge && (isUnbounded ? flatWire([edge.Reversed()], false, isSideOutward(side)) : sideWire(side));
  });

  const lateralFace = once(() => {
    const face = checkShapeOf('face', primitive.MakeEmptyLateralFace(), 'the result of MakeEmptyLateralFace');
    const meridianAt = (side: number) => line2d(side * angle, -offset, 0, 1);
    const parallelAt = (end: number) => line2d(0, bounds[end], 1, 0);
    if (hasSides) for (const side of [START, END]) draw(meridian(side), face, () => meridianAt(side));
    else builder.SetPCurve(meridian(START), face, meridianAt(END), meridianAt(START));
    if (isSeamInV) builder.SetPCurve(parallel(BOTTOM)!, face, parallelAt(BOTTOM), parallelAt(TOP));
    else for (const end of [BOTTOM, TOP]) draw(parallel(end), face, () => parallelAt(end));
    const wires = isUnbounded ? [meridianWire(START), meridianWire(END)] : [lateralWire()];
    return make.face(face, wires, isUpward === isDirect);
  });

  const capFace = once((end) => {
    if (!hasCap[end]) return undefined;
    const face = builder.MakeFace(new Pln(new Ax3(axesAt(end))));
    const inner = innerParallel(end);
    draw(parallel(end), face, () => new Circ2d(new Pnt2d(0, 0), points[end]!.x));
    draw(inner, face, () => new Circ2d(new Pnt2d(0, 0), points[1 - end]!.x));
    for (const side of [START, END]) draw(radialEdge(end, side), face, () => line2d(0, 0, cos[side], sin[side]));
    const hole = hasSides ? undefined : inner && flatWire([inner.Reversed()], true, isCapOutward(end));
    return flatFace(face, [capWire(end), hole], isCapOutward(end));
  });

  const sideFace = once((side) => {
    if (!hasSides) return undefined;
    const face = builder.MakeFace(new Pln(new Ax3(meridianPlane(axes, side * angle))));
    primitive.SetMeridianPCurve(meridian(side), face);
    draw(axisEdge(), face, () => line2d(0, 0, 0, 1));
    for (const end of [BOTTOM, TOP]) draw(radialEdge(end, side), face, () => line2d(0, points[end]!.y, 1, 0));
    return flatFace(face, [sideWire(side), isUnbounded ? axisWire(side) : undefined], isSideOutward(side));
  });

  const shell = once(() =>
    make.shell([lateralFace(), capFace(TOP), capFace(BOTTOM), sideFace(START), sideFace(END)], isBounded),
  );

  // prettier-ignore
  return {
    axisVertex, corner, parallel, meridian, radialEdge, axisEdge, meridianWire, lateralWire, capWire, sideWire, axisWire,
    lateralFace, capFace, sideFace, shell,
  };
}
