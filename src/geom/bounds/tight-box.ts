// The least box round a curve, by branch and bound on the sure boxes of its parts.
import { addBox, addPoint, emptyBox, type Box } from '../../bnd/box.js';
import { Heap } from '../../math/heap.js';
import { P_CONFUSION, ROUNDING_NOISE } from '../../standard/precision.js';
import { curveForm, isConic } from '../analytic-form.js';
import type { CurveEvaluator } from '../evaluators/curve-evaluator.js';
import { mapInPlace, MappedEvaluator, ReversedEvaluator } from '../evaluators/mapped.js';
import { subdivide } from '../evaluators/sampling.js';
import { addCurveBox, curveBox, estimatedBox, product, UNMOVED } from './boxes.js';
import { surfaceTangentCone, tangentCone } from './tangent-cones.js';

/** A peak takes some dozens of halvings. Only a ridge across the parameters or a cusp of an offset takes this many. */
const MAX_HALVINGS = 3000;

/** The angle of a cone of tangents below which samples show all that a curve does. */
const SLIGHT_TURN = 0.1;

/**
 * The share of its range below which a part of an offset counts as its samples. Its normals come from differences of
 * poles, which would drown in rounding.
 */
export const LEAST_OFFSET_PART = 1e-7;

/** How far a box sticks out of another, or 0 if that is no more than rounding. */
export function excessOf(box: Readonly<Box>, over: Readonly<Box>): number {
  let excess = 0;
  let size = 0;
  for (let d = 0; d < 3; d++) {
    excess = Math.max(excess, over[d] - box[d], box[d + 3] - over[d + 3]);
    size = Math.max(size, Math.abs(over[d]), Math.abs(over[d + 3]));
  }
  return excess > ROUNDING_NOISE * size || excess === Infinity ? excess : 0;
}

/**
 * Widens `reached` until it holds some parts of a figure, and no further. The part that sticks out most is halved
 * first. What still sticks out when the work runs out is added whole, so the result is always sure.
 * @param halve - Gives the halves of a part, or nothing if it is too small. It adds points of the part to `reached`.
 */
export function branchAndBound<Part extends { readonly box: Readonly<Box> }>(
  reached: Box,
  parts: readonly Part[],
  halve: (part: Part) => readonly Part[] | undefined,
): Box {
  const queue = new Heap<Part>();
  const offer = (part: Part): void => {
    const excess = excessOf(part.box, reached);
    if (excess > 0) queue.push(-excess, part);
  };
  parts.forEach(offer);
  for (let part = queue.pop(), halvings = 0; part; part = queue.pop()) {
    if (excessOf(part.box, reached) === 0) continue;
    const halves = halvings++ < MAX_HALVINGS ? halve(part) : undefined;
    if (halves) halves.forEach(offer);
    else addBox(reached, part.box);
  }
  return reached;
}

/** Where to halve a range: at the middle one of its breaks, if any is clear of its ends. NaN if it is too short to halve. */
export function cutOf(first: number, last: number, breaks: readonly number[]): number {
  const margin = P_CONFUSION * (last - first);
  const clear = breaks.filter((at) => at > first + margin && at < last - margin);
  const cut = clear.length > 0 ? clear[clear.length >> 1] : (first + last) / 2;
  return cut > first && cut < last ? cut : NaN;
}

/** The least box that holds a curve from `first` to `last` under a 3×4 matrix, and holds `box` too, which it widens. */
export function tightCurveBox(curve: CurveEvaluator, first: number, last: number, m = UNMOVED, box = emptyBox()): Box {
  if (curve instanceof MappedEvaluator) return tightCurveBox(curve.basis, first, last, product(m, curve.matrix), box);
  if (curve instanceof ReversedEvaluator) return tightCurveBox(curve.basis, -last, -first, m, box);
  const form = curveForm(curve);
  if (form.type === 'line' || isConic(form) || !Number.isFinite(last - first)) {
    return addCurveBox(box, form, first, last, m);
  }
  const point = new Float64Array(3);
  const partOf = (from: number, to: number): { from: number; to: number; box: Box } => {
    for (const t of [from, to]) {
      form.evaluate(t, 0, point, t + ROUNDING_NOISE * (from + to - 2 * t));
      mapInPlace(m, point, 0);
      addPoint(box, point[0], point[1], point[2]);
    }
    return { from, to, box: (isPlainOnSurface(form, from, to) ? estimatedBox : curveBox)(form, from, to, m) };
  };
  const stops = subdivide([first, last], form.type === 'other' ? 16 : 1, 0);
  const parts = stops.slice(1).map((to, i) => partOf(stops[i], to));
  const halve = ({ from, to }: (typeof parts)[number]): typeof parts | undefined => {
    if (form.type === 'offset' && to - from < LEAST_OFFSET_PART * (last - first)) return [];
    const cut = cutOf(from, to, form.type === 'on-surface' ? [] : form.breaks(from, to, Infinity));
    return Number.isNaN(cut) ? undefined : [partOf(from, cut), partOf(cut, to)];
  };
  return branchAndBound(box, parts, halve);
}

/**
 * Whether a part of a curve on a surface surely turns little. Its sure box is that of a patch, which closes in too
 * slowly, so from there on the estimate takes over.
 */
function isPlainOnSurface(curve: CurveEvaluator, first: number, last: number): boolean {
  const form = curveForm(curve);
  if (form.type !== 'on-surface' || tangentCone(form.path, first, last).angle > SLIGHT_TURN) return false;
  const [u1, v1, , u2, v2] = curveBox(form.path, first, last);
  return ([0, 1] as const).every(
    (axis) => surfaceTangentCone(form.surface, axis, { u1, u2, v1, v2 }).angle < SLIGHT_TURN,
  );
}
