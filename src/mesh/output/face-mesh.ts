// The triangles of one face record.
import { IDENTITY, type Location } from '../../topo/location.js';
import type { Triangulation } from '../../topo/records/poly.js';
import type { LocatedNodes } from '../faces/boundary.js';
import { NODE, NX, U, V, X } from '../faces/nodes.js';

/** The triangles of a face's record. */
export interface FaceMesh {
  /** Laid out as in `Nodes`. */
  readonly nodes: Float64Array;
  /** Anticlockwise about the normals. */
  readonly triangles: Int32Array;
  /** Places the nodes in the record. */
  readonly frame: Location;
  readonly located: readonly LocatedNodes[];
  /** Pairs of nodes on the two sides of a crease, of which the first takes the point of the second. */
  readonly copies: readonly number[];
}

/** A face that has only triangles is flat on each of them, unless it has normals that say otherwise. */
export function storedFaceMesh({ nodes, triangles, uvNodes, normals }: Triangulation): FaceMesh {
  const lengthAt = (i: number): number => Math.hypot(normals![3 * i], normals![3 * i + 1], normals![3 * i + 2]);
  const isSmooth = normals !== undefined && triangles.every((node) => lengthAt(node) > 0 && lengthAt(node) < Infinity);
  const count = isSmooth ? nodes.length / 3 : triangles.length;
  const values = new Float64Array(NODE * count);
  const normal = new Float64Array(3);
  for (let i = 0; i < count; i++) {
    const node = isSmooth ? i : triangles[i];
    if (isSmooth) for (let d = 0, length = lengthAt(i) || 1; d < 3; d++) normal[d] = normals[3 * i + d] / length;
    else if (i % 3 === 0 && !facetNormal(nodes, triangles, i, normal)) normal[2] = 1;
    for (let d = 0; d < 3; d++) {
      values[NODE * i + X + d] = nodes[3 * node + d];
      values[NODE * i + NX + d] = normal[d];
    }
    values[NODE * i + U] = uvNodes?.[2 * node] ?? 0;
    values[NODE * i + V] = uvNodes?.[2 * node + 1] ?? 0;
  }
  const corners = isSmooth ? Int32Array.from(triangles) : new Int32Array(count).map((_, i) => i);
  return { nodes: values, triangles: corners, frame: IDENTITY, located: [], copies: [] };
}

/** Writes the unit normal of the triangle whose corners are listed from `at` on. Without area, writes zeros and says no. */
export function facetNormal(
  points: ArrayLike<number>,
  corners: ArrayLike<number>,
  at: number,
  out: Float64Array,
): boolean {
  const a = 3 * corners[at], b = 3 * corners[at + 1], c = 3 * corners[at + 2]; // prettier-ignore
  const px = points[b] - points[a], py = points[b + 1] - points[a + 1], pz = points[b + 2] - points[a + 2]; // prettier-ignore
  const qx = points[c] - points[a], qy = points[c + 1] - points[a + 1], qz = points[c + 2] - points[a + 2]; // prettier-ignore
  const x = py * qz - pz * qy, y = pz * qx - px * qz, z = px * qy - py * qx; // prettier-ignore
  const length = Math.sqrt(x * x + y * y + z * z);
  const hasArea = length > 0 && length < Infinity;
  out[0] = hasArea ? x / length : 0;
  out[1] = hasArea ? y / length : 0;
  out[2] = hasArea ? z / length : 0;
  return hasArea;
}
