import type { Pnt } from '../gp/3d/pnt.js';
import { CONFUSION } from '../standard/precision.js';
import type { Edge, Face, Shell, Vertex, Wire } from '../topo/shape.js';
import { PrimBuilder } from './prim-builder.js';

/** The modelling tolerance, or what rounding needs so far out: within `size` of a point. */
export function toleranceNear({ x, y, z }: Pnt, size = 0): number {
  return Math.max(CONFUSION, 2e-15 * (Math.abs(x) + Math.abs(y) + Math.abs(z) + size));
}

/** Finishes each kind of part through a `PrimBuilder`, and calls its hooks. A part that is `undefined` is left out. */
export class Assembler {
  constructor(
    readonly builder = new PrimBuilder(),
    readonly tolerance = CONFUSION,
  ) {}

  vertex(point: Pnt): Vertex {
    const vertex = this.builder.MakeVertex(point);
    if (this.tolerance > CONFUSION) this.builder.Builder().UpdateVertex(vertex, this.tolerance);
    return vertex;
  }

  /** Gives an empty edge its ends. It is unbounded where it has no vertex. */
  edge(edge: Edge, start: Vertex | undefined, first: number, end: Vertex | undefined, last: number): Edge {
    const { builder } = this;
    if (start) builder.AddEdgeVertex(edge, start, first, true);
    if (end) builder.AddEdgeVertex(edge, end, last, false);
    if (this.tolerance > CONFUSION) builder.Builder().UpdateEdge(edge, this.tolerance);
    if (start && start === end) builder.Builder().Closed(edge, true);
    builder.CompleteEdge(edge);
    return edge;
  }

  wire(edges: readonly (Edge | undefined)[], isClosed: boolean): Wire {
    const { builder } = this;
    const wire = builder.MakeWire();
    for (const edge of edges) if (edge) builder.AddWireEdge(wire, edge, true);
    builder.complete(wire, isClosed);
    return wire;
  }

  /** Gives an empty face its wires, and reverses it unless its surface's normal `isOutward`. */
  face(empty: Face, wires: readonly (Wire | undefined)[], isOutward = true): Face {
    const { builder } = this;
    for (const wire of wires) if (wire) builder.AddFaceWire(empty, wire);
    const face = isOutward ? empty : empty.Reversed();
    builder.CompleteFace(face);
    return face;
  }

  shell(faces: readonly (Face | undefined)[], isClosed: boolean): Shell {
    const { builder } = this;
    const shell = builder.MakeShell();
    for (const face of faces) if (face) builder.AddShellFace(shell, face);
    builder.complete(shell, isClosed);
    return shell;
  }
}

/** A maker of parts that makes each only once. A part is known by up to two numbers, below 8 and below 3. */
export function once<T>(make: (a: number, b: number) => T): (a?: number, b?: number) => T {
  const made = new Array<T>(24);
  return (a = 0, b = 0) => (made[3 * a + b] ??= make(a, b));
}
