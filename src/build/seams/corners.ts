// Two edges that only nearly meet at a vertex may cross just beside it. The vertex stands for that crossing too.
import { invertOnCurve } from '../../extrema/curve/nearest.js';
import { distanceOf, magnitudeOf } from '../../extrema/minimum.js';
import type { Surface } from '../../geom/surfaces/surface.js';
import { CONFUSION, ROUNDING_NOISE } from '../../standard/precision.js';
import { pointOn } from '../pcurves/poles.js';
import { pointOf, type Stop } from './drafts.js';
import type { DraftCoedge, Loop } from './loops.js';

/** The tangent of the widest angle in (u, v) that counts as a cusp. */
const CUSP = 0.2;

/** The edges of a cusp are looked at in so many steps, each this share as far from the vertex as the next. */
const STEPS = 50;
const SHRINK = 0.75;

const jet = /* @__PURE__ */ new Float64Array(6);

/** The derivative of a pcurve, for a parameter that runs from 0 to 1 along the coedge. It leaves the point in `jet`. */
function tangentOf({ pcurve, from, to }: DraftCoedge, t: number): [du: number, dv: number] {
  pcurve.evaluator.evaluate(t, 1, jet, t + 1e-9 * (from.t + to.t - 2 * t));
  return [(to.t - from.t) * jet[3], (to.t - from.t) * jet[4]];
}

function gapAt({ edge }: DraftCoedge, { t, vertex }: Stop): number {
  return edge.deviation + distanceOf(pointOf(edge.curve!, t), vertex.kept().point);
}

/** Makes each vertex of an aligned loop cover the crossings of its two edges that are due to their gaps alone. */
export function coverCorners(surface: Surface, loop: Loop): void {
  for (let i = 0, before = loop[loop.length - 1]; i < loop.length; before = loop[i++]) {
    const next = loop[i];
    if (before.edge === next.edge || !before.edge.curve || !next.edge.curve) continue;
    const du = next.head[0] + next.shift[0] - before.tail[0] - before.shift[0];
    const dv = next.head[1] + next.shift[1] - before.tail[1] - before.shift[1];
    const hasGap = Math.abs(du) + Math.abs(dv) > 1e-11;
    const isStraight = before.pcurve.evaluator.type === 'line' && next.pcurve.evaluator.type === 'line';
    if (isStraight && !hasGap) continue;
    const a = tangentOf(before, before.to.t), b = tangentOf(next, next.from.t); // prettier-ignore
    const cross = a[0] * b[1] - a[1] * b[0];
    if (!isStraight && Math.abs(cross) < -CUSP * (a[0] * b[0] + a[1] * b[1])) {
      coverCusp(surface, before, next);
    } else if (hasGap) {
      // Where the tangents cross: back along the one edge, and on along the other.
      const back = (dv * b[0] - du * b[1]) / cross, on = (du * a[1] - dv * a[0]) / cross; // prettier-ignore
      if (!(back > 0 && on > 0 && back < 0.5 && on < 0.5)) continue;
      const place = pointOn(surface, 0, next.head[0] + 1.1 * on * b[0], next.head[1] + 1.1 * on * b[1]);
      next.from.vertex.finish(place, next.edge.deviation + before.edge.deviation);
    }
  }
}

/** Edges that leave side by side may cross far out. They are followed for as long as they stay within their gaps. */
function coverCusp(surface: Surface, before: DraftCoedge, next: DraftCoedge): void {
  const tolerance = Math.max(CONFUSION / 4, gapAt(before, before.to) + gapAt(next, next.from));
  const noise = ROUNDING_NOISE * magnitudeOf(next.from.vertex.point);
  const first = Math.min(next.from.t, next.to.t), last = Math.max(next.from.t, next.to.t); // prettier-ignore
  for (let k = STEPS, t = next.from.t, side = 0, width = 0; k > 1 && width <= 4 * tolerance; k--) {
    const point = pointOf(before.pcurve, before.to.t + SHRINK ** k * (before.from.t - before.to.t));
    for (let uOrV = 0; uOrV < 2; uOrV++) point[uOrV] += before.shift[uOrV] - next.shift[uOrV];
    t = invertOnCurve(next.pcurve.evaluator, point, t, first, last);
    if (t === next.to.t) return;
    const tangent = tangentOf(next, t);
    const sign = Math.sign(tangent[0] * (point[1] - jet[1]) - tangent[1] * (point[0] - jet[0]));
    const place = pointOn(surface, 0, point[0], point[1]);
    width = distanceOf(place, pointOn(surface, 0, jet[0], jet[1]));
    if (width <= noise) continue;
    if (sign * side < 0) next.from.vertex.finish(place, tolerance);
    side = sign;
  }
}
