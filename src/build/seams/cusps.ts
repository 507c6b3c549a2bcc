// Two edges that leave a vertex side by side may cross again just beyond it, if they are only near their surface.
import { invertOnCurve } from '../../extrema/curve/nearest.js';
import { distanceOf } from '../../extrema/minimum.js';
import type { Surface } from '../../geom/surfaces/surface.js';
import { CONFUSION } from '../../standard/precision.js';
import { pointOn } from '../pcurves/poles.js';
import { pointOf } from './drafts.js';
import type { DraftCoedge, Loop } from './loops.js';

/** The tangent of the widest angle in (u, v) that counts as a cusp. */
const WIDEST = 0.2;

/** The edges are looked at from their middles toward the vertex, in so many steps that shrink by this factor. */
const STEPS = 40;
const SHRINK = 0.75;

const jet = /* @__PURE__ */ new Float64Array(6);

/** The derivative of a pcurve in the direction of its loop. */
function tangentOf({ pcurve, from, to }: DraftCoedge, t: number): [du: number, dv: number] {
  pcurve.evaluator.evaluate(t, 1, jet, t + 1e-9 * (from.t + to.t - 2 * t));
  return from.t < to.t ? [jet[3], jet[4]] : [-jet[3], -jet[4]];
}

/** Makes the vertex of each cusp of a loop cover any crossing up to which its edges stay within their tolerances. */
export function coverCusps(surface: Surface, loop: Loop): void {
  loop.forEach((next, i) => {
    const before = loop.at(i - 1)!;
    const tolerance = before.edge.deviation + next.edge.deviation;
    if (tolerance < CONFUSION / 10 || before.edge === next.edge || !before.edge.curve || !next.edge.curve) return;
    const [[a, b], [c, d]] = [tangentOf(before, before.to.t), tangentOf(next, next.from.t)];
    if (!(Math.abs(a * d - b * c) < -WIDEST * (a * c + b * d))) return;
    const [first, last] = [Math.min(next.from.t, next.to.t), Math.max(next.from.t, next.to.t)];
    let [t, side, width] = [next.from.t, 0, 0];
    for (let k = STEPS; k > 1 && width <= 4 * tolerance; k--) {
      const own = pointOf(before.pcurve, before.to.t + SHRINK ** k * (before.from.t - before.to.t));
      const point = own.map((x, way) => (way < 2 ? x + before.shift[way] - next.shift[way] : 0));
      t = invertOnCurve(next.pcurve.evaluator, point, t, first, last);
      if (t === next.to.t) return;
      const [du, dv] = tangentOf(next, t);
      const sign = Math.sign(du * (point[1] - jet[1]) - dv * (point[0] - jet[0]));
      const place = pointOn(surface, 0, point[0], point[1]);
      width = distanceOf(place, pointOn(surface, 0, jet[0], jet[1]));
      if (sign * side < 0) next.from.vertex.finish(place, tolerance);
      side = sign || side;
    }
  });
}
