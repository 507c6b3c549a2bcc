// A local change to a solid: its edges are trimmed, lengthened or taken out, and new edges and faces are put in. Each new
// edge is given the faces on its left and right, and the booleans' stages then trace the wires and close the shell.
import { historyOf } from '../../boolean/assemble/history.js';
import { Rebuilt } from '../../boolean/assemble/rebuild.js';
import { shellsOf } from '../../boolean/assemble/shells.js';
import { solidsOf } from '../../boolean/assemble/solids.js';
import { NodeGrid } from '../../boolean/intersect/node-grid.js';
import { haveSameEnds, runOpposite, strayOf } from '../../boolean/intersect/segments.js';
import {
  contradiction,
  OFF_CENTRE,
  Segment,
  type Node,
  type Pave,
  type Piece,
  type Use,
} from '../../boolean/model/graph.js';
import { OperandFace, type Operand, type OperandEdge } from '../../boolean/model/operand.js';
import { attemptsAt, type Tolerances } from '../../boolean/model/tolerances.js';
import { traceLoops } from '../../boolean/split/loops.js';
import { nested, piecesOf } from '../../boolean/split/split-face.js';
import { AT_ONE_PLACE, projectedUse, useOf } from '../../boolean/split/uses.js';
import { verifyFaces } from '../../boolean/verify.js';
import { endOf, startOf, type Coedge } from '../../brep/coedge.js';
import { RecordedHistory, type History } from '../../brep/history.js';
import { Line2d } from '../../geom/curves/line.js';
import { Dir2d } from '../../gp/2d/dir2d.js';
import { Pnt2d } from '../../gp/2d/pnt2d.js';
import { distanceOf } from '../../extrema/minimum.js';
import type { Curve, Curve2d } from '../../geom/curves/curve.js';
import type { Surface } from '../../geom/surfaces/surface.js';
import type { Pnt } from '../../gp/3d/pnt.js';
import { CurvePart } from '../../intersect/curve-part.js';
import { CONFUSION, P_CONFUSION } from '../../standard/precision.js';
import { FaceRecord } from '../../topo/records/records.js';
import { shapeOf, type Face, type Shape } from '../../topo/shape.js';

/** A face beside a new edge, and roughly where it has that edge in (u, v). */
export interface Neighbour {
  readonly face: OperandFace;
  readonly middle: readonly [u: number, v: number];
  /** The (u, v) at the edge's first parameter, where the surface is closed but not periodic. */
  readonly start?: readonly [u: number, v: number] | undefined;
  /** The exact pcurve, if it is known. */
  readonly pcurve?: Curve2d | undefined;
}

/** A new edge from one pave of a curve to another, which may be the lower. */
export interface NewEdge {
  readonly curve: Curve;
  readonly from: Pave;
  readonly to: Pave;
  readonly error?: number;
  readonly left: Neighbour;
  readonly right: Neighbour;
  /** What gave rise to it, if the history is to tell. */
  readonly source?: Shape;
}

/** What a surgery gives. */
export interface Operated {
  readonly solid: Shape;
  readonly history: History;
  /** The faces that were put in. */
  readonly patches: readonly Face[];
}

/** The changes to one solid. */
export class Surgery {
  readonly tolerances: Tolerances;
  private readonly grid: NodeGrid;
  /** The new ends of edges; an edge that is taken out has none. */
  private readonly ends = new Map<OperandEdge, Pave[]>();
  private readonly edges: NewEdge[] = [];
  private readonly poles = new Map<OperandFace, Node[]>();
  /** The new faces, each with what gave rise to it. */
  private readonly patches = new Map<OperandFace, Shape>();

  constructor(private readonly solid: Operand) {
    [this.tolerances] = attemptsAt(solid, solid, 0);
    this.grid = new NodeGrid(this.tolerances);
    for (const node of solid.nodes) this.grid.add(node);
  }

  /** The node at a point, an old one if there is one. */
  nodeAt(point: Pnt): Node {
    return this.grid.nodeAt(point.Coord(), CONFUSION);
  }

  /** Takes an edge out. */
  remove(edge: OperandEdge): void {
    this.ends.set(edge, []);
  }

