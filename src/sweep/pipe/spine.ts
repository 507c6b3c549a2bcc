// The spine of a pipe, as smooth curves that follow one another.
import { curveForm, surfaceForm, type CurveForm } from '../../geom/analytic-form.js';
import type { CurveEvaluator } from '../../geom/evaluators/curve-evaluator.js';
import { mapped, ReversedEvaluator } from '../../geom/evaluators/mapped.js';
import { OnSurfaceEvaluator } from '../../geom/evaluators/on-surface.js';
import { sampleCurve } from '../../geom/evaluators/sampling.js';
import { Dir } from '../../gp/3d/dir.js';
import { Pnt } from '../../gp/3d/pnt.js';
import { Vec } from '../../gp/3d/vec.js';
import { norm } from '../../gp/numbers.js';
import type { Chain } from '../chain.js';
import type { ProfileEdge } from '../profile.js';
import { refuse } from '../refusal.js';
import { slackNear } from '../sides.js';

/** Where the tangent of one edge jumps by more than this angle, the edge has a corner. */
const CORNER = 1e-9;

const jet = /* @__PURE__ */ new Float64Array(6);

/** A part of the spine without corners, whose parameter rises along the spine. */
export class SpineCurve {
  constructor(
    readonly form: CurveForm,
    readonly first: number,
    readonly last: number,
  ) {}

  pointAt(t: number): Pnt {
    this.form.evaluate(t, 0, jet, this.within(t));
    return new Pnt(jet[0], jet[1], jet[2]);
  }

  tangentAt(t: number): Dir {
    this.form.evaluate(t, 1, jet, this.within(t));
    if (!(norm(jet[3], jet[4], jet[5]) > 0)) refuse('the spine has no direction', this.pointAt(t));
    return new Dir(jet[3], jet[4], jet[5]);
  }

  /** A parameter near `t` that is clear of the ends, to tell an evaluator the side of a corner. */
  within(t: number): number {
    const margin = 1e-9 * (this.last - this.first);
    return Math.max(this.first + margin, Math.min(this.last - margin, t));
  }

  /** Points all along it. */
  points(): Pnt[] {
    return sampleCurve(this.form, this.first, this.last).map((t) => this.pointAt(t));
  }

  /** Whether it runs straight on from its start to its end. */
  isStraight(): boolean {
    if (this.form.type === 'line') return true;
    const start = this.pointAt(this.first);
    const chord = new Vec(start, this.pointAt(this.last));
    const limit = slackNear(start) * chord.Magnitude();
    const isOnChord = (t: number): boolean => chord.CrossMagnitude(new Vec(start, this.pointAt(t))) < limit;
    return sampleCurve(this.form, this.first, this.last).every(isOnChord);
  }
}

/** The curves of a chain of edges, cut at their corners. */
export function spineCurvesOf({ links }: Chain): SpineCurve[] {
  return links.flatMap(({ edge, isForward }) => {
    const own = exactCurveOf(edge);
    const form = curveForm(isForward ? own : new ReversedEvaluator(own));
    const [first, last] = isForward ? [edge.first, edge.last] : [-edge.last, -edge.first];
    const stops = [first, ...form.breaks(first, last, 1), last];
    const parts = stops.slice(1).map((to, i) => new SpineCurve(form, stops[i], to));
    const corners = stops.filter(
      (t, i) => i === 0 || i === parts.length || parts[i - 1].tangentAt(t).Angle(parts[i].tangentAt(t)) > CORNER,
    );
    return corners.slice(1).map((to, i) => new SpineCurve(form, corners[i], to));
  });
}

/** A helix is a line on a cylinder or a cone, for which its spline only stands: that has no smooth Frenet frame. */
function exactCurveOf({ source: { record, location }, curve }: ProfileEdge): CurveEvaluator {
  const helix = record.pcurves.items.find(({ support, curve }) => {
    const [{ type }, line] = [surfaceForm(support.evaluator), curveForm(curve.evaluator)];
    return (type === 'cylinder' || type === 'cone') && line.type === 'line' && line.frame[3] * line.frame[4] !== 0;
  });
  if (!helix || !record.sameParameter || helix.first !== record.first) return curve!.evaluator;
  const onSurface = new OnSurfaceEvaluator(helix.curve.evaluator, helix.support.evaluator);
  return mapped(onSurface, location.Multiplied(helix.location).Transformation().m);
}
