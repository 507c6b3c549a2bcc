// What the mesher uses of @kninnug/constrainautor. The package offers its source in place of declarations, and that
// does not compile under our settings, so tsconfig.json points here.

/** A set of half-edges. */
export interface SideSet {
  add(side: number): unknown;
  delete(side: number): unknown;
  set(side: number, isIn: boolean): boolean;
  has(side: number): boolean;
  forEach(visit: (side: number) => void): unknown;
}

export default class Constrainautor {
  /** The half-edges that have been flipped, and may no longer be Delaunay. */
  flips: SideSet;
  constructor(delaunay: { coords: ArrayLike<number>; triangles: Uint32Array; halfedges: Int32Array });
  /** Flips until two points are joined, and returns as `findEdge`. Throws if a point or a constraint is in the way. */
  constrainOne(from: number, to: number): number;
  /** The half-edge from one point to another, or `Infinity`. */
  findEdge(from: number, to: number): number;
  untriangulatedPoints(): number[];
  protected inCircle(a: number, b: number, c: number, d: number): boolean;
  protected intersectSegments(a: number, b: number, c: number, d: number): boolean;
}
