/** Writes the unit normal of the triangle whose corners are listed from `at` on. Without area, writes zeros and says no. */
export function facetNormal(
  points: ArrayLike<number>,
  corners: ArrayLike<number>,
  at: number,
  out: Float64Array,
): boolean {
  const a = 3 * corners[at], b = 3 * corners[at + 1], c = 3 * corners[at + 2]; // prettier-ignore
  const px = points[b] - points[a], py = points[b + 1] - points[a + 1], pz = points[b + 2] - points[a + 2]; // prettier-ignore
  const qx = points[c] - points[a], qy = points[c + 1] - points[a + 1], qz = points[c + 2] - points[a + 2]; // prettier-ignore
  const x = py * qz - pz * qy, y = pz * qx - px * qz, z = px * qy - py * qx; // prettier-ignore
  const length = Math.sqrt(x * x + y * y + z * z);
  const hasArea = length > 0 && length < Infinity;
  out[0] = hasArea ? x / length : 0;
  out[1] = hasArea ? y / length : 0;
  out[2] = hasArea ? z / length : 0;
  return hasArea;
}
