import { Circle, Circle2d } from '../geom/curves/conics.js';
import { Plane } from '../geom/surfaces/elementary-surface.js';
import { Line, Line2d } from '../geom/curves/line.js';
import { Circ } from '../gp/3d/circ.js';
import { Circ2d } from '../gp/2d/circ2d.js';
import { Lin } from '../gp/3d/lin.js';
import { Lin2d } from '../gp/2d/lin2d.js';
import { Pln } from '../gp/3d/pln.js';
import type { Pnt } from '../gp/3d/pnt.js';
import { checkBoolean, checkFinite, checkInstance, reject } from '../standard/checks.js';
import { BRepBuilder } from '../topo/building/builder.js';
import { BRepTool } from '../topo/brep-tool.js';
import { checkShapeOf, type Edge, type Face, type Shell, type Vertex, type Wire } from '../topo/shape.js';

/**
 * The steps from which primitives are built, as OCCT's `BRepPrim_Builder`. To act on each part as it is finished,
 * override the `Complete…` methods and give the builder to a primitive's `SetBuilder`.
 */
export class PrimBuilder {
  private readonly builder: BRepBuilder;
  /** The shape that `complete` is at work on. */
  #flagged: Wire | Shell | undefined;

  constructor(builder: BRepBuilder = new BRepBuilder()) {
    this.builder = checkInstance('builder', builder, BRepBuilder, 'a BRepBuilder');
  }

  /** The builder that does the work. */
  Builder(): BRepBuilder {
    return this.builder;
  }

  /** An empty shell. */
  MakeShell(): Shell {
    return this.builder.MakeShell();
  }

  /** A face on a plane, with no wire yet. */
  MakeFace(plane: Pln): Face {
    return this.builder.MakeFace(new Plane(checkInstance('plane', plane, Pln, 'a Pln')));
  }

  /** An empty wire. */
  MakeWire(): Wire {
    return this.builder.MakeWire();
  }

  /** An edge on a line or a circle, with no vertices yet. */
  MakeEdge(curve: Lin | Circ): Edge {
    if (curve instanceof Lin) return this.builder.MakeEdge(new Line(curve));
    return this.builder.MakeEdge(new Circle(checkInstance('curve', curve, Circ, 'a Lin or a Circ')));
  }

  /** An edge that is a single point in space, as at the tip of a cone. */
  MakeDegeneratedEdge(): Edge {
    const edge = this.builder.MakeEdge();
    this.builder.Degenerated(edge, true);
    return edge;
  }

  /** A vertex at a point. */
  MakeVertex(point: Pnt): Vertex {
    return this.builder.MakeVertex(point);
  }

  /** Sets an edge's curve in the (u, v) of a face. */
  SetPCurve(edge: Edge, face: Face, curve: Lin2d | Circ2d): void;
  /** Makes an edge a seam of a face: `line1` is for the forward edge, and `line2` for the reversed. */
  SetPCurve(edge: Edge, face: Face, line1: Lin2d, line2: Lin2d): void;
  SetPCurve(edge: Edge, face: Face, curve: Lin2d | Circ2d, line2?: Lin2d): void {
    checkShapeOf('face', face);
    if (line2 !== undefined) this.builder.UpdateEdge(edge, lineOf('line1', curve), lineOf('line2', line2), face);
    else if (curve instanceof Circ2d) this.builder.UpdateEdge(edge, new Circle2d(curve), face);
    else this.builder.UpdateEdge(edge, lineOf('curve', curve, 'a Lin2d or a Circ2d'), face);
  }

  /** Starts an edge at a vertex, or if not `direct` ends it there. */
  AddEdgeVertex(edge: Edge, vertex: Vertex, parameter: number, direct: boolean): void;
  /** Starts and ends a closed edge at one vertex. */
  AddEdgeVertex(edge: Edge, vertex: Vertex, first: number, last: number): void;
  AddEdgeVertex(edge: Edge, vertex: Vertex, parameter: number, lastOrDirect: number | boolean): void {
    checkShapeOf('edge', edge);
    checkShapeOf('vertex', vertex);
    checkFinite('parameter', parameter);
    if (typeof lastOrDirect === 'boolean') {
      const end = lastOrDirect ? vertex : vertex.Reversed();
      this.builder.Add(edge, end);
      this.builder.UpdateVertex(end, parameter, edge);
    } else {
      this.SetParameters(edge, vertex, parameter, lastOrDirect);
      this.builder.Add(edge, vertex);
      this.builder.Add(edge, vertex.Reversed());
    }
  }

  /** Sets the two parameters of the vertex of a closed edge. */
  SetParameters(edge: Edge, vertex: Vertex, first: number, last: number): void {
    checkShapeOf('vertex', vertex);
    this.builder.Range(edge, checkFinite('first', first), checkFinite('last', last));
  }

  /** Adds an edge to a wire, reversed if not `direct`. */
  AddWireEdge(wire: Wire, edge: Edge, direct: boolean): void {
    checkShapeOf('edge', edge);
    this.builder.Add(checkShapeOf('wire', wire), checkBoolean('direct', direct) ? edge : edge.Reversed());
  }

  /** Adds a wire to a face. */
  AddFaceWire(face: Face, wire: Wire): void {
    this.builder.Add(checkShapeOf('face', face), checkShapeOf('wire', wire));
  }

  /** Adds a face to a shell. */
  AddShellFace(shell: Shell, face: Face): void {
    this.builder.Add(checkShapeOf('shell', shell), checkShapeOf('face', face));
  }

  /** Called once for each edge, when it has its vertices. Its curves on surfaces come with its faces. */
  CompleteEdge(edge: Edge): void {
    checkShapeOf('edge', edge);
  }

  /** Called once for each wire, when it has its edges. Sets its `Closed()`. */
  CompleteWire(wire: Wire): void {
    this.#flagClosed(checkShapeOf('wire', wire));
  }

  /** Called once for each face, when it has its wires and points outward. */
  CompleteFace(face: Face): void {
    checkShapeOf('face', face);
  }

  /** Called once for the shell, when it has its faces. Sets its `Closed()`. */
  CompleteShell(shell: Shell): void {
    this.#flagClosed(checkShapeOf('shell', shell));
  }

  /** @internal Completes a wire or a shell whose maker knows whether it is closed, which saves finding that out. */
  complete(shape: Wire | Shell, isClosed: boolean): void {
    this.builder.Closed(shape, isClosed);
    this.#flagged = shape;
    if (shape.ShapeType() === 'wire') this.CompleteWire(shape as Wire);
    else this.CompleteShell(shape as Shell);
    this.#flagged = undefined;
  }

  #flagClosed(shape: Wire | Shell): void {
    if (shape !== this.#flagged) this.builder.Closed(shape, BRepTool.IsClosed(shape));
  }
}

function lineOf(name: string, line: unknown, wanted = 'a Lin2d'): Line2d {
  return line instanceof Lin2d ? new Line2d(line) : reject(name, line, wanted);
}
