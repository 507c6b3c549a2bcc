// Stage 6: nodes, segments and pieces become vertices, edges and faces. What nothing has touched is shared with the
// operands, and the tolerances of the rest are measured.
import { endOf, startOf } from '../../brep/coedge.js';
import { pcurveOf } from '../../build/pcurves/pcurve.js';
import { distanceOf } from '../../extrema/minimum.js';
import { CurveView } from '../../geom/curves/curve-view.js';
import { Pnt } from '../../gp/3d/pnt.js';
import { CONFUSION } from '../../standard/precision.js';
import type { Orientation } from '../../topo/kinds.js';
import { EdgeRecord, FaceRecord, FLAG, ShapeRecord, VertexRecord } from '../../topo/records/records.js';
import { shapeOf, type Edge, type Face, type Shape, type Vertex } from '../../topo/shape.js';
import { contradiction, type Node, type Piece, type Segment, type Use } from '../model/graph.js';
import { openCusps } from './cusps.js';

/** A measured gap is multiplied by this, so that another program's rounding does not put it past the tolerance. */
const MARGIN = 1.01;

/** A shape forward or reversed. */
export function oriented(shape: Shape, isForward: boolean): Shape {
  const orientation: Orientation = isForward ? 'forward' : 'reversed';
  return shape.orientation === orientation ? shape : shape.with(shape.location, orientation);
}

/** A new shape that holds some others. A wire or a shell is marked as closed. */
export function holding(type: 'wire' | 'shell' | 'solid' | 'compound', parts: Iterable<Shape>): Shape {
  const record = new ShapeRecord(type);
  if (type === 'wire' || type === 'shell') record.flags |= FLAG.closed;
  for (const part of parts) record.append(part);
  return shapeOf(record);
}

/** The shapes of what a result keeps. All are forward. */
export class Rebuilt {
  readonly vertices = new Map<Node, Vertex>();
  readonly edges = new Map<Segment, Edge>();
  readonly faces = new Map<Piece, Face>();
  /** The faces that are not shared with an operand. */
  readonly newFaces: Face[] = [];
  /** The tolerance that each node must have for the new edges at it. */
  private readonly needs = new Map<Node, number>();

  /**
   * @param loose - Segments that are wanted without faces.
   * @param most - The loosest tolerance that is allowed.
   */
  constructor(
    pieces: Iterable<Piece>,
    loose: Iterable<Segment>,
    private readonly most: number,
  ) {
    const kept = new Set(pieces);
    for (const piece of kept) if (piece.uses.some((use) => !isAsItWas(use.segment, [use]))) openCusps(piece);
    const usesOf = new Map<Segment, Use[]>();
    for (const segment of loose) usesOf.set(segment, segment.uses);
    for (const { uses } of kept)
      for (const use of uses) if (!usesOf.get(use.segment)?.push(use)) usesOf.set(use.segment, [use]);
    const tolerances = new Map<Segment, number>();
    for (const [segment, uses] of usesOf)
      if (!isAsItWas(segment, uses)) tolerances.set(segment, this.measure(segment, uses));
    const isOwn = (node: Node): boolean => this.vertexOf(node) === node.vertices[0];
    for (const [segment, uses] of usesOf) {
      const isShared = !tolerances.has(segment) && isOwn(segment.start) && isOwn(segment.end);
      const edge = isShared
        ? segment.edge!.shape
        : this.edgeOf(segment, uses, tolerances.get(segment) ?? segment.carrier.tolerance);
      this.edges.set(segment, edge);
    }
    for (const piece of kept) this.faces.set(piece, this.faceOf(piece));
  }

  /** The vertex of a node. It is the operand's own, unless that is too tight. */
  vertexOf(node: Node): Vertex {
    let vertex = this.vertices.get(node);
    if (vertex) return vertex;
    const own = node.vertices.at(0);
    const need = this.needs.get(node) ?? 0;
    const isKept = own && need <= own.record.tolerance;
    vertex = isKept ? own : (shapeOf(new VertexRecord(new Pnt(...node.point), Math.max(need, CONFUSION))) as Vertex);
    this.vertices.set(node, vertex);
    return vertex;
  }

