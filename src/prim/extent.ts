/** The least and greatest x, y and z seen so far. */
export class Extent {
  readonly min = [Infinity, Infinity, Infinity];
  readonly max = [-Infinity, -Infinity, -Infinity];

  /** @param origin - Where the origin of the part is whose extent this is. */
  constructor(private readonly origin: readonly number[] = [0, 0, 0]) {}

  /** Takes in one coordinate. */
  add(axis: number, value: number): void {
    if (value < this.min[axis]) this.min[axis] = value;
    if (value > this.max[axis]) this.max[axis] = value;
  }

  /** Takes in points, three numbers each, under a 3×4 matrix. */
  addPoints(xyz: ArrayLike<number>, m: readonly number[]): void {
    for (let i = 0; i < xyz.length; i += 3) {
      for (let axis = 0, at = 0; axis < 3; axis++, at += 4) {
        this.add(axis, m[at] * xyz[i] + m[at + 1] * xyz[i + 1] + m[at + 2] * xyz[i + 2] + m[at + 3]);
      }
    }
  }

  /** Takes in the extent of a part, moved to have its origin elsewhere. */
  addMoved(part: Extent, origin: readonly number[]): void {
    for (let axis = 0; axis < 3 && part.min[axis] <= part.max[axis]; axis++) {
      this.add(axis, part.min[axis] + (origin[axis] - part.origin[axis]));
      this.add(axis, part.max[axis] + (origin[axis] - part.origin[axis]));
    }
  }
}
