// The constrained Delaunay triangulation of a face's nodes, by Delaunator and Constrainautor.
//
// Real boundaries touch themselves, and cross themselves within their tolerance or between the ends of chords. Such a
// boundary is noded first. A segment then runs through nodes that the adjacent face does not have, and a filler, a
// triangle of next to no area, makes up the difference:
//
//     a ─────────────► b          The triangles then add up to a surface with exactly the given boundary, whatever
//       ╲   filler   ╱            that looks like in (u, v), and so the faces of a shell always close up.
//         ╲► node ─╱
import { DomainError } from '../../standard/errors.js';
import type { Boundary } from '../faces/boundary.js';
import { NODE, U, V, type Nodes } from '../faces/nodes.js';
import { SELF_CROSSING } from '../limits.js';
import { Constrainer } from './constrainer.js';
import { nextHalfEdge, type HalfEdges } from './half-edges.js';
import { Noding } from './noding.js';
import { Delaunator } from './triangulators.js';

/** What could not be triangulated cleanly. Both lists are empty as a rule. */
export interface Repairs {
  /** The nodes whose segments cross others. */
  readonly segments: number[];
  /** Triangles, as three nodes each, that close the surface up where the boundary touches or crosses itself. */
  readonly fillers: number[];
}

/** A triangulation of the nodes, and of four far corners that come after them and keep the boundary off the hull. */
interface Triangles {
  readonly coords: Float64Array;
  readonly triangles: Uint32Array;
  readonly halfedges: Int32Array;
}

/** The tolerances of noding that are tried in turn, as shares of the face's size. */
const NODING_TOLERANCES = [1e-10, 1e-8, 1e-6, 1e-4];
/** A boundary that winds round a point more often than this is beyond mending. */
const MAX_WINDING = 4;

/** Most faces are small, and for them making Delaunator's buffers takes longer than using them. */
const MAX_REUSED = 128;
const reused: Delaunator<Float64Array>[] = [];

/** Fills `mesh` with the triangles inside the boundary: Delaunay once u is stretched by `aspect`. */
export function triangulate(nodes: Nodes, boundary: Boundary, aspect: number, mesh: HalfEdges): Repairs {
  if (triangulateConvex(nodes, boundary, aspect, mesh)) return { segments: [], fillers: [] };
  const delaunay = delaunayOf(nodes, aspect);
  // For each half-edge: whether it is constrained, and by how much the winding number drops across it.
  const size = 2 * delaunay.triangles.length;
  const constraints = mesh.scratch(size);
  if (
    markSegments(delaunay, boundary, constraints) ||
    constrain(delaunay, segmentsOf(boundary), constraints.fill(0, 0, size))
  ) {
    const fillers: number[] = [];
    keepInside(delaunay, nodes.count, constraints, mesh, fillers);
    return { segments: [], fillers };
  }
  for (const tolerance of NODING_TOLERANCES) {
    const noding = new Noding(delaunay.coords.subarray(0, 2 * nodes.count), boundary.next, tolerance);
    const repairs = triangulateNoded(noding, delaunay.coords.subarray(-8), nodes, boundary, mesh);
    if (repairs) return repairs;
  }
  throw new DomainError(SELF_CROSSING);
}

/** Many faces are no more than a convex triangle or quadrilateral. Returns whether this is one. */
function triangulateConvex({ count }: Nodes, { next }: Boundary, aspect: number, mesh: HalfEdges): boolean {
  if (count < 3 || count > 4) return false;
  for (let node = 0; node < count; node++) {
    const after = (node + 1) % count;
    if (next[node] !== after || !(mesh.area(node, after, (node + 2) % count) > 0)) return false;
  }
  mesh.reset();
  const diagonal = mesh.add(2, 0, 1);
  if (count === 3) return true;
  mesh.join(diagonal, mesh.add(0, 2, 3));
  if (mesh.isIllegal(diagonal, aspect)) mesh.flip(diagonal);
  return true;
}

