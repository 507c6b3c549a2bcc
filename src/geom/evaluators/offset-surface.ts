import { Scratch } from './curve-evaluator.js';
import { divide, forEachDerivative, forEachTerm } from './leibniz.js';
import {
  evaluateBeside,
  isRegular,
  slot,
  slotCount,
  type Bounds,
  type SurfaceEvaluator,
  type ParametricDirection,
} from './surface-evaluator.js';

const normalJet = /* @__PURE__ */ new Scratch();

/** A surface moved by a fixed distance along its unit normal. */
export class OffsetSurfaceEvaluator implements SurfaceEvaluator {
  readonly type = 'offset';
  private readonly basisJet = new Scratch();

  constructor(
    readonly basis: SurfaceEvaluator,
    readonly offset: number,
    readonly bounds: Bounds,
  ) {}

  evaluate(u: number, v: number, order: number, out: Float64Array): void {
    const length = 3 * slotCount(order);
    const jet = this.basisJet.take(3 * slotCount(order + 1));
    this.basis.evaluate(u, v, order + 1, jet);
    for (let i = 0; i < length; i++) out[i] = jet[i];
    if (!isRegular(jet)) evaluateBeside(this.basis, this.bounds, u, v, order + 1, jet);
    if (order <= 1) addNormalAndTangents(jet, order, this.offset, out);
    else addNormalDerivatives(jet, order, this.offset, out);
  }

  /** The area of the offset over that of the basis, (1 − d·k₁)(1 − d·k₂). It changes its sign across a fold. */
  areaRatio(u: number, v: number): number {
    const s = this.basisJet.take(18);
    this.basis.evaluate(u, v, 2, s);
    const nx = s[4] * s[8] - s[5] * s[7];
    const ny = s[5] * s[6] - s[3] * s[8];
    const nz = s[3] * s[7] - s[4] * s[6];
    const square = nx * nx + ny * ny + nz * nz;
    const scale = this.offset / Math.sqrt(square);
    // The first fundamental form, less the offset times the second.
    const entry = (a: number, b: number, c: number): number =>
      s[a] * s[b] + s[a + 1] * s[b + 1] + s[a + 2] * s[b + 2] - scale * (s[c] * nx + s[c + 1] * ny + s[c + 2] * nz);
    return (entry(3, 3, 9) * entry(6, 6, 15) - entry(3, 6, 12) ** 2) / square;
  }

  breaks(uOrV: ParametricDirection, first: number, last: number, order: number): number[] {
    return this.basis.breaks(uOrV, first, last, order + 1);
  }
}

/** With N = Su × Sv and n = N/|N|, a derivative of n is that of N, less its part along n, over |N|. */
function addNormalAndTangents(s: Float64Array, order: number, offset: number, out: Float64Array): void {
  const nx = s[4] * s[8] - s[5] * s[7];
  const ny = s[5] * s[6] - s[3] * s[8];
  const nz = s[3] * s[7] - s[4] * s[6];
  const square = nx * nx + ny * ny + nz * nz;
  const scale = offset / Math.sqrt(square);
  out[0] += scale * nx;
  out[1] += scale * ny;
  out[2] += scale * nz;
  for (let at = 3; at <= 6 * order; at += 3) {
    // The derivatives of Su and of Sv: Suu and Suv for u, then Suv and Svv for v.
    const a = at + 6;
    const b = at + 9;
    const x = s[a + 1] * s[8] - s[a + 2] * s[7] + s[4] * s[b + 2] - s[5] * s[b + 1];
    const y = s[a + 2] * s[6] - s[a] * s[8] + s[5] * s[b] - s[3] * s[b + 2];
    const z = s[a] * s[7] - s[a + 1] * s[6] + s[3] * s[b + 1] - s[4] * s[b];
    const along = (x * nx + y * ny + z * nz) / square;
    out[at] += scale * (x - along * nx);
    out[at + 1] += scale * (y - along * ny);
    out[at + 2] += scale * (z - along * nz);
  }
}

/** Any order, by Leibniz's rule: first on N = Su × Sv, then on L·L = N·N for its length L, then on N = L·n. */
function addNormalDerivatives(s: Float64Array, order: number, offset: number, out: Float64Array): void {
  const n = normalJet.take(4 * slotCount(order)).fill(0);
  forEachDerivative(order, (i, j) => {
    const at = 4 * slot(i, j);
    forEachTerm(i, j, (factor, a, b) => {
      const p = 3 * slot(a + 1, b);
      const q = 3 * slot(i - a, j - b + 1);
      n[at] += factor * (s[p + 1] * s[q + 2] - s[p + 2] * s[q + 1]);
      n[at + 1] += factor * (s[p + 2] * s[q] - s[p] * s[q + 2]);
      n[at + 2] += factor * (s[p] * s[q + 1] - s[p + 1] * s[q]);
    });
    // The unknown derivative of L is still 0 here, so its two terms drop out of the sum.
    let rest = 0;
    forEachTerm(i, j, (factor, a, b) => {
      const p = 4 * slot(a, b);
      const q = 4 * slot(i - a, j - b);
      rest += factor * (n[p] * n[q] + n[p + 1] * n[q + 1] + n[p + 2] * n[q + 2] - n[p + 3] * n[q + 3]);
    });
    n[at + 3] = at === 0 ? Math.sqrt(rest) : rest / (2 * n[3]);
  });
  divide(order, n, s);
  for (let i = 0; i < 3 * slotCount(order); i++) out[i] += offset * s[i];
}
