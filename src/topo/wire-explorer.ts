import type { Pnt2d } from '../gp/2d/pnt2d.js';
import { DomainError } from '../standard/errors.js';
import { curveOnFace } from './face-geometry.js';
import { signOf, type Orientation } from './kinds.js';
import { ShapeMap } from './shape-map.js';
import { checkShapeOf, type Edge, type Face, type Vertex, type Wire } from './shape.js';
import { TopExp } from './top-exp.js';

/**
 * Walks along a wire: each edge, placed and oriented as in the wire, starts where the one before it ends. A wire in
 * several pieces is walked piece by piece. Internal and external edges are left out. Use it in `for … of`, or with
 * OCCT's `More`, `Current` and `Next`.
 */
export class WireExplorer implements Iterable<Edge> {
  private edges: readonly Edge[] = [];
  private cursor = 0;

  /** With no edges yet. */
  constructor();
  /** @param face - The face that the wire is in. It tells the way where the wire meets itself, as along a seam. */
  constructor(wire: Wire, face?: Face);
  constructor(wire?: Wire, face?: Face) {
    if (wire !== undefined || face !== undefined) this.Init(wire as Wire, face);
  }

  /** Goes to the first edge of a wire. */
  Init(wire: Wire, face?: Face): void {
    this.edges = connectedEdges(checkShapeOf('wire', wire), face === undefined ? face : checkShapeOf('face', face));
    this.cursor = 0;
  }

  /** Drops the wire. */
  Clear(): void {
    this.edges = [];
  }

  /** Whether there is a current edge. */
  More(): boolean {
    return this.cursor < this.edges.length;
  }

  /** Goes on to the next edge. */
  Next(): void {
    this.cursor++;
  }

  /** The current edge. Throws a `DomainError` unless `More()`. */
  Current(): Edge {
    if (!this.More()) throw new DomainError('the explorer is past its last edge');
    return this.edges[this.cursor];
  }

  /** The orientation of the current edge. */
  Orientation(): Orientation {
    return this.Current().orientation;
  }

  /** The vertex at which the walk enters the current edge. None if that end is open. */
  CurrentVertex(): Vertex | undefined {
    return TopExp.FirstVertex(this.Current(), true);
  }

  /** All the edges from the first, wherever `Next` has got to. */
  [Symbol.iterator](): Iterator<Edge> {
    return this.edges.values();
  }
}

/** A vertex of a wire, with the edges that leave it and are not yet walked, the earliest last. */
interface Junction {
  readonly exits: Link[];
  /** The edges that leave it, less those that arrive. */
  surplus: number;
}

interface Link {
  readonly edge: Edge;
  readonly from: Junction;
  readonly to: Junction;
}

/** The bounding edges of a wire in connected order, by Hierholzer's method: it leaves out no loop of a wire that forks. */
export function connectedEdges(wire: Wire, face?: Face): Edge[] {
  const junctions = new ShapeMap<Vertex, Junction>();
  const junctionAt = (vertex: Vertex | undefined): Junction => {
    const junction = (vertex && junctions.get(vertex)) ?? { exits: [], surplus: 0 };
    if (vertex) junctions.set(vertex, junction);
    return junction;
  };
  const edges = (wire.Children() as Edge[]).filter((edge) => signOf(edge.orientation) !== 0);
  const links = edges.map((edge): Link => {
    const { first, last } = TopExp.Vertices(edge, true);
    return { edge, from: junctionAt(first), to: junctionAt(last) };
  });
  for (const link of links.slice().reverse()) {
    link.from.exits.push(link);
    link.from.surplus++;
    link.to.surplus--;
  }

  const ordered: Edge[] = [];
  for (const { from } of [...links.filter((link) => link.from.surplus > 0), ...links]) {
    const path = from.exits.splice(-1);
    const trail: Edge[] = [];
    while (path.length > 0) {
      const { edge, to } = path[path.length - 1];
      if (to.exits.length === 0) trail.push(path.pop()!.edge);
      else path.push(...to.exits.splice(face && to.exits.length > 1 ? nearestExit(edge, to.exits, face) : -1, 1));
    }
    while (trail.length > 0) ordered.push(trail.pop()!);
  }
  return ordered;
}

/** The index of the exit that starts nearest in (u, v) to where an edge ends. */
function nearestExit(arrival: Edge, exits: readonly Link[], face: Face): number {
  const endOf = (edge: Edge, isStart: boolean): Pnt2d => {
    const found = curveOnFace(edge, face);
    if (!found) throw new DomainError('each edge of wire must have a curve on face, but one has none');
    return found.curve.Value(isStart === (edge.orientation === 'forward') ? found.first : found.last);
  };
  const end = endOf(arrival, false);
  const gaps = exits.map(({ edge }) => end.Distance(endOf(edge, true)));
  return gaps.reduce((best, gap, i) => (gap <= gaps[best] ? i : best), 0);
}
