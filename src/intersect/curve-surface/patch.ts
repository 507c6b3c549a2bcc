// Pieces of a surface with what bounds their points and tangents. They are halved on demand, so they form a tree.
import { diagonalOf, type Box } from '../../bnd/box.js';
import type { SurfaceForm } from '../../geom/analytic-form.js';
import { surfaceBox } from '../../geom/bounds/boxes.js';
import { normalCone, surfaceTangentCone } from '../../geom/bounds/tangent-cones.js';
import type { Bounds, ParametricDirection } from '../../geom/evaluators/surface-evaluator.js';
import { norm } from '../../gp/numbers.js';

/** The greatest angle between the tangents of either kind, or the normals, of a gentle patch and their mean. */
const MAX_TURN = 0.3;

/** A patch is halved across its greater side, by length times turn. The turn counts as this at least. */
const LEAST_TURN = 0.02;

const jet = /* @__PURE__ */ new Float64Array(9);

/** A bounded piece of a surface. */
export class Patch {
  readonly box: Readonly<Box>;
  readonly size: number = NaN;
  private parts: readonly Patch[] | undefined = undefined;
  private gentle: boolean | undefined = undefined;

  constructor(
    readonly surface: SurfaceForm,
    readonly bounds: Bounds,
  ) {
    this.box = surfaceBox(surface, bounds);
    this.size = diagonalOf(this.box);
  }

  /** Whether it is smooth, and so like a parallelogram that a point near it has one foot. */
  isGentle(): boolean {
    const { surface, bounds } = this;
    return (this.gentle ??=
      this.breaks(0, 1).length + this.breaks(1, 1).length === 0 &&
      surfaceTangentCone(surface, 0, bounds).angle <= MAX_TURN &&
      surfaceTangentCone(surface, 1, bounds).angle <= MAX_TURN &&
      normalCone(surface, bounds).angle <= 2 * MAX_TURN);
  }

  /** Two halves, cut at a crease or a knot if there is one; none if the parameters cannot be told apart. */
  halves(): readonly Patch[] {
    if (this.parts) return this.parts;
    const { surface, bounds } = this;
    const creased = ([0, 1] as const).find((uOrV) => this.breaks(uOrV, 1).length > 0);
    const uOrV = creased ?? (isRuledInV(surface) || this.coarseness(0) >= this.coarseness(1) ? 0 : 1);
    const [low, high] = uOrV === 0 ? [bounds.u1, bounds.u2] : [bounds.v1, bounds.v2];
    const breaks = this.breaks(uOrV, creased === undefined ? Infinity : 1);
    const cut = breaks.length > 0 ? breaks[breaks.length >> 1] : (low + high) / 2;
    if (!(cut > low && cut < high)) return (this.parts = []);
    const sides = uOrV === 0 ? [{ u2: cut }, { u1: cut }] : [{ v2: cut }, { v1: cut }];
    return (this.parts = sides.map((side) => new Patch(surface, { ...bounds, ...side })));
  }

  private breaks(uOrV: ParametricDirection, order: number): number[] {
    const { u1, u2, v1, v2 } = this.bounds;
    return uOrV === 0 ? this.surface.breaks(0, u1, u2, order) : this.surface.breaks(1, v1, v2, order);
  }

  /** The length of the middle line along one parameter, weighted by how far both tangents turn on it. */
  private coarseness(uOrV: ParametricDirection): number {
    const { u1, u2, v1, v2 } = this.bounds;
    let [length, turn] = [0, LEAST_TURN];
    let before: number[] | undefined;
    for (const share of [0.02, 0.35, 0.65, 0.98]) {
      this.surface.evaluate(
        u1 + (uOrV === 0 ? share : 0.5) * (u2 - u1),
        v1 + (uOrV === 1 ? share : 0.5) * (v2 - v1),
        1,
        jet,
      );
      const speeds = [1, norm(jet[3], jet[4], jet[5]) || 1, norm(jet[6], jet[7], jet[8]) || 1];
      const now = Array.from(jet, (x, i) => x / speeds[Math.floor(i / 3)]);
      const from = before ?? now;
      const change = (at: number): number =>
        norm(now[at] - from[at], now[at + 1] - from[at + 1], now[at + 2] - from[at + 2]);
      length += change(0);
      turn += change(3) + change(6);
      before = now;
    }
    return length * turn;
  }
}

/** Whether a surface is the same all along v, so that nothing is gained by cutting across it. */
function isRuledInV(surface: SurfaceForm): boolean {
  return surface.type === 'extrusion' || (surface.type === 'offset' && isRuledInV(surface.basis as SurfaceForm));
}
