// The pcurve of a dropped border at the parameters of the border that is kept. It keeps its path in (u, v) and its
// ends, so its face stays as it was; projecting the kept curve would not do that, least of all near a pole.
import { fitCurves } from '../../approx/fit-curves.js';
import { MARGIN, straight } from '../../build/pcurves/exact.js';
import { pcurveOf } from '../../build/pcurves/pcurve.js';
import { invertOnCurve } from '../../extrema/curve/nearest.js';
import { distanceOf } from '../../extrema/minimum.js';
import { curveForm, isConic } from '../../geom/analytic-form.js';
import type { Curve2d } from '../../geom/curves/curve.js';
import { bsplineCurve } from '../../geom/curves/spline-curve.js';
import { SPACE_2D } from '../../geom/space.js';
import { norm } from '../../gp/numbers.js';
import { ConstructionError } from '../../standard/errors.js';
import { curveOnSurface, faceSurface } from '../../topo/face-geometry.js';
import type { Edge } from '../../topo/shape.js';
import { curveIn, gapOnSurface, storable } from '../edge-curves.js';
import { pointAlong } from './borders.js';
import type { Match } from './matching.js';

/** The steps in which the kept border is followed along the dropped one, for hints. */
const STEPS = 32;

const jet = /* @__PURE__ */ new Float64Array(9);

/** The pcurve that the new edge of a match has on the dropped border's face, and the tolerance that it needs. */
export function retimedPCurve(match: Match, edge: Edge): { curve: Curve2d; tolerance: number } {
  const { kept, dropped, isOpposed, gap } = match;
  const { first, last } = kept;
  const support = faceSurface(dropped.face)!;
  const { surface, location } = support;
  const old = curveOnSurface(dropped.isReversed ? dropped.edge.Reversed() : dropped.edge, surface, location)?.curve;
  if (!old) throw new ConstructionError("an edge has no pcurve on its face's surface");
  const [from, to] = isOpposed ? [dropped.last, dropped.first] : [dropped.first, dropped.last];
  const own = Math.max(kept.edge.record.tolerance, dropped.edge.record.tolerance);
  const steps = [0, 1].map((share) => {
    const [p, q] = [pointAlong(kept, share), pointAlong(dropped, isOpposed ? 1 - share : share)];
    return [q[0] - p[0], q[1] - p[1], q[2] - p[2]];
  });
  const expected = own + Math.max(gap, ...steps.map(([x, y, z]) => norm(x, y, z)));

  const path = curveForm(old.evaluator);
  let candidate: Curve2d | undefined;
  if (from === first && to === last) {
    candidate = storable(old, dropped.edge, support);
  } else if (path.type === 'line' || (path.type === 'spline' && path.knots.poleCount === 2)) {
    const [p, q] = [old.Value(from), old.Value(to)];
    candidate = straight(p.x, p.y, (q.x - p.x) / (last - first), (q.y - p.y) / (last - first), first, first, last);
  } else if (surface.evaluator.type === 'plane' && (isConic(kept.curve) || expected < 2 * own)) {
    candidate = pcurveOf(curveIn(location, edge), first, last, surface).curve;
  }
  const tolerance = candidate ? gapOnSurface(edge, candidate, support, own) : Infinity;
  if (candidate && tolerance <= 2 * expected) return { curve: candidate, tolerance: expected > 1.001 * own ? Math.max(tolerance, MARGIN * expected) : tolerance }; // prettier-ignore

  // The kept curve is bent to end where the dropped one does, so that its feet run smoothly from end to end.
  const footOf = (share: number, hint: number): number => {
    if (share <= 0 || share >= 1) return share <= 0 ? from : to;
    const point = pointAlong(kept, share);
    const bent = [0, 1, 2].map((k) => point[k] + steps[0][k] + share * (steps[1][k] - steps[0][k]));
    return invertOnCurve(dropped.curve, bent, hint, dropped.first, dropped.last);
  };
  const hints = [from];
  for (let i = 1; i <= STEPS; i++) hints.push(footOf(i / STEPS, hints[i - 1] + (to - hints[i - 1]) / (2 * STEPS)));
  const curve = curveIn(location, edge);
  let widest = 0;
  const { splines, error } = fitCurves({
    dimensions: [2],
    first,
    last,
    breaks: curve.breaks(first, last, 1),
    joints: curve.breaks(first, last, Infinity),
    tolerance: expected / 4,
    sample(t, out) {
      const share = (t - first) / (last - first);
      const i = Math.min(Math.floor(share * STEPS), STEPS - 1);
      const s = footOf(share, hints[i] + (share * STEPS - i) * (hints[i + 1] - hints[i]));
      path.evaluate(s, 0, jet, s);
      [out[0], out[1]] = jet;
      surface.evaluator.evaluate(out[0], out[1], 0, jet);
      const onSurface = jet.slice(0, 3);
      curve.evaluate(t, 0, jet, t);
      widest = Math.max(widest, distanceOf(onSurface, jet));
    },
    deviation(_t, fitted, sampled) {
      surface.evaluator.evaluate(sampled[0], sampled[1], 1, jet);
      const du = fitted[0] - sampled[0], dv = fitted[1] - sampled[1]; // prettier-ignore
      return norm(du * jet[3] + dv * jet[6], du * jet[4] + dv * jet[7], du * jet[5] + dv * jet[8]);
    },
  });
  if (!(error < Infinity)) throw new ConstructionError('an edge cannot be followed on its face');
  return { curve: bsplineCurve(SPACE_2D, splines[0]), tolerance: Math.max(own, MARGIN * widest + error) };
}