  /** The tolerance of a new edge. It also raises the needs of its nodes. */
  private measure(segment: Segment, uses: readonly Use[]): number {
    let tolerance = Math.max(CONFUSION, segment.carrier.tolerance);
    for (const { error = 0, face } of uses) tolerance = Math.max(tolerance, error, face.tolerance);
    [segment.start, segment.end].forEach((node, share) => {
      let gap = distanceOf(node.point, segment.pointAt(share));
      for (const use of uses) {
        const [u, v] = (use.isReversed === (share === 0) ? endOf : startOf)(use);
        gap = Math.max(gap, distanceOf(node.point, use.face.surface().Value(u, v).Coord()));
      }
      // The operand's own tolerance may cover a gap with no margin.
      const own = node.vertices.at(0)?.record.tolerance ?? 0;
      const need = Math.max(tolerance, gap <= own ? gap : MARGIN * gap);
      if (need > this.most) {
        contradiction(
          `it would take a tolerance of ${need.toPrecision(2)} to close a gap`,
          node.point,
          uses.map(({ face }) => face),
        );
      }
      this.needs.set(node, Math.max(need, this.needs.get(node) ?? 0));
    });
    return tolerance;
  }

  private edgeOf(segment: Segment, uses: readonly Use[], tolerance: number): Edge {
    const { carrier, edge, first, last, start, end } = segment;
    const record = new EdgeRecord(tolerance);
    record.first = first;
    record.last = last;
    record.degenerated = !carrier.part;
    if (carrier.part && (!edge || edge.shape.record.curve)) record.curve = carrier.curve();
    if (start === end) record.flags |= FLAG.closed;
    for (const use of uses) {
      const [support, location] = [use.face.domain.surface, use.face.location];
      const known = record.pcurves.get(support, location);
      if (known && (known.reversedCurve || !isAcrossSeam(known.curve, use))) continue;
      const own = storable(use);
      const [curve, reversedCurve] = !known ? [own] : use.isReversed ? [known.curve, own] : [own, known.curve];
      record.pcurves.set({ support, location, curve, reversedCurve, continuity: 'C0', first, last });
    }
    record.append(oriented(this.vertexOf(start), true));
    record.append(oriented(this.vertexOf(end), false));
    return shapeOf(record) as Edge;
  }

  private faceOf({ face, loops, uses }: Piece): Face {
    const isShared = ({ segment }: Use): boolean =>
      this.edges.get(segment) === segment.edge?.shape && segment.edge!.faces.includes(face);
    if (uses.length === face.domain.coedges().length && uses.every(isShared)) return face.shape;
    const record = new FaceRecord(face.tolerance);
    record.surface = face.domain.surface;
    record.surfaceLocation = face.location;
    for (const loop of loops) {
      record.append(
        holding(
          'wire',
          loop.map(({ segment, isReversed }) => oriented(this.edges.get(segment)!, !isReversed)),
        ),
      );
    }
    this.newFaces.push(shapeOf(record) as Face);
    return this.newFaces[this.newFaces.length - 1];
  }
}

/** The pcurve of a use. An edge that stores none on a plane has only a view of its projection, which no file can hold. */
function storable({ pcurve, segment, face, first, last }: Use): Use['pcurve'] {
  const { part } = segment.carrier;
  const isProjection = part && pcurve instanceof CurveView && face.part().surface.type === 'plane';
  return isProjection ? pcurveOf(part.curve, first, last, face.surface()).curve : pcurve;
}

/** Whether a segment is a whole edge, with its own vertices and pcurves. */
function isAsItWas({ edge, first, last, start, end }: Segment, uses: readonly Use[]): boolean {
  const isWhole = edge && first === edge.first && last === edge.last && start === edge.start && end === edge.end;
  return !!isWhole && uses.every(({ error }) => error === undefined);
}

/** Whether a pcurve of a segment and that of a use of it, on the same surface, are on the two sides of a seam. */
function isAcrossSeam(other: Use['pcurve'], { pcurve, segment, face }: Use): boolean {
  const [p, q] = [other, pcurve].map((curve) => curve.Value(segment.at(0.5)));
  const { uRange, vRange } = face.domain.surface;
  return (
    Math.abs(p.x - q.x) > (uRange.last - uRange.first) / 2 || Math.abs(p.y - q.y) > (vRange.last - vRange.first) / 2
  );
}
