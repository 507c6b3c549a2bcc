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
 * Sorts faces into shells. Where more than two meet at a segment, those two are joined that have material between them.
 * But faces that close up without that, as a void that touches a wall does, stay a shell of their own. A piece that
 * comes with both senses and parts nothing is left out. Every segment must close up.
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
  const join = (fan: readonly OrientedUse[]): void =>
    fan.forEach(({ face, direction }, i) => {
      if (direction < 0) return;
      neighbours.get(face)!.push(fan.at(i - 1)!.face);
      neighbours.get(fan.at(i - 1)!.face)!.push(face);
    });
  const crowded: OrientedUse[][] = [];
  for (const [segment, uses] of usesOf) {
    const fan = uses.length > 2 ? anticlockwise(segment, uses, tolerance) : uses;
    if (fan.some(({ direction }, i) => direction === fan.at(i - 1)!.direction)) {
      contradiction(
        'the faces do not close up',
        segment.pointAt(0.5),
        segment.uses.map((use) => use.face),
      );
    }
    if (fan.length > 2) crowded.push(fan);
    else join(fan);
  }
  if (crowded.length === 0) return withoutInert(faces, componentsOf(neighbours), tolerance);

  const sheetOf = new Map(componentsOf(neighbours).flatMap((sheet) => sheet.map((face) => [face, sheet] as const)));
  const isOpenAt = (fan: readonly OrientedUse[], { face }: OrientedUse): boolean =>
    fan.reduce((sum, other) => sum + (sheetOf.get(other.face) === sheetOf.get(face) ? other.direction : 0), 0) !== 0;
  const open = new Set(
    crowded.flatMap((fan) => fan.filter((use) => isOpenAt(fan, use)).map(({ face }) => sheetOf.get(face))),
  );
  for (const fan of crowded) join(fan.filter(({ face }) => open.has(sheetOf.get(face))));
  return withoutInert(faces, componentsOf(neighbours), tolerance);
}

function componentsOf(neighbours: ReadonlyMap<OrientedPiece, readonly OrientedPiece[]>): OrientedPiece[][] {
  const components: OrientedPiece[][] = [];
  const seen = new Set<OrientedPiece>();
  for (const seed of neighbours.keys()) {
    if (seen.has(seed)) continue;
    const component = [seed];
    seen.add(seed);
    for (const face of component)
      for (const next of neighbours.get(face)!) if (!seen.has(next) && seen.add(next)) component.push(next);
    components.push(component);
  }
  return components;
}

/** The shells once more, without the pieces that one of them has with both senses. */
function withoutInert(
  faces: readonly OrientedPiece[],
  shells: OrientedPiece[][],
  tolerance: number,
): OrientedPiece[][] {
  const inert = new Set<Piece>();
  for (const shell of shells) {
    const pieces = new Set<Piece>();
    for (const { piece } of shell) (pieces.has(piece) ? inert : pieces).add(piece);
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
