// Stage 2: the edges and the section curves are cut at their nodes. Segments that coincide become one, and each face is
// given those that lie inside it.
import type { Xyz } from '../../intersect/curve-part.js';
import { CurvePart } from '../../intersect/curve-part.js';
import { nearestOnCurve } from '../../extrema/curve/nearest.js';
import { distanceOf } from '../../extrema/minimum.js';
import type { SectionCurve } from '../../intersect/surfaces/surface-surface.js';
import { contradiction, OFF_CENTRE, Segment, type Carrier, type Node, type Pave } from '../model/graph.js';
import type { Operand, OperandFace } from '../model/operand.js';
import type { Tolerances } from '../model/tolerances.js';
import { projectedUse } from '../split/uses.js';
import type { NodeGrid } from './node-grid.js';
import type { FacePair, Piercing } from './nodes.js';

/** Where a segment is compared with a curve or a surface. */
const SAMPLES = [OFF_CENTRE, 0.17, 0.81];

/** A point that is this near to a pcurve is on it, and so not inside its face. */
const ON_PCURVE = 1e-13;

/** A section is the same as a segment with its ends only if it strays by less than this share of its length. */
const SLIGHT_BULGE = 0.02;

/** Cuts the segments. */
export class SegmentCutter {
  /** The segments that lie on both operands, each with the faces whose meeting it is, if it is no part of an edge. */
  readonly shared = new Map<Segment, readonly OperandFace[]>();

  constructor(
    private readonly grid: NodeGrid,
    private readonly tolerances: Tolerances,
  ) {}

  /** Cuts the edges of both operands. */
  cutEdges(operands: readonly Operand[]): void {
    const contacts: Segment[] = [];
    for (const edge of operands.flatMap(({ edges }) => edges)) {
      edge.segments = this.segmentsOf(edge, edge.allPaves(), edge);
      for (const segment of edge.segments) {
        segment.faces.push(...edge.faces);
        if (edge.part && segment.start.faces.size > 0 && segment.end.faces.size > 0) contacts.push(segment);
      }
    }
    // The simplest curve of each set stands for the others.
    for (const segment of contacts.sort((a, b) => complexityOf(a) - complexityOf(b))) this.mergeOrList(segment);
    for (const segment of contacts) {
      if (segment.twin !== segment) continue;
      const { operand } = segment.edge!.faces[0];
      for (const face of segment.start.faces) {
        if (face.operand !== operand && segment.end.faces.has(face) && this.liesOn(segment, face))
          this.imprint(segment, face);
      }
    }
  }

  /** Cuts the curves in which two faces meet, and keeps the segments that are in both. */
  cutSections({ faces, curves }: FacePair): void {
    const [fewer, more] = faces[0].nodes.size <= faces[1].nodes.size ? faces : [faces[1], faces[0]];
    const nodes = [...fewer.nodes].filter((node) => more.nodes.has(node));
    for (const section of curves) {
      const part = new CurvePart(section.curve.evaluator, section.first, section.last);
      const tolerance = Math.max(section.error, faces[0].tolerance, faces[1].tolerance);
      const carrier = { tolerance, part, curve: () => section.curve };
      for (const segment of this.segmentsOf(carrier, this.pavesOf(section, carrier, nodes, faces))) {
        const known = segment.start.segments.find((other) => this.isSameSection(segment, other, faces));
        if (known) {
          for (const face of faces) this.imprint(known, face);
        } else if (faces.every((face) => this.placeInside(segment, face))) {
          for (const face of faces) this.imprint(segment, face);
          this.list(segment);
          this.shared.set(segment, faces);
        }
      }
    }
  }

  /**
   * Where an edge goes through a face, each of its own faces must meet that one in a segment. If a whole section were
   * lost, the shells would still close, and no later stage would see it.
   */
  checkSectionsAt({ node, edge, face }: Piercing): void {
    const { vertices, edges, segments, point } = node.current();
    if (vertices.length > 0 || edges.length > 1) return;
    const lone = edge.faces.find((own) => !segments.some(({ faces }) => faces.includes(face) && faces.includes(own)));
    if (lone) contradiction('two faces cross, but their section is not found', point, [lone, face]);
  }

  /** The segments between paves, but for those that shrink into a node. */
  private segmentsOf(carrier: Carrier, paves: Pave[], edge?: Segment['edge']): Segment[] {
    paves.sort((a, b) => a.t - b.t);
    const segments: Segment[] = [];
    for (let i = 1; i < paves.length; i++) {
      const [from, to] = [paves[i - 1], paves[i]];
      const segment = new Segment(carrier, edge, from.t, to.t, from.node, to.node);
      const isLoop = carrier.part && from.node === to.node;
      const isWithinNode = (share: number): boolean =>
        distanceOf(segment.pointAt(share), from.node.point) <= this.tolerances.most;
      if (!(isLoop && from.node.faces.size > 0 && SAMPLES.every(isWithinNode)) && to.t > from.t) segments.push(segment);
    }
    return segments;
  }

  private list(segment: Segment): void {
    for (const node of new Set([segment.start, segment.end])) node.segments.push(segment);
  }

  private mergeOrList(segment: Segment): void {
    const twin = segment.start.segments.find(
      (other) =>
        haveSameEnds(segment, other) &&
        strayOf(segment, other) <= 2 * this.tolerances.between(segment.carrier, other.carrier),
    );
    if (!twin) return this.list(segment);
    segment.twin = twin;
    segment.isOpposed = segment.start === segment.end ? runOpposite(segment, twin) : segment.start !== twin.start;
    twin.faces.push(...segment.faces.filter((face) => !twin.faces.includes(face)));
    if (twin.faces.some((face) => face.operand !== twin.faces[0].operand)) this.shared.set(twin, []);
  }

