// The triangles and polylines of AP242, as faces that have only a triangulation, and as edges.
import { CONFUSION } from '../../../standard/precision.js';
import { IDENTITY } from '../../../topo/location.js';
import { Triangulation } from '../../../topo/records/poly.js';
import { FaceRecord } from '../../../topo/records/records.js';
import { Face } from '../../../topo/shape.js';
import type { Context } from './context.js';
import type { Attributes } from './entity.js';

/** The types that hold triangles. */
export const TRIANGLES = [
  'TRIANGULATED_FACE',
  'COMPLEX_TRIANGULATED_FACE',
  'TRIANGULATED_SURFACE_SET',
  'COMPLEX_TRIANGULATED_SURFACE_SET',
];

/** The point that a number from 1 names in an item's list of coordinates. */
function pointsOf(context: Context, item: Attributes): (index: number) => number[] {
  const entity = item.ref(1, ['COORDINATES_LIST']);
  const points = context.once(entity, () =>
    entity.read().map(2, (list, i) => list.numbers(i).map((x) => context.length * x)),
  );
  return (index) => {
    const point = points[index - 1] as number[] | undefined;
    if (point?.length !== 3) throw item.entity.error(`there is no point ${index} in #${entity.id}`);
    return point;
  };
}

/** The polylines of a set of curves or of an edge, each as x, y and z of its points. */
export function readPolylines(context: Context, item: Attributes): number[][] {
  const strips = item.entity.is('TESSELLATED_CURVE_SET')
    ? item.map(2, (list, i) => list.numbers(i))
    : [item.numbers(3)];
  const pointAt = pointsOf(context, item);
  return strips.map((strip) => strip.flatMap(pointAt));
}

/** The face of some triangles, strips or fans. It has only the nodes that they use. */
export function readTriangles(context: Context, item: Attributes): Face | undefined {
  const { entity } = item;
  const pointAt = pointsOf(context, item);
  const at = entity.matches(/_FACE$/) && !entity.matches(/_SET$/) ? 5 : 4;
  const indices = item.numbers(at);
  const given = item.map(3, (list, i) => list.numbers(i));
  const numbering = new Map<number, number>();
  const [nodes, normals, triangles]: number[][] = [[], [], []];
  const add = (...corners: number[]): void => {
    if (new Set(corners).size < 3) return;
    for (const corner of corners) {
      if (!numbering.has(corner)) {
        numbering.set(corner, numbering.size);
        nodes.push(...pointAt(indices.length > 0 ? indices[corner - 1] : corner));
        const normal = (given[given.length === 1 ? 0 : corner - 1] as number[] | undefined)?.slice(0, 3) ?? [];
        const length = Math.hypot(...normal);
        if (length > 0) normals.push(...normal.map((x) => x / length));
      }
      triangles.push(numbering.get(corner)!);
    }
  };
  // A triangle is a strip of three.
  item.map(at + 1, (list, k) => list.numbers(k).forEach((node, i, strip) => i > 1 && add(strip[i - 2 + (i % 2)], strip[i - 1 - (i % 2)], node))); // prettier-ignore
  if (item.has(at + 2)) item.map(at + 2, (list, k) => list.numbers(k).forEach((node, i, fan) => i > 1 && add(fan[0], fan[i - 1], node))); // prettier-ignore
  if (triangles.length === 0) return undefined;
  const record = new FaceRecord(CONFUSION);
  record.triangulation = new Triangulation({
    nodes,
    triangles,
    normals: normals.length === nodes.length ? normals : undefined,
  });
  return new Face(record, IDENTITY, 'forward');
}
