// A point and a curve: the functions that the rest of the kernel calls.
import { curveForm, isConic, type CurveForm } from '../../geom/analytic-form.js';
import type { ConicEvaluator } from '../../geom/evaluators/analytic.js';
import type { CurveEvaluator } from '../../geom/evaluators/curve-evaluator.js';
import { NotDoneError } from '../../standard/errors.js';
import { CONFUSION, P_CONFUSION } from '../../standard/precision.js';
import { chainOf } from '../bezier/chain.js';
import {
  beside,
  clamp,
  magnitudeOf,
  nearestFirst,
  tieOf,
  turnFrom,
  turnNear,
  type Coordinates,
  type CurveMinimum,
  type Wanted,
} from '../minimum.js';
import { finiteWindow } from '../window.js';
import { chainMinima } from './chain-minima.js';
import { footOnCircle, footOnConic, footOnLine, isSkew } from './closed-forms.js';
import { descend, distanceAt, gapAt } from './descent.js';

/** Why a search may find nothing. */
export const UNRESOLVED =
  'the geometry is too wild to follow, or never stops nearing; give a finite or a shorter range';

const target = /* @__PURE__ */ new Float64Array(3);

/** The nearest point of a part of a curve, whose ends may be open. Of several, it is any one. */
export function nearestOnCurve(curve: CurveEvaluator, point: Coordinates, first: number, last: number): CurveMinimum {
  const nearest: CurveMinimum | undefined = curveMinima(curve, point, first, last, 'nearest')[0];
  if (!nearest) throw new NotDoneError(`no nearest point: ${UNRESOLVED}`);
  return nearest;
}

/**
 * The parameter of the local minimum that lies downhill from a hint. It stops at `first` and `last`, so to cross a
 * seam, give the hint less and plus a period. On a circle's axis it is the hint. It is NaN only if an open range has none.
 */
export function invertOnCurve(
  curve: CurveEvaluator,
  point: Coordinates,
  hint: number,
  first: number,
  last: number,
): number {
  const form = curveForm(curve);
  const start = clamp(hint, first, last);
  if (form.type === 'line') return clamp(footOnLine(form, point), first, last);
  if (form.type === 'circle') {
    const angle = footOnCircle(form, point);
    return Number.isNaN(angle) ? start : clamp(turnNear(angle, start), first, last);
  }
  const found = descend(form, point, start, first, last);
  return Number.isNaN(found) ? (curveMinima(form, point, first, last, 'nearest')[0]?.parameter ?? NaN) : found;
}

/**
 * The local minima of the distance from a point to a part of a curve, nearest first. Its ends count, unless they meet
 * and the distance falls on across the seam. There are none only for the reason `UNRESOLVED`.
 */
export function curveMinima(
  curve: CurveEvaluator,
  point: Coordinates,
  first: number,
  last: number,
  wanted: Wanted,
): CurveMinimum[] {
  const form = curveForm(curve);
  const period =
    form.type === 'spline' ? form.knots.range.period : isConic(form) && form.kind === 'elliptic' ? 2 * Math.PI : 0;
  if (period > 0 && last - first > period * (1 + 1e-12)) {
    if (first === -Infinity) first = Math.min(0, last - period);
    last = first + period;
  }
  const minima = minimaOf(form, point, first, last, wanted);
  for (const { distance } of minima) if (!(distance < Infinity)) return [];
  if (minima.length < 2) return minima;
  const { distance } = nearestFirst(minima)[0];
  const isClear =
    wanted === 'nearest' && minima[1].distance > distance + CONFUSION + tieOf(magnitudeOf(point), distance);
  return isClear ? [minima[0]] : withoutSeam(form, minima, first, last);
}

function minimaOf(form: CurveForm, point: Coordinates, first: number, last: number, wanted: Wanted): CurveMinimum[] {
  if (first === last) return [minimumAt(form, point, first)];
  if (form.type === 'line') return [minimumAt(form, point, clamp(footOnLine(form, point), first, last))];
  if (isConic(form)) return conicMinima(form, point, first, last, wanted);
  const window = last - first < Infinity ? [first, last] : finiteWindow((t) => distanceAt(form, point, t), first, last);
  const chain = window && chainOf(form, window[0], window[1]);
  return chain ? chainMinima(form, chain, point, window[0], window[1], wanted) : [];
}

