/** Three of a kind. */
export type Triple<T = number> = [T, T, T];

const PLANES = [[0, 1], [0, 2], [1, 2]]; // prettier-ignore

/**
 * The eigenvalues of a symmetric 3×3 matrix, ascending, with their unit eigenvectors as a right-handed set. Jacobi's
 * rotations keep the vectors orthogonal also where values repeat, which the closed form does not.
 */
export function symmetricEigen3(
  xx: number,
  yy: number,
  zz: number,
  xy: number,
  xz: number,
  yz: number,
): { values: Triple; vectors: Triple<Triple> } {
  const a = [[xx, xy, xz], [xy, yy, yz], [xz, yz, zz]]; // prettier-ignore
  const vectors: Triple[] = [[1, 0, 0], [0, 1, 0], [0, 0, 1]]; // prettier-ignore
  // Each sweep squares what is left off the diagonal.
  for (let sweep = 0; sweep < 12; sweep++) {
    for (const [p, q] of PLANES) {
      if (Math.abs(a[p][q]) <= 1e-18 * (Math.abs(a[p][p]) + Math.abs(a[q][q]))) continue;
      const cot = (a[q][q] - a[p][p]) / (2 * a[p][q]);
      const tan = (cot < 0 ? -1 : 1) / (Math.abs(cot) + Math.hypot(cot, 1));
      const cos = 1 / Math.hypot(tan, 1);
      const turn = (u: number, v: number): number[] => [cos * (u - tan * v), cos * (tan * u + v)];
      const r = 3 - p - q;
      a[p][p] -= tan * a[p][q];
      a[q][q] += tan * a[p][q];
      a[p][q] = a[q][p] = 0;
      [a[r][p], a[r][q]] = [a[p][r], a[q][r]] = turn(a[r][p], a[r][q]);
      for (let k = 0; k < 3; k++) [vectors[p][k], vectors[q][k]] = turn(vectors[p][k], vectors[q][k]);
    }
  }
  const [i, j, k] = [0, 1, 2].sort((p, q) => a[p][p] - a[q][q]);
  const sign = j === (i + 1) % 3 ? 1 : -1;
  return {
    values: [a[i][i], a[j][j], a[k][k]],
    vectors: [vectors[i], vectors[j], vectors[k].map((x) => sign * x + 0) as Triple],
  };
}
