// The constrained Delaunay triangulation of a face's nodes, by Delaunator and Constrainautor.
//
// Real boundaries touch and cross themselves within their tolerance. A segment that cannot be made a side of the
// triangles goes round by the node in its way, and a filler makes up the difference:
//
//     a ─────────────► b          The triangles then add up to a surface with exactly the given boundary, whatever
//       ╲   filler   ╱            that looks like in (u, v), and so the faces of a shell always close up.
//         ╲► node ─╱
import { DomainError } from '../../standard/errors.js';
import type { Boundary } from '../faces/boundary.js';
import { nextHalfEdge, type HalfEdges } from './half-edges.js';
import { NO_AREA, SELF_CROSSING } from '../limits.js';
import { NODE, U, V, type Nodes } from '../faces/nodes.js';
import { Constrainautor, Delaunator } from './triangulators.js';

/** What could not be triangulated cleanly. Both lists are empty as a rule. */
export interface Crossings {
  /** The nodes whose segments cross or touch others. */
  readonly segments: number[];
  /** Triangles, as three nodes each, that close the surface up where they do. */
  readonly fillers: number[];
}

/** A detour may need detours of its own, up to this many for one segment. */
const MAX_DETOURS = 200;

type Triangles = Delaunator<Float64Array>;

/** Most faces are small, and for them making Delaunator's buffers takes longer than using them. */
const MAX_REUSED = 128;
const reused: Triangles[] = [];

/** Fills `mesh` with the triangles inside the boundary: Delaunay once u is stretched by `aspect`. */
export function triangulate(nodes: Nodes, boundary: Boundary, aspect: number, mesh: HalfEdges): Crossings {
  const delaunay = delaunayOf(nodes, aspect);
  const crossings: Crossings = { segments: [], fillers: [] };
  // For each half-edge: whether it is constrained, and by how much the winding number drops across it.
  const constraints = mesh.scratch(2 * delaunay.triangles.length);
  if (!markSegments(delaunay, boundary, constraints)) constrain(delaunay, boundary, constraints.fill(0), crossings);
  keepInside(delaunay, nodes.count, constraints, mesh, crossings.fillers);
  return crossings;
}

/**
 * Triangulates the nodes, scaled to about a unit, and four far corners that keep the boundary off the hull.
 * Delaunator's triangles run clockwise, so it is given (v, u).
 */