function minimumAt(curve: CurveEvaluator, point: Coordinates, parameter: number, isIsolated = true): CurveMinimum {
  return { parameter, distance: distanceAt(curve, point, parameter), isIsolated };
}

/** A local minimum of a whole conic, in the turn that starts at `first`. */
function footFrom(conic: ConicEvaluator, point: Coordinates, side: 1 | -1, first: number): number {
  if (conic.type === 'circle') return side > 0 ? turnFrom(footOnCircle(conic, point), first) : NaN;
  const foot = footOnConic(conic, point, side);
  if (conic.type === 'ellipse') return turnFrom(foot, first);
  // The vertex of a parabola or a hyperbola that is seen nearly edge on lies far out, and takes the foot's digits.
  return Number.isFinite(foot) && isSkew(conic) ? descend(conic, point, foot, -Infinity, Infinity) : foot;
}

function conicMinima(
  conic: ConicEvaluator,
  point: Coordinates,
  first: number,
  last: number,
  wanted: Wanted,
): CurveMinimum[] {
  const nearest = footFrom(conic, point, 1, first);
  if (Number.isNaN(nearest) && conic.type === 'circle') return [minimumAt(conic, point, first, conic.radius() === 0)];
  const hasNearest = nearest >= first && nearest <= last;
  const minima = hasNearest ? [minimumAt(conic, point, nearest)] : [];
  const other = footFrom(conic, point, -1, first);
  if (other >= first && other <= last && !(Math.abs(other - nearest) < P_CONFUSION))
    minima.push(minimumAt(conic, point, other));
  if (hasNearest && wanted === 'nearest' && Number.isNaN(other)) return minima;
  if (conic.kind === 'elliptic' && last - first >= 2 * Math.PI && minima.length > 0) return minima;
  const inner = minima.length;
  for (let inward = 1; inward >= -1; inward -= 2) {
    const end = inward > 0 ? first : last;
    if (!Number.isFinite(end)) continue;
    const { distance, slope, bend, speed, noise } = gapAt(conic, point, end, end);
    if (!(distance < Infinity)) continue;
    const isLevel = Math.abs(slope) <= 16 * noise * speed;
    if (isLevel ? bend < -16 * noise * distance : inward * slope < 0) continue;
    // A foot that is the end but for rounding is there already.
    let isFoot = false;
    for (let i = 0; i < inner; i++) {
      isFoot ||=
        Math.abs(minima[i].distance - distance) <= 16 * noise &&
        Math.abs(minima[i].parameter - end) < 1e-4 * (1 + Math.abs(end));
    }
    if (!isFoot) minima.push({ parameter: end, distance, isIsolated: true });
  }
  if (minima.length === 0)
    for (const end of [first, last]) if (Number.isFinite(end)) minima.push(minimumAt(conic, point, end));
  return minima;
}

/** Where the ends meet, they are one minimum if both are minima, and none if only one is. */
function withoutSeam(curve: CurveEvaluator, minima: CurveMinimum[], first: number, last: number): CurveMinimum[] {
  let atFirst: CurveMinimum | undefined, atLast: CurveMinimum | undefined;
  for (const minimum of minima) {
    if (minimum.parameter === first) atFirst = minimum;
    else if (minimum.parameter === last) atLast = minimum;
  }
  const end = atLast ?? atFirst;
  if (!end || last - first === Infinity) return minima;
  curve.evaluate(last, 0, target, beside(last, first));
  const seam = [target[0], target[1], target[2]];
  if (distanceAt(curve, seam, first) > CONFUSION) return minima;
  const tie = tieOf(magnitudeOf(seam), end.distance);
  // Ends that are not quite one point, as on a tiny curve, give way only to what is as near.
  const spare = atFirst && atLast && atFirst.distance > atLast.distance + tie ? atFirst : end;
  const hasEqual = minima.some((other) => other !== spare && other.distance <= spare.distance + tie);
  const rest = hasEqual ? minima.filter((other) => other !== spare) : minima;
  return spare.isIsolated || !atFirst || !atLast
    ? rest
    : rest.map((m) => (m === atFirst || m === atLast ? { ...m, isIsolated: false } : m));
}
