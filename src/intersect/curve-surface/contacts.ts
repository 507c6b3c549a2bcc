// What a curve and a surface have in common.

/** A point of a curve that is on a surface: `w` is the curve's parameter. */
export interface SurfacePlace {
  readonly w: number;
  readonly u: number;
  readonly v: number;
}

/** A place where a curve meets a surface, with the point of the curve. */
export interface SurfacePoint extends SurfacePlace {
  readonly x: number;
  readonly y: number;
  readonly z: number;
  readonly isTangent: boolean;
}

/** A stretch of a curve that lies in a surface. An end at infinity has the (u, v) of a point far out. */
export interface SurfaceOverlap {
  readonly from: SurfacePlace;
  readonly to: SurfacePlace;
}

/** All that a curve and a surface have in common, each list ascending on the curve. No point lies in an overlap. */
export interface SurfaceContacts {
  readonly points: readonly SurfacePoint[];
  readonly overlaps: readonly SurfaceOverlap[];
}
