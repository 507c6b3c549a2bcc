// How far a triangle strays from its surface.
import { surfaceForm } from '../../geom/analytic-form.js';
import type { ParametricDirection } from '../../geom/evaluators/surface-evaluator.js';
import { countUpTo } from '../../math/search.js';
import { nextHalfEdge, type HalfEdges } from '../delaunay/half-edges.js';
import { NODE, NX, NY, NZ, U, V, X, Y, Z, type Nodes } from '../faces/nodes.js';
import type { SizeField } from './size-field.js';

/** A triangle that the estimate leaves open is sampled on a lattice with so many parts to a side: more if it is many steps across. */
const LEAST_PARTS = 4;
const MOST_PARTS = 16;
/** A triangle more than so many steps across may hide a bump between its corners and middles. */
const TRUSTED_STEPS = 1.7;
/** The highest point of a smooth bump is at most this much above the highest sample. */
const BETWEEN_SAMPLES = 1.06;
const PROJECTION_STEPS = 4;

const NONE: readonly number[] = [];
const WAYS = [0, 1] as const;

const jet = /* @__PURE__ */ new Float64Array(9);

/**
 * Over a small triangle the height of the surface is close to the quadratic that is 0 at the corners and has the right
 * sags at the middles of the sides. The normals at the corners tell how close, at no cost. Only where that leaves the
 * answer open is the surface sampled further.
 */
export class DeviationEstimator {
  /** Where the last triangle that was measured strays most: the weights of its second and third corner. */
  s = 0;
  t = 0;
  /** The half-edge that this point is on, or −1. */
  halfEdge = -1;
  /** Whether the surface is a cylinder or a sphere, where the normals at a chord's ends tell its sag. */
  private readonly isRound: boolean;

  constructor(
    private readonly nodes: Nodes,
    private readonly mesh: HalfEdges,
    private readonly field: SizeField,
    private readonly deflection: number,
  ) {
    const { type } = surfaceForm(nodes.surface);
    this.isRound = type === 'cylinder' || type === 'sphere';
  }

  /** How far a triangle strays: accurate near `limit`, and elsewhere on the right side of it. */
  deviation(triangle: number, limit: number): number {
    const { corners } = this.mesh;
    const a = corners[triangle], b = corners[triangle + 1], c = corners[triangle + 2]; // prettier-ignore
    const p = this.sagOf(triangle), q = this.sagOf(triangle + 1), r = this.sagOf(triangle + 2); // prettier-ignore
    const peak = this.findPeak(triangle, p, q, r);
    if (peak > limit) return peak;
    const steps = this.field.hasKnots ? this.stepsAcross(a, b, c) : 0;
    const creases = this.nodes.isCreased ? this.creasePoints(a, b, c) : NONE;
    // At a knot the third derivative jumps, which the estimate knows nothing of.
    const errorBound =
      Math.max(this.errorBound(a, b, p), this.errorBound(b, c, q), this.errorBound(c, a, r)) *
      (this.field.hasKnots ? 1.5 : 1);
    if (peak + errorBound <= limit && steps <= TRUSTED_STEPS && creases.length === 0) return peak;

    let misfit = 0;
    let highest = peak;
    const sample = (s: number, t: number): void => {
      const height = this.heightAt(a, b, c, s, t);
      const rest = 1 - s - t;
      misfit = Math.max(misfit, Math.abs(height - 4 * (p * rest * s + q * s * t + r * t * rest)));
      if (!(Math.abs(height) > highest)) return;
      highest = Math.abs(height);
      this.mark(s, t, t < 1e-9 ? triangle : rest < 1e-9 ? triangle + 1 : s < 1e-9 ? triangle + 2 : -1);
    };
    for (let i = 0; i < creases.length; i += 2) sample(creases[i], creases[i + 1]);
    const parts = Math.max(LEAST_PARTS, Math.min(MOST_PARTS, Math.ceil(2 * steps)));
    for (let i = 0; i < parts; i++) {
      for (let j = i > 0 ? 0 : 1; j < parts && i + j <= parts; j++) sample(i / parts, j / parts);
    }
    return Math.min(peak + 1.4 * misfit, Math.max(highest * BETWEEN_SAMPLES, highest + 0.3 * misfit));
  }

