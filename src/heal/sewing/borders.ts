// The edges that only one face uses, and the places where their ends meet.
import { BoxTree } from '../../bnd/box-tree.js';
import { enlarge, type Box } from '../../bnd/box.js';
import { Components } from '../../check/components.js';
import { pointOf, vertexAt } from '../../check/edges.js';
import { distanceOf, type Coordinates } from '../../extrema/minimum.js';
import { curveForm, type CurveForm } from '../../geom/analytic-form.js';
import { forEachShape } from '../../topo/explorer.js';
import { signOf } from '../../topo/kinds.js';
import { IDENTITY } from '../../topo/location.js';
import { ShapeMap } from '../../topo/shape-map.js';
import type { Edge, Face, Vertex } from '../../topo/shape.js';
import { curveIn } from '../edge-curves.js';
import { forward } from '../substitution.js';

/** Vertices that are to be one. */
export interface Corner {
  readonly index: number;
  readonly vertices: readonly Vertex[];
}

/** An edge of one face, or a part of it. */
export interface Border {
  /** Forward. */
  readonly edge: Edge;
  readonly face: Face;
  /** Whether the forward face runs against the edge. */
  readonly isReversed: boolean;
  /** Placed. */
  readonly curve: CurveForm;
  readonly first: number;
  readonly last: number;
  readonly start: Corner;
  readonly end: Corner;
}

const jet = /* @__PURE__ */ new Float64Array(3);

/** The point of a border at a share of its range. */
export function pointAlong(
  { curve, first, last }: Pick<Border, 'curve' | 'first' | 'last'>,
  share: number,
): Coordinates {
  const t = first + share * (last - first);
  curve.evaluate(t, 0, jet, t);
  return [jet[0], jet[1], jet[2]];
}

/** Each edge of some faces that is more than a point, with the faces that it bounds and its orientation in each. */
export function usesOf(faces: readonly Face[]): ShapeMap<Edge, [Face, Edge][]> {
  const uses = new ShapeMap<Edge, [Face, Edge][]>();
  for (const face of faces) {
    forEachShape(forward(face), 'edge', (edge) => {
      if (edge.record.degenerated || signOf(edge.orientation) === 0) return;
      if (!uses.get(edge)?.push([face, edge])) uses.set(edge, [[face, edge]]);
    });
  }
  return uses;
}

/** The box of what is within a vertex's half of a gap that can be closed. */
export function boxRound(vertex: Vertex, tolerance: number): Box {
  const { x, y, z } = pointOf(vertex);
  return enlarge([x, y, z, x, y, z], Math.max(tolerance / 2, vertex.record.tolerance));
}

/**
 * The borders of some faces, with their corners. An edge that is shorter than the tolerance keeps its ends apart if
 * another face has its like. Else it is `collapsed`.
 */
export function bordersOf(
  faces: readonly Face[],
  tolerance: number,
): { borders: Border[]; corners: Corner[]; collapsed: Edge[] } {
  const numbers = new ShapeMap<Vertex, number>();
  const numberOf = (vertex: Vertex): number => numbers.get(vertex) ?? numbers.set(vertex, numbers.size).size - 1;
  const free = usesOf(faces)
    .values()
    .flatMap(([[face, use], other]) => {
      const [start, end] = [vertexAt(use, true), vertexAt(use, false)];
      const { curve, first, last } = use.record;
      if (other || !start || !end || !curve || !face.record.surface) return [];
      const border = { edge: forward(use), face, isReversed: use.orientation === 'reversed', curve: curveForm(curveIn(IDENTITY, use)), first, last }; // prettier-ignore
      return [{ border, ends: [numberOf(start), numberOf(end)] }];
    });
  const vertices = numbers.keys();
  const points = vertices.map(pointOf);
  const short = free.filter(({ border, ends }) =>
    [0.4, 0.7, 1].every((share) => distanceOf(pointAlong(border, share), points[ends[0]].Coord()) <= tolerance),
  );

  const pairs: [gap: number, a: number, b: number][] = [];
  const tree = new BoxTree(vertices.map((vertex) => boxRound(vertex, tolerance)));
  tree.forEachPair(tree, 0, (a, b) => {
    const gap = points[a].Distance(points[b]);
    if (gap <= Math.max(tolerance, vertices[a].record.tolerance, vertices[b].record.tolerance)) pairs.push([gap, a, b]);
  });
  const sets = new Components(vertices.length);
  /** For each set, the far ends of the short edges at it. */
  const apart = vertices.map((): number[] => []);
  for (const { ends } of short) ends.forEach((end, i) => apart[end].push(ends[1 - i]));
  for (const [, a, b] of pairs.sort((p, q) => p[0] - q[0])) {
    const [p, q] = [sets.rootOf(a), sets.rootOf(b)];
    if (p === q || apart[p].some((far) => sets.rootOf(far) === q)) continue;
    sets.join(p, q);
    apart[sets.rootOf(p)] = [...apart[p], ...apart[q]];
  }

  const keyOf = ({ ends }: (typeof free)[number]): string =>
    ends
      .map((end) => sets.rootOf(end))
      .sort()
      .join();
  const counts = new Map<string, number>();
  for (const item of short.length > 0 ? free : []) counts.set(keyOf(item), (counts.get(keyOf(item)) ?? 0) + 1);
  // One that meets nothing at all is part of a free border, and stays.
  const sizes = new Map(sets.groups().map((group) => [group[0], group.length]));
  const isMet = ({ ends }: (typeof free)[number]): boolean => ends.some((end) => sizes.get(sets.rootOf(end))! > 1);
  const collapsed = new Set(short.filter((item) => counts.get(keyOf(item)) === 1 && isMet(item)));
  for (const { ends } of collapsed) sets.join(ends[0], ends[1]);

  const cornerOf: Corner[] = [];
  const corners = sets.groups().map((group, index) => {
    const corner = { index, vertices: group.map((i) => forward(vertices[i])) };
    for (const i of group) cornerOf[i] = corner;
    return corner;
  });
  const borders = free.filter((item) => !collapsed.has(item)).map(({ border, ends }) => ({ ...border, start: cornerOf[ends[0]], end: cornerOf[ends[1]] })); // prettier-ignore
  return { borders, corners, collapsed: [...collapsed].map(({ border }) => border.edge) };
}
