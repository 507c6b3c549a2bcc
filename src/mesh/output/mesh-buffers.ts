// Placing the triangles of a face's record wherever the face occurs.
import { DomainError } from '../../standard/errors.js';
import { trsfOf, type Location } from '../../topo/location.js';
import { NODE, NX, NY, NZ, U, V, X, Y, Z } from '../faces/nodes.js';
import { NOT_FINITE } from '../limits.js';
import type { FaceMesh } from './face-mesh.js';

/** Writes a point under a 3×4 matrix, or as it is. Every point of a mesh goes through here, so that equal ones stay equal. */
export function placePoint(
  m: readonly number[] | undefined,
  x: number,
  y: number,
  z: number,
  out: Float64Array,
  at: number,
): void {
  out[at] = m ? m[0] * x + m[1] * y + m[2] * z + m[3] : x;
  out[at + 1] = m ? m[4] * x + m[5] * y + m[6] * z + m[7] : y;
  out[at + 2] = m ? m[8] * x + m[9] * y + m[10] * z + m[11] : z;
  if (!Number.isFinite(out[at] + out[at + 1] + out[at + 2])) throw new DomainError(NOT_FINITE);
}

/** The arrays of a mesh, as they are filled face by face. */
export class MeshBuffers {
  readonly positions: Float64Array;
  readonly normals: Float64Array;
  readonly uvs: Float64Array;
  private readonly corners: Uint32Array;
  private nodeCount = 0;
  /** How many triangles there are so far. */
  triangleCount = 0;

  constructor(nodes: number, triangles: number) {
    this.positions = new Float64Array(3 * nodes);
    this.normals = new Float64Array(3 * nodes);
    this.uvs = new Float64Array(2 * nodes);
    this.corners = new Uint32Array(3 * triangles);
  }

  /** The nodes of the triangles so far. */
  indices(): Uint32Array {
    const length = 3 * this.triangleCount;
    return length === this.corners.length ? this.corners : this.corners.slice(0, length);
  }

  /** Adds a face. A mirror reverses the order of corners, but takes outward normals to outward normals. */
  add({ nodes, triangles, frame, located, copies }: FaceMesh, location: Location, isReversed: boolean): void {
    const { positions, normals, uvs, corners } = this;
    const trsf = trsfOf(location.Multiplied(frame));
    const m = trsf?.m;
    const scale = (isReversed ? -1 : 1) / (trsf ? Math.abs(trsf.ScaleFactor()) : 1);
    const base = this.nodeCount;
    for (let from = 0, node = base; from < nodes.length; from += NODE, node++) {
      placePoint(m, nodes[from + X], nodes[from + Y], nodes[from + Z], positions, 3 * node);
      const x = scale * nodes[from + NX], y = scale * nodes[from + NY], z = scale * nodes[from + NZ]; // prettier-ignore
      normals[3 * node] = m ? m[0] * x + m[1] * y + m[2] * z : x;
      normals[3 * node + 1] = m ? m[4] * x + m[5] * y + m[6] * z : y;
      normals[3 * node + 2] = m ? m[8] * x + m[9] * y + m[10] * z : z;
      uvs[2 * node] = nodes[from + U];
      uvs[2 * node + 1] = nodes[from + V];
    }
    this.nodeCount += nodes.length / NODE;
    for (const { location: own, nodes: indices, points } of located) {
      const matrix = trsfOf(location.Multiplied(own))?.m;
      indices.forEach((node, i) =>
        placePoint(matrix, points[3 * i], points[3 * i + 1], points[3 * i + 2], positions, 3 * (base + node)),
      );
    }
    for (let i = 0; i < copies.length; i += 2) {
      positions.copyWithin(3 * (base + copies[i]), 3 * (base + copies[i + 1]), 3 * (base + copies[i + 1] + 1));
    }

    const turn = isReversed === (trsf?.IsNegative() ?? false) ? 0 : 1;
    let at = 3 * this.triangleCount;
    for (let i = 0; i < triangles.length; i += 3) {
      const a = base + triangles[i], b = base + triangles[i + 1 + turn], c = base + triangles[i + 2 - turn]; // prettier-ignore
      // At a pole, or by rounding. The other two sides of such a triangle cancel, so it leaves no gap.
      if (this.coincide(a, b) || this.coincide(b, c) || this.coincide(c, a)) continue;
      corners[at++] = a;
      corners[at++] = b;
      corners[at++] = c;
    }
    this.triangleCount = at / 3;
  }

  private coincide(a: number, b: number): boolean {
    const p = this.positions;
    return p[3 * a] === p[3 * b] && p[3 * a + 1] === p[3 * b + 1] && p[3 * a + 2] === p[3 * b + 2];
  }
}