  /** How far along the way from one node to another each crease of u or of v is crossed. */
  crossings(a: number, b: number, uOrV: ParametricDirection): number[] {
    const creases = this.nodes.creases[uOrV];
    const from = this.nodes.parameter(a, uOrV);
    const to = this.nodes.parameter(b, uOrV);
    return creases
      .slice(countUpTo(creases, Math.min(from, to)), countUpTo(creases, Math.max(from, to)))
      .map((crease) => (crease - from) / (to - from))
      .filter((share) => share > 1e-6 && share < 1 - 1e-6);
  }

  /** How far the surface rises above the middle of the chord between two nodes. */
  sagBetween(a: number, b: number): number {
    const { nodes } = this;
    const isShort = this.isRound && Math.abs(nodes.parameter(a, 0) - nodes.parameter(b, 0)) < 1;
    if (!isShort || nodes.singular[a] || nodes.singular[b]) return this.heightAt(a, b, b, 0.5, 0);
    // The sag is r·(1 − cos θ/2), where the normals differ by Δn with |Δn| = 2·sin θ/2, and ΔP·Δn = r·|Δn|².
    const { values } = nodes;
    let product = 0;
    for (let d = 0, i = NODE * a, j = NODE * b; d < 3; d++) {
      product += (values[j + X + d] - values[i + X + d]) * (values[j + NX + d] - values[i + NX + d]);
    }
    return product / (4 + 2 * Math.sqrt(Math.max(0, 4 - nodes.squareGap(a, b, NX))));
  }

  private stepsAcross(a: number, b: number, c: number): number {
    const { values } = this.nodes;
    const u0 = values[NODE * a + U], u1 = values[NODE * b + U], u2 = values[NODE * c + U]; // prettier-ignore
    const v0 = values[NODE * a + V], v1 = values[NODE * b + V], v2 = values[NODE * c + V]; // prettier-ignore
    return this.field.stepsAcross(
      Math.min(u0, u1, u2),
      Math.max(u0, u1, u2),
      Math.min(v0, v1, v2),
      Math.max(v0, v1, v2),
    );
  }

  /** A creased surface peaks where creases cross the sides or each other. These are those points, as pairs of weights. */
  private creasePoints(a: number, b: number, c: number): readonly number[] {
    const { creases } = this.nodes;
    const points: number[] = [];
    const [[u0, us, ut], [v0, vs, vt]] = WAYS.map((uOrV) => {
      for (const x of this.crossings(a, b, uOrV)) points.push(x, 0);
      for (const x of this.crossings(b, c, uOrV)) points.push(1 - x, x);
      for (const x of this.crossings(a, c, uOrV)) points.push(0, x);
      const start = this.nodes.parameter(a, uOrV);
      return [start, this.nodes.parameter(b, uOrV) - start, this.nodes.parameter(c, uOrV) - start];
    });
    const within = (uOrV: ParametricDirection, start: number, p: number, q: number): number[] =>
      creases[uOrV].slice(
        countUpTo(creases[uOrV], start + Math.min(0, p, q)),
        countUpTo(creases[uOrV], start + Math.max(0, p, q)),
      );
    for (const u of within(0, u0, us, ut)) {
      for (const v of within(1, v0, vs, vt)) {
        const s = ((u - u0) * vt - (v - v0) * ut) / (us * vt - vs * ut);
        const t = ((v - v0) * us - (u - u0) * vs) / (us * vt - vs * ut);
        if (Math.min(s, t, 1 - s - t) > 1e-6) points.push(s, t);
      }
    }
    return points;
  }

  /** `sagBetween` for a half-edge, which keeps it. */
  sagOf(halfEdge: number): number {
    const { sags, corners, twins } = this.mesh;
    if (!Number.isNaN(sags[halfEdge])) return sags[halfEdge];
    const sag = (sags[halfEdge] = this.sagBetween(corners[halfEdge], corners[nextHalfEdge(halfEdge)]));
    if (twins[halfEdge] >= 0) sags[twins[halfEdge]] = sag;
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

  private mark(s: number, t: number, halfEdge: number): void {
    this.s = s;
    this.t = t;
    this.halfEdge = halfEdge;
  }

  /**
   * A margin for what a parabola misses along a side. With the slopes s₀ and s₁ at its ends, the cubic part of the
   * height reaches 0.048·|s₀ − s₁|, and the quartic part shows in how far (s₀ + s₁)/8 is from the sag.
   */
  private errorBound(a: number, b: number, sag: number): number {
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
