// Splines whose ends meet, as periodic ones, so that an edge or a pcurve can run on across the closure.
import type { Curve } from '../../geom/curves/curve.js';
import { bsplineCurve } from '../../geom/curves/spline-curve.js';
import { SPACE_3D } from '../../geom/space.js';
import { segment } from '../../geom/splines/editing.js';
import { KnotVector } from '../../geom/splines/knot-vector.js';
import { editedPatch, patchOf, splineOf, widthOf, type Spline } from '../../geom/splines/spline.js';
import { OffsetSurface } from '../../geom/surfaces/derived-surface.js';
import { bsplineSurface } from '../../geom/surfaces/spline-surface.js';
import type { Surface } from '../../geom/surfaces/surface.js';
import { SurfaceOfLinearExtrusion, SurfaceOfRevolution } from '../../geom/surfaces/swept-surface.js';
import { curveForm, surfaceForm } from '../../geom/analytic-form.js';

/** Ends meet only if their gap is below this share of how far the spline goes from them. */
const WIDEST_GAP = 1e-3;

/** The spline with its last pole dropped in favour of its first, if the two are within a tolerance; else itself. */
function closed(given: Spline, tolerance: number): Spline {
  const { degree, periodic, multiplicities: counts, poleCount } = given.knots;
  if (periodic || poleCount < 3) return given;
  const { knots, values, stride } = counts[0] > degree && counts.at(-1)! > degree ? given : segment(given, given.knots);
  const width = widthOf(given);
  const end = values.length - width;
  /** How far a row of poles is from the first. */
  const gapOf = (row: number): number => {
    let gap = 0;
    for (let i = 0; i < width; i++) {
      const weight = i - (i % stride) + 3;
      const step = stride === 3 ? values[row + i] - values[i] : values[row + i] / values[row + weight] - values[i] / values[weight]; // prettier-ignore
      gap = Math.max(gap, Math.abs(step));
    }
    return gap;
  };
  const gap = gapOf(end);
  const reach = Math.max(gapOf(width), gapOf(width * (knots.poleCount >> 1)));
  if (!(gap <= tolerance && gap < WIDEST_GAP * reach)) return given;
  for (let i = 3; stride === 4 && i < width; i += 4) if (Math.abs(values[end + i] / values[i] - 1) > 1e-9) return given;
  const multiplicities = knots.multiplicities.map((count) => Math.min(count, degree));
  return { knots: new KnotVector(knots.knots, multiplicities, degree, true), values: values.subarray(0, end), stride };
}

/** A whole spline curve as a periodic one with the same parameters, if its ends meet within a tolerance. Else the curve. */
export function periodicCurve(curve: Curve, tolerance: number): Curve {
  const form = curveForm(curve.evaluator);
  if (form.type !== 'spline' || form.knots.first !== curve.range.first || form.knots.last !== curve.range.last)
    return curve;
  const spline = splineOf(form.knots, form.net);
  const result = closed(spline, tolerance);
  return result === spline ? curve : bsplineCurve(SPACE_3D, result);
}

/** Likewise a spline surface in each direction, and a sweep or an offset of a closed spline. */
export function periodicSurface(surface: Surface, tolerance: number): Surface {
  if (surface instanceof OffsetSurface) {
    const basis = periodicSurface(surface.BasisSurface(), tolerance);
    return basis === surface.BasisSurface() ? surface : new OffsetSurface(basis, surface.Offset());
  }
  if (surface instanceof SurfaceOfLinearExtrusion || surface instanceof SurfaceOfRevolution) {
    const profile = periodicCurve(surface.BasisCurve(), tolerance);
    if (profile === surface.BasisCurve()) return surface;
    return 'Axis' in surface ? new SurfaceOfRevolution(profile, surface.Axis()) : new SurfaceOfLinearExtrusion(profile, surface.Direction()); // prettier-ignore
  }
  const form = surfaceForm(surface.evaluator);
  if (form.type !== 'spline' || 'BasisSurface' in surface) return surface;
  let patch = patchOf(form);
  for (const uOrV of [0, 1] as const) {
    const { first, last } = patch.knots[uOrV];
    const level = patch.knots[1 - uOrV].first;
    const [start, end] = [first, last].map((t) => (uOrV === 0 ? surface.Value(t, level) : surface.Value(level, t)));
    if (start.Distance(end) <= 2 * tolerance) patch = editedPatch(patch, uOrV, (spline) => closed(spline, tolerance));
  }
  return patch.knots[0] === form.uKnots && patch.knots[1] === form.vKnots ? surface : bsplineSurface(patch);
}
