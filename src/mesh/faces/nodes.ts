import {
  isRegular,
  type Bounds,
  type SurfaceEvaluator,
  type ParametricDirection,
} from '../../geom/evaluators/surface-evaluator.js';
import { countUpTo } from '../../math/search.js';
import { DomainError } from '../../standard/errors.js';
import { P_CONFUSION } from '../../standard/precision.js';
import { NOT_FINITE } from '../limits.js';
import { evenly } from '../edges/spacing.js';

/** The numbers of a node: its (u, v), its point and its unit normal. */
export const U = 0, V = 1, X = 2, Y = 3, Z = 4, NX = 5, NY = 6, NZ = 7, NODE = 8; // prettier-ignore

/** A normal that jumps by more than this makes a crease. */
const CREASE = 1e-3;

const jet = /* @__PURE__ */ new Float64Array(9);

/** An array with room for `length` items, and the items of the old one. */
export function withRoom<T extends Float64Array | Int32Array | Uint8Array>(array: T, length: number): T {
  if (length <= array.length) return array;
  const grown = new (array.constructor as new (length: number) => T)(Math.max(length, 2 * array.length));
  grown.set(array);
  return grown;
}

/** The first and the last u (0) or v (1) of a rectangle. */
export function rangeOf({ u1, u2, v1, v2 }: Bounds, uOrV: ParametricDirection): [number, number] {
  return uOrV === 0 ? [u1, u2] : [v1, v2];
}

function isAmong(values: readonly number[], value: number): boolean {
  const parametricTolerance = P_CONFUSION * (1 + Math.abs(value));
  return (
    values.length > 0 && countUpTo(values, value - parametricTolerance) < countUpTo(values, value + parametricTolerance)
  );
}

/** The nodes of the face at hand, in the frame of its surface. The space is used again for each face. */
export class Nodes {
  count = 0;
  values = new Float64Array(32 * NODE);
  /** 1 at a pole, an apex or a crease, where the normal depends on the way there. */
  singular = new Uint8Array(32);
  surface!: SurfaceEvaluator;
  bounds!: Bounds;
  /** The values of u and of v along which the normal jumps. */
  creases: number[][] = [[], []];
  isCreased = false;
  private needsNormals = true;

  /**
   * Starts on a face that lies about within `bounds`.
   * @param needsNormals - If not, a node where the surface has no normal gets that of the Z axis.
   */
  reset(surface: SurfaceEvaluator, bounds: Bounds, needsNormals = true): void {
    this.needsNormals = needsNormals;
    this.surface = surface;
    this.bounds = bounds;
    this.creases = [this.creasesOf(0), this.creasesOf(1)];
    this.isCreased = this.creases[0].length + this.creases[1].length > 0;
    this.count = 0;
  }

  /** Adds the node of the surface at (u, v), and returns its index. */
  add(u: number, v: number, isPole: boolean): number {
    const node = this.count++;
    if (node === this.singular.length) {
      this.singular = withRoom(this.singular, node + 1);
      this.values = withRoom(this.values, NODE * this.singular.length);
    }
    const { values } = this;
    const at = NODE * node;
    this.surface.evaluate(u, v, 1, jet);
    values[at + U] = u;
    values[at + V] = v;
    values[at + X] = jet[0];
    values[at + Y] = jet[1];
    values[at + Z] = jet[2];
    const area = this.setNormal(at);
    if (!Number.isFinite(area + jet[0] + jet[1] + jet[2])) throw new DomainError(NOT_FINITE);
    const isSingular = isPole || !isRegular(jet);
    this.singular[node] = isSingular || isAmong(this.creases[0], u) || isAmong(this.creases[1], v) ? 1 : 0;
    if (isSingular) this.setLimitNormal(at, area);
    return node;
  }

