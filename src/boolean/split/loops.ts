// The loops of a face's boundary and imprints, as a planar graph in (u, v).
//
//          ^ b          Each loop keeps its region on its left. So on coming to a junction along a, it leaves
//          |            by the first ray clockwise from the one that it came by: here b, an imprint. Back down
//     a -->+--> c       that imprint, it leaves by c.
import { endOf, startOf } from '../../brep/coedge.js';
import { contradiction, type Node, type Use } from '../model/graph.js';
import type { OperandFace } from '../model/operand.js';
import { Directions, type PCurveEnd } from './directions.js';
import { AT_ONE_PLACE } from './uses.js';

/** The copies of a node on the two sides of a seam are apart by more than this share of the surface's range. */
const ACROSS_SEAM = 0.25;

/** A node at one place in (u, v). */
interface Junction {
  readonly node: Node;
  readonly u: number;
  readonly v: number;
  rays: Ray[];
}

/** A pcurve's end at a junction. That of an imprint is a way both in and out. */
interface Ray extends PCurveEnd {
  readonly incoming: HalfEdge | undefined;
  readonly outgoing: HalfEdge | undefined;
}

interface HalfEdge {
  readonly use: Use;
  readonly from: Junction;
  readonly to: Junction;
  next: HalfEdge | undefined;
}

/** The simple loops that a face's boundary and imprints form. What has the same region on both sides is left out. */
export function traceLoops(face: OperandFace, boundary: readonly Use[]): Use[][] {
  const graph = new Graph(face, boundary);
  const loops: Use[][] = [];
  const taken = new Set<HalfEdge>();
  for (const start of graph.halfEdges) {
    if (taken.has(start)) continue;
    // A walk that comes back to a junction has closed a loop, which is taken off its path.
    const path: HalfEdge[] = [];
    const depthOf = new Map<Junction, number>();
    for (let edge = start; !taken.has(edge); edge = edge.next!) {
      taken.add(edge);
      depthOf.set(edge.from, path.push(edge) - 1);
      const depth = depthOf.get(edge.to);
      if (depth === undefined) continue;
      const loop = path.splice(depth);
      for (const { from } of loop) depthOf.delete(from);
      if (loop.length !== 2 || loop[0].use.segment !== loop[1].use.segment) loops.push(loop.map(({ use }) => use));
    }
  }
  return loops;
}

class Graph {
  halfEdges: HalfEdge[] = [];
  private readonly junctions = new Map<Node, Junction[]>();
  private readonly poles: Set<Node>;

  constructor(
    private readonly face: OperandFace,
    boundary: readonly Use[],
  ) {
    this.poles = new Set(boundary.filter(({ segment }) => !segment.carrier.part).map(({ segment }) => segment.start));
    for (const use of boundary) this.add(use, false);
    for (const use of face.imprints) this.add(use, true);
    for (const junctions of this.junctions.values()) for (const junction of junctions) this.link(junction);
    this.halfEdges = this.halfEdges.filter(({ next }) => next);
  }

  private add(use: Use, isImprint: boolean): void {
    const { segment, isReversed, first, last } = use;
    const from = this.junctionAt(isReversed ? segment.end : segment.start, startOf(use), isImprint);
    const to = this.junctionAt(isReversed ? segment.start : segment.end, endOf(use), isImprint);
    if (from === to && !segment.carrier.part) return;
    // A sliver has closed up: its two sides have become one segment.
    const opposite = from.rays.find(
      ({ incoming }) => incoming?.from === to && incoming.use.segment === segment,
    )?.incoming;
    if (opposite) {
      for (const end of [from, to]) end.rays = end.rays.filter((ray) => ray.use !== opposite.use);
      return;
    }
    const ahead: HalfEdge = { use, from, to, next: undefined };
    const back = isImprint
      ? { use: { ...use, isReversed: !isReversed }, from: to, to: from, next: undefined }
      : undefined;
    const [near, far] = isReversed ? [last, first] : [first, last];
    from.rays.push({ use, near, far, outgoing: ahead, incoming: back });
    to.rays.push({ use, near: far, far: near, outgoing: back, incoming: ahead });
    this.halfEdges.push(ahead);
    if (back) this.halfEdges.push(back);
  }

  private junctionAt(node: Node, [u, v]: [number, number], isImprint: boolean): Junction {
    const { uRange, vRange } = this.face.domain.surface;
    const [uSpan, vSpan] = [uRange.last - uRange.first, vRange.last - vRange.first];
    const known = this.junctions.get(node) ?? [];
    this.junctions.set(node, known);
    const shareOf = (other: Junction): number => Math.max(Math.abs(other.u - u) / uSpan, Math.abs(other.v - v) / vSpan);
    let nearest: Junction | undefined;
    for (const other of known) if (!nearest || shareOf(other) < shareOf(nearest)) nearest = other;
    // The boundary has placed a pole's junctions, and an imprint takes the nearest.
    if (nearest && shareOf(nearest) <= (this.poles.has(node) && !isImprint ? AT_ONE_PLACE / 2 : ACROSS_SEAM))
      return nearest;
    known.push({ node, u, v, rays: [] });
    return known[known.length - 1];
  }

  /** Gives each way into a junction its way out. */
  private link(junction: Junction): void {
    const { rays } = junction;
    const ordered =
      rays.length <= 2
        ? rays
        : (orderOfTee(rays) ?? new Directions(this.face, junction.u, junction.v).anticlockwise(rays));
    ordered.forEach(({ incoming }, i) => {
      const { outgoing } = ordered.at(i - 1)!;
      if (!incoming !== !outgoing) contradiction('the edges do not close up', junction.node.point, [this.face]);
      if (incoming) incoming.next = outgoing;
    });
  }
}

/** Where one imprint leaves a boundary, there is only one order that makes sense. */
function orderOfTee(rays: readonly Ray[]): Ray[] | undefined {
  const ordered = [
    rays.find((ray) => !ray.incoming),
    rays.find((ray) => ray.incoming && ray.outgoing),
    rays.find((ray) => !ray.outgoing),
  ];
  return rays.length === 3 && !ordered.includes(undefined) ? (ordered as Ray[]) : undefined;
}
