// How far a triangle strays from its surface.
import { nextSide, type HalfEdges } from './half-edges.js';
import { NODE, NX, NY, NZ, U, V, X, Y, Z, type Nodes } from './nodes.js';

/** Where a doubtful triangle is sampled, as the weights of its second and third corner, and the side that is on. */
// prettier-ignore
const SAMPLES = [
  0.3, 0, 0,  0.7, 0, 0,  0.7, 0.3, 1,  0.3, 0.7, 1,  0, 0.7, 2,  0, 0.3, 2,
  0.2, 0.2, -1,  0.6, 0.2, -1,  0.2, 0.6, -1,  1 / 3, 1 / 3, -1,
];
/** The highest point of a smooth hump is at most this much above the highest sample. */
const BETWEEN_SAMPLES = 1.06;
const PROJECTION_STEPS = 4;

const jet = /* @__PURE__ */ new Float64Array(9);

/**
 * Over a small triangle the height of the surface is close to the quadratic that is 0 at the corners and has the right
 * sags at the middles of the sides. The normals at the corners tell how close, at no cost. Only where that leaves the
 * answer open is the surface sampled further.
 */
export class Gauge {
  /** Where the last triangle that was measured strays most: the weights of its second and third corner. */
  s = 0;
  t = 0;
  /** The side that this point is on, or −1. */
  side = -1;

  constructor(
    private readonly nodes: Nodes,
    private readonly mesh: HalfEdges,
    private readonly deflection: number,
  ) {}

  /** How far a triangle strays: accurate near `limit`, and elsewhere on the right side of it. */
  deviation(triangle: number, limit: number): number {
    const { corners } = this.mesh;
    const a = corners[triangle], b = corners[triangle + 1], c = corners[triangle + 2]; // prettier-ignore
    const p = this.sagOf(triangle), q = this.sagOf(triangle + 1), r = this.sagOf(triangle + 2); // prettier-ignore
    let peak = this.findPeak(triangle, p, q, r);
    if (peak > limit) return peak;
    const doubt = Math.max(this.doubt(a, b, p), this.doubt(b, c, q), this.doubt(c, a, r));
    if (peak + doubt <= limit) return peak;

    let misfit = 0;
    let highest = peak;
    const model = peak;
    for (let i = 0; i < SAMPLES.length; i += 3) {
      const s = SAMPLES[i], t = SAMPLES[i + 1], rest = 1 - s - t; // prettier-ignore
      const height = this.heightAt(a, b, c, s, t);
      misfit = Math.max(misfit, Math.abs(height - 4 * (p * rest * s + q * s * t + r * t * rest)));
      if (Math.abs(height) <= highest) continue;
      highest = Math.abs(height);
      this.mark(s, t, SAMPLES[i + 2] < 0 ? -1 : triangle + SAMPLES[i + 2]);
    }
    peak = Math.min(model + 1.2 * misfit, Math.max(highest * BETWEEN_SAMPLES, highest + 0.25 * misfit));
    return peak;
  }

  /** How far the surface rises above the middle of the chord between two nodes. */
  sagBetween(a: number, b: number): number {
    return this.heightAt(a, b, b, 0.5, 0);
  }

  private sagOf(side: number): number {
    const { sags, corners, twins } = this.mesh;
    if (!Number.isNaN(sags[side])) return sags[side];
    const sag = (sags[side] = this.sagBetween(corners[side], corners[nextSide(side)]));
    if (twins[side] >= 0) sags[twins[side]] = sag;
    return sag;
  }

  /** The extreme of 4·(p·λ₀λ₁ + q·λ₁λ₂ + r·λ₂λ₀) over the triangle. */
  private findPeak(triangle: number, p: number, q: number, r: number): number {
    // For a sphere the sags go as the squares of the sides, and these are the weights of the circumcentre.
    const w0 = q * (p + r - q), w1 = r * (p + q - r), w2 = p * (q + r - p); // prettier-ignore
    if (w0 > 0 && w1 > 0 && w2 > 0) {
      const sum = w0 + w1 + w2;
      this.mark(w1 / sum, w2 / sum, -1);
      return Math.abs((4 * p * q * r) / sum);
    }
    const peak = Math.max(Math.abs(p), Math.abs(q), Math.abs(r));
    if (peak === Math.abs(p)) this.mark(0.5, 0, triangle);
    else if (peak === Math.abs(q)) this.mark(0.5, 0.5, triangle + 1);
    else this.mark(0, 0.5, triangle + 2);
    return peak;
  }