  private liesOn(segment: Segment, face: OperandFace): boolean {
    if (segment.faces.includes(face)) return false;
    if (segment.faces.some(({ coincident }) => coincident.includes(face))) return true;
    const reach = this.tolerances.between(segment.carrier, face);
    const gapAt = (point: Xyz): number => Math.abs(face.part().distance?.at(...point) ?? face.footOf(point).distance);
    return SAMPLES.every((share) => gapAt(segment.pointAt(share)) <= 2 * reach);
  }

  /** The (u, v) of a point of a segment that is on a face's surface, if that point is inside the face. */
  private placeInside(segment: Segment, face: OperandFace): { readonly u: number; readonly v: number } | undefined {
    const foot = face.footOf(segment.pointAt(OFF_CENTRE));
    if (foot.distance > this.tolerances.most) return undefined;
    const place = face.domain.locate(foot.u, foot.v, ON_PCURVE);
    return place.state === 'in' ? place : undefined;
  }

  /** Gives a face a segment that is on its surface, unless that is outside the face or there already. */
  private imprint(segment: Segment, face: OperandFace): void {
    const place = !segment.faces.includes(face) && this.placeInside(segment, face);
    if (!place) return;
    segment.faces.push(face);
    face.imprints.push(projectedUse(segment, face, false, place, this.tolerances.accuracy));
    if (segment.edge) this.shared.set(segment, []);
  }

  /**
   * Whether a point that is on two faces is as good as on their section, at a distance from it. Surfaces that meet at a
   * small angle are within the tolerance of each other over a wide band.
   */
  private isInBand(point: Xyz, distance: number, reach: number, faces: FacePair['faces']): boolean {
    if (distance <= reach) return true;
    const [m, n] = faces.map((face) => {
      const { u, v } = face.footOf(point);
      return face.normalAt(u, v);
    });
    return distance * m.CrossMagnitude(n) <= 2 * reach;
  }

  private isSameSection(section: Segment, other: Segment, faces: FacePair['faces']): boolean {
    if (!haveSameEnds(section, other)) return false;
    const point = section.pointAt(OFF_CENTRE);
    const [stray, reach] = [strayOf(section, other), 2 * this.tolerances.between(section.carrier, other.carrier)];
    if (stray <= reach) return true;
    const isSlight = stray <= SLIGHT_BULGE * distanceOf(point, section.start.point);
    return isSlight && faces.every((face) => other.faces.includes(face)) && this.isInBand(point, stray, reach, faces);
  }

  private pavesOf(section: SectionCurve, carrier: Carrier, nodes: readonly Node[], faces: FacePair['faces']): Pave[] {
    const { curve, first, last } = section;
    const part = carrier.part!;
    const isLoop = curve.IsPeriodic() && last - first >= curve.Period() * (1 - 1e-12);
    const paves: Pave[] = [];
    for (const node of nodes) {
      const reach = this.tolerances.between(node, carrier);
      const isOnCurve = (distance: number): boolean =>
        distance <= Math.max(reach, this.tolerances.most) && this.isInBand(node.point, distance, reach, faces);
      const { parameter, distance } = nearestOnCurve(part.curve, node.point, first, last);
      if (!isOnCurve(distance)) continue;
      const ends = isLoop ? [] : [first, last].filter((t) => isOnCurve(distanceOf(part.pointAt(t), node.point)));
      for (const t of ends.length === 2 ? ends : [parameter]) paves.push({ t, node });
    }
    if (paves.length === 0 && (isLoop || distanceOf(part.pointAt(first), part.pointAt(last)) <= carrier.tolerance)) {
      const start = this.startOfLoop(carrier, first, faces);
      if (!start) return [];
      return [first, last].map((t) => ({ t, node: start }));
    }
    if (!isLoop) return paves;
    const lowest = paves.reduce((a, b) => (b.t < a.t ? b : a));
    return [...paves, { t: lowest.t + curve.Period(), node: lowest.node }];
  }

  /** A node for a closed section that meets no edge, unless it is outside one of the faces. */
  private startOfLoop(carrier: Carrier, t: number, faces: FacePair['faces']): Node | undefined {
    const point = carrier.part!.pointAt(t);
    for (const face of faces) {
      const { u, v, distance } = face.footOf(point);
      if (distance > this.tolerances.most || face.domain.classify(u, v) === 'out') return undefined;
    }
    const node = this.grid.nodeAt(point, carrier.tolerance);
    for (const face of faces) node.putOn(face);
    return node;
  }
}

/** Whether two segments join the same nodes. */
export function haveSameEnds(a: Segment, b: Segment): boolean {
  return (a.start === b.start && a.end === b.end) || (a.start === b.end && a.end === b.start);
}

function complexityOf({ carrier }: Segment): number {
  return ['circle', 'line'].includes(carrier.part!.curve.type) ? 0 : carrier.part!.curve.type === 'spline' ? 2 : 1;
}

/** How far one segment gets from another, by samples. */
export function strayOf(segment: Segment, from: Segment): number {
  const { curve } = from.carrier.part!;
  return Math.max(
    ...SAMPLES.map((share) => nearestOnCurve(curve, segment.pointAt(share), from.first, from.last).distance),
  );
}

/** Whether two closed segments that coincide run opposite ways. */
export function runOpposite(a: Segment, b: Segment): boolean {
  const [s, t] = [0.25, 0.75].map(
    (share) => nearestOnCurve(b.carrier.part!.curve, a.pointAt(share), b.first, b.last).parameter,
  );
  return s > t;
}
