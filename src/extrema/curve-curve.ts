// Two curves. The gap C₁(u) − C₂(v) is a surface, and their nearest points are its nearest point to the origin.
import { curveForm, type CurveForm } from '../geom/analytic-form.js';
import type { LineEvaluator } from '../geom/evaluators/analytic.js';
import { Scratch, type CurveEvaluator } from '../geom/evaluators/curve-evaluator.js';
import {
  slot,
  slotCount,
  type Bounds,
  type SurfaceEvaluator,
  type ParametricDirection,
} from '../geom/evaluators/surface-evaluator.js';
import { ROUNDING_NOISE } from '../standard/precision.js';
import { chainOf, type Chain } from './bezier/chain.js';
import type { Patch } from './bezier/patches.js';
import { footOnLine } from './curve/closed-forms.js';
import { distanceAt } from './curve/descent.js';
import { curveMinima } from './curve/nearest.js';
import { beside, clamp, magnitudeOf, tieOf, type SurfaceMinimum, type Wanted } from './minimum.js';
import { descend, type Foot } from './surface/descent.js';
import { PatchSearch } from './surface/patch-search.js';
import { finiteWindow } from './window.js';

/** How many times the curves' own coordinates a lesser minimum may lie from the origin. */
const FAR_OUT = 1e6;

const ORIGIN = [0, 0, 0];
const jet = /* @__PURE__ */ new Float64Array(3);

/** The point of one curve at u less that of another at v. */
class GapEvaluator implements SurfaceEvaluator {
  readonly type = 'other';
  private readonly firstJet = new Scratch();
  private readonly secondJet = new Scratch();

  constructor(
    private readonly first: CurveEvaluator,
    private readonly second: CurveEvaluator,
    private readonly bounds: Bounds,
  ) {}

  evaluate(u: number, v: number, order: number, out: Float64Array): void {
    const { u1, u2, v1, v2 } = this.bounds;
    const a = this.firstJet.take(3 * order + 3);
    const b = this.secondJet.take(3 * order + 3);
    this.first.evaluate(u, order, a, u === u2 ? beside(u, u1) : u);
    this.second.evaluate(v, order, b, v === v2 ? beside(v, v1) : v);
    for (let i = 9, end = 3 * slotCount(order); i < end; i++) out[i] = 0;
    for (let d = 0; d < 3; d++) {
      out[d] = a[d] - b[d];
      for (let k = 1; k <= order; k++) {
        out[3 * slot(k, 0) + d] = a[3 * k + d];
        out[3 * slot(0, k) + d] = -b[3 * k + d];
      }
    }
  }

  breaks(uOrV: ParametricDirection, first: number, last: number, order: number): number[] {
    return (uOrV === 0 ? this.first : this.second).breaks(first, last, order);
  }
}

function pointOf(curve: CurveEvaluator, t: number): number[] {
  curve.evaluate(t, 0, jet, t);
  return [jet[0], jet[1], jet[2]];
}

/**
 * The local minima of the distance between two curves, nearest first, with u on the first and v on the second. Ends
 * count, and may be open. There are none only for the reason `UNRESOLVED`.
 */
export function curveCurveMinima(
  first: CurveEvaluator,
  second: CurveEvaluator,
  bounds: Bounds,
  wanted: Wanted,
): SurfaceMinimum[] {
  const minima = minimaOf(curveForm(first), curveForm(second), bounds, wanted);
  return minima.every(({ distance }) => distance < Infinity) ? minima : [];
}

/** Moves a foot, with u on the first curve and v on the second, to the local minimum downhill, and says if it got there. */
export function descendOnCurves(first: CurveEvaluator, second: CurveEvaluator, bounds: Bounds, foot: Foot): boolean {
  const magnitude = magnitudeOf(pointOf(first, clamp(foot.u, bounds.u1, bounds.u2)));
  return descend(new GapEvaluator(curveForm(first), curveForm(second), bounds), ORIGIN, bounds, foot, magnitude);
}

function minimaOf(a: CurveForm, b: CurveForm, given: Bounds, wanted: Wanted): SurfaceMinimum[] {
  if (a.type === 'line' && b.type === 'line') return [lineMinimum(a, b, given)];
  if (given.u1 === given.u2) {
    return curveMinima(b, pointOf(a, given.u1), given.v1, given.v2, wanted).map(({ parameter, ...rest }) => ({
      u: given.u1,
      v: parameter,
      ...rest,
    }));
  }
  if (given.v1 === given.v2) {
    return curveMinima(a, pointOf(b, given.v1), given.u1, given.u2, wanted).map(({ parameter, ...rest }) => ({
      u: parameter,
      v: given.v1,
      ...rest,
    }));
  }
  const bounds = finiteBounds(a, b, given);
  const chainA = bounds && chainOf(a, bounds.u1, bounds.u2);
  const chainB = bounds && chainOf(b, bounds.v1, bounds.v2);
  if (!chainA || !chainB) return [];
  const [boxA, boxB] = [chainA.tree().box(), chainB.tree().box()];
  // What is unbounded is cut far out, and the coordinates there say nothing of those where the curves are near.
  const sizes = [boxA, boxB].map((box) => Math.max(magnitudeOf(box), magnitudeOf(box, 3)));
  const isOpen = [given.u2 - given.u1, given.v2 - given.v1].map((range) => range === Infinity);
  if (isOpen[0]) sizes[0] = magnitudeOf(pointOf(a, clamp(1, bounds.u1, bounds.u2)));
  if (isOpen[1]) sizes[1] = magnitudeOf(pointOf(b, clamp(1, bounds.v1, bounds.v2)));
  const placeOf = (u: number, v: number): number[] => [...pointOf(a, u), ...pointOf(b, v)];
  const search = new PatchSearch(new GapEvaluator(a, b, bounds), ORIGIN, bounds, sizes[0] + sizes[1], placeOf);
  const [spanA, spanB] = [chainA.span(bounds.u1, bounds.u2), chainB.span(bounds.v1, bounds.v2)];
  chainA.tree().forEachNearestPair(chainB.tree(), (itemA, itemB) => {
    for (const i of chainA.numbersOf(itemA, ...spanA)) {
      for (const j of chainB.numbersOf(itemB, ...spanB)) search.add(gapPatch(chainA, i, chainB, j));
    }
    return wanted === 'all' ? Infinity : search.reach();
  });
  // Curves that run side by side for ever have a ripple of rounding far out.
  const limit = FAR_OUT * (sizes[0] + sizes[1]);
  return search.minima().filter(({ u }, i) => i === 0 || magnitudeOf(pointOf(a, u)) <= limit);
}

