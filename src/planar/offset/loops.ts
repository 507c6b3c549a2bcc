// From the pieces of a raw offset that are not covered to the loops of the result.
import { nearestOnCurve } from '../../extrema/curve/nearest.js';
import { TWO_PI } from '../../gp/numbers.js';
import { P_CONFUSION } from '../../standard/precision.js';
import type { Segment } from '../profile/segment.js';
import { isWithinNode, NODE_RADIUS, type Node, type Piece } from './noding.js';
import { Obstacle } from '../profile/parallel.js';

/**
 * Chains pieces into simple loops that have the region on their left. What has no width is dropped. So are dead ends up
 * to `maxStub` long, which shallow crossings leave; a longer one throws an `Obstacle`.
 */
export function loopsOf(pieces: readonly Piece[], tolerance: number, maxStub: number): Piece[][] {
  link(pieces, tolerance);
  pruneStubs(pieces, maxStub);
  const successors = new Map<Piece, Piece>();
  for (const piece of pieces) if (piece.to.entries[0] === piece) pairUp(piece.to, successors);

  const loops: Piece[][] = [];
  for (const first of pieces) {
    if (!successors.has(first)) continue;
    // Where the way comes back to a node, as round a hole that touches the outline, a loop is split off.
    const path: Piece[] = [];
    const places = new Map<Node, number>();
    for (let piece = first, next; (next = successors.get(piece)); piece = next) {
      successors.delete(piece);
      if (path.length === 0 || piece.from.exits.length > 1) places.set(piece.from, path.length);
      path.push(piece);
      const place = places.get(piece.to);
      if (place === undefined) continue;
      const loop = path.splice(place);
      for (const { from } of loop) places.delete(from);
      loops.push(merged(loop, tolerance));
    }
  }
  return loops;
}

/** Adds pieces to their nodes. Of those that coincide one is kept, or none if any two run opposite ways. */
function link(pieces: readonly Piece[], tolerance: number): void {
  const distinct = pieces.filter((piece) => {
    const { from, to } = piece;
    for (const other of from.exits) if (other.to === to && coincide(piece, other, tolerance) > 0) return false;
    from.exits.push(piece);
    to.entries.push(piece);
    return true;
  });
  const opposed = distinct.filter((piece) =>
    piece.to.exits.some((other) => other !== piece && other.to === piece.from && coincide(piece, other, tolerance) < 0),
  );
  opposed.forEach(unlink);
}

function unlink(piece: Piece): void {
  piece.from.exits.splice(piece.from.exits.indexOf(piece), 1);
  piece.to.entries.splice(piece.to.entries.indexOf(piece), 1);
}

/** For pieces between the same nodes: 1 if they coincide and run one way, −1 if opposite ways, and 0 if they part. */
function coincide(a: Piece, b: Piece, tolerance: number): number {
  const here = a.curve.segment.stationAt((a.first + a.last) / 2, a.last);
  const { parameter, distance } = nearestOnCurve(b.curve.segment.curve, [here.x, here.y, 0], b.first, b.last);
  if (distance > 2 * NODE_RADIUS * tolerance) return 0;
  if (a.from !== a.to) return a.from === b.from ? 1 : -1;
  const there = b.curve.segment.stationAt(parameter, (b.first + b.last) / 2);
  return Math.sign(here.dx * there.dx + here.dy * there.dy);
}

function pruneStubs(pieces: readonly Piece[], maxStub: number): void {
  for (const { from, to } of pieces) {
    if (from.entries.length > 0 && to.exits.length > 0) continue;
    const stack = [from, to].map((node) => ({ node, tip: node, length: 0 }));
    while (stack.length > 0) {
      const { node, tip, length } = stack.pop()!;
      if (node.entries.length > 0 && node.exits.length > 0) continue;
      for (const piece of [...node.entries, ...node.exits]) {
        const total = length + piece.curve.segment.length(piece.first, piece.last);
        if (total > maxStub) throw new Obstacle('the offset does not close', tip);
        unlink(piece);
        stack.push({ node: piece.from === node ? piece.to : piece.from, tip, length: total });
      }
    }
  }
}

/** Gives each piece that ends at a node the one that turns most to the left, so that regions which touch stay apart. */
function pairUp(node: Node, successors: Map<Piece, Piece>): void {
  const { entries, exits } = node;
  if (entries.length !== exits.length) throw new Obstacle('the offset forks', node);
  if (exits.length === 1) return void successors.set(entries[0], exits[0]);
  // Tangents tie where curves touch, so chords of one length give the order.
  const ends = [...entries, ...exits].map((piece, i) => ({
    piece,
    isExit: i >= entries.length,
    segment: segmentOf(piece),
  }));
  const reach = ends.reduce((least, { segment }) => Math.min(least, segment.length() / 8), Infinity);
  const clockwise = ends
    .map(({ piece, isExit, segment }) => {
      const { x, y } = segment.chordFrom(isExit, reach);
      return { piece, isExit, angle: Math.atan2(y, x) };
    })
    .sort((a, b) => b.angle - a.angle);
  clockwise.forEach(({ piece, isExit }, i) => {
    const next = clockwise[(i + 1) % clockwise.length];
    if (isExit === next.isExit) throw new Obstacle('the offset crosses itself', node);
    if (!isExit) successors.set(piece, next.piece);
  });
}

/** The part of its curve that a piece is. */
export function segmentOf({ curve, first, last }: Piece): Segment {
  return curve.segment.between(first, last);
}

/** Joins neighbours on one curve, unless another loop has a vertex between them. */
function merged(loop: readonly Piece[], tolerance: number): Piece[] {
  const joined = (a: Piece, b: Piece): Piece | undefined => {
    if (a.curve !== b.curve || a.to.exits.length > 1) return undefined;
    const { segment } = a.curve;
    const seam = b.first < a.last && segment.curve.type === 'circle' ? TWO_PI : 0;
    // Where a curve crosses itself, a whole loop of it may lie between the two.
    const isNext = b.first + seam >= a.last - P_CONFUSION && isWithinNode(segment, a.last, b.first + seam, tolerance);
    return isNext ? { ...a, last: b.last + seam, to: b.to } : undefined;
  };
  const result: Piece[] = [];
  for (const piece of loop) {
    const both = result.length > 0 && joined(result[result.length - 1], piece);
    if (both) result[result.length - 1] = both;
    else result.push(piece);
  }
  const closing = result.length > 1 && joined(result[result.length - 1], result[0]);
  return closing ? [closing, ...result.slice(1, -1)] : result;
}
