// The descent along a valley of the distance, as between surfaces that are nearly coaxial.
//
// There the second point must follow the first exactly, or its lag hides the slope. So it is projected after each step,
// and what is left is the height h over the face as a function of the first point alone. With n the face's normal toward
// that point, I and II the face's fundamental forms, and Aᵢ and Aᵢⱼ the first point's derivatives:
//
//   hᵢ = n·Aᵢ      hᵢⱼ = n·Aᵢⱼ − tᵢ·II·wⱼ      where I·tᵢ = (I − h·II)·wᵢ = Aᵢ in the face's tangents.
import { clamp } from '../../extrema/minimum.js';
import { Foot, invertOnSurface } from '../../extrema/surface/nearest.js';
import { isRegular } from '../../geom/evaluators/surface-evaluator.js';
import { mappedPoint, type FaceElement } from '../classify/elements.js';
import type { Cell } from './cell.js';
import { cross, dot, unit } from './vectors.js';

const MAX_STEPS = 60;

/** A symmetric 2×2 matrix: its first, mixed and second entries. */
type Symmetric = readonly [number, number, number];
type Pair = readonly [number, number];

const first = /* @__PURE__ */ new Float64Array(18);
const second = /* @__PURE__ */ new Float64Array(18);

const slotOf = (jet: Float64Array, slot: number): Float64Array => jet.subarray(3 * slot, 3 * slot + 3);

function divided([x, y]: Pair, [a, b, c]: Symmetric): Pair {
  return [(c * x - b * y) / (a * c - b * b), (a * y - b * x) / (a * c - b * b)];
}

/** Goes on from u and v on a cell and on a face's cell, until a step gains only `noise` or leaves the first cell's surroundings. */
export function followValley(a: Cell, b: Cell, start: readonly number[], noise: number): number[] {
  const face = b.element as FaceElement;
  const [p, q] = [a.surroundings(), b.isCreased ? b.bounds : b.whole];
  const projected = (s: number, t: number, near: readonly number[]): { at: number[]; height: number } => {
    const foot = new Foot(near[2], near[3]);
    a.evaluate(s, t, first);
    invertOnSurface(face.form, mappedPoint(face.inverse, first), q, foot);
    return { at: [s, t, foot.u, foot.v], height: foot.distance * face.scale };
  };
  let best = projected(start[0], start[1], start);
  for (let count = 0, reach = a.size; count < MAX_STEPS && best.height > noise; count++) {
    const step = stepFrom(a, b, best.at, reach);
    if (!step || !(step.gain > noise / 8)) break;
    const [s, t] = best.at;
    const [du, dv] = step.by;
    if ((du < 0 ? s <= p.u1 : du > 0 && s >= p.u2) || (dv < 0 ? t <= p.v1 : dv > 0 && t >= p.v2)) break;
    const next = projected(clamp(s + du, p.u1, p.u2), clamp(t + dv, p.v1, p.v2), best.at);
    if (next.height < best.height) [best, reach] = [next, 2 * Math.max(step.length, reach / 2)];
    else reach = step.length / 4;
  }
  return best.at;
}

/** Newton's step on h², along each axis of its Hessian no longer than `reach`, with what it should take off h. */
function stepFrom(
  a: Cell,
  b: Cell,
  at: readonly number[],
  reach: number,
): { by: Pair; length: number; gain: number } | undefined {
  a.evaluate(at[0], at[1], first);
  b.evaluate(at[2], at[3], second);
  if (!isRegular(second)) return undefined;
  const [bu, bv] = [slotOf(second, 1), slotOf(second, 2)];
  const normal = unit(cross(bu, bv));
  const signed = dot(
    normal,
    [0, 1, 2].map((i) => first[i] - second[i]),
  );
  const [n, h] = [normal.map((x) => (signed < 0 ? -x : x)), Math.abs(signed)];
  const [e, f, g] = [dot(bu, bu), dot(bu, bv), dot(bv, bv)];
  const [l, m, k] = [3, 4, 5].map((slot) => dot(n, slotOf(second, slot)));

  const tangents = [slotOf(first, 1), slotOf(first, 2)];
  const speeds = tangents.map((tangent) => Math.sqrt(dot(tangent, tangent)) || 1);
  const projections = tangents.map((tangent): Pair => [dot(tangent, bu), dot(tangent, bv)]);
  // From here on the unknowns are lengths.
  const slopes = tangents.map((tangent, i) => dot(n, tangent) / speeds[i]);
  const entry = (i: number, j: number): number => {
    const t = divided(projections[i], [e, f, g]);
    const w = divided(projections[j], [e - h * l, f - h * m, g - h * k]);
    const bend = dot(n, slotOf(first, 3 + i + j)) - t[0] * (l * w[0] + m * w[1]) - t[1] * (m * w[0] + k * w[1]);
    return bend / (speeds[i] * speeds[j]) + (slopes[i] * slopes[j]) / h;
  };
  const [xx, xy, yy] = [entry(0, 0), entry(0, 1), entry(1, 1)];
  const angle = Math.atan2(2 * xy, xx - yy) / 2;
  let [du, dv, length, gain] = [0, 0, 0, 0];
  for (const [x, y] of [
    [Math.cos(angle), Math.sin(angle)],
    [-Math.sin(angle), Math.cos(angle)],
  ]) {
    // prettier-ignore
    const slope = x * slopes[0] + y * slopes[1];
    const bend = x * x * xx + 2 * x * y * xy + y * y * yy;
    const move = slope && -slope / Math.max(bend, Math.abs(slope) / reach);
    [du, dv] = [du + (x * move) / speeds[0], dv + (y * move) / speeds[1]];
    [length, gain] = [Math.max(length, Math.abs(move)), gain - slope * move];
  }
  return { by: [du, dv], length, gain };
}
