// Where the basis of an offset has a corner or a cusp, its normal jumps, and the offset falls into pieces.
import { norm } from '../../gp/numbers.js';
import { CONFUSION } from '../../standard/precision.js';
import { curveForm, isConic } from '../analytic-form.js';
import { isWrapper } from './composition.js';
import type { CurveEvaluator } from './curve-evaluator.js';
import type { OffsetEvaluator } from './offset.js';
import type { OnSurfaceEvaluator } from './on-surface.js';

/** A smaller jump of the normal is rounding, however far the offset. */
const LEAST_ANGLE = 1e-11;

/** A normal that swings round within this share of a smooth stretch is taken to jump: parameters cannot follow it. */
const NARROWEST_SWING = 1e-9;

/** The steps in which a range is searched, at the least, and each smooth stretch of it. */
const STEPS = 32;
const STEPS_PER_STRETCH = 2;

/** The halvings that one step may take. A normal that needs more is noise, which the measures report themselves. */
const MAX_HALVINGS = 500;

/** Why a curve cannot be followed past a parameter. */
export function gapMessage(u: number): string {
  return `the offset curve has a gap at the parameter ${u}, where its basis has a corner or a cusp: take each side apart`;
}

/** Whether a curve is of a kind that can have a gap. */
export function mayJump({ type }: CurveEvaluator): boolean {
  return type === 'offset' || type === 'on-surface' || type === 'other';
}

/** A parameter strictly between `first` and `last` at which an offset, in the curve or beneath it, jumps. */
export function findGap(curve: CurveEvaluator, first: number, last: number): number | undefined {
  if (curve.type === 'on-surface') return findGap((curve as OnSurfaceEvaluator).path, first, last);
  if (curve.type === 'offset') {
    const offset = curve as OffsetEvaluator;
    return findGap(offset.basis, first, last) ?? ownGap(offset, first, last);
  }
  if (!isWrapper(curve)) return undefined;
  if (curve.matrix) return findGap(curve.basis, first, last);
  const gap = findGap(curve.basis, -last, -first);
  return gap && -gap;
}

/** The step from the basis to the offset, its derivative, and then the parameter. */
type Sample = Float64Array;

function distance(a: Sample, b: Sample): number {
  return norm(b[0] - a[0], b[1] - a[1], b[2] - a[2]);
}

function ownGap(curve: OffsetEvaluator, first: number, last: number): number | undefined {
  const basis = curveForm(curve.basis);
  const isFlat = isConic(basis) && isTransversal(basis.frame, curve.direction);
  if (first >= last || curve.offset === 0 || basis.type === 'line' || isFlat) return undefined;
  const tolerance = Math.max(CONFUSION, LEAST_ANGLE * Math.abs(curve.offset));
  const sample = (u: number, near: number): Sample => {
    const out = new Float64Array(7);
    curve.displacement((out[6] = u), 1, out, near);
    return out;
  };
  const isApart = (a: Sample, b: Sample): boolean => distance(a, b) > tolerance;

  const narrowed = (a: Sample, b: Sample): number => {
    for (let i = 0; i < 40; i++) {
      const between = sample((a[6] + b[6]) / 2, (a[6] + b[6]) / 2);
      if (distance(a, between) > distance(between, b)) b = between;
      else a = between;
    }
    return b[6];
  };

  // A jump within a stretch is a change that the derivatives do not account for, however short the step.
  let halvingsLeft = 0;
  const search = (a: Sample, b: Sample, narrowest: number): number | undefined => {
    const half = (b[6] - a[6]) / 2;
    const [x, y, z] = [0, 1, 2].map((d) => b[d] - a[d] - half * (a[3 + d] + b[3 + d]));
    if (!(norm(x, y, z) > tolerance + distance(a, b) / 20) || --halvingsLeft < 0) return undefined;
    const middle = a[6] + half;
    if (half < narrowest || middle === a[6] || middle === b[6]) return isApart(a, b) ? narrowed(a, b) : undefined;
    const between = sample(middle, middle);
    // The larger change goes first: beside a corner, finite differences are wrong enough to use up the halvings.
    return distance(a, between) > distance(between, b)
      ? (search(a, between, narrowest) ?? search(between, b, narrowest))
      : (search(between, b, narrowest) ?? search(a, between, narrowest));
  };

  const stops = [first, ...curve.breaks(first, last, Infinity), last];
  const steps = Math.max(STEPS_PER_STRETCH, Math.ceil(STEPS / (stops.length - 1)));
  for (let i = 1, before: Sample | undefined; i < stops.length; i++) {
    const [from, to] = [stops[i - 1], stops[i]];
    const step = (to - from) / steps;
    // A jump at an end of the range is none within it. Only a spline is sure to give the side asked for there.
    const margin = basis.type === 'spline' ? 0 : NARROWEST_SWING * step;
    let a = sample(i === 1 ? from + margin : from, from + step / 2);
    if (before && isApart(before, a)) return from;
    for (let k = 1; k <= steps; k++) {
      const u = k < steps ? from + k * step : i === stops.length - 1 ? to - margin : to;
      const b = sample(u, k < steps ? u : to - step / 2);
      halvingsLeft = MAX_HALVINGS;
      const gap = search(a, b, NARROWEST_SWING * (to - from));
      if (gap !== undefined) return gap;
      a = b;
    }
    before = a;
  }
  return undefined;
}

/** Whether a direction leaves the plane of a conic, so that no tangent runs along it. */
function isTransversal(f: readonly number[], d: readonly number[]): boolean {
  const [x, y, z] = [f[4] * f[8] - f[5] * f[7], f[5] * f[6] - f[3] * f[8], f[3] * f[7] - f[4] * f[6]];
  return Math.abs(x * d[0] + y * d[1] + z * d[2]) > NARROWEST_SWING * norm(x, y, z);
}
