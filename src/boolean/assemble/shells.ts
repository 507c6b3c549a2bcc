// Stage 5: the pieces that are kept are joined into closed shells.
import { TWO_PI } from '../../gp/numbers.js';
import { contradiction, type Piece, type Segment, type Use } from '../model/graph.js';
import { partedAngles } from './fan.js';

/** A piece as a face of the result. `sense` is 1 if its surface's normal points out of the result, and else −1. */
export interface OrientedPiece {
  readonly piece: Piece;
  readonly sense: number;
}

/** A use of a segment in such a face. `direction` is 1 if it runs forward as seen from outside, and else −1. */
interface OrientedUse {
  readonly face: OrientedPiece;
  readonly use: Use;
  readonly direction: number;
}

/**
 * Sorts faces into shells. Where more than two meet at a segment, those two are joined that have material between
 * them. A piece that comes with both senses and parts nothing is left out. Every segment must close up.
 */
export function shellsOf(faces: readonly OrientedPiece[], tolerance: number): OrientedPiece[][] {
  const usesOf = new Map<Segment, OrientedUse[]>();
  for (const face of faces) {
    for (const use of face.piece.uses) {
      const oriented = { face, use, direction: use.isReversed ? -face.sense : face.sense };
      if (use.segment.carrier.part && !usesOf.get(use.segment)?.push(oriented)) usesOf.set(use.segment, [oriented]);
    }
  }
  const neighbours = new Map<OrientedPiece, OrientedPiece[]>(faces.map((face) => [face, []]));
  for (const [segment, uses] of usesOf) {
    const ordered = uses.length > 2 ? anticlockwise(segment, uses, tolerance) : uses;
    ordered.forEach(({ face, direction }, i) => {
      const before = ordered.at(i - 1)!;
      if (before.direction === direction) {
        contradiction(
          'the faces do not close up',
          segment.pointAt(0.5),
          segment.uses.map((use) => use.face),
        );
      }
      if (direction < 0) return;
      neighbours.get(face)!.push(before.face);
      neighbours.get(before.face)!.push(face);
    });
  }

  const shells: OrientedPiece[][] = [];
  const seen = new Set<OrientedPiece>();
  const inert = new Set<Piece>();
  for (const seed of faces) {
    if (seen.has(seed)) continue;
    const shell = new Set([seed]);
    const pieces = new Set<Piece>();
    for (const face of shell) {
      seen.add(face);
      (pieces.has(face.piece) ? inert : pieces).add(face.piece);
      for (const next of neighbours.get(face)!) shell.add(next);
    }
    shells.push([...shell]);
  }
  return inert.size === 0
    ? shells
    : shellsOf(
        faces.filter(({ piece }) => !inert.has(piece)),
        tolerance,
      );
}

/** Of the two senses of one piece, the one with its material clockwise comes first. */
function anticlockwise(segment: Segment, uses: readonly OrientedUse[], tolerance: number): OrientedUse[] {
  const angles = partedAngles(
    segment,
    uses.map(({ use }) => use),
    tolerance,
  );
  return uses
    .map((use, i) => ({ use, angle: angles[i] - TWO_PI * Math.floor(angles[i] / TWO_PI) }))
    .sort((a, b) => a.angle - b.angle || b.use.direction - a.use.direction)
    .map(({ use }) => use);
}
