// What two curves have in common.

/** A place where two curves meet: its parameter on each, and the point of the first. */
export interface CurvePoint {
  readonly onFirst: number;
  readonly onSecond: number;
  readonly x: number;
  readonly y: number;
  readonly z: number;
  readonly isTangent: boolean;
}

/** A stretch that two curves share. */
export interface CurveOverlap {
  /** Its ends on the first curve, ascending. */
  readonly onFirst: readonly [number, number];
  /** The same two ends on the second curve: descending if that runs the other way. */
  readonly onSecond: readonly [number, number];
}

/** All that two curves have in common, each list ascending on the first. No point lies in an overlap. */
export interface CurveContacts {
  readonly points: readonly CurvePoint[];
  readonly overlaps: readonly CurveOverlap[];
}
