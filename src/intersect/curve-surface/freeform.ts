// A curve with any surface: both are halved until they are apart or gentle, and then the gap is followed.
import { boxesMeet } from '../../bnd/box.js';
import type { Bounds, SurfaceEvaluator } from '../../geom/evaluators/surface-evaluator.js';
import { norm } from '../../gp/numbers.js';
import { GENTLE, type Arc } from '../arc.js';
import type { CurvePart } from '../curve-part.js';
import { clamp, SegmentPair } from '../segments.js';
import type { Findings } from '../findings.js';
import { Budget, findRuns, Sample } from '../gap.js';
import type { Patch } from './patch.js';

const MAX_FOOT_STEPS = 20;

/** A surface takes no hint of the side of a crease, so it is evaluated this share of the range inside the bounds. */
const INSET = 1e-11;

/** The share of the tolerance by which a foot may be held back by a border, and still count as free. */
const NEGLIGIBLE = 1e-3;

const pair = /* @__PURE__ */ new SegmentPair();

/** Finds where a bounded curve meets a bounded surface. */
export function searchFreeform(part: CurvePart, root: Patch, tolerance: number, findings: Findings): void {
  const budget = new Budget();
  const foot = new Foot(root.surface, tolerance);
  const follow = (arc: Arc, { bounds }: Patch): void => {
    const sampler = (t: number, near: { u: number; v: number }): Sample => foot.measure(arc, t, bounds, near.u, near.v);
    const centre = { u: (bounds.u1 + bounds.u2) / 2, v: (bounds.v1 + bounds.v2) / 2 };
    // The border of a patch is none of the surface, so what is kept is measured on the whole.
    const whole = (t: number, near: Sample): Sample => foot.measure(arc, t, root.bounds, near.u, near.v);
    const renewed = (sample: Sample): Sample => {
      const again = whole(sample.t, sample);
      return again.gap <= sample.gap + NEGLIGIBLE * tolerance ? again : sample;
    };
    for (const { from, to } of findRuns(
      sampler,
      sampler(arc.first, centre),
      sampler(arc.last, centre),
      tolerance,
      budget,
    )) {
      findings.runs.push({ from: renewed(from), to: renewed(to), sampler: whole });
    }
  };
  const visit = (arc: Arc, patch: Patch): void => {
    if (!boxesMeet(arc.box(), patch.box, tolerance)) return;
    const isCoarse = arc.spread > GENTLE || arc.length > 2 * patch.size;
    const isSettled = patch.size <= tolerance / 4 || patch.isGentle() || patch.halves().length === 0;
    if (isCoarse && (isSettled || arc.length + 2 * arc.radius > patch.size) && !arc.isPoint(tolerance)) {
      budget.spend(arc.middle);
      for (const half of arc.halves()) visit(half, patch);
    } else if (isSettled) {
      follow(arc, patch);
    } else {
      budget.spend(arc.middle);
      for (const half of patch.halves()) visit(arc, half);
    }
  };
  for (const arc of part.arcs()) {
    budget.renew();
    visit(arc, root);
  }
}

/** Measures the gap from a point of a curve to its foot within bounds, which the Gauss-Newton method finds. */
class Foot {
  private readonly point = new Float64Array(6);
  private readonly jet = new Float64Array(9);

  constructor(
    private readonly surface: SurfaceEvaluator,
    private readonly tolerance: number,
  ) {}

  measure(arc: Arc, t: number, { u1, u2, v1, v2 }: Bounds, u: number, v: number): Sample {
    const { point: p, jet } = this;
    arc.curve.evaluate(t, 1, p, arc.middle);
    const [uInset, vInset] = [INSET * (u2 - u1), INSET * (v2 - v1)];
    for (let step = 0; step < MAX_FOOT_STEPS; step++) {
      u = clamp(u, u1 + uInset, u2 - uInset);
      v = clamp(v, v1 + vInset, v2 - vInset);
      this.surface.evaluate(u, v, 1, jet);
      const ex = p[0] - jet[0], ey = p[1] - jet[1], ez = p[2] - jet[2]; // prettier-ignore
      this.match(ex, ey, ez, u1 - u, u2 - u, v1 - v, v2 - v);
      u = clamp(u + pair.s, u1, u2);
      v = clamp(v + pair.t, v1, v2);
      // The step is taken into account to first order, so the error that is left is of the order of its square.
      const moved = Math.abs(pair.s) * norm(jet[3], jet[4], jet[5]) + Math.abs(pair.t) * norm(jet[6], jet[7], jet[8]);
      if (moved <= 0.02 * (this.tolerance + pair.distance()) + 4 * INSET * norm(jet[0], jet[1], jet[2])) break;
    }
    const { x, y, z } = pair;
    // At the foot the gap is normal to the surface, but along a parameter that a border holds back.
    const reach = (at: number, isAtBorder: boolean): number => {
      const pull = Math.abs(x * jet[at] + y * jet[at + 1] + z * jet[at + 2]);
      return isAtBorder && pull > NEGLIGIBLE * this.tolerance * norm(jet[at], jet[at + 1], jet[at + 2]) ? 0 : Infinity;
    };
    const uReach = reach(3, u <= u1 + uInset || u >= u2 - uInset);
    const vReach = reach(6, v <= v1 + vInset || v >= v2 - vInset);
    this.match(p[3], p[4], p[5], -uReach, uReach, -vReach, vReach);
    return new Sample(t, u, v, p).withGap(x, y, z, pair.x, pair.y, pair.z);
  }

  /** Leaves in `pair` the step within limits for which s·Su + t·Sv is nearest to a vector, and what is left of that. */
  private match(x: number, y: number, z: number, uLow: number, uHigh: number, vLow: number, vHigh: number): void {
    const s = this.jet;
    pair.apart(x, y, z).first(-s[3], -s[4], -s[5], uLow, uHigh).second(s[6], s[7], s[8], vLow, vHigh).solve();
  }
}
