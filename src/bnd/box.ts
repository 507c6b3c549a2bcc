// Boxes as numbers, for the kernel's inner loops: the least x, y and z, then the greatest.

/** Six numbers: the least x, y and z, then the greatest. A box that holds nothing has the least above the greatest. */
export type Box = number[];

/** A box that holds nothing, new or made of one that is at hand. */
export function emptyBox(box: Box = [NaN, NaN, NaN, NaN, NaN, NaN]): Box {
  box[0] = box[1] = box[2] = Infinity;
  box[3] = box[4] = box[5] = -Infinity;
  return box;
}

/** Widens a box along one axis to hold a value. */
export function addValue(box: Box, axis: number, value: number): void {
  if (value < box[axis]) box[axis] = value;
  if (value > box[axis + 3]) box[axis + 3] = value;
}

/** Widens a box to hold a point. */
export function addPoint(box: Box, x: number, y: number, z: number): void {
  addValue(box, 0, x);
  addValue(box, 1, y);
  addValue(box, 2, z);
}

/** Widens a box to hold another. */
export function addBox(box: Box, other: Readonly<Box>): Box {
  for (let i = 0; i < 3; i++) {
    if (other[i] < box[i]) box[i] = other[i];
    if (other[i + 3] > box[i + 3]) box[i + 3] = other[i + 3];
  }
  return box;
}

/** Moves each side of a box out by `gap`. */
export function enlarge(box: Box, gap: number): Box {
  for (let i = 0; i < 3; i++) {
    box[i] -= gap;
    box[i + 3] += gap;
  }
  return box;
}

/** Whether two boxes come within `gap` of each other along every axis. */
export function boxesMeet(a: Readonly<Box>, b: Readonly<Box>, gap = 0): boolean {
  for (let i = 0; i < 3; i++) if (a[i] > b[i + 3] + gap || b[i] > a[i + 3] + gap) return false;
  return true;
}

/** The distance between two boxes: 0 if they meet. */
export function boxDistance(a: Readonly<Box>, b: Readonly<Box>): number {
  let square = 0;
  for (let i = 0; i < 3; i++) square += Math.max(0, a[i] - b[i + 3], b[i] - a[i + 3]) ** 2;
  return Math.sqrt(square);
}

/** The length of a box's diagonal: 0 if it holds nothing. */
export function diagonalOf(box: Readonly<Box>): number {
  return box[0] > box[3] ? 0 : Math.sqrt((box[3] - box[0]) ** 2 + (box[4] - box[1]) ** 2 + (box[5] - box[2]) ** 2);
}
