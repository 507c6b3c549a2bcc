import { surfaceForm } from '../../geom/analytic-form.js';
import type { Bounds, SurfaceEvaluator, ParametricDirection } from '../../geom/evaluators/surface-evaluator.js';
import { countUpTo } from '../../math/search.js';
import { CONFUSION, ROUNDING_NOISE } from '../../standard/precision.js';
import type { Patch } from '../bezier/patches.js';
import { forEachSeed } from '../bezier/seeds.js';
import { beside, clamp, magnitudeOf, nearestFirst, tieOf, type Coordinates, type SurfaceMinimum } from '../minimum.js';
import { descend, distanceAt, Foot, wallsOf, type Walls } from './descent.js';

/** The steps, as shares of a range, at which a minimum is tried for going on as a level valley. */
const VALLEY_STEPS = [1 / 64, 1 / 4096];

/** Minima further apart than this share of a range are not the two ends of one flat bottom. */
const FLAT_BOTTOM = 1e-2;

/** A minimum with the coordinates that tell it from others. */
interface Found extends SurfaceMinimum {
  readonly place: readonly number[];
}

const jet = /* @__PURE__ */ new Float64Array(9);

/** Gathers the local minima of the distance from a point to a surface within finite bounds, patch by patch. */
export class PatchSearch {
  /** The least distance so far. */
  private least = Infinity;
  private readonly feet: Foot[] = [];
  /** A descent that ran out of steps is no minimum, but shows that there is one at least as near. */
  private unfinished = Infinity;
  private readonly walls: Walls;

  /**
   * @param magnitude - The size of the coordinates that the surface's points are worked out from.
   * @param placeOf - Coordinates that are the same for two (u, v) only if they are one answer, as across a seam.
   */
  constructor(
    private readonly surface: SurfaceEvaluator,
    private readonly point: Coordinates,
    private readonly bounds: Bounds,
    private readonly magnitude: number,
    private readonly placeOf: (u: number, v: number) => number[],
  ) {
    this.walls = wallsOf(surface, bounds);
  }

  /** The distance past which nothing can tie with the nearest so far. */
  reach(): number {
    return this.least + 2 * this.tie(this.least);
  }

  /** Searches the part of a patch that lies within the bounds. */
  add(patch: Patch): void {
    const { u1, u2, v1, v2 } = this.bounds;
    const part = {
      u1: Math.max(u1, patch.u1),
      u2: Math.min(u2, patch.u2),
      v1: Math.max(v1, patch.v1),
      v2: Math.min(v2, patch.v2),
    };
    if (!(part.u1 < part.u2 && part.v1 < part.v2)) return;
    forEachSeed(
      patch,
      this.point,
      part,
      (uOrV, t) => this.isWall(uOrV, t),
      this.magnitude,
      (u, v, cell) => this.descendFrom(u, v, cell),
    );
  }

  /** Notes the minimum downhill from a place, which is first sought within a cell. */
  private descendFrom(u: number, v: number, { u1, u2, v1, v2 }: Bounds): void {
    const { surface, point, magnitude } = this;
    const foot = new Foot(u, v);
    descend(surface, point, { u1, u2: beside(u2, u1), v1, v2: beside(v2, v1) }, foot, magnitude);
    if (descend(surface, point, this.bounds, foot, magnitude, this.walls)) this.feet.push(foot);
    else this.unfinished = Math.min(this.unfinished, foot.distance);
    this.least = Math.min(this.least, foot.distance);
  }

  /** The distinct minima, nearest first, with one for each level valley. There are none if the nearest is not known. */
  minima(): SurfaceMinimum[] {
    const minima: Found[] = [];
    const sorted = nearestFirst(
      this.feet.map(({ u, v, distance }) => ({ u, v, distance, isIsolated: true, place: this.placeOf(u, v) })),
    );
    for (let start = 0, end: number; start < sorted.length; start = end) {
      const level = sorted[start].distance + this.tie(sorted[start].distance);
      for (end = start + 1; end < sorted.length && sorted[end].distance <= level;) end++;
      const tied = sorted.slice(start, end).sort((a, b) => a.u - b.u || a.v - b.v);
      const kept: Found[] = [];
      for (const found of tied) {
        const isKnown = (other: Found): boolean => this.isSame(found, other);
        if (kept.some(isKnown) || minima.slice(-4).some(isKnown)) continue;
        // A valley is seeded all along, so it never comes alone.
        if (tied.length > 1 && this.isInValley(found)) {
          kept.splice(0, kept.length, { ...found, isIsolated: false });
          break;
        }
        if (start === 0 || !this.fallsAcrossSeam(found)) kept.push(found);
      }
      minima.push(...kept);
    }
    return minima.length > 0 && minima[0].distance <= this.unfinished + 100 * this.tie(this.least) ? minima : [];
  }

