// The places where a surface has a whole line of its (u, v) at one point: a sphere's poles, a cone's apex, a collapsed side.
import { distanceOf, type Coordinates } from '../../extrema/minimum.js';
import { isRevolved, surfaceForm } from '../../geom/analytic-form.js';
import type { ParametricDirection } from '../../geom/evaluators/surface-evaluator.js';
import { somewhereIn, type Range } from '../../geom/geometry.js';
import type { Surface } from '../../geom/surfaces/surface.js';
import { CONFUSION, P_CONFUSION } from '../../standard/precision.js';

/** A line of (u, v) that is one point in space. */
export interface Pole {
  /** The parameter that runs along the line, and moves nothing. */
  readonly uOrV: ParametricDirection;
  /** The value of the other parameter. */
  readonly level: number;
  readonly point: Coordinates;
  /** How far the line's points are from `point`. */
  readonly spread: number;
}

/** A side is collapsed if it is this small beside its distance from the inside of the surface. */
const COLLAPSED = 1e-5;

const known = /* @__PURE__ */ new WeakMap<Surface, Pole[]>();
const NONE: readonly Pole[] = [];
const jet = /* @__PURE__ */ new Float64Array(3);

/** The range of u or of v. */
export function rangeOf(surface: Surface, uOrV: number): Range {
  return uOrV === 0 ? surface.uRange : surface.vRange;
}

/** The point at which the parameter `uOrV` is `along` and the other is `level`. */
export function pointOn({ evaluator }: Surface, uOrV: number, along: number, level: number): number[] {
  evaluator.evaluate(uOrV === 0 ? along : level, uOrV === 0 ? level : along, 0, jet);
  return [jet[0], jet[1], jet[2]];
}

/** The poles of a surface within its bounds. */
export function polesOf(surface: Surface): readonly Pole[] {
  const { type } = surface.evaluator;
  if (type === 'plane' || type === 'cylinder') return NONE;
  let poles = known.get(surface);
  if (poles) return poles;
  known.set(surface, (poles = []));
  for (const uOrV of [0, 1] as const) {
    const [along, across] = [rangeOf(surface, uOrV), rangeOf(surface, 1 - uOrV)];
    const length = along.last - along.first;
    if (length === Infinity) continue;
    const crossings = uOrV === 0 ? axisCrossings(surface) : [];
    for (const level of crossings.length > 0 || across.period > 0 ? crossings : [across.first, across.last]) {
      if (!Number.isFinite(level)) continue;
      const point = pointOn(surface, uOrV, along.first, level);
      const inside = pointOn(surface, uOrV, somewhereIn(along), somewhereIn(across));
      const limit = Math.max(CONFUSION, COLLAPSED * distanceOf(point, inside));
      let spread = 0;
      for (let i = 1; i <= 7 && spread <= limit; i++) {
        spread = Math.max(spread, distanceOf(point, pointOn(surface, uOrV, along.first + (i * length) / 7, level)));
      }
      if (spread <= limit) poles.push({ uOrV, level, point, spread });
    }
  }
  return poles;
}

/** The values of v at which the profile of a cone, a sphere or a torus is nearest to the axis. */
function axisCrossings({ evaluator, vRange }: Surface): number[] {
  const form = surfaceForm(evaluator);
  if (!isRevolved(form) || form.type === 'revolution') return [];
  const [x, , , a, , , b] = form.profile.frame;
  let levels = [-x / a];
  if (form.type === 'sphere' || form.type === 'torus') {
    const phase = Math.atan2(b, a);
    const cos = -x / Math.hypot(a, b);
    const half = Math.abs(cos) < 1 - P_CONFUSION ? Math.acos(cos) : NaN;
    levels = half >= 0 ? [phase - half, phase + half] : [cos < 0 ? phase + Math.PI : phase];
    levels = levels.map((v) => v + 2 * Math.PI * Math.ceil((vRange.first - P_CONFUSION - v) / (2 * Math.PI)));
  }
  return levels.filter((v) => v >= vRange.first - P_CONFUSION && v <= vRange.last + P_CONFUSION);
}

/** The nearest pole that is within a distance of a point, if any. */
export function poleAt(surface: Surface, point: Coordinates, reach: number): Pole | undefined {
  let found: Pole | undefined;
  for (const pole of polesOf(surface)) {
    const distance = distanceOf(pole.point, point) - 2 * pole.spread;
    if (distance <= reach) [found, reach] = [pole, distance];
  }
  return found;
}