/** Cuts off the open ends. A line is cut last, to what lies abreast of the other curve. */
function finiteBounds(a: CurveForm, b: CurveForm, { u1, u2, v1, v2 }: Bounds): Bounds | undefined {
  if (a.type === 'line') {
    const swapped = finiteBounds(b, a, { u1: v1, u2: v2, v1: u1, v2: u2 });
    return swapped && { u1: swapped.v1, u2: swapped.v2, v1: swapped.u1, v2: swapped.u2 };
  }
  const gapTo = (curve: CurveForm, other: CurveForm, first: number, last: number) => (t: number) =>
    curveMinima(other, pointOf(curve, t), first, last, 'nearest')[0]?.distance ?? NaN;
  const us = u2 - u1 < Infinity ? [u1, u2] : finiteWindow(gapTo(a, b, v1, v2), u1, u2);
  if (!us) return undefined;
  let vs: number[] | undefined = [v1, v2];
  if (v2 - v1 === Infinity && b.type === 'line') {
    const box = chainOf(a, us[0], us[1])?.tree().box();
    if (!box) return undefined;
    const feet = [0, 1, 2, 3, 4, 5, 6, 7].map((corner) =>
      footOnLine(
        b,
        [0, 1, 2].map((d) => box[d + 3 * ((corner >> d) & 1)]),
      ),
    );
    const [low, high] = [clamp(Math.min(...feet), v1, v2), clamp(Math.max(...feet), v1, v2)];
    const margin =
      (high - low) / 8 +
      magnitudeOf(box.map((x, i) => x - box[(i + 3) % 6])) / 8 +
      ROUNDING_NOISE * (1 + Math.abs(low));
    vs = [Math.max(v1, low - margin), Math.min(v2, high + margin)];
  } else if (v2 - v1 === Infinity) {
    vs = finiteWindow(gapTo(b, a, u1, u2), v1, v2);
  }
  return vs && { u1: us[0], u2: us[1], v1: vs[0], v2: vs[1] };
}

/** The gap between two Bézier curves has the differences of their poles, with the products of their weights. */
function gapPatch(first: Chain, i: number, second: Chain, j: number): Patch {
  const [a, b] = [first.piece(i), second.piece(j)];
  const [p, q] = [a.poles, b.poles];
  const poles: number[] = [];
  for (let k = 0; k < p.length; k += 4) {
    for (let m = 0; m < q.length; m += 4)
      poles.push(p[k] - q[m], p[k + 1] - q[m + 1], p[k + 2] - q[m + 2], p[k + 3] * q[m + 3]);
  }
  const [u1, u2, v1, v2] = [first.start(i), first.start(i + 1), second.start(j), second.start(j + 1)];
  return {
    u1,
    u2,
    v1,
    v2,
    poles,
    columns: q.length / 4,
    isRational: a.isRational || b.isRational,
    error: a.error + b.error,
  };
}

/** The square of the distance between two lines is convex, so each parameter is clamped in turn. */
function lineMinimum(a: LineEvaluator, b: LineEvaluator, { u1, u2, v1, v2 }: Bounds): SurfaceMinimum {
  const [f, g] = [a.frame, b.frame];
  const cross = (p: readonly number[], q: readonly number[]): number[] =>
    [0, 1, 2].map((k) => p[(k + 1) % 3] * q[(k + 2) % 3] - p[(k + 2) % 3] * q[(k + 1) % 3]);
  const dot = (p: readonly number[], q: readonly number[]): number => p[0] * q[0] + p[1] * q[1] + p[2] * q[2];
  const [d, e] = [f.slice(3), g.slice(3)];
  const normal = cross(d, e);
  const isParallel = magnitudeOf(normal) <= ROUNDING_NOISE * magnitudeOf(d) * magnitudeOf(e);
  const free = isParallel ? 0 : dot(cross([g[0] - f[0], g[1] - f[1], g[2] - f[2]], e), normal) / dot(normal, normal);
  const v = clamp(footOnLine(b, pointOf(a, clamp(free, u1, u2))), v1, v2);
  const onSecond = pointOf(b, v);
  const u = clamp(footOnLine(a, onSecond), u1, u2);
  const distance = distanceAt(a, onSecond, u);
  if (!isParallel || dot(d, e) === 0) return { u, v, distance, isIsolated: true };
  const ends = [v1, v2].map((end) => footOnLine(a, g) + (end * dot(d, e)) / dot(d, d));
  const shared = Math.min(u2, Math.max(...ends)) - Math.max(u1, Math.min(...ends));
  return {
    u,
    v,
    distance,
    isIsolated: !(shared * magnitudeOf(d) > tieOf(magnitudeOf(f) + magnitudeOf(onSecond), distance)),
  };
}
