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
  hub(end: number): Vertex | undefined;
  corner(end: number, side: number): Vertex | undefined;
  rim(end: number): Edge | undefined;
  meridian(side: number): Edge;
  spoke(end: number, side: number): Edge | undefined;
  axisEdge(): Edge | undefined;
  lateralWire(side: number): Wire;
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
  const isEndless = !points.some(Boolean);
  /** Whether the two rims are one seam. */
  const isRing = isClosed && !isOnAxis[BOTTOM];

  const radial = (side: number, length = 1) =>
    [length * Math.cos(side * angle), length * Math.sin(side * angle)] as const;
  const axesAt = (end: number) => new Ax2(pointIn(axes, 0, 0, points[end]!.y), axes.direction, axes.xDirection);
  const draw = (edge: Edge | undefined, face: Face, curve: () => Lin2d | Circ2d): void =>
    edge && builder.SetPCurve(edge, face, curve());

  const hub = once((end): Vertex | undefined => {
    const point = points[end];
    if (isClosed && end === TOP) return hub(BOTTOM);
    if (isLevel && !isOnAxis[end]) return isOnAxis[1 - end] && !isClosed ? hub(1 - end) : undefined;
    return point && (isOnAxis[end] || hasSides) ? make.vertex(pointIn(axes, 0, 0, point.y)) : undefined;
  });

  const corner = once((end, side): Vertex | undefined => {
    const point = points[end];
    if (isOnAxis[end]) return hub(end);
    if (isRing && end === TOP) return corner(BOTTOM, side);
    if (!hasSides && side === END) return corner(end, START);
    return point && make.vertex(pointIn(axes, ...radial(side, point.x), point.y));
  });

  const rim = once((end): Edge | undefined => {
    const point = points[end];
    if (!point) return undefined;
    if (isRing && end === TOP) return rim(BOTTOM);
    const edge = isOnAxis[end] ? builder.MakeDegeneratedEdge() : builder.MakeEdge(new Circ(axesAt(end), point.x));
    return make.edge(edge, corner(end, START), 0, corner(end, END), angle);
  });

  /** The hole in a cap whose meridian comes back to its height, as in the upper half of a torus. */
  const innerRim = (end: number) => (isLevel && !isOnAxis[1 - end] ? rim(1 - end) : undefined);

  const meridian = once((side): Edge => {
    if (!hasSides && side === END) return meridian(START);
    const empty = primitive.MakeEmptyMeridianEdge(side * angle);
    const edge = checkShapeOf('edge', empty, 'the result of MakeEmptyMeridianEdge');
    return make.edge(edge, corner(BOTTOM, side), bounds[BOTTOM] + offset, corner(TOP, side), bounds[TOP] + offset);
  });

  /** Its parameter is the distance from the axis. */
  const spoke = once((end, side) => {
    if (!hasSides || !hasCap[end]) return undefined;
    const { x, y } = points[end]!;
    const edge = builder.MakeEdge(new Lin(pointIn(axes, 0, 0, y), directionIn(axes, ...radial(side), 0)));
    const start = isLevel ? corner(1 - end, side) : hub(end);
    return make.edge(edge, start, isLevel ? points[1 - end]!.x : 0, corner(end, side), x);
  });

  /** Its parameter is the height. */
  const axisEdge = once(() => {
    if (!hasSides || isLevel) return undefined;
    const edge = builder.MakeEdge(new Lin(axes.location, axes.direction));
    return make.edge(edge, hub(low), points[low]?.y ?? -Infinity, hub(high), points[high]?.y ?? Infinity);
  });

  /** The wire of the lateral face that holds one side's meridian. */
  const lateralWire = once((side): Wire => {
    const edges = [meridian(START).Reversed(), rim(BOTTOM), meridian(END), rim(TOP)?.Reversed()];
    if (isEndless) return make.wire([edges[2 * side]], false);
    return side === END ? lateralWire(START) : make.wire(edges, isBounded);
  });

  /** The outer wire of a cap, counter-clockwise about the axis. */
  const capWire = once((end) => {
    if (!hasCap[end]) return undefined;
    const rest = hasSides ? [spoke(end, END)?.Reversed(), innerRim(end)?.Reversed(), spoke(end, START)] : [];
    return make.wire([rim(end), ...rest], true);
  });

  /** The wire of a side that holds its meridian, counter-clockwise in the meridian's half plane. */
  const sideWire = once((side) => {
    if (!hasSides) return undefined;
    const up = isUpward ? meridian(side) : meridian(side).Reversed();
    const edges = isEndless ? [up] : [axisEdge()?.Reversed(), spoke(low, side), up, spoke(high, side)?.Reversed()];
    return make.wire(edges, isBounded);
  });

  /** The wire of a side that holds the axis edge. */
  const axisWire = once((side) => {
    const edge = axisEdge();
    return edge && (isEndless ? make.wire([edge.Reversed()], false) : sideWire(side));
  });

  const lateralFace = once(() => {
    const face = checkShapeOf('face', primitive.MakeEmptyLateralFace(), 'the result of MakeEmptyLateralFace');
    const meridianAt = (side: number) => line2d(side * angle, -offset, 0, 1);
    const rimAt = (end: number) => line2d(0, bounds[end], 1, 0);
    if (hasSides) for (const side of [START, END]) draw(meridian(side), face, () => meridianAt(side));
    else builder.SetPCurve(meridian(START), face, meridianAt(END), meridianAt(START));
    if (isRing) builder.SetPCurve(rim(BOTTOM)!, face, rimAt(BOTTOM), rimAt(TOP));
    else for (const end of [BOTTOM, TOP]) draw(rim(end), face, () => rimAt(end));
    return make.face(face, [lateralWire(START), isEndless ? lateralWire(END) : undefined], isUpward);
  });

  const capFace = once((end) => {
    if (!hasCap[end]) return undefined;
    const face = builder.MakeFace(new Pln(new Ax3(axesAt(end))));
    const inner = innerRim(end);
    draw(rim(end), face, () => new Circ2d(new Pnt2d(0, 0), points[end]!.x));
    draw(inner, face, () => new Circ2d(new Pnt2d(0, 0), points[1 - end]!.x));
    for (const side of [START, END]) draw(spoke(end, side), face, () => line2d(0, 0, ...radial(side)));
    const hole = hasSides ? undefined : inner && make.wire([inner.Reversed()], true);
    return make.face(face, [capWire(end), hole], end === high);
  });

  const sideFace = once((side) => {
    if (!hasSides) return undefined;
    const face = builder.MakeFace(new Pln(new Ax3(meridianPlane(axes, side * angle))));
    primitive.SetMeridianPCurve(meridian(side), face);
    draw(axisEdge(), face, () => line2d(0, 0, 0, 1));
    for (const end of [BOTTOM, TOP]) draw(spoke(end, side), face, () => line2d(0, points[end]!.y, 1, 0));
    return make.face(face, [sideWire(side), isEndless ? axisWire(side) : undefined], side === START);
  });

  const shell = once(() =>
    make.shell([lateralFace(), capFace(TOP), capFace(BOTTOM), sideFace(START), sideFace(END)], isBounded),
  );

  // prettier-ignore
  return {
    hub, corner, rim, meridian, spoke, axisEdge, lateralWire, capWire, sideWire, axisWire, lateralFace, capFace, sideFace,
    shell,
  };
}
