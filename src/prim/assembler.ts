import type { Pnt } from '../gp/pnt.js';
import { CONFUSION } from '../standard/precision.js';
import type { Edge, Face, Shell, Vertex, Wire } from '../topo/shape.js';
import type { PrimBuilder } from './prim-builder.js';

/** The modelling tolerance, or what rounding needs where coordinates are so large that it needs more. */
export function toleranceAt(magnitude: number): number {
  return Math.max(CONFUSION, 2e-15 * magnitude);
}

/** The tolerance of a vertex at a point. */
export function toleranceNear({ x, y, z }: Pnt): number {
  return toleranceAt(Math.abs(x) + Math.abs(y) + Math.abs(z));
}

/** An edge as a wire uses it: forward if `direct`. One that the shape lacks is passed over. */
export type EdgeUse = readonly [edge: Edge | undefined, direct: boolean];

/** Finishes each kind of part through a `PrimBuilder`, and calls its hooks. */
export class Assembler {
  /** Whether any part has been made. */
  hasBuilt = false;

  constructor(
    readonly builder: PrimBuilder,
    private readonly tolerance: number,
  ) {}

  vertex(point: Pnt): Vertex {
    this.hasBuilt = true;
    const vertex = this.builder.MakeVertex(point);
    if (this.tolerance > CONFUSION) this.builder.Builder().UpdateVertex(vertex, this.tolerance);
    return vertex;
  }

  /** Gives an empty edge its ends. It is unbounded where it has no vertex. */
  edge(edge: Edge, start: Vertex | undefined, first: number, end: Vertex | undefined, last: number): Edge {
    const { builder } = this;
    this.hasBuilt = true;
    if (start && start === end) {
      builder.AddEdgeVertex(edge, start, first, last);
    } else {
      if (start) builder.AddEdgeVertex(edge, start, first, true);
      if (end) builder.AddEdgeVertex(edge, end, last, false);
    }
    if (this.tolerance > CONFUSION) builder.Builder().UpdateEdge(edge, this.tolerance);
    builder.CompleteEdge(edge);
    return edge;
  }

  wire(uses: readonly EdgeUse[], isClosed: boolean): Wire {
    const { builder } = this;
    const wire = builder.MakeWire();
    for (const use of uses) if (use[0]) builder.AddWireEdge(wire, use[0], use[1]);
    builder.Builder().Closed(wire, isClosed);
    builder.CompleteWire(wire);
    return wire;
  }

  /** Gives an empty face its wires, and reverses it unless its surface's normal `isOutward`. */
  face(empty: Face, wires: readonly Wire[], isOutward: boolean): Face {
    this.hasBuilt = true;
    for (const wire of wires) this.builder.AddFaceWire(empty, wire);
    const face = isOutward ? empty : empty.Reversed();
    this.builder.CompleteFace(face);
    return face;
  }

  shell(faces: readonly (Face | undefined)[], isClosed: boolean): Shell {
    const { builder } = this;
    this.hasBuilt = true;
    const shell = builder.MakeShell();
    for (const face of faces) if (face) builder.AddShellFace(shell, face);
    builder.Builder().Closed(shell, isClosed);
    builder.CompleteShell(shell);
    return shell;
  }
}
