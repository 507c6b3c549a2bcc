// A curve with a plane, a quadric or a torus: the gap is the signed distance along the curve.
import { isConic } from '../../geom/analytic-form.js';
import type { Bounds } from '../../geom/evaluators/surface-evaluator.js';
import { norm } from '../../gp/numbers.js';
import { GENTLE, type Arc } from '../arc.js';
import type { CurvePart } from '../curve-part.js';
import { clamp, clampAngle } from '../segments.js';
import type { Findings } from '../findings.js';
import { Budget, findRuns, rootBetween, Sample, STEEP, TANGENT_SINE } from '../gap.js';
import type { ElementaryForm, SignedDistance } from '../signed-distance.js';
import { monotoneStops } from './conic-stops.js';

const jet = /* @__PURE__ */ new Float64Array(6);

/** Finds where a bounded curve meets the whole of an elementary surface. The samples have no (u, v) yet. */
export function searchElementary(
  part: CurvePart,
  surface: SignedDistance,
  tolerance: number,
  findings: Findings,
): void {
  const { curve } = part;
  const samplerNear = (near: number) => (t: number) => {
    curve.evaluate(t, 1, jet, near);
    const distance = surface.at(jet[0], jet[1], jet[2]);
    const rate = surface.nx * jet[3] + surface.ny * jet[4] + surface.nz * jet[5];
    return new Sample(t, NaN, NaN, jet).withGap(distance, 0, 0, rate, 0, 0);
  };
  if (curve.type === 'line' || isConic(curve)) {
    return searchStops(samplerNear(0), monotoneStops(curve, part.first, part.last, surface), tolerance, findings);
  }
  const budget = new Budget();
  const visit = (arc: Arc): void => {
    const half = arc.length / 2;
    const distance = surface.at(arc.x + half * arc.dx, arc.y + half * arc.dy, arc.z + half * arc.dz);
    if (Math.abs(distance) > half + arc.radius + tolerance) return;
    budget.spend(arc.middle);
    if ((arc.spread > GENTLE || arc.length > surface.bendRadius / 2) && !arc.isPoint(tolerance)) {
      return arc.halves().forEach(visit);
    }
    const sampler = samplerNear(arc.middle);
    findings.runs.push(...findRuns(sampler, sampler(arc.first), sampler(arc.last), tolerance, budget));
  };
  for (const arc of part.arcs()) {
    budget.renew();
    visit(arc);
  }
}

/** The same between stops that leave room for one root each. */
function searchStops(
  sampler: (t: number) => Sample,
  stops: readonly number[],
  tolerance: number,
  findings: Findings,
): void {
  const { runs } = findings;
  const samples = stops.map(sampler);
  for (let i = 1; i < samples.length; i++) {
    const [a, b] = [samples[i - 1], samples[i]];
    const [near, far] = a.gap <= b.gap ? [a, b] : [b, a];
    if (near.gap > tolerance || (far.gap > tolerance && near.slope() > STEEP)) {
      const at = a.ex * b.ex < 0 ? rootBetween(sampler, a, b, (s) => s.ex) : near;
      if (at !== near || near.gap <= tolerance) findings.addPoint(at, at.slope() <= TANGENT_SINE);
      continue;
    }
    const border =
      far.gap <= tolerance ? far : rootBetween(sampler, near, far, (s) => Math.sign(far.ex) * s.ex - tolerance);
    const [from, to] = near === a ? [a, border] : [border, b];
    if (runs.at(-1)?.to === from) runs[runs.length - 1].to = to;
    else runs.push({ from, to, sampler });
  }
}

/** The (u, v) within bounds of a point that is on or beside an elementary surface, and its distance from there. */
export function invertElementary(
  form: ElementaryForm,
  { u1, u2, v1, v2 }: Bounds,
  px: number,
  py: number,
  pz: number,
): { u: number; v: number; distance: number } {
  const f = form.frame;
  const wx = px - f[0], wy = py - f[1], wz = pz - f[2]; // prettier-ignore
  const x = wx * f[3] + wy * f[4] + wz * f[5];
  const y = wx * f[6] + wy * f[7] + wz * f[8];
  const z = wx * f[9] + wy * f[10] + wz * f[11];
  if (form.type === 'plane') {
    const [u, v] = [clamp(x, u1, u2), clamp(y, v1, v2)];
    return { u, v, distance: norm(x - u, y - v, z) };
  }
  const { profile } = form;
  const g = profile.frame;
  // The meridian may cross the axis, so the point is sought on both sides of it.
  const [front, back] = [1, -1].map((side) => {
    const u = clampAngle(Math.atan2(side * y, side * x), u1, u2);
    const [cos, sin] = [Math.cos(u), Math.sin(u)];
    const out = x * cos + y * sin;
    const along = (out - g[0]) * g[3] + (z - g[2]) * g[5];
    const v =
      profile.type === 'line'
        ? clamp(along / (g[3] * g[3] + g[5] * g[5]), v1, v2)
        : clampAngle(Math.atan2((out - g[0]) * g[6] + (z - g[2]) * g[8], along), v1, v2);
    profile.evaluate(v, 0, jet);
    return { u, v, distance: norm(out - jet[0], y * cos - x * sin, z - jet[2]) };
  });
  return back.distance < front.distance ? back : front;
}
