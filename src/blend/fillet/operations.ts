// The public fillets and chamfers.
import type { OperandEdge } from '../../boolean/model/operand.js';
import { checkLength, checkPositive, reject } from '../../standard/checks.js';
import { Explorer } from '../../topo/explorer.js';
import { ShapeMap } from '../../topo/shape-map.js';
import type { Edge, Face, Shape } from '../../topo/shape.js';
import { supportsOf } from '../local/fans.js';
import { LocalOperation, partsIn, type SolidChange } from '../local/operation.js';
import { blendInRounds } from './rounds.js';
import type { Profile } from './stripe.js';

/** One size for all edges, or one for each. */
export type BlendSize = number | readonly number[];

function sizesOf(name: string, given: BlendSize, count: number): number[] {
  const list = Array.isArray(given)
    ? checkLength<number>(name, given, count)
    : Array<number>(count).fill(given as number);
  return Array.from(list, (size) => checkPositive(name, size));
}

/** The change that blends some edges. `profileOf` is told an edge's place among them. */
function blending(
  edges: readonly Shape[],
  profileOf: (index: number, edge: OperandEdge, imageOf: (part: Shape) => Shape) => Profile,
): SolidChange {
  let indexOf: ShapeMap<Shape, number> | undefined;
  return (solid, steps, imageOf) => {
    const indices = (indexOf ??= edges.reduce(
      (map, edge, i) => map.set(imageOf(edge), i),
      new ShapeMap<Shape, number>(),
    ));
    const own = solid.edges.filter(({ shape }) => indices.has(shape));
    return [
      blendInRounds(
        solid,
        new Map(own.map((edge) => [edge, profileOf(indices.get(edge.shape)!, edge, imageOf)])),
        steps,
      ),
    ];
  };
}

/** A solid with some edges rounded by a rolling ball. Each fillet goes on along the edges that are tangent to its own. */
export class MakeFillet extends LocalOperation {
  constructor(shape: Shape, edges: Edge | readonly Edge[], radius: BlendSize) {
    const list = partsIn(shape, 'edge', edges);
    const radii = sizesOf('radius', radius, list.length);
    super(
      shape,
      blending(list, (i) => ({ radius: radii[i] })),
    );
  }
}

/** A solid with some edges bevelled. Each chamfer goes on along the edges that are tangent to its own. */
export class MakeChamfer extends LocalOperation {
  /** @param distance - From the edge along each face. */
  constructor(shape: Shape, edges: Edge | readonly Edge[], distance: BlendSize);
  /** With `distance` along that face of each edge which is among `faces`, and `otherDistance` along the other. */
  constructor(
    shape: Shape,
    edges: Edge | readonly Edge[],
    distance: BlendSize,
    otherDistance: BlendSize,
    faces: Face | readonly Face[],
  );
  constructor(
    shape: Shape,
    edges: Edge | readonly Edge[],
    distance: BlendSize,
    otherDistance?: BlendSize,
    faces?: Face | readonly Face[],
  ) {
    const list = partsIn(shape, 'edge', edges);
    const first = sizesOf('distance', distance, list.length);
    const isEven = otherDistance === undefined && faces === undefined;
    const second = isEven ? first : sizesOf('otherDistance', otherDistance!, list.length);
    const references = isEven ? [] : referencesOf(list, partsIn(shape, 'face', faces!));
    const profileOf: Parameters<typeof blending>[1] = (i, edge, imageOf) => {
      const isOnRight = !isEven && supportsOf(edge)?.[1].face.shape.IsSame(imageOf(references[i]));
      return { distances: isOnRight ? [second[i], first[i]] : [first[i], second[i]] };
    };
    super(shape, blending(list, profileOf));
  }
}

/** For each edge, the one of some faces that has it. */
function referencesOf(edges: readonly Shape[], faces: readonly Shape[]): Shape[] {
  const facesOf = new ShapeMap<Shape, Shape[]>();
  for (const face of faces) {
    for (const edge of new Explorer(face, 'edge'))
      facesOf.set(edge, [...(facesOf.get(edge) ?? []).filter((other) => !other.IsSame(face)), face]);
  }
  return edges.map((edge, i) => {
    const found = facesOf.get(edge) ?? [];
    return found.length === 1 ? found[0] : reject(`the number of faces that have edges[${i}]`, found.length, '1');
  });
}
