// The geometry and topology of a wedge, by number.
//
// An axis is 0, 1 or 2 for X, Y or Z. A side is 2 · axis, plus 1 at the maximum. A corner has one bit for each axis,
// set at the maximum. An edge is known by the axis that it runs along and the corner at which it starts.
import type { Ax2 } from '../gp/3d/ax2.js';
import { Ax3 } from '../gp/3d/ax3.js';
import { Lin } from '../gp/3d/lin.js';
import { Pln } from '../gp/3d/pln.js';
import type { Pnt } from '../gp/3d/pnt.js';
import { Vec } from '../gp/3d/vec.js';
import type { Edge, Face, Shell, Vertex, Wire } from '../topo/shape.js';
import { Assembler, once, toleranceNear } from '../build/assembler.js';
import { directionIn, line2d, pointIn } from '../build/frames.js';
import type { PrimBuilder } from '../build/prim-builder.js';

const X = 0;
const Y = 1;
const Z = 2;

/** The bit of the corners of the top. */
const ABOVE = 1 << Y;

/** The rectangle at one end of Y, as its coordinate on each side; those of the two Y sides are its own height. */
export type Rectangle = readonly number[];

/** The bit that a side sets in each of its corners. */
export function bitOf(side: number): number {
  return (side & 1) << (side >> 1);
}

/** The side of an axis on which a corner lies. */
function sideOf(corner: number, axis: number): number {
  return 2 * axis + ((corner >> axis) & 1);
}

/** The edges round a side, counter-clockwise about its axis: the first two run forward, and the others back. */
function boundaryOf(side: number): { corner: number; axis: number }[] {
  const origin = bitOf(side);
  const u = ((side >> 1) + 1) % 3;
  const v = (u + 1) % 3;
  return [
    { corner: origin, axis: u },
    { corner: origin | (1 << u), axis: v },
    { corner: origin | (1 << v), axis: u },
    { corner: origin, axis: v },
  ];
}

/** Which parts there are, where they lie, and a maker for each kind. A part that the wedge lacks is `undefined`. */
export interface WedgeParts {
  hasVertex(corner: number): boolean;
  hasEdge(corner: number, axis: number): boolean;
  hasWire(side: number): boolean;
  hasFace(side: number): boolean;
  point(corner: number): Pnt;
  line(corner: number, axis: number): Lin;
  plane(side: number): Pln;
  vertex(corner: number): Vertex | undefined;
  edge(corner: number, axis: number): Edge | undefined;
  wire(side: number): Wire | undefined;
  face(side: number): Face | undefined;
  shell(): Shell;
}

/** Gets ready to build each part once, on demand. `open` has a bit for each side that is open. */
export function wedgeParts(builder: PrimBuilder, axes: Ax2, base: Rectangle, top: Rectangle, open: number): WedgeParts {
  const make = new Assembler(builder, toleranceNear(axes.location, 3 * Math.max(...[...base, ...top].map(Math.abs))));
  /** A left-handed frame mirrors the wedge, which turns the normal of each plane to its other side. */
  const isDirect = axes.isRightHanded();
  /** The bits of both sides of an axis. */
  const sidesOf = (axis: number) => 0b11 << (2 * axis);
  const isFlat = (axis: number) => top[2 * axis] === top[2 * axis + 1] && !(open & sidesOf(axis));
  /** The bits of the axes along which the top has shrunk to nothing. Corners that differ only in them are one. */
  const collapsed = (isFlat(X) ? 1 << X : 0) | (isFlat(Z) ? 1 << Z : 0);
  const merged = (corner: number) => (corner & ABOVE ? corner & ~collapsed : corner);
  const openAt = (corner: number) =>
    open & ((1 << sideOf(corner, X)) | (1 << sideOf(corner, Y)) | (1 << sideOf(corner, Z)));

  const hasVertex = (corner: number) => !openAt(corner);
  const hasEdge = (corner: number, axis: number) =>
    !(openAt(corner) & ~sidesOf(axis)) && merged(corner) !== merged(corner | (1 << axis));
  const hasFace = (side: number) => !(open & (1 << side)) && !(side === 2 * Y + 1 && collapsed);
  const hasWire = (side: number) => hasFace(side) && (open | sidesOf(side >> 1)) !== 0b111111;

  // Vectors are in the wedge's own frame, where they lose no digits to its distance from the origin.
  const at = once((corner) => {
    const rectangle = corner & ABOVE ? top : base;
    return new Vec(rectangle[sideOf(corner, X)], rectangle[sideOf(corner, Y)], rectangle[sideOf(corner, Z)]);
  });
  const step = (corner: number, axis: number) => at(corner | (1 << axis)).Subtracted(at(corner));
  /** The way that an edge runs. One of the top, which may have no length, runs as the one below it. */
  const along = once((corner, axis) => step(corner & ~ABOVE, axis).Normalized());
  const placed = ({ x, y, z }: Vec) => directionIn(axes, x, y, z);
  /** The axes of a side's plane. The normal is on the positive side of the side's axis. */
  const frameOf = once((side) => {
    const edges = boundaryOf(side);
    const u = along(edges[0].corner, edges[0].axis);
    const normal = u.Crossed(along(edges[3].corner, edges[3].axis)).Normalized();
    return { u, v: normal.Crossed(u), normal };
  });

  const point = (corner: number) => {
    const { x, y, z } = at(corner);
    return pointIn(axes, x, y, z);
  };
  const line = (corner: number, axis: number) => new Lin(point(corner), placed(along(corner, axis)));
  const plane = (side: number) => {
    const { u, normal } = frameOf(side);
    return new Pln(new Ax3(point(bitOf(side)), placed(normal), placed(u), isDirect));
  };

  const vertex = once((corner): Vertex | undefined => {
    if (!hasVertex(corner)) return undefined;
    return corner === merged(corner) ? make.vertex(point(corner)) : vertex(merged(corner));
  });

  const edge = once((corner, axis): Edge | undefined => {
    if (!hasEdge(corner, axis)) return undefined;
    if (corner !== merged(corner)) return edge(merged(corner), axis);
    const empty = builder.MakeEdge(line(corner, axis));
    return make.edge(empty, vertex(corner), 0, vertex(corner | (1 << axis)), step(corner, axis).Magnitude());
  });

  const wire = once((side) => {
    if (!hasWire(side)) return undefined;
    const edges = boundaryOf(side).map(({ corner, axis }, i) =>
      i < 2 ? edge(corner, axis) : edge(corner, axis)?.Reversed(),
    );
    return make.wire(edges, !(open & ~sidesOf(side >> 1)));
  });

  const face = once((side) => {
    if (!hasFace(side)) return undefined;
    const empty = builder.MakeFace(plane(side));
    const { u, v } = frameOf(side);
    const origin = at(bitOf(side));
    for (const { corner, axis } of boundaryOf(side)) {
      const part = edge(corner, axis);
      if (!part) continue;
      const start = at(corner).Subtracted(origin);
      const direction = along(corner, axis);
      builder.SetPCurve(part, empty, line2d(start.Dot(u), start.Dot(v), direction.Dot(u), direction.Dot(v)));
    }
    return make.face(empty, [wire(side)], ((side & 1) === 1) === isDirect);
  });

  const shell = once(() => make.shell([0, 1, 2, 3, 4, 5].map((side) => face(side)), !open)); // prettier-ignore

  return { hasVertex, hasEdge, hasFace, hasWire, point, line, plane, vertex, edge, wire, face, shell };
}