  /** Moves one end of an edge along its curve. */
  moveEnd(edge: OperandEdge, isStart: boolean, to: Pave): void {
    const ends = this.ends.get(edge) ?? edge.allPaves();
    this.ends.set(edge, isStart ? [to, ends[1]] : [ends[0], to]);
  }

  /** Puts in a face, which gets its edges from `addEdge`. `sense` is 1 if the surface's normal points outward, and else −1. */
  addFace(surface: Surface, sense: number, source: Shape): OperandFace {
    const record = new FaceRecord(CONFUSION);
    record.surface = surface;
    const face = new OperandFace(this.solid, this.solid.bodies[0], shapeOf(record) as Face, sense);
    this.patches.set(face, source);
    return face;
  }

  /** Notes that a new face has a pole at a node. */
  addPole(face: OperandFace, node: Node): void {
    this.poles.set(face, [...(this.poles.get(face) ?? []), node]);
  }

  addEdge(edge: NewEdge): void {
    this.edges.push(edge);
  }

  /** The solid as it now is. Throws a `NotDoneError` if it is not valid. */
  close(): Operated {
    const { solid, tolerances } = this;
    const faces = [...solid.faces, ...this.patches.keys()];
    const usesOf = new Map<OperandFace, Use[]>(faces.map((face) => [face, []]));
    const touched = new Set<OperandFace>();
    for (const edge of this.ends.keys()) for (const face of edge.faces) touched.add(face);
    for (const edge of solid.edges) edge.segments = this.segmentsOf(edge);
    const sources = new Map<Segment, Shape>();
    for (const edge of this.edges) {
      for (const use of this.usesOf(edge)) {
        usesOf.get(use.face)!.push(use);
        if (edge.source) sources.set(use.segment, edge.source);
      }
      touched.add(edge.left.face).add(edge.right.face);
    }
    const pieces: Piece[] = [];
    for (const face of faces) {
      const wires = face.wires.map((wire) => this.boundaryOf(face, wire));
      pieces.push(
        ...piecesOf(face, touched.has(face) ? this.regionsOf(face, usesOf.get(face)!.concat(...wires)) : [wires]),
      );
    }

    const gap = tolerances.widest();
    const shells = shellsOf(
      pieces.map((piece) => ({ piece, sense: piece.face.sense })),
      gap,
    );
    const rebuilt = new Rebuilt(pieces, [], tolerances.most);
    verifyFaces(rebuilt.newFaces);
    const solids = solidsOf(shells, rebuilt);
    if (solids.length !== 1) contradiction('the solid would not stay one', solid.nodes[0].point);
    const generated = new RecordedHistory();
    const patches = pieces.filter(({ face }) => this.patches.has(face));
    for (const piece of patches) generated.addGenerated(this.patches.get(piece.face)!, rebuilt.faces.get(piece)!);
    for (const [segment, source] of sources) generated.addGenerated(source, rebuilt.edges.get(segment)!);
    const images = historyOf([solid], rebuilt, new Map(), solids);
    return {
      solid: solids[0].shape,
      history: { imagesOf: (part) => images.imagesOf(part), generatedBy: (part) => generated.generatedBy(part) },
      patches: patches.map((piece) => rebuilt.faces.get(piece)!),
    };
  }

  /** What is left of a wire. */
  private boundaryOf(face: OperandFace, wire: OperandFace['wires'][number]): Use[] {
    const uses: Use[] = [];
    for (const { coedge, edge } of wire)
      for (const segment of edge.segments) uses.push(this.useOf(segment, face, coedge));
    return uses;
  }

  /** The loops that the old and new edges of a face form, by the region that they bound. */
  private regionsOf(face: OperandFace, uses: Use[]): Use[][][] {
    for (const node of this.poles.get(face) ?? []) uses.push(...poleBetween(uses, node));
    return nested(face, traceLoops(face, uses));
  }