  /**
   * Gives each side of a crease nodes of its own, with its own normals, and points the triangles at them.
   * Returns each new node followed by the one whose point it is to have.
   */
  splitCreases(corners: Int32Array, length: number): number[] {
    const copies: number[] = [];
    const variants = new Map<number, number[]>();
    for (let at = 0; at < length && this.isCreased; at++) {
      const node = corners[at];
      if (!this.singular[node]) continue;
      const triangle = corners.subarray(at - (at % 3), at - (at % 3) + 3);
      const inside = (uOrV: ParametricDirection): number =>
        triangle.reduce(
          (sum, other) => sum + 1e-6 * (this.parameter(other, uOrV) - this.parameter(node, uOrV)),
          this.parameter(node, uOrV),
        );
      const copy = this.add(inside(0), inside(1), false);
      const known = variants.get(node) ?? [node];
      corners[at] = known.find((other) => this.squareGap(other, copy, NX) <= CREASE * CREASE) ?? copy;
      if (corners[at] === copy) {
        this.values.copyWithin(NODE * copy, NODE * node, NODE * node + NX);
        variants.set(node, [...known, copy]);
        copies.push(copy, node);
      } else this.count--;
    }
    return copies;
  }

  /** The u (0) or v (1) of a node. */
  parameter(node: number, uOrV: ParametricDirection): number {
    return this.values[NODE * node + uOrV];
  }

  /** The square of the distance between the points (`X`) or the normals (`NX`) of two nodes. */
  squareGap(a: number, b: number, of: typeof X | typeof NX): number {
    const { values } = this;
    const i = NODE * a + of, j = NODE * b + of; // prettier-ignore
    return (values[i] - values[j]) ** 2 + (values[i + 1] - values[j + 1]) ** 2 + (values[i + 2] - values[j + 2]) ** 2;
  }

  /** The cosine of the angle between a triangle's normal and the mean of its corners', or a little less. */
  facing(a: number, b: number, c: number): number {
    const { values } = this;
    const i = NODE * a, j = NODE * b, k = NODE * c; // prettier-ignore
    let dot = 0;
    let square = 0;
    for (let d = 0; d < 3; d++) {
      const p = X + ((d + 1) % 3), q = X + ((d + 2) % 3); // prettier-ignore
      const cross =
        (values[j + p] - values[i + p]) * (values[k + q] - values[i + q]) -
        (values[j + q] - values[i + q]) * (values[k + p] - values[i + p]);
      dot += cross * (values[i + NX + d] + values[j + NX + d] + values[k + NX + d]);
      square += cross * cross;
    }
    return dot / (3 * Math.sqrt(square));
  }

  /** Knots allow creases where most surfaces have none: every rational circle has such knots. */
  private creasesOf(uOrV: ParametricDirection): number[] {
    const [first, last] = rangeOf(this.bounds, uOrV);
    const offset = 1e-7 * (last - first);
    const nodeAt = (at: number, along: number): number =>
      uOrV ? this.add(along, at, false) : this.add(at, along, false);
    return this.surface.breaks(uOrV, first + offset, last - offset, 1).filter((knot) =>
      evenly(...rangeOf(this.bounds, uOrV ? 0 : 1), 7)
        .slice(1, -1)
        .some((along) => {
          this.count = 0;
          return this.squareGap(nodeAt(knot - offset, along), nodeAt(knot + offset, along), NX) > CREASE * CREASE;
        }),
    );
  }

  /** Takes the normal from `jet`, and returns the area that its tangents span. */
  private setNormal(at: number): number {
    const x = jet[4] * jet[8] - jet[5] * jet[7];
    const y = jet[5] * jet[6] - jet[3] * jet[8];
    const z = jet[3] * jet[7] - jet[4] * jet[6];
    const area = Math.sqrt(x * x + y * y + z * z);
    this.values[at + NX] = x / area;
    this.values[at + NY] = y / area;
    this.values[at + NZ] = z / area;
    return area;
  }

  /** Steps into the face until the tangents stand well above the noise that they have at the node itself. */
  private setLimitNormal(at: number, noise: number): void {
    const { u1, u2, v1, v2 } = this.bounds;
    const u = this.values[at + U], v = this.values[at + V]; // prettier-ignore
    // Not quite the middle, which may be the singular point itself.
    const du = u1 + 0.49 * (u2 - u1) - u, dv = v1 + 0.48 * (v2 - v1) - v; // prettier-ignore
    let area = noise;
    for (let step = 1e-8; step < (area > 0 ? 0.002 : 2); step *= 10) {
      this.surface.evaluate(u + step * du, v + step * dv, 1, jet);
      area = this.setNormal(at);
      if (area > 1000 * noise && isRegular(jet)) break;
    }
    if (area > 0 && area < Infinity) return;
    if (this.needsNormals) throw new DomainError(`the surface has no normal at (${u}, ${v})`);
    this.values.set([0, 0, 1], at + NX);
  }
}