function delaunayOf({ values, count, bounds }: Nodes, aspect: number): Triangles {
  const { u1, u2, v1, v2 } = bounds;
  const scale = 1 / Math.max((u2 - u1) * aspect, v2 - v1);
  const known = reused[count] as Triangles | undefined;
  const coordinates = known?.coords ?? new Float64Array(2 * count + 8);
  let reach = 0;
  for (let i = 0; i < count; i++) {
    const x = (coordinates[2 * i] = (values[NODE * i + V] - (v1 + v2) / 2) * scale);
    const y = (coordinates[2 * i + 1] = (values[NODE * i + U] - (u1 + u2) / 2) * scale * aspect);
    reach = Math.max(reach, 4 * Math.abs(x), 4 * Math.abs(y));
  }
  if (!(reach > 0 && reach < 1e100)) throw new DomainError(NO_AREA);
  for (let k = 0; k < 4; k++) {
    coordinates[2 * (count + k)] = k & 1 ? reach : -reach;
    coordinates[2 * (count + k) + 1] = k & 2 ? reach : -reach;
  }
  known?.update();
  const delaunay = known ?? new Delaunator(coordinates);
  if (count <= MAX_REUSED) reused[count] = delaunay;
  return delaunay;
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

/** Constrainautor goes through its set of flipped sides for each segment, which is slow when that is a bit for every side. */
class SparseHalfEdgeSet extends Set<number> {
  set(halfEdge: number, isIn: boolean): boolean {
    if (isIn) this.add(halfEdge);
    else this.delete(halfEdge);
    return isIn;
  }
}

/** Constrainautor, made to tell what was in the way when it gives up. */
class Constrainer extends Constrainautor {
  override flips = new SparseHalfEdgeSet();
  /** The tests that it may still make. Where rounding has left the triangles unsound, it would go on for ever. */
  budget = 0;
  private from = -1;
  private to = -1;
  private obstacle: number[] = [];

  /** Makes a segment a side. Failing that, returns the node on it or the two ends of the segment across it. */
  force(from: number, to: number): number[] | undefined {
    this.from = from;
    this.to = to;
    this.obstacle = [];
    try {
      if (Number.isFinite(this.constrainOne(from, to))) return undefined;
    } catch {
      // The triangles are still sound: it throws between flips.
    }
    return this.budget < 0 ? [] : this.obstacle;
  }

  protected override intersectSegments(a: number, b: number, c: number, d: number): boolean {
    this.spend();
    const crosses = super.intersectSegments(a, b, c, d);
    if (crosses && a === this.from && b === this.to) this.obstacle = [c, d];
    return crosses;
  }

  protected override inCircle(a: number, b: number, c: number, d: number): boolean {
    this.spend();
    return super.inCircle(a, b, c, d);
  }

  private spend(): void {
    if (--this.budget < 0) throw new DomainError(SELF_CROSSING);
  }
}

function constrain(delaunay: Triangles, { next, coedges }: Boundary, constraints: Int32Array, crossings: Crossings): void {
  const constrainer = new Constrainer(delaunay);
  constrainer.budget = 1e6 + 2000 * next.length;
  const xy = delaunay.coords;
  const duplicates = duplicatesOf(constrainer.untriangulatedPoints(), xy, next.length);
  const forced: number[] = [];
  const length = (a: number, b: number): number => Math.hypot(xy[2 * a] - xy[2 * b], xy[2 * a + 1] - xy[2 * b + 1]);
  next.forEach((end, start) => {
    if (end < 0) return;
    const drop = coedges[start].next ? 1 : 0;
    const from = duplicates.get(start) ?? start;
    const to = duplicates.get(end) ?? end;
    if (drop && (from !== start || to !== end)) crossings.fillers.push(start, end, to, start, to, from);
    let detours = 0;
    const route = (a: number, b: number): void => {
      if (a === b) return;
      const obstacle = constrainer.force(a, b);
      if (!obstacle) {
        forced.push(a, b, drop);
        return;
      }
      if (obstacle.length === 0 || ++detours > MAX_DETOURS) throw new DomainError(SELF_CROSSING);
      const [c, d] = obstacle;
      const via = length(a, c) + length(c, b) <= length(a, d) + length(d, b) ? c : d;
      crossings.segments.push(start);
      if (next[c] === d) crossings.segments.push(c);
      if (next[d] === c) crossings.segments.push(d);
      if (drop) crossings.fillers.push(a, b, via);
      route(a, via);
      route(via, b);
    };
    route(from, to);
  });
  for (let i = 0; i < forced.length; i += 3) {
    addConstraint(delaunay, constraints, constrainer.findEdge(forced[i], forced[i + 1]), forced[i + 2]);
  }
}

/** Delaunator leaves out a node that is where another is. This finds that other for those of the boundary. */
function duplicatesOf(leftOut: readonly number[], xy: Float64Array, boundaryCount: number): Map<number, number> {
  const duplicates = new Map<number, number>();
  if (leftOut.length === 0) return duplicates;
  const isLeftOut = new Set(leftOut);
  const kept = Array.from({ length: xy.length / 2 - 4 }, (_, node) => node).filter((node) => !isLeftOut.has(node));
  const placeOf = (node: number): string => `${xy[2 * node]} ${xy[2 * node + 1]}`;
  const keptAt = new Map(kept.map((node) => [placeOf(node), node]));
  for (const node of leftOut) {
    if (node >= boundaryCount) continue;
    const gap = (other: number): number =>
      Math.abs(xy[2 * other] - xy[2 * node]) + Math.abs(xy[2 * other + 1] - xy[2 * node + 1]);
    if (kept.length === 0) throw new DomainError(NO_AREA);
    duplicates.set(
      node,
      keptAt.get(placeOf(node)) ?? kept.reduce((best, other) => (gap(other) < gap(best) ? other : best)),
    );
  }
  return duplicates;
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
  const pending = [Math.floor(triangles.findIndex((node) => node >= nodeCount) / 3)];
  if (pending[0] < 0) throw new DomainError(NO_AREA);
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
    if (Math.abs(winding) > (isFramed ? 0 : 2)) throw new DomainError(SELF_CROSSING);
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
