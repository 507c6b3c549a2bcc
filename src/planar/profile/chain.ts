// Wires as rows of segments.
import { DomainError } from '../../standard/errors.js';
import { signOf, type ShapeType } from '../../topo/kinds.js';
import { checkShape, type Edge, type Face, type Shape, type Vertex, type Wire } from '../../topo/shape.js';
import { TopExp } from '../../topo/top-exp.js';
import { connectedEdges } from '../../topo/wire-explorer.js';
import { segmentOf } from './plane.js';
import type { Segment } from './segment.js';

/** An edge as it is in its wire, with its segment and the vertices at which that starts and ends. */
export interface Link {
  readonly edge: Edge;
  readonly segment: Segment;
  readonly from: Vertex | undefined;
  readonly to: Vertex | undefined;
}

/** Edges of which each starts where the one before it ends. */
export interface Chain {
  readonly links: readonly Link[];
  readonly isClosed: boolean;
}

/** The wires that bound a face, as they are in it. */
export function wiresOf(face: Face): Wire[] {
  return face.Children().filter((part): part is Wire => part.ShapeType() === 'wire' && signOf(part.orientation) !== 0);
}

/** The edges of a shape that are more than a point. */
export function edgesOf(shape: Shape): Edge[] {
  return TopExp.MapShapes(shape, 'edge').filter((edge) => !edge.record.degenerated);
}

/** The chains of a wire or an edge under a projection: one, unless the wire forks or is in pieces. */
export function chainsOf(shape: Wire | Edge, projection: readonly number[]): Chain[] {
  const own =
    shape.ShapeType() === 'edge'
      ? [shape.orientation === 'reversed' ? shape : shape.Oriented('forward')]
      : shape.Children();
  // Most wires hold their edges in order.
  let rows = rowsOf((shape.orientation === 'reversed' ? own.reverse() : own) as Edge[], projection);
  if (rows.length > 1) rows = rowsOf(connectedEdges(shape as Wire), projection);
  return rows.map((links) => ({ links, isClosed: isOneVertex(links[links.length - 1].to, links[0].from) }));
}

function rowsOf(edges: readonly Edge[], projection: readonly number[]): Link[][] {
  const rows: Link[][] = [];
  let reached: Vertex | undefined;
  for (const edge of edges) {
    if (edge.record.degenerated || signOf(edge.orientation) === 0) continue;
    const { first: from, last: to } = TopExp.Vertices(edge, true);
    if (!isOneVertex(reached, from)) rows.push([]);
    rows[rows.length - 1].push({ edge, segment: segmentOf(edge, projection), from, to });
    reached = to;
  }
  return rows;
}

function isOneVertex(a: Vertex | undefined, b: Vertex | undefined): boolean {
  return a !== undefined && b !== undefined && a.IsSame(b);
}

/** Checks that the argument `shape` is of one of some kinds. */
export function checkProfile(shape: Shape, kinds: readonly ShapeType[]): void {
  const kind = checkShape('shape', shape).ShapeType();
  if (!kinds.includes(kind)) throw new DomainError(`shape must be a ${kinds.join(' or ')}, but is of type ${kind}`);
}
