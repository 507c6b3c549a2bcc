// The geometry and topology of a wedge, by number.
//
// An axis is 0, 1 or 2 for X, Y or Z. A side is 2 · axis, plus 1 at the maximum. A corner has one bit for each axis,
// set at the maximum. An edge is known by the axis that it runs along and the corner at which it starts.
import type { Ax2 } from '../gp/ax2.js';
import { Ax3 } from '../gp/ax3.js';
import type { Dir } from '../gp/dir.js';
import { Lin } from '../gp/lin.js';
import { Pln } from '../gp/pln.js';
import type { Pnt } from '../gp/pnt.js';
import type { Edge, Face, Shell, Vertex, Wire } from '../topo/shape.js';
import type { Assembler, EdgeUse } from './assembler.js';
import { directionIn, line2d, pointIn } from './frames.js';

const X = 0;
const Y = 1;
const Z = 2;

/** The rectangle at one end of Y, as its coordinate on each side; those of the two Y sides are its own height. */
export type Rectangle = readonly number[];

/** The bit that a side sets in each of its corners. */
export function bitOf(side: number): number {
  return (side & 1) << (side >> 1);
}

/** The side of an axis on which a corner lies. */
function sideOf(axis: number, corner: number): number {
  return 2 * axis + ((corner >> axis) & 1);
}

/** Answers which parts there are, and builds each once, on demand. */
export class WedgeParts {
  /** The bits of the axes along which the top has shrunk to nothing. Corners that differ only in them are one. */
  private readonly collapsed: number;
  private readonly vertices: Vertex[] = [];
  private readonly edges: Edge[] = [];
  private readonly wires: Wire[] = [];
  private readonly faces: Face[] = [];
  private whole: Shell | undefined = undefined;

  /** @param open - A bit for each side that is open. */
  constructor(
    private readonly axes: Ax2,
    private readonly base: Rectangle,
    private readonly top: Rectangle,
    private readonly open: number,
    private readonly make: Assembler,
  ) {
    const isFlat = (axis: number): boolean =>
      top[2 * axis] === top[2 * axis + 1] && !this.isOpen(2 * axis) && !this.isOpen(2 * axis + 1);
    this.collapsed = (isFlat(X) ? 1 << X : 0) | (isFlat(Z) ? 1 << Z : 0);
  }

  hasVertex(corner: number): boolean {
    return !this.isOpen(sideOf(X, corner)) && !this.isOpen(sideOf(Y, corner)) && !this.isOpen(sideOf(Z, corner));
  }

  hasEdge(axis: number, corner: number): boolean {
    if (this.isOpen(sideOf((axis + 1) % 3, corner)) || this.isOpen(sideOf((axis + 2) % 3, corner))) return false;
    return this.merged(corner) !== this.merged(corner | (1 << axis));
  }

  hasFace(side: number): boolean {
    return !this.isOpen(side) && !(side === 2 * Y + 1 && this.collapsed !== 0);
  }

  hasWire(side: number): boolean {
    const neighbours = 0b111111 & ~(0b11 << (side & ~1));
    return this.hasFace(side) && (this.open & neighbours) !== neighbours;
  }

  point(corner: number): Pnt {
    return pointIn(this.axes, this.at(corner, X), this.at(corner, Y), this.at(corner, Z));
  }

  line(axis: number, corner: number): Lin {
    const { axes } = this;
    const direction = axis === X ? axes.xDirection : axis === Z ? axes.direction : this.slope(corner, 1, 1);
    return new Lin(this.point(corner), direction);
  }

  /** Its normal is on the positive side of the side's axis, and its origin at the side's lowest corner. */
  plane(side: number): Pln {
    const { axes } = this;
    const axis = side >> 1;
    const corner = bitOf(side);
    const origin = this.point(corner);
    if (axis === Y) return new Pln(new Ax3(origin, axes.yDirection, axes.direction));
    if (axis === Z) return new Pln(new Ax3(origin, axes.xDirection.Crossed(this.slope(corner, 0, 1)), axes.xDirection));
    const up = this.slope(corner, 1, 0);
    return new Pln(new Ax3(origin, up.Crossed(axes.direction), up));
  }