  private tie(distance: number): number {
    return tieOf(this.magnitude + magnitudeOf(this.point), distance);
  }

  private isWall(uOrV: ParametricDirection, t: number): boolean {
    // The bounds of a face may overshoot the knots of its spline, where the patches end.
    const form = surfaceForm(this.surface);
    const knots = form.type === 'spline' ? (uOrV === 0 ? form.uKnots : form.vKnots) : undefined;
    if (knots?.range.period === 0 && (t === knots.stops[0] || t === knots.stops[knots.stops.length - 1])) return true;
    const walls = this.walls[uOrV];
    const slack = ROUNDING_NOISE * Math.max(Math.abs(walls[0]), Math.abs(walls[walls.length - 1]));
    return walls[countUpTo(walls, t + slack) - 1] >= t - slack;
  }

  /** Whether two minima are one point, or lie on one flat bottom with no rise between them. */
  private isSame(a: Found, b: Found): boolean {
    const { u1, u2, v1, v2 } = this.bounds;
    // Round a minimum the distance grows with the square of a step, so a descent to a pole may stop that much short of it.
    const tie = this.tie(a.distance);
    if (gapBetween(a.place, b.place) <= 1e3 * tie + Math.sqrt(tie * a.distance)) return true;
    if (Math.abs(a.u - b.u) > FLAT_BOTTOM * (u2 - u1) || Math.abs(a.v - b.v) > FLAT_BOTTOM * (v2 - v1)) return false;
    const level = Math.max(a.distance, b.distance) + tie;
    return [0.3, 0.5, 0.9].every(
      (s) => distanceAt(this.surface, this.point, a.u + s * (b.u - a.u), a.v + s * (b.v - a.v)) <= level,
    );
  }

  /** Whether a step in one parameter, with the other left to settle, reaches another point at the same distance. */
  private isInValley({ u, v, distance, place }: Found): boolean {
    const { surface, point, bounds, magnitude } = this;
    const { u1, u2, v1, v2 } = bounds;
    const tie = this.tie(distance);
    const isLevel = (uOrV: ParametricDirection, share: number): boolean => {
      const foot = uOrV === 0 ? new Foot(u + share * (u2 - u1), v) : new Foot(u, v + share * (v2 - v1));
      if (foot.u !== clamp(foot.u, u1, u2) || foot.v !== clamp(foot.v, v1, v2)) return false;
      descend(
        surface,
        point,
        uOrV === 0 ? { u1: foot.u, u2: foot.u, v1, v2 } : { u1, u2, v1: foot.v, v2: foot.v },
        foot,
        magnitude,
      );
      if (Math.abs(foot.distance - distance) > tie || gapBetween(place, this.placeOf(foot.u, foot.v)) <= 1e5 * tie)
        return false;
      // The slope tells a flat bottom from a level one far sooner than the height does.
      surface.evaluate(foot.u, foot.v, 1, jet);
      const slope = [0, 1, 2].reduce((sum, d) => sum + (jet[d] - point[d]) * jet[3 + 3 * uOrV + d], 0);
      return Math.abs(slope) <= 16 * tie * magnitudeOf(jet, 3 + 3 * uOrV);
    };
    return VALLEY_STEPS.some((share) =>
      ([0, 1] as const).some((uOrV) => isLevel(uOrV, share) || isLevel(uOrV, -share)),
    );
  }

  /** Whether a minimum on a bound is the same point as one on the opposite bound, from which the distance falls. */
  private fallsAcrossSeam({ u, v, distance, place }: Found): boolean {
    const { u1, u2, v1, v2 } = this.bounds;
    const opposite = (t: number, low: number, high: number): number =>
      t <= beside(low, high) ? high : t >= beside(high, low) ? low : t;
    return [new Foot(opposite(u, u1, u2), v), new Foot(u, opposite(v, v1, v2))].some((twin) => {
      if ((twin.u === u && twin.v === v) || gapBetween(place, this.placeOf(twin.u, twin.v)) > CONFUSION) return false;
      descend(this.surface, this.point, this.bounds, twin, this.magnitude);
      return twin.distance < distance - this.tie(distance);
    });
  }
}

function gapBetween(a: readonly number[], b: readonly number[]): number {
  let gap = 0;
  for (let i = 0; i < a.length; i++) gap = Math.max(gap, Math.abs(a[i] - b[i]));
  return gap;
}
