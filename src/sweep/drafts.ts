// The parts of a shape while its faces are being worked out. An edge gathers pcurves and tolerance from the faces that
// use it, so it becomes a shape only at the end: the argument's own if it has gathered nothing, and else a new one.
import { toleranceNear } from '../build/assembler.js';
import type { Curve, Curve2d } from '../geom/curves/curve.js';
import type { Surface } from '../geom/surfaces/surface.js';
import type { Pnt } from '../gp/3d/pnt.js';
import { CONFUSION } from '../standard/precision.js';
import type { ShapeType } from '../topo/kinds.js';
import { IDENTITY } from '../topo/location.js';
import { EdgeRecord, FaceRecord, FLAG, ShapeRecord, VertexRecord } from '../topo/records/records.js';
import { shapeOf, type Edge, type Face, type Shape, type ShapeOfType, type Vertex, type Wire } from '../topo/shape.js';

/** A bounded part of a curve. */
export interface Piece {
  readonly curve: Curve;
  readonly first: number;
  readonly last: number;
}

/** A new shape of these parts. */
export function holding<T extends ShapeType>(type: T, parts: readonly Shape[], isClosed = false): ShapeOfType[T] {
  const record = new ShapeRecord(type);
  for (const part of parts) record.append(part);
  if (isClosed) record.flags |= FLAG.closed;
  return shapeOf(record) as ShapeOfType[T];
}

/** A shape, reversed unless `isForward`. */
export function sensed<S extends Shape>(shape: S, isForward: boolean): S {
  return isForward ? shape : shape.Reversed();
}

/** A vertex to be. */
export class DraftVertex {
  private made: Vertex | undefined = undefined;

  constructor(
    readonly point: Pnt,
    private tolerance = CONFUSION,
    private source?: Vertex,
  ) {
    this.widen(toleranceNear(point));
  }

  /** Raises the tolerance. */
  widen(tolerance: number): void {
    if (tolerance <= this.tolerance) return;
    this.tolerance = tolerance;
    this.source = undefined;
  }

  /** The vertex, once all its edges are drafted. */
  shape(): Vertex {
    return (this.made ??= this.source ?? (shapeOf(new VertexRecord(this.point, this.tolerance)) as Vertex));
  }

  /** Whether it is the argument's own. */
  isShared(): boolean {
    return this.source !== undefined;
  }
}

/** An edge to be. Without a curve it is degenerate. */
export class DraftEdge {
  private readonly record: EdgeRecord;
  private made: Edge | undefined = undefined;

  constructor(
    readonly curve: Curve | undefined,
    readonly first: number,
    readonly last: number,
    readonly start: DraftVertex,
    readonly end: DraftVertex,
    tolerance = CONFUSION,
    private source?: Edge,
  ) {
    const record = (this.record = new EdgeRecord(tolerance));
    record.curve = curve;
    record.first = first;
    record.last = last;
    record.degenerated = !curve;
    this.widen(Math.max(tolerance, toleranceNear(start.point), toleranceNear(end.point)));
  }

  /** Raises the tolerance, and those of its vertices. */
  widen(tolerance: number): void {
    if (tolerance > this.record.tolerance) {
      this.record.tolerance = tolerance;
      this.source = undefined;
    }
    this.start.widen(tolerance);
    this.end.widen(tolerance);
  }

  /** Gives it a pcurve. The second on one surface makes it a seam. */
  addPCurve(support: Surface, pcurve: Curve2d, isForward: boolean): void {
    const { first, last, pcurves } = this.record;
    const other = pcurves.get(support, IDENTITY)?.curve;
    const curve = other && !isForward ? other : pcurve;
    const reversedCurve = curve === pcurve ? other : pcurve;
    pcurves.set({ support, location: IDENTITY, curve, reversedCurve, continuity: 'C0', first, last });
    this.source = undefined;
  }

  /** The forward edge, once all faces are drafted. */
  shape(): Edge {
    if (this.made) return this.made;
    if (this.isShared()) return (this.made = this.source!);
    const { record, start, end } = this;
    record.append(start.shape());
    record.append(end.shape().Reversed());
    if (start === end) record.flags |= FLAG.closed;
    return (this.made = shapeOf(record) as Edge);
  }

  /** Whether it is the argument's own. */
  isShared(): boolean {
    return this.source !== undefined && this.start.isShared() && this.end.isShared();
  }
}

/** The use of an edge by a face. On a plane it needs no pcurve: that is its projection. */
export interface DraftCoedge {
  readonly edge: DraftEdge;
  readonly isForward: boolean;
  readonly pcurve?: Curve2d | undefined;
}

/** A face to be. */
export class DraftFace {
  private made: Face | undefined = undefined;

  /** @param loops - Each has the face on its left in (u, v). */
  constructor(
    private readonly surface: Surface,
    readonly loops: readonly (readonly DraftCoedge[])[],
    private readonly isForward = true,
    private readonly source?: Face,
  ) {
    for (const loop of loops) {
      for (const { edge, isForward, pcurve } of loop) if (pcurve) edge.addPCurve(surface, pcurve, isForward);
    }
  }

  /** The face, once all faces are drafted. */
  shape(): Face {
    if (this.made) return this.made;
    if (this.source && this.loops.every((loop) => loop.every(({ edge }) => edge.isShared()))) {
      return (this.made = this.source);
    }
    const record = new FaceRecord(CONFUSION);
    record.surface = this.surface;
    for (const loop of this.loops) record.append(wireOf(loop, true));
    return (this.made = shapeOf(record, IDENTITY, this.isForward ? 'forward' : 'reversed') as Face);
  }
}

/** The wire of some coedges. */
export function wireOf(coedges: readonly DraftCoedge[], isClosed: boolean): Wire {
  const edges: Edge[] = [];
  for (const { edge, isForward } of coedges) edges.push(sensed(edge.shape(), isForward));
  return holding('wire', edges, isClosed);
}
