// A wire as edges in a row: the spine of a pipe, or a section of a loft.
import { reject } from '../standard/checks.js';
import { ConstructionError } from '../standard/errors.js';
import { checkShape, type Edge, type Wire } from '../topo/shape.js';
import { connectedEdges } from '../topo/wire-explorer.js';
import type { Piece } from './drafts.js';
import { Profile, type ProfileEdge } from './profile.js';

/** An edge as a chain runs along it. */
export interface Link {
  readonly edge: ProfileEdge & Piece;
  readonly isForward: boolean;
}

/** Edges of which each starts where the one before it ends. */
export interface Chain {
  readonly parts: Profile;
  readonly links: readonly Link[];
  readonly isClosed: boolean;
}

/** The chain of a wire or an edge. Throws if that is in pieces, forks or has no length. */
export function chainOf(name: string, shape: unknown, wanted = 'a wire or an edge'): Chain {
  const { type } = checkShape(name, shape).record;
  if (type !== 'wire' && type !== 'edge') reject(name, shape, wanted);
  const parts = new Profile(name, shape);
  const links: Link[] = [];
  for (const use of type === 'wire' ? connectedEdges(parts.shape as Wire) : [parts.shape as Edge]) {
    const edge = parts.edges[parts.numberOf(use)!];
    if (edge.curve) links.push({ edge: edge as ProfileEdge & Piece, isForward: use.orientation !== 'reversed' });
  }
  if (links.length === 0) throw new ConstructionError(`${name} must have some length, but is a single point`);
  const starts = links.map(({ edge, isForward }) => (isForward ? edge.start : edge.end));
  const ends = links.map(({ edge, isForward }) => (isForward ? edge.end : edge.start));
  const isClosed = starts[0] === ends.at(-1);
  const isConnected = starts.every((start, i) => i === 0 || start === ends[i - 1]);
  if (!isConnected || new Set([starts[0], ...ends]).size !== links.length + (isClosed ? 0 : 1)) {
    throw new ConstructionError(`${name} must be one row of edges, but is in pieces or meets itself`);
  }
  return { parts, links, isClosed };
}