  vertex(corner: number): Vertex | undefined {
    if (!this.hasVertex(corner)) return undefined;
    return (this.vertices[this.merged(corner)] ??= this.make.vertex(this.point(corner)));
  }

  edge(axis: number, corner: number): Edge | undefined {
    if (!this.hasEdge(axis, corner)) return undefined;
    const index = 8 * axis + this.merged(corner);
    if (this.edges[index]) return this.edges[index];
    const empty = this.make.builder.MakeEdge(this.line(axis, corner));
    const end = corner | (1 << axis);
    const dx = this.rise(corner, end, X);
    const dy = this.rise(corner, end, Y);
    const dz = this.rise(corner, end, Z);
    const length = Math.sqrt(dx * dx + dy * dy + dz * dz);
    return (this.edges[index] = this.make.edge(empty, this.vertex(corner), 0, this.vertex(end), length));
  }

  /** Counter-clockwise about the normal of the side's plane. */
  wire(side: number): Wire | undefined {
    if (this.wires[side] || !this.hasWire(side)) return this.wires[side];
    const uses = this.boundary(side).map(([axis, corner], i): EdgeUse => [this.edge(axis, corner), i < 2]);
    return (this.wires[side] = this.make.wire(uses, (this.open & ~(0b11 << (side & ~1))) === 0));
  }

  face(side: number): Face | undefined {
    if (this.faces[side] || !this.hasFace(side)) return this.faces[side];
    const { builder } = this.make;
    const face = builder.MakeFace(this.plane(side));
    const origin = bitOf(side);
    const u = ((side >> 1) + 1) % 3;
    const v = ((side >> 1) + 2) % 3;
    for (const [axis, corner] of this.boundary(side)) {
      const edge = this.edge(axis, corner);
      if (!edge) continue;
      const end = corner | (1 << axis);
      const du = axis === Y ? this.within(side, u, corner, end) : Number(axis === u);
      const dv = axis === Y ? this.within(side, v, corner, end) : Number(axis === v);
      const line = line2d(this.within(side, u, origin, corner), this.within(side, v, origin, corner), du, dv);
      builder.SetPCurve(edge, face, line);
    }
    const wire = this.wire(side);
    return (this.faces[side] = this.make.face(face, wire ? [wire] : [], (side & 1) === 1));
  }

  shell(): Shell {
    return (this.whole ??= this.make.shell(
      [0, 1, 2, 3, 4, 5].map((side) => this.face(side)),
      this.open === 0,
    ));
  }

  isOpen(side: number): boolean {
    return ((this.open >> side) & 1) === 1;
  }

  /** The four edges round a side: the first two run forward in its wire, and the others back. */
  private boundary(side: number): [axis: number, corner: number][] {
    const origin = bitOf(side);
    const u = ((side >> 1) + 1) % 3;
    const v = ((side >> 1) + 2) % 3;
    return [
      [u, origin],
      [v, origin | (1 << u)],
      [u, origin | (1 << v)],
      [v, origin],
    ];
  }

  private merged(corner: number): number {
    return corner & (1 << Y) ? corner & ~this.collapsed : corner;
  }

  private at(corner: number, axis: number): number {
    return (corner & (1 << Y) ? this.top : this.base)[sideOf(axis, corner)];
  }

  private rise(from: number, to: number, axis: number): number {
    return this.at(to, axis) - this.at(from, axis);
  }

  /** The step between two corners of a side, along one axis of its plane. On a leaning side, Y is along the slope. */
  private within(side: number, axis: number, from: number, to: number): number {
    const step = this.rise(from, to, axis);
    if (axis !== Y) return step;
    const lean = this.rise(from, to, side >> 1);
    return Math.sqrt(step * step + lean * lean);
  }

  /** The direction from a corner of the base to the one above it, with or without its parts along X and Z. */
  private slope(corner: number, keepX: 0 | 1, keepZ: 0 | 1): Dir {
    const above = corner | (1 << Y);
    const dx = keepX * this.rise(corner, above, X);
    const dz = keepZ * this.rise(corner, above, Z);
    return dx === 0 && dz === 0 ? this.axes.yDirection : directionIn(this.axes, dx, this.rise(corner, above, Y), dz);
  }
}
