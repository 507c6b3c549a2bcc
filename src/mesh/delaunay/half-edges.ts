import { NODE, U, V, withRoom, type Nodes } from '../faces/nodes.js';

/** The half-edge after this one in its triangle. */
export function nextHalfEdge(halfEdge: number): number {
  return halfEdge % 3 === 2 ? halfEdge - 2 : halfEdge + 1;
}

/** The half-edge before this one in its triangle. */
function previousHalfEdge(halfEdge: number): number {
  return halfEdge % 3 === 0 ? halfEdge + 2 : halfEdge - 1;
}

/**
 * The triangles of the face at hand, anticlockwise in (u, v), laid out as Delaunator's: a triangle is three half-edges in a
 * row, and is known by the first. The space is used again for each face.
 */
export class HalfEdges {
  /** The number of half-edges. */
  length = 0;
  /** The node at which each half-edge starts. */
  corners = new Int32Array(96);
  /** The same half-edge in the neighbouring triangle, or −1 along an edge of the face. */
  twins = new Int32Array(96);
  /** How far the surface rises above the middle of each half-edge, or NaN until that is known. */
  sags = new Float64Array(96);
  /** The triangles that have changed, for the caller to look at. Some come more than once. */
  changed: number[] = [];
  private spare = new Int32Array(0);

  constructor(private readonly nodes: Nodes) {}

  reset(): void {
    this.length = 0;
    this.changed = [];
  }

  /** At least so many zeros, to use until the next call. */
  scratch(length: number): Int32Array {
    this.spare = withRoom(this.spare, length);
    return this.spare.fill(0, 0, length);
  }

  /** Adds a triangle with no neighbours. */
  add(a: number, b: number, c: number): number {
    const at = this.length;
    this.length += 3;
    if (this.length > this.corners.length) {
      this.corners = withRoom(this.corners, this.length);
      this.twins = withRoom(this.twins, this.length);
      this.sags = withRoom(this.sags, this.length);
    }
    const { corners, twins, sags } = this;
    corners[at] = a;
    corners[at + 1] = b;
    corners[at + 2] = c;
    twins[at] = twins[at + 1] = twins[at + 2] = -1;
    sags[at] = sags[at + 1] = sags[at + 2] = NaN;
    return at;
  }

  /** Makes two half-edges each other's twin. The second may be −1. */
  join(halfEdge: number, twin: number): void {
    this.twins[halfEdge] = twin;
    if (twin >= 0) this.twins[twin] = halfEdge;
  }

  /** Twice the area in (u, v). */
  area(a: number, b: number, c: number): number {
    const { values } = this.nodes;
    const u = values[NODE * a + U], v = values[NODE * a + V]; // prettier-ignore
    return (
      (values[NODE * b + U] - u) * (values[NODE * c + V] - v) - (values[NODE * b + V] - v) * (values[NODE * c + U] - u)
    );
  }

  /** The area of all triangles in (u, v). */
  totalArea(): number {
    const { corners } = this;
    let sum = 0;
    for (let i = 0; i < this.length; i += 3) sum += this.area(corners[i], corners[i + 1], corners[i + 2]) / 2;
    return sum;
  }

  /** The node across from a half-edge, in its own triangle. */
  apexOf(halfEdge: number): number {
    return this.corners[previousHalfEdge(halfEdge)];
  }

  /** Whether a half-edge lies between two triangles that make a clearly convex quadrilateral. */
  canFlip(halfEdge: number): boolean {
    const twin = this.twins[halfEdge];
    if (twin < 0) return false;
    const c = this.apexOf(halfEdge), d = this.apexOf(twin); // prettier-ignore
    const first = this.area(this.corners[halfEdge], d, c);
    const second = this.area(this.corners[twin], c, d);
    return Math.min(first, second) > 1e-9 * Math.abs(first + second);
  }