  private mark(s: number, t: number, side: number): void {
    this.s = s;
    this.t = t;
    this.side = side;
  }

  /**
   * A margin for what a parabola misses along a side. With the slopes s₀ and s₁ at its ends, the cubic part of the
   * height reaches 0.048·|s₀ − s₁|, and the quartic part shows in how far (s₀ + s₁)/8 is from the sag.
   */
  private doubt(a: number, b: number, sag: number): number {
    const { values, singular } = this.nodes;
    const i = NODE * a, j = NODE * b; // prettier-ignore
    const x = values[j + X] - values[i + X], y = values[j + Y] - values[i + Y], z = values[j + Z] - values[i + Z]; // prettier-ignore
    let s0 = -(x * values[i + NX] + y * values[i + NY] + z * values[i + NZ]);
    let s1 = x * values[j + NX] + y * values[j + NY] + z * values[j + NZ];
    if (singular[a]) s0 = 8 * sag - s1;
    else if (singular[b]) s1 = 8 * sag - s0;
    return 0.08 * Math.abs(s0 - s1) + 1.5 * Math.abs((s0 + s1) / 8 - sag);
  }

  /** The signed distance from a point of a triangle up to the surface. */
  private heightAt(a: number, b: number, c: number, s: number, t: number): number {
    const { values, surface } = this.nodes;
    const i = NODE * a, j = NODE * b, k = NODE * c, rest = 1 - s - t; // prettier-ignore
    let u = rest * values[i + U] + s * values[j + U] + t * values[k + U];
    let v = rest * values[i + V] + s * values[j + V] + t * values[k + V];
    const px = rest * values[i + X] + s * values[j + X] + t * values[k + X];
    const py = rest * values[i + Y] + s * values[j + Y] + t * values[k + Y];
    const pz = rest * values[i + Z] + s * values[j + Z] + t * values[k + Z];
    let least = Infinity;
    for (let step = 0; ; step++) {
      surface.evaluate(u, v, 1, jet);
      const x = jet[0] - px, y = jet[1] - py, z = jet[2] - pz; // prettier-ignore
      const nx = jet[4] * jet[8] - jet[5] * jet[7];
      const ny = jet[5] * jet[6] - jet[3] * jet[8];
      const nz = jet[3] * jet[7] - jet[4] * jet[6];
      const square = nx * nx + ny * ny + nz * nz;
      const height = (x * nx + y * ny + z * nz) / Math.sqrt(square);
      const distance = x * x + y * y + z * z;
      // The tangent plane stands in for the surface this close to where it touches.
      if (distance - height * height <= 4 * this.deflection * this.deflection) return height;
      if (distance < least) least = distance;
      if (step === PROJECTION_STEPS || !(square > 0)) return height < 0 ? -Math.sqrt(least) : Math.sqrt(least);

      // A Gauss-Newton step toward the foot of the perpendicular, which is not to leave for another part of the surface.
      const E = jet[3] * jet[3] + jet[4] * jet[4] + jet[5] * jet[5];
      const F = jet[3] * jet[6] + jet[4] * jet[7] + jet[5] * jet[8];
      const G = jet[6] * jet[6] + jet[7] * jet[7] + jet[8] * jet[8];
      const alongU = x * jet[3] + y * jet[4] + z * jet[5];
      const alongV = x * jet[6] + y * jet[7] + z * jet[8];
      const { u1, u2, v1, v2 } = this.nodes.bounds;
      u = near(u - (G * alongU - F * alongV) / square, values[i + U], values[j + U], values[k + U], u2 - u1);
      v = near(v - (E * alongV - F * alongU) / square, values[i + V], values[j + V], values[k + V], v2 - v1);
    }
  }
}

/** A parameter held to the range of three others, and a little beyond. */
function near(value: number, a: number, b: number, c: number, extent: number): number {
  const margin = 0.05 * extent;
  return Math.max(Math.min(a, b, c) - margin, Math.min(Math.max(a, b, c) + margin, value));
}
