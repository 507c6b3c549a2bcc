// Two pcurves that are tangent at a vertex stay within a fitted curve's error of each other for the root of that error,
// which is far outside the vertex. There they may cross, and the wires with them. So the fitted one is drawn back from
// the other by a little more than its error, which the vertex covers.
import { curveToSpline } from '../../approx/curve-to-spline.js';
import { curveForm } from '../../geom/analytic-form.js';
import { bsplineCurve } from '../../geom/curves/spline-curve.js';
import { SPACE_2D } from '../../geom/space.js';
import { CONFUSION, P_CONFUSION } from '../../standard/precision.js';
import type { Node, Piece, Use } from '../model/graph.js';
import { Directions, NEARLY_TANGENT, type PCurveEnd } from '../split/directions.js';

/** The share of the way to its middle over which a pcurve is drawn back, less and less. */
const FADE = 0.5;

const isFitted = ({ pcurve, segment }: Use): boolean =>
  !!segment.carrier.part && curveForm(pcurve.evaluator).type === 'spline';

/** Parts the pcurves of a piece that are tangent to each other at a node. */
export function openCusps({ face, uses }: Piece): void {
  const nodes = new Set(uses.filter(isFitted).flatMap(({ segment }) => [segment.start, segment.end]));
  const endsAt = new Map<Node, PCurveEnd[]>([...nodes].map((node) => [node, []]));
  for (const use of nodes.size > 0 ? uses : []) {
    endsAt.get(use.segment.start)?.push({ use, near: use.first, far: use.last });
    endsAt.get(use.segment.end)?.push({ use, near: use.last, far: use.first });
  }
  for (const ends of endsAt.values()) {
    for (const end of ends.filter(({ use }) => isFitted(use))) {
      const { x: u, y: v } = end.use.pcurve.Value(end.near);
      const directions = new Directions(face, u, v);
      const angle = directions.tangentOf(end);
      const reach = Math.hypot(...directions.offsetOf(end, 0.5));
      for (const other of ends) {
        const [x, y] = directions.offsetOf(other, 0);
        const isTangent = Math.cos(directions.tangentOf(other) - angle) > Math.cos(NEARLY_TANGENT);
        if (other === end || !isTangent || Math.hypot(x, y) > 1e-3 * reach) continue;
        const side = Math.sign(directions.turnFrom(other, end));
        const [nx, ny] = [-side * Math.sin(angle), side * Math.cos(angle)];
        const [du, dv] = [nx / directions.uScale, ny / directions.vScale];
        const clearance = Math.max(CONFUSION / 2, P_CONFUSION / Math.hypot(du, dv), (end.use.error ?? 0) / 2);
        const shift = clearance + x * nx + y * ny;
        if (shift > clearance / 2) drawBack(end, shift * du, shift * dv, shift);
      }
    }
  }
}

/** Moves one end of a spline pcurve in (u, v), by `length` in space. */
function drawBack({ use, near }: PCurveEnd, du: number, dv: number, length: number): void {
  const { first, last } = use;
  const { knots, values: own, stride } = curveToSpline(use.pcurve.evaluator, { first, last, period: 0 }, CONFUSION);
  const values = own.slice();
  const [from, middle] = [use.pcurve.Value(near), use.pcurve.Value((first + last) / 2)];
  for (let i = 0; i < knots.poleCount - 1; i++) {
    const at = stride * (near === first ? i : knots.poleCount - 1 - i);
    const weight = stride === 4 ? values[at + 3] : 1;
    const share =
      1 - Math.hypot(values[at] / weight - from.x, values[at + 1] / weight - from.y) / (FADE * from.Distance(middle));
    if (!(share > 0)) break;
    values[at] += weight * share * du;
    values[at + 1] += weight * share * dv;
  }
  use.pcurve = bsplineCurve(SPACE_2D, { knots, values, stride });
  use.error = (use.error ?? use.segment.carrier.tolerance) + length;
}
