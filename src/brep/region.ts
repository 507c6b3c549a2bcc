// The point test of a region of the plane, by the winding number of its boundary.
//
// The boundary is cut into arcs along which u and v each only rise or fall, so the ends of an arc give its box. Gaps
// between curves are bridged by straight arcs, so each arc starts exactly where the last one ends. An arc holds its
// lower end and not its upper one: a ray that is level with a vertex then counts as if it passed just above it.
import type { Box } from '../bnd/box.js';
import { BoxTree } from '../bnd/box-tree.js';
import { curveForm } from '../geom/analytic-form.js';
import type { CurveEvaluator } from '../geom/evaluators/curve-evaluator.js';
import { coordinateAt } from '../geom/evaluators/sampling.js';
import { bracketedRoot } from '../math/roots.js';
import { DomainError } from '../standard/errors.js';
import { turningParameters } from './arcs.js';
import type { BoundaryCurve } from './coedge.js';

/** Where a point is: inside, outside, or on the boundary. OCCT's `TopAbs_State`. */
export type State = 'in' | 'out' | 'on';

/** A point of the boundary, with the curve by which the boundary comes to it: none if that is straight. */
interface Node {
  readonly u: number;
  readonly v: number;
  readonly t: number;
  readonly curve: CurveEvaluator | undefined;
}

type MonotoneArc = readonly [from: Node, to: Node];

/** What lies to the left of some closed loops. */
export class Region {
  /** Whether all the loops are holes, so that the region reaches to infinity. */
  readonly isUnbounded: boolean;
  private readonly arcs: MonotoneArc[] = [];
  private readonly tree: BoxTree;

  constructor(loops: readonly (readonly BoundaryCurve[])[]) {
    for (const loop of loops) {
      const nodes = loop.flatMap(nodesOf);
      nodes.forEach((to, i) => {
        const from = nodes.at(i - 1)!;
        if (from.u !== to.u || from.v !== to.v) this.arcs.push([from, to]);
      });
    }
    this.tree = new BoxTree(this.arcs.map(boxOf));
    this.isUnbounded = this.signedWidth() < 0;
  }

  /** The least u and v of the boundary, and from index 3 on the greatest. */
  box(): Readonly<Box> {
    return this.tree.box();
  }

  /** Where a point is. It is on the boundary if that comes within `du` of its u and `dv` of its v at once. */
  classify(u: number, v: number, du: number, dv: number): State {
    let winding = this.isUnbounded ? 1 : 0;
    let isOn = false;
    this.tree.forEach(
      (box) => !isOn && box[3] >= u - du && box[1] <= v + dv && box[4] >= v - dv,
      (item) => {
        const arc = this.arcs[item];
        let isBeyond = Math.min(arc[0].u, arc[1].u) > u + du;
        if (!isBeyond) {
          const isLevel = arc[0].v === arc[1].v;
          const [a, b] = isLevel ? [arc[0].u, arc[1].u] : [uAt(arc, v - dv), uAt(arc, v + dv)];
          isBeyond = Math.min(a, b) > u + du;
          isOn = !isBeyond && Math.max(a, b) >= u - du;
        }
        if (isBeyond) winding += senseAt(arc, v);
      },
    );
    return isOn ? 'on' : winding > 0 ? 'in' : 'out';
  }

  /** The length that anticlockwise loops enclose of a level line through the tallest arc, less what clockwise ones do. */
  private signedWidth(): number {
    let [height, level, width, noise] = [0, NaN, 0, 0];
    for (const [from, to] of this.arcs) {
      if (Math.abs(to.v - from.v) > height) [height, level] = [Math.abs(to.v - from.v), 0.618 * from.v + 0.382 * to.v];
    }
    for (const arc of this.arcs) {
      const sense = senseAt(arc, level);
      const u = sense && uAt(arc, level);
      width += sense * u;
      noise += 4 * Number.EPSILON * Math.abs(u);
    }
    return Math.abs(width) > noise ? width : 0;
  }
}

function nodesOf({ pcurve, first, last, isReversed }: BoundaryCurve): Node[] {
  const form = curveForm(pcurve.evaluator);
  const [low, high] = [Math.min(first, last), Math.max(first, last)];
  if (!Number.isFinite(high - low)) throw new DomainError('an edge of the face is unbounded');
  const stops = [...new Set([0, 1].flatMap((axis) => turningParameters(form, axis, low, high)))].sort((a, b) => a - b);
  if (isReversed === first <= last) stops.reverse();
  return stops.map((t, i) => ({
    u: coordinateAt(form, 0, t),
    v: coordinateAt(form, 1, t),
    t,
    curve: i === 0 || form.type === 'line' ? undefined : form,
  }));
}

function boxOf([from, to]: MonotoneArc): Box {
  return [Math.min(from.u, to.u), Math.min(from.v, to.v), 0, Math.max(from.u, to.u), Math.max(from.v, to.v), 0];
}

/** 1 if an arc rises through a level, −1 if it falls through it, and else 0. */
function senseAt([from, to]: MonotoneArc, v: number): number {
  return Number(to.v > v) - Number(from.v > v);
}

/** The u of an arc that is not level at some v, or at its end that is nearest to that v. */
function uAt([from, to]: MonotoneArc, v: number): number {
  const share = (v - from.v) / (to.v - from.v);
  if (share <= 0 || share >= 1) return share <= 0 ? from.u : to.u;
  const { curve } = to;
  if (!curve) return from.u + share * (to.u - from.u);
  const t = bracketedRoot((t) => coordinateAt(curve, 1, t) - v, from.t, to.t, from.v - v, to.v - v, 0);
  return coordinateAt(curve, 0, t);
}