/** The nodes are scaled to about a unit. Delaunator's triangles run clockwise, so it is given (v, u). */
function delaunayOf({ values, count, bounds }: Nodes, aspect: number): Triangles {
  const { u1, u2, v1, v2 } = bounds;
  const scale = 1 / Math.max((u2 - u1) * aspect, v2 - v1);
  const known = reused[count] as Delaunator<Float64Array> | undefined;
  const coordinates = known?.coords ?? new Float64Array(2 * count + 8);
  let reach = 0;
  for (let i = 0; i < count; i++) {
    const x = (coordinates[2 * i] = (values[NODE * i + V] - (v1 + v2) / 2) * scale);
    const y = (coordinates[2 * i + 1] = (values[NODE * i + U] - (u1 + u2) / 2) * scale * aspect);
    reach = Math.max(reach, 4 * Math.abs(x), 4 * Math.abs(y));
  }
  if (!(reach > 0 && reach < 1e100)) throw new DomainError('the face is a point in (u, v)');
  for (let k = 0; k < 4; k++) {
    coordinates[2 * (count + k)] = k & 1 ? reach : -reach;
    coordinates[2 * (count + k) + 1] = k & 2 ? reach : -reach;
  }
  known?.update();
  const delaunay = known ?? new Delaunator(coordinates);
  if (count <= MAX_REUSED) reused[count] = delaunay;
  return delaunay;
}

/** As `triangulate`, with a node added to `nodes` for each crossing. None if the segments still get in each other's way. */
function triangulateNoded(
  noding: Noding,
  corners: Float64Array,
  nodes: Nodes,
  { next, coedges }: Boundary,
  mesh: HalfEdges,
): Repairs | undefined {
  const segments: number[] = [];
  const fillers: number[] = [];
  next.forEach((end, start) => {
    if (end < 0) return;
    const drop = coedges[start].next ? 1 : 0;
    const path = noding.pathOf(start);
    for (let i = 1; i < path.length; i++) segments.push(path[i - 1], path[i], drop);
    const fan = [...path.filter((node) => node !== start && node !== end), end];
    for (let i = 1; drop && i < fan.length; i++) fillers.push(start, fan[i], fan[i - 1]);
  });

  // Only the representatives are triangulated, but under their own numbers.
  const coords = Float64Array.from([...noding.xy, ...corners]);
  const count = noding.representatives.length;
  const kept = [...noding.representatives.filter((node, i) => node === i), count, count + 1, count + 2, count + 3];
  const { triangles, halfedges } = new Delaunator(kept.flatMap((node) => [coords[2 * node], coords[2 * node + 1]]));
  const delaunay = { coords, triangles: triangles.map((i) => kept[i]), halfedges };
  const constraints = mesh.scratch(2 * triangles.length);
  if (!constrain(delaunay, segments, constraints)) return undefined;

  for (const { segment, share } of noding.crossings) {
    const [a, b] = [segment, next[segment]].map((node) => noding.representatives[node]);
    const mix = (uOrV: 0 | 1): number => (1 - share) * nodes.parameter(a, uOrV) + share * nodes.parameter(b, uOrV);
    nodes.add(mix(0), mix(1), false);
  }
  keepInside(delaunay, count, constraints, mesh, fillers);
  return { segments: noding.crossings.flatMap(({ segment, other }) => [segment, other]), fillers };
}

/** The start and the end of each segment, and by how much the winding number drops across it. */
function segmentsOf({ next, coedges }: Boundary): number[] {
  const segments: number[] = [];
  next.forEach((end, start) => end >= 0 && end !== start && segments.push(start, end, coedges[start].next ? 1 : 0));
  return segments;
}

