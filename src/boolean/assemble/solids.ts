import { holdersOf, roughVolumeOf } from '../../check/solids.js';
import type { Shape } from '../../topo/shape.js';
import { contradiction } from '../model/graph.js';
import { holding, oriented, type Rebuilt } from './rebuild.js';
import type { OrientedPiece } from './shells.js';

/** A solid of the result, with the pieces that its faces are. */
export interface MadeSolid {
  readonly shape: Shape;
  readonly faces: readonly OrientedPiece[];
}

/** Each shell that faces outward becomes a solid. Each that faces inward is a void of the least solid round it. */
export function solidsOf(groups: readonly OrientedPiece[][], rebuilt: Rebuilt): MadeSolid[] {
  const shells = groups.map((faces) =>
    holding(
      'shell',
      faces.map(({ piece, sense }) => oriented(rebuilt.faces.get(piece)!, sense > 0)),
    ),
  );
  const volumes = shells.length === 1 ? [1] : shells.map(roughVolumeOf);
  const members = new Map(volumes.flatMap((volume, i) => (volume > 0 ? [[i, [i]]] : [])));
  const holders = members.size < shells.length ? holdersOf(shells, volumes) : [];
  groups.forEach(([{ piece }], i) => {
    if (members.has(i) || members.get(holders[i])?.push(i)) return;
    contradiction('a shell is inside out', piece.uses[0].segment.start.point, [piece.face]);
  });
  return [...members.values()].map((own) => ({
    shape: holding(
      'solid',
      own.map((i) => shells[i]),
    ),
    faces: own.flatMap((i) => groups[i]),
  }));
}
