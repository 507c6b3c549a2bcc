// Stage 4: each piece is found to be in, out of, or on the other operand.
//
// That can change only at a segment that both operands use, so one answer serves a whole patch of pieces between such
// segments. It is read off the angles there, which holds however thin the patch is, and all its segments must agree.
// Only a patch that the other operand meets nowhere, or only at a tangent, needs a point to be classified.
import { boxesMeet } from '../../bnd/box.js';
import { TWO_PI } from '../../gp/numbers.js';
import { contradiction, type Piece, type Placement, type Use } from '../model/graph.js';
import type { Operand } from '../model/operand.js';
import { interiorPoints } from '../model/interior.js';
import { bladesOf } from './fan.js';

/** Faces that part by a wider angle than this are surely on the sides that they seem to be. */
const CLEAR_ANGLE = 1e-3;

/** What the angles at one segment say of a piece. */
interface Verdict {
  readonly placement: Placement;
  /** The least angle that it rests on; π for coincident faces. */
  readonly margin: number;
  readonly use: Use;
}

/** Gives the pieces of one operand their placements. Coincident faces are within `most` of each other. */
export function classifyPieces(pieces: readonly Piece[], other: Operand, most: number): void {
  const seen = new Set<Piece>();
  for (const seed of pieces) {
    if (seen.has(seed)) continue;
    const patch = [seed];
    const verdicts: Verdict[] = [];
    seen.add(seed);
    for (const piece of patch) {
      for (const use of piece.uses) {
        const { uses, carrier, faces } = use.segment;
        if (!carrier.part) continue;
        const foreign = uses.filter(({ face }) => face.operand === other);
        if (foreign.length > 0) verdicts.push(...verdictAt(use, foreign));
        else if (other.isSolid && faces.every(({ operand }) => operand !== other))
          for (const { piece } of uses) if (!seen.has(piece!) && seen.add(piece!)) patch.push(piece!);
      }
    }
    const placement = agreed(verdicts) ?? byPoints(patch, other, most) ?? likeliest(verdicts, seed);
    for (const piece of patch) piece.placement = placement;
  }
}

function verdictAt(use: Use, foreign: readonly Use[]): Verdict[] {
  const [own, ...blades] = bladesOf(use.segment, [use, ...foreign]);
  const twin = foreign.findIndex(
    ({ face }, i) => use.face.coincident.includes(face) && own.inward.Dot(blades[i].inward) > 0,
  );
  if (twin >= 0) {
    use.piece!.twin = foreign[twin].face;
    const isSame = use.face.sense * foreign[twin].face.sense * own.normal.Dot(blades[twin].normal) > 0;
    return [{ placement: isSame ? 'same' : 'opposite', margin: Math.PI, use }];
  }
  const directions = foreign.map(({ face, isReversed }) => (isReversed ? -face.sense : face.sense));
  if (!foreign[0].face.operand.isSolid || directions.reduce((a, b) => a + b) !== 0) return [];
  const turns = blades.map(({ angle }) => (angle < 0 ? angle + TWO_PI : angle));
  const next = turns.indexOf(Math.min(...turns));
  const gaps = turns.map((turn, i) => Math.min(i === next ? turn : turn - turns[next], TWO_PI - turn));
  return [{ placement: directions[next] < 0 ? 'out' : 'in', margin: Math.min(...gaps), use }];
}

function agreed(verdicts: readonly Verdict[]): Placement | undefined {
  const clear = verdicts.filter(({ margin }) => margin > CLEAR_ANGLE);
  const dissent = clear.find(({ placement }) => placement !== clear[0].placement)?.use;
  if (dissent) {
    const faces = dissent.segment.uses.map(({ face }) => face);
    contradiction('a face lies on both sides of the other shape', dissent.segment.pointAt(0.5), faces);
  }
  return clear.at(0)?.placement;
}

function byPoints(patch: readonly Piece[], other: Operand, most: number): Placement | undefined {
  const isApart = ({ face }: Piece): boolean =>
    face.coincident.length === 0 && !(other.isSolid && boxesMeet(face.box, other.box));
  if (patch.some(isApart)) return 'out';
  for (const piece of patch) {
    const { face } = piece;
    for (const [u, v] of interiorPoints(piece.loops)) {
      const { x, y, z } = face.surface().Value(u, v);
      for (const twin of face.coincident) {
        const foot = twin.footOf([x, y, z]);
        if (foot.distance > most || twin.domain.classify(foot.u, foot.v) !== 'in') continue;
        piece.twin = twin;
        return face.sense * twin.sense * face.normalAt(u, v).Dot(twin.normalAt(foot.u, foot.v)) > 0
          ? 'same'
          : 'opposite';
      }
      const state = other.stateOf([x, y, z]);
      if (state !== 'on') return state;
    }
  }
  return undefined;
}

/** A patch that is on the other operand as far as points show, yet not on its surfaces, is a sliver. */
function likeliest(verdicts: readonly Verdict[], { face, uses }: Piece): Placement {
  const best = [...verdicts].sort((a, b) => b.margin - a.margin).at(0);
  if (!best) contradiction('a face is too near the other shape to tell its side', uses[0].segment.start.point, [face]);
  return best.placement;
}
