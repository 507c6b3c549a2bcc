import { shapeBox } from '../../brep/shape-box.js';
import { SolidRegion } from '../../brep/classify/solid-region.js';
import { BoxTree } from '../../bnd/box-tree.js';
import { BRepGProp } from '../../gprop/brep-gprop.js';
import type { Shape } from '../../topo/shape.js';
import { contradiction } from '../model/graph.js';
import { interiorPoints } from '../split/split-face.js';
import { holding, oriented, type Rebuilt } from './rebuild.js';
import type { OrientedPiece } from './shells.js';

/** A solid of the result, with the pieces that its faces are. */
export interface MadeSolid {
  readonly shape: Shape;
  readonly faces: readonly OrientedPiece[];
}

/** Each shell that faces outward becomes a solid. Each that faces inward is a void of the least solid round it. */
export function solidsOf(shells: readonly OrientedPiece[][], rebuilt: Rebuilt, tolerance: number): MadeSolid[] {
  const made = shells.map((faces) => {
    const shell = holding(
      'shell',
      faces.map(({ piece, sense }) => oriented(rebuilt.faces.get(piece)!, sense > 0)),
    );
    const volume = shells.length === 1 ? 1 : BRepGProp.VolumeProperties(shell, { eps: 1e-3 }).Mass();
    return { faces: [...faces], shells: [shell], volume };
  });
  const outer = made.filter(({ volume }) => volume > 0);
  const voids = made.filter(({ volume }) => !(volume > 0));
  const tree = new BoxTree(voids.length > 0 ? outer.map(({ shells }) => shapeBox(shells[0])) : []);
  const regions: (SolidRegion | undefined)[] = [];
  for (const inner of voids) {
    const isRound = (i: number): boolean => {
      for (const { piece } of inner.faces) {
        for (const [u, v] of interiorPoints(piece)) {
          const state = (regions[i] ??= new SolidRegion(outer[i].shells[0])).classify(
            piece.face.surface().Value(u, v).Coord(),
            tolerance,
          );
          if (state !== 'on') return state === 'in';
          break;
        }
      }
      return false;
    };
    const [{ piece }] = inner.faces;
    const { point } = piece.uses[0].segment.start;
    const holder = tree
      .itemsNear([...point, ...point], tolerance)
      .sort((i, j) => outer[i].volume - outer[j].volume)
      .find(isRound);
    if (holder === undefined) contradiction('a shell is inside out', point, [piece.face]);
    outer[holder].shells.push(inner.shells[0]);
    for (const face of inner.faces) outer[holder].faces.push(face);
  }
  return outer.map(({ shells, faces }) => ({ shape: holding('solid', shells), faces }));
}
