// What the mesher uses of @kninnug/constrainautor. The package offers its source in place of declarations, and that
// does not compile under our settings, so tsconfig.json points here.

/** A set of half-edges. */
export interface HalfEdgeSet {
  add(halfEdge: number): unknown;
  delete(halfEdge: number): unknown;
  set(halfEdge: number, isIn: boolean): boolean;
  has(halfEdge: number): boolean;
  forEach(visit: (halfEdge: number) => void): unknown;
}

export default class Constrainautor {
  /** The half-edges that have been flipped, and may no longer be Delaunay. */
  flips: HalfEdgeSet;
  constructor(delaunay: { coords: ArrayLike<number>; triangles: Uint32Array; halfedges: Int32Array });
  /** Flips until two points are joined, and returns as `findEdge`. Throws if a point or a constraint is in the way. */
  constrainOne(from: number, to: number): number;
  /** The half-edge from one point to another, or `Infinity`. */
  findEdge(from: number, to: number): number;
  protected inCircle(a: number, b: number, c: number, d: number): boolean;
  protected intersectSegments(a: number, b: number, c: number, d: number): boolean;
}