  /**
   * Swaps a half-edge for the other diagonal, and returns that. Each triangle keeps its apex.
   * ```
   *        c                c
   *      ╱   ╲            ╱ │ ╲
   *     a ───► b         a  │  b       `halfEdge` goes from a to b, and afterward from a to d.
   *      ╲   ╱            ╲ │ ╱
   *        d                d
   * ```
   */
  flip(halfEdge: number): number {
    const { corners } = this;
    const twin = this.twins[halfEdge];
    const after = nextHalfEdge(halfEdge), twinAfter = nextHalfEdge(twin); // prettier-ignore
    corners[after] = this.apexOf(twin);
    corners[twinAfter] = this.apexOf(halfEdge);
    this.move(twinAfter, halfEdge);
    this.move(after, twin);
    this.join(after, twinAfter);
    this.sags[after] = this.sags[twinAfter] = NaN;
    this.changed.push(halfEdge - (halfEdge % 3), twin - (twin % 3));
    return after;
  }

  /** Whether the far node across a half-edge lies inside its triangle's circumcircle, once u is stretched by `aspect`. */
  isIllegal(halfEdge: number, aspect: number): boolean {
    const twin = this.twins[halfEdge];
    if (twin < 0) return false;
    const { values } = this.nodes;
    const a = NODE * this.corners[halfEdge], b = NODE * this.corners[twin]; // prettier-ignore
    const c = NODE * this.apexOf(halfEdge), d = NODE * this.apexOf(twin); // prettier-ignore
    const ax = (values[a + U] - values[d + U]) * aspect, ay = values[a + V] - values[d + V]; // prettier-ignore
    const bx = (values[b + U] - values[d + U]) * aspect, by = values[b + V] - values[d + V]; // prettier-ignore
    const cx = (values[c + U] - values[d + U]) * aspect, cy = values[c + V] - values[d + V]; // prettier-ignore
    const inside = (ax * ax + ay * ay) * (bx * cy - by * cx) + (bx * bx + by * by) * (cx * ay - cy * ax);
    const outside = (cx * cx + cy * cy) * (ay * bx - ax * by);
    return inside - outside > 1e-9 * Math.abs(outside) && this.canFlip(halfEdge);
  }

  /** Puts a node inside a triangle, and makes the triangles around it Delaunay again. */
  splitTriangle(triangle: number, node: number, aspect: number): void {
    this.fan([triangle, triangle + 1, triangle + 2], [triangle], node, aspect);
  }

  /** Likewise on a half-edge that has a twin. */
  splitEdge(halfEdge: number, node: number, aspect: number): void {
    const twin = this.twins[halfEdge];
    const rim = [nextHalfEdge(halfEdge), previousHalfEdge(halfEdge), nextHalfEdge(twin), previousHalfEdge(twin)];
    this.fan(rim, [halfEdge - (halfEdge % 3), twin - (twin % 3)], node, aspect);
  }

  /** Replaces the `old` triangles, whose outer half-edges are `rim` in order, with a fan about a node. */
  private fan(rim: readonly number[], old: readonly number[], node: number, aspect: number): void {
    const starts = rim.map((halfEdge) => this.corners[halfEdge]);
    const twins = rim.map((halfEdge) => this.twins[halfEdge]);
    const sags = rim.map((halfEdge) => this.sags[halfEdge]);
    const pending = rim.map((_, i) => (i < old.length ? old[i] : this.add(0, 0, 0)));
    pending.forEach((at, i) => {
      const following = (i + 1) % rim.length;
      this.corners[at] = starts[i];
      this.corners[at + 1] = starts[following];
      this.corners[at + 2] = node;
      this.join(at, twins[i]);
      this.join(at + 1, pending[following] + 2);
      this.sags[at] = sags[i];
      this.sags[at + 1] = this.sags[at + 2] = NaN;
      this.changed.push(at);
    });
    // Every flip gives the node one more half-edge, so this ends.
    while (pending.length > 0) {
      const halfEdge = pending.pop()!;
      if (!this.isIllegal(halfEdge, aspect)) continue;
      const across = previousHalfEdge(this.twins[halfEdge]);
      this.flip(halfEdge);
      pending.push(halfEdge, across);
    }
  }

  private move(from: number, to: number): void {
    this.join(to, this.twins[from]);
    this.sags[to] = this.sags[from];
  }
}