function addConstraint({ halfedges }: Triangles, constraints: Int32Array, halfEdge: number, drop: number): void {
  const twin = halfedges[halfEdge];
  constraints[2 * halfEdge] = constraints[2 * twin] = 1;
  constraints[2 * halfEdge + 1] += drop;
  constraints[2 * twin + 1] -= drop;
}

/** Marks the segments that are sides of triangles already, and returns whether that is all of them. */
function markSegments(delaunay: Triangles, { next, coedges }: Boundary, constraints: Int32Array): boolean {
  const { triangles } = delaunay;
  let missing = 0;
  for (const to of next) if (to >= 0) missing++;
  for (let halfEdge = 0; halfEdge < triangles.length; halfEdge++) {
    const from = triangles[halfEdge];
    if (from >= next.length || next[from] !== triangles[nextHalfEdge(halfEdge)]) continue;
    addConstraint(delaunay, constraints, halfEdge, coedges[from].next ? 1 : 0);
    missing--;
  }
  return missing === 0;
}

/** Makes the segments sides of triangles and marks them, and returns whether that could be done. */
function constrain(delaunay: Triangles, segments: readonly number[], constraints: Int32Array): boolean {
  const constrainer = new Constrainer(delaunay);
  constrainer.budget = 1e5 + 700 * segments.length;
  for (let i = 0; i < segments.length; i += 3) if (!constrainer.force(segments[i], segments[i + 1])) return false;
  for (let i = 0; i < segments.length; i += 3) {
    const halfEdge = constrainer.findEdge(segments[i], segments[i + 1]);
    if (!(halfEdge >= 0 && halfEdge < Infinity)) return false;
    addConstraint(delaunay, constraints, halfEdge, segments[i + 2]);
  }
  return true;
}

const UNSEEN = 0x7fffffff;

/**
 * Floods winding numbers in from the frame. Triangles that the boundary winds round once go to the mesh. Where it has
 * crossed itself the number is another, and so many copies go to the fillers.
 */
function keepInside(
  { triangles, halfedges }: Triangles,
  nodeCount: number,
  constraints: Int32Array,
  mesh: HalfEdges,
  fillers: number[],
): void {
  const count = triangles.length / 3;
  const windings = new Array<number>(count).fill(UNSEEN);
  const pending = [Math.floor(triangles.indexOf(nodeCount) / 3)];
  if (pending[0] < 0) throw new DomainError(SELF_CROSSING);
  windings[pending[0]] = 0;
  while (pending.length > 0) {
    const triangle = pending.pop()!;
    for (let halfEdge = 3 * triangle; halfEdge < 3 * triangle + 3; halfEdge++) {
      const twin = halfedges[halfEdge];
      const other = (twin / 3) | 0;
      if (twin < 0 || windings[other] !== UNSEEN) continue;
      windings[other] = windings[triangle] - constraints[2 * halfEdge + 1];
      pending.push(other);
    }
  }
  // From here on `windings` holds where each kept triangle went.
  mesh.reset();
  for (let triangle = 0; triangle < count; triangle++) {
    const at = 3 * triangle;
    const winding = windings[triangle];
    const isFramed = Math.max(triangles[at], triangles[at + 1], triangles[at + 2]) >= nodeCount;
    if (Math.abs(winding) > (isFramed ? 0 : MAX_WINDING)) throw new DomainError(SELF_CROSSING);
    if (winding === 1) {
      const kept = (windings[triangle] = mesh.add(triangles[at], triangles[at + 1], triangles[at + 2]));
      for (let k = 0; k < 3; k++) {
        const twin = halfedges[at + k];
        if (twin < at && constraints[2 * (at + k)] === 0) mesh.join(kept + k, windings[(twin / 3) | 0] + (twin % 3));
      }
    } else if (winding !== 0) {
      const [b, c] = winding > 0 ? [at + 1, at + 2] : [at + 2, at + 1];
      for (let copy = Math.abs(winding); copy > 0; copy--) fillers.push(triangles[at], triangles[b], triangles[c]);
    }
  }
}
