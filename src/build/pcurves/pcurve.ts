// The pcurve of a 3D curve on a surface: the one function that the rest of the kernel calls.
import { dotAt } from '../../gp/numbers.js';
import { distanceOf } from '../../extrema/minimum.js';
import type { Foot } from '../../extrema/surface/nearest.js';
import { curveForm, surfaceForm } from '../../geom/analytic-form.js';
import type { Curve2d } from '../../geom/curves/curve.js';
import type { CurveEvaluator } from '../../geom/evaluators/curve-evaluator.js';
import { somewhereIn } from '../../geom/geometry.js';
import type { Surface } from '../../geom/surfaces/surface.js';
import { Vec2d } from '../../gp/2d/vec2d.js';
import { NotDoneError } from '../../standard/errors.js';
import { CONFUSION, P_CONFUSION } from '../../standard/precision.js';
import { deviationOf, inPlane, isFreeForm, straight } from './exact.js';
import { footFrom, Projection, turnsTo } from './projection.js';

/** A curve in the (u, v) of a surface that stands for a 3D curve, at the same parameters. */
export interface MeasuredPCurve {
  readonly curve: Curve2d;
  /** The greatest distance between the two, with a margin for what lies between samples. It may be below 1e-7. */
  readonly tolerance: number;
}

/** What is known of the pcurve that is wanted. */
export interface PCurveOptions {
  /** A (u, v) near its start. It picks the period, and the side of a surface that is closed but not periodic. */
  readonly near?: readonly [u: number, v: number] | undefined;
  /** The deviation to aim at: 1e-7 by default. A curve that is itself farther from the surface is followed more loosely. */
  readonly tolerance?: number;
}

/** A foot is taken for the nearest if it is within this share of the curve's size, and the whole surface is not searched. */
const TRUSTED = 1e-4;

/** Rates within this share of an iso-curve's are tried as that iso-curve's. */
const NEARLY_ISO = 1e-3;

const jet = /* @__PURE__ */ new Float64Array(6);
const tangents = /* @__PURE__ */ new Float64Array(9);

/**
 * The pcurve of a finite part of a curve that lies on or near a surface. On a plane it is a curve of the same kind. It
 * is straight where that will do, as for every line and circle along an iso-curve, and a fitted spline elsewhere.
 *
 * It runs on across the seams of a periodic surface; without `near`, its middle is in the first period. It may end at a
 * pole. Where none is continuous, as through a pole or over the closure of a surface that is not periodic, the
 * tolerance is large: cut the curve there first. Throws a `NotDoneError` if the geometry is not finite.
 */
export function pcurveOf(
  curve: CurveEvaluator,
  first: number,
  last: number,
  surface: Surface,
  { near, tolerance = CONFUSION }: PCurveOptions = {},
): MeasuredPCurve {
  const found = find(curve, first, last, surface, near, tolerance);
  if (!found) throw new NotDoneError('the curve cannot be followed on the surface');
  const { uRange, vRange } = surface;
  if (uRange.period + vRange.period === 0) return found;
  const t = near ? first : (first + last) / 2;
  found.curve.evaluator.evaluate(t, 0, jet, t);
  const du = turnsTo(near ? near[0] : uRange.first + uRange.period / 2 - P_CONFUSION, jet[0], uRange.period);
  const dv = turnsTo(near ? near[1] : vRange.first + vRange.period / 2 - P_CONFUSION, jet[1], vRange.period);
  return { curve: shifted(found.curve, du, dv), tolerance: found.tolerance };
}

/** A pcurve moved in (u, v). */
export function shifted(pcurve: Curve2d, du: number, dv: number): Curve2d {
  return du === 0 && dv === 0 ? pcurve : pcurve.Translated(new Vec2d(du, dv));
}

function find(
  curve: CurveEvaluator,
  first: number,
  last: number,
  surface: Surface,
  near: PCurveOptions['near'],
  tolerance: number,
): MeasuredPCurve | undefined {
  const form = curveForm(curve);
  const support = surfaceForm(surface.evaluator);
  /** A candidate is as good as any if it is off by little more than the curve is off the surface. */
  const accepted = (candidate: Curve2d | undefined, gap: number): MeasuredPCurve | undefined => {
    const limit = Math.max(tolerance, 3 * gap);
    const deviation = candidate ? deviationOf(form, first, last, candidate.evaluator, support, limit) : Infinity;
    return deviation <= limit && deviation < Infinity ? { curve: candidate!, tolerance: deviation } : undefined;
  };
  let candidate: Curve2d | undefined;
  if (support.type === 'plane') {
    candidate = inPlane(form, first, last, support.frame);
    const exact = accepted(candidate, form.type === 'line' || form.type === 'spline' ? Infinity : 0);
    if (exact) return exact;
  }

  const middle = first + 0.4871 * (last - first);
  form.evaluate(first, 0, tangents, first);
  form.evaluate(middle, 1, jet, middle);
  const trust = tolerance + TRUSTED * distanceOf(jet, tangents);
  const foot = footFrom(surface, jet, near?.[0] ?? somewhereIn(surface.uRange), near?.[1] ?? somewhereIn(surface.vRange), trust); // prettier-ignore
  if (!(foot.distance < Infinity)) return undefined;
  candidate ??= tangentAt(surface, foot, middle, first, last);
  const exact = accepted(candidate, foot.distance);
  if (exact) return exact;

  const projection = new Projection(form, first, last, surface, middle, foot, tolerance, trust);
  if (!(projection.gap < Infinity)) return undefined;
  const [a, b] = projection.endFeet();
  const chord = (): Curve2d => straight(a.u, a.v, (b.u - a.u) / (last - first), (b.v - a.v) / (last - first), first, first, last); // prettier-ignore
  const plain = accepted(candidate, projection.gap) ?? accepted(chord(), projection.gap / 2);
  const fitted = plain ?? projection.fit();
  if (plain || !fitted || !(isFreeForm(support) || (form.type === 'spline' && form.knots.degree > 3))) return fitted;
  // The fit's samples know nothing of the surface's knots, nor of how often a curve of high degree swings about it.
  const deviation = deviationOf(form, first, last, fitted.curve.evaluator, support);
  return deviation < Infinity ? { curve: fitted.curve, tolerance: Math.max(fitted.tolerance, deviation) } : undefined;
}

/** The iso-curve that leaves a foot as the derivative in `jet` does, if one does. */
function tangentAt(surface: Surface, { u, v }: Foot, t: number, first: number, last: number): Curve2d | undefined {
  surface.evaluator.evaluate(u, v, 1, tangents);
  const square = dotAt(jet, 3, jet, 3);
  for (let uOrV = 0, at = 3; uOrV < 2; uOrV++, at += 3) {
    const product = dotAt(jet, 3, tangents, at);
    let rate = product / dotAt(tangents, at, tangents, at);
    if (!(rate * product > (1 - NEARLY_ISO ** 2) * square && Number.isFinite(rate))) continue;
    if (Math.abs(Math.abs(rate) - 1) < NEARLY_ISO) rate = Math.sign(rate);
    return straight(u, v, uOrV ? 0 : rate, uOrV ? rate : 0, t, first, last);
  }
  return undefined;
}