  private segmentsOf(edge: OperandEdge): Segment[] {
    const ends = this.ends.get(edge);
    const [from, to] = ends ?? edge.allPaves();
    if (!from) return [];
    const segment = new Segment(edge, edge, from.t, to.t, from.node, to.node);
    if (!edge.part) return [segment];
    if (ends && this.isPoint(segment)) return [];
    if (to.t < from.t)
      contradiction('the blend does not fit: it runs past the end of an edge', to.node.point, edge.faces);
    const { first, last, period } = edge.curve().range;
    if (ends && !period && (from.t < first - P_CONFUSION || to.t > last + P_CONFUSION)) {
      contradiction(
        'the blend needs an edge to be longer than its curve',
        (from.t < first ? from : to).node.point,
        edge.faces,
      );
    }
    this.findTwin(segment);
    return [segment];
  }

  private isPoint(segment: Segment): boolean {
    return (
      segment.start === segment.end &&
      distanceOf(segment.pointAt(OFF_CENTRE), segment.start.point) <= this.tolerances.most
    );
  }

  /** Where a blend uses up a face, the two sides of that face become one segment. */
  private findTwin(segment: Segment): void {
    const isSame = (other: Segment): boolean =>
      haveSameEnds(segment, other) &&
      strayOf(segment, other) <= 2 * this.tolerances.between(segment.carrier, other.carrier);
    const twin = segment.edge ? undefined : segment.start.segments.find(isSame);
    if (twin)
      [segment.twin, segment.isOpposed] = [
        twin,
        segment.start === segment.end ? runOpposite(segment, twin) : segment.start !== twin.start,
      ];
    else for (const node of new Set([segment.start, segment.end])) node.segments.push(segment);
  }

  private useOf(segment: Segment, face: OperandFace, coedge: Coedge): Use {
    const { accuracy } = this.tolerances;
    const use = useOf(segment, face, coedge, accuracy);
    const { first, last } = segment.edge!;
    if (segment.first >= first && segment.last <= last) return use;
    const [u, v] = coedge.pcurve.jet(Math.min(Math.max(segment.at(OFF_CENTRE), first), last), 0);
    return projectedUse(segment, face, use.isReversed, { u, v }, accuracy);
  }

  private usesOf({ curve, from, to, error = 0, left, right }: NewEdge): Use[] {
    const [low, high] = from.t <= to.t ? [from, to] : [to, from];
    const carrier = {
      tolerance: Math.max(error, CONFUSION),
      part: new CurvePart(curve.evaluator, low.t, high.t),
      curve: () => curve,
    };
    const segment = new Segment(carrier, undefined, low.t, high.t, low.node, high.node);
    if (this.isPoint(segment)) return [];
    this.findTwin(segment);
    const { twin, isOpposed } = segment;
    return [left, right].map(({ face, middle: [u, v], start, pcurve }, side): Use => {
      const isReversed = [side === 1, face.sense < 0, low !== from, isOpposed].filter(Boolean).length % 2 === 1;
      if (pcurve && twin === segment)
        return { segment, face, pcurve, first: low.t, last: high.t, isReversed, error: 0, piece: undefined };
      const use = projectedUse(
        twin,
        face,
        isReversed,
        { u, v },
        this.tolerances.accuracy,
        twin === segment ? start : undefined,
      );
      if (use.error! > this.tolerances.most)
        contradiction('a new edge leaves the surface of its face', low.node.point, [face]);
      return use;
    });
  }
}

/** The degenerate edge that joins the two edges of a face at a pole, unless they meet in (u, v) as it is. */
function poleBetween(uses: readonly Use[], node: Node): Use[] {
  const before = uses.find(({ segment, isReversed }) => (isReversed ? segment.start : segment.end) === node);
  const after = uses.find(({ segment, isReversed }) => (isReversed ? segment.end : segment.start) === node);
  if (!before || !after) return [];
  const [[u, v], [s, t]] = [endOf(before), startOf(after)];
  const last = Math.hypot(s - u, t - v);
  if (last <= AT_ONE_PLACE) return [];
  const carrier = { tolerance: CONFUSION, part: undefined, curve: () => before.segment.carrier.curve() };
  const segment = new Segment(carrier, undefined, 0, last, node, node);
  const pcurve = new Line2d(new Pnt2d(u, v), new Dir2d(s - u, t - v));
  return [{ segment, face: before.face, pcurve, first: 0, last, isReversed: false, error: 0, piece: undefined }];
}
