import { RecordedHistory, type History } from '../../brep/history.js';
import type { Shape } from '../../topo/shape.js';
import type { Segment } from '../model/graph.js';
import type { Operand, OperandFace } from '../model/operand.js';
import type { Rebuilt } from './rebuild.js';
import type { MadeSolid } from './solids.js';

/**
 * The history of one operation, which is written out when it is first asked for. A solid, face, edge or vertex has the
 * result's parts that lie on it for its images. Two faces generate their sections, and an edge with an edge or a face
 * the vertex where they cross.
 */
export function historyOf(
  operands: readonly Operand[],
  rebuilt: Rebuilt,
  shared: ReadonlyMap<Segment, readonly OperandFace[]>,
  solids: readonly MadeSolid[],
): History {
  let recorded: RecordedHistory | undefined;
  const record = (): RecordedHistory => {
    const history = new RecordedHistory();
    const images = new Map<Shape, Set<Shape>>();
    const add = (source: Shape, image: Shape | undefined): void => {
      if (!images.has(source)) images.set(source, new Set());
      if (image) images.get(source)!.add(image);
    };
    for (const { bodies, faces, edges, nodes } of operands) {
      for (const source of [...bodies, ...faces.map(({ shape }) => shape), ...edges.map(({ shape }) => shape)])
        add(source, undefined);
      for (const { shape, segments } of edges) for (const { twin } of segments) add(shape, rebuilt.edges.get(twin));
      for (const node of nodes) add(node.vertices[0], rebuilt.vertices.get(node.current()));
    }
    for (const [piece, face] of rebuilt.faces)
      for (const source of [piece.face, piece.twin]) if (source) add(source.shape, face);
    for (const { shape, faces } of solids) {
      for (const { piece, sense } of faces) {
        const { face, twin, placement } = piece;
        if (face.sense !== -sense && face.operand.isSolid) add(face.body, shape);
        if (twin && placement === 'same') add(twin.body, shape);
      }
    }
    // A part that both operands have gets the images of both.
    for (const [source, found] of images) history.images.set(source, [...(history.images.get(source) ?? []), ...found]);

    for (const [segment, faces] of shared) {
      const edge = rebuilt.edges.get(segment);
      if (edge) for (const { shape } of faces) history.addGenerated(shape, edge);
    }
    for (const [{ origins, vertices }, vertex] of rebuilt.vertices) {
      if (vertices.length === 0) for (const source of origins) history.addGenerated(source, vertex);
    }
    return history;
  };
  return {
    imagesOf: (part) => (recorded ??= record()).imagesOf(part),
    generatedBy: (part) => (recorded ??= record()).generatedBy(part),
  };
}
