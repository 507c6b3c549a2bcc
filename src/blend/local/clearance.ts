import { BoxTree } from '../../bnd/box-tree.js';
import { combine } from '../../boolean/combine.js';
import { contradiction } from '../../boolean/model/graph.js';
import { Operand, type OperandFace } from '../../boolean/model/operand.js';
import { verifySolid } from '../../boolean/verify.js';
import { Explorer } from '../../topo/explorer.js';
import { placed } from '../../topo/location.js';
import type { Shape } from '../../topo/shape.js';
import { nodesOf } from './fans.js';

/**
 * Throws a `NotDoneError` if a new face of a solid runs into a face that it shares no vertex with, or a void has come
 * out of the solid. The checker has seen to the neighbours, whose wires would cross.
 */
export function checkClearance(solid: Shape, patches: readonly Shape[]): void {
  const { faces } = new Operand('the shape', [solid]);
  const tree = new BoxTree(faces.map(({ box }) => box));
  const records = new Set(patches.map(({ record }) => record));
  faces.forEach((face, i) => {
    if (!records.has(face.shape.record)) return;
    const neighbours = new Set<OperandFace>();
    for (const wire of face.wires) {
      for (const { edges } of nodesOf(wire.map(({ edge }) => edge)))
        for (const edge of edges) for (const neighbour of edge.faces) neighbours.add(neighbour);
    }
    const isOther = (k: number): boolean => !neighbours.has(faces[k]) && (k > i || !records.has(faces[k].shape.record));
    const others = tree
      .itemsNear(face.box)
      .filter(isOther)
      .map((k) => faces[k].shape);
    if (others.length === 0) return;
    const [meeting] = combine('section', [face.shape], others).bodies;
    if (!meeting) return;
    const [vertex] = new Explorer(meeting, 'vertex');
    contradiction('a new face runs into another', placed(vertex.record.point, vertex.location).Coord());
  });
  if (solid.record.children.length > 1) verifySolid('the result', solid);
}
