// Boxes that are sure to hold a part of a curve or surface, and close in on it as the part shrinks. They come from
// closed forms and from poles. Curves on surfaces and swept surfaces are built on each other, so both are here.
import { addBox, addValue, emptyBox, type Box } from '../../bnd/box.js';
import { norm, TWO_PI } from '../../gp/numbers.js';
import { curveForm, isConic, isRevolved, surfaceForm } from '../analytic-form.js';
import type { ConicEvaluator } from '../evaluators/analytic.js';
import type { CurveEvaluator } from '../evaluators/curve-evaluator.js';
import { mapInPlace, MappedEvaluator, ReversedEvaluator } from '../evaluators/mapped.js';
import { subdivide } from '../evaluators/sampling.js';
import type { Bounds, SurfaceEvaluator } from '../evaluators/surface-evaluator.js';
import type { RevolvedEvaluator } from '../evaluators/swept.js';
import type { ControlNet } from '../splines/control-net.js';
import { forEachCurveHull, forEachSurfaceHull } from './bezier-poles.js';
import { coneOf, crossOf, greatestProduct, type DirectionCone } from './cone.js';
import { normalCone, tangentCone } from './tangent-cones.js';

/** A 3×4 matrix, row by row. */
type Matrix = readonly number[];

/** The matrix that moves nothing. */
export const UNMOVED: Matrix = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0];

/**
 * A box that holds a curve from `first` to `last`, which may be infinite. On lines and conics it is the least one.
 * A user's curve is known by samples alone, so its box is an estimate with a margin.
 */
export function curveBox(curve: CurveEvaluator, first: number, last: number, matrix = UNMOVED): Box {
  return addCurveBox(emptyBox(), curve, first, last, matrix);
}

/** A box that holds a part of a surface. On planes, cylinders, cones, spheres and tori it is the least one. */
export function surfaceBox(surface: SurfaceEvaluator, bounds: Bounds, m = UNMOVED): Box {
  const form = surfaceForm(surface);
  const { u1, u2, v1, v2 } = bounds;
  const box = emptyBox();
  if (form.type === 'plane') {
    addLine(box, form.frame.slice(0, 6), u1, u2, m);
    return sweep(box, form.frame.slice(6, 9), v1, v2, m);
  }
  if (form.type === 'extrusion') return sweep(addCurveBox(box, form.profile, u1, u2, m), form.direction, v1, v2, m);
  if (isRevolved(form)) return addRevolved(box, form, bounds, m);
  if (form.type === 'offset')
    return displace(surfaceBox(form.basis, bounds, m), normalCone(form.basis, bounds), form.offset, m);
  if (form.type !== 'spline' || !Number.isFinite(u2 - u1 + (v2 - v1))) return addAllSpace(box);
  forEachSurfaceHull(form, bounds, (poles, uCount, vCount) => addPoles(box, form.net, poles, uCount * vCount, m));
  return box;
}

/** Widens a box by `curveBox`. */
export function addCurveBox(box: Box, curve: CurveEvaluator, first: number, last: number, m: Matrix): Box {
  if (curve instanceof MappedEvaluator) return addCurveBox(box, curve.basis, first, last, product(m, curve.matrix));
  if (curve instanceof ReversedEvaluator) return addCurveBox(box, curve.basis, -last, -first, m);
  const form = curveForm(curve);
  if (form.type === 'line') return addLine(box, form.frame.slice(), first, last, m);
  if (isConic(form)) return addConic(box, form, first, last, m);
  if (form.type === 'on-surface') {
    const [u1, v1, , u2, v2] = curveBox(form.path, first, last);
    return addBox(box, surfaceBox(form.surface, { u1, u2, v1, v2 }, m));
  }
  if (form.type === 'offset') {
    const normals = crossOf(tangentCone(form.basis, first, last), coneOf([...form.direction, 0]));
    // The normals are square to the direction, so only the part of each row across it counts.
    const [x, y, z] = form.direction;
    const across = [1 - x * x, -x * y, -x * z, 0, -x * y, 1 - y * y, -y * z, 0, -x * z, -y * z, 1 - z * z, 0];
    return addBox(box, displace(curveBox(form.basis, first, last, m), normals, form.offset, product(m, across)));
  }
  if (!Number.isFinite(last - first)) return addAllSpace(box);
  if (form.type === 'other') return addBox(box, estimatedBox(form, first, last, m));
  forEachCurveHull(form, first, last, (poles, count) => addPoles(box, form.net, poles, count, m));
  return box;
}

/** The box of Hermite's cubics through samples of a curve, widened by twice their miss at the middle. */
export function estimatedBox(curve: CurveEvaluator, first: number, last: number, m: Matrix): Box {
  const box = emptyBox();
  const stops = subdivide([first, ...curve.breaks(first, last, Infinity), last], 2, 4);
  for (let i = 1; i < stops.length; i++) {
    const [middle, third] = [(stops[i - 1] + stops[i]) / 2, (stops[i] - stops[i - 1]) / 3];
    const [start, centre, end] = [stops[i - 1], middle, stops[i]].map((t) => {
      const jet = new Float64Array(6);
      curve.evaluate(t, 1, jet, middle);
      mapInPlace(m, jet, 1);
      return jet;
    });
    for (let d = 0; d < 3; d++) {
      const poles = [start[d], start[d] + third * start[3 + d], end[d] - third * end[3 + d], end[d]];
      const margin = 2 * Math.abs((poles[0] + 3 * poles[1] + 3 * poles[2] + poles[3]) / 8 - centre[d]);
      addValue(box, d, Math.min(...poles) - margin);
      addValue(box, d, Math.max(...poles) + margin);
    }
  }
  return box;
}

/** The matrix that applies `b` and then `a`. */
export function product(a: Matrix, b: Matrix): Matrix {
  return a.map((entry, i) => {
    const [row, column] = [i - (i % 4), i % 4];
    return a[row] * b[column] + a[row + 1] * b[4 + column] + a[row + 2] * b[8 + column] + (column === 3 ? entry : 0);
  });
}

/** A product in which 0 outweighs an open bound. */
const times = (factor: number, value: number): number => (factor === 0 ? 0 : factor * value);

function addAllSpace(box: Box): Box {
  return box.fill(-Infinity, 0, 3).fill(Infinity, 3);
}

/** Uses up `frame`, the line's origin and direction. */
function addLine(box: Box, frame: number[], first: number, last: number, m: Matrix): Box {
  mapInPlace(m, frame, 1);
  for (let d = 0; d < 3; d++) {
    addValue(box, d, frame[d] + times(frame[3 + d], first));
    addValue(box, d, frame[d] + times(frame[3 + d], last));
  }
  return box;
}

/** Moves a box along a vector, from one multiple of it to another. */
function sweep(box: Box, vector: readonly number[], first: number, last: number, m: Matrix): Box {
  for (let d = 0; d < 3; d++) {
    const rate = m[4 * d] * vector[0] + m[4 * d + 1] * vector[1] + m[4 * d + 2] * vector[2];
    box[d] += times(rate, rate > 0 ? first : last);
    box[d + 3] += times(rate, rate > 0 ? last : first);
  }
  return box;
}

/** Moves a box by `offset` along any unit vector of a cone. */
function displace(box: Box, normals: DirectionCone, offset: number, m: Matrix): Box {
  for (let d = 0; d < 3; d++) {
    const [x, y, z] = [offset * m[4 * d], offset * m[4 * d + 1], offset * m[4 * d + 2]];
    box[d] -= greatestProduct(normals, -x, -y, -z);
    box[d + 3] += greatestProduct(normals, x, y, z);
  }
  return box;
}

function addConic(box: Box, { kind, frame }: ConicEvaluator, first: number, last: number, m: Matrix): Box {
  const f = frame.slice();
  mapInPlace(m, f, 2);
  for (let d = 0; d < 3; d++) {
    const [a, b] = [f[3 + d], f[6 + d]];
    if (kind === 'elliptic') {
      addValue(box, d, f[d] - peakOfWave(-a, -b, first, last));
      addValue(box, d, f[d] + peakOfWave(a, b, first, last));
      continue;
    }
    const turn = kind === 'parabolic' ? -b / (2 * a) : Math.atanh(-b / a);
    for (const t of turn > first && turn < last ? [first, turn, last] : [first, last]) {
      const hyperbolic = times((a + b) / 2, Math.exp(t)) + times((a - b) / 2, Math.exp(-t));
      addValue(box, d, f[d] + (kind === 'parabolic' ? times(times(a, t) + b, t) : hyperbolic));
    }
  }
  return box;
}

/** The greatest of a·cos t + b·sin t from `first` to `last`. */
function peakOfWave(a: number, b: number, first: number, last: number): number {
  const phase = Math.atan2(b, a);
  if (!(phase + TWO_PI * Math.ceil((first - phase) / TWO_PI) > last)) return norm(a, b);
  return Math.max(a * Math.cos(first) + b * Math.sin(first), a * Math.cos(last) + b * Math.sin(last));
}

function addPoles(box: Box, { stride, poles: own }: ControlNet, poles: Float64Array, count: number, m: Matrix): void {
  for (let at = 0; at < count * stride; at += stride) {
    const weight = stride === 4 ? poles[at + 3] : 1;
    if (!(weight > 0)) return void addAllSpace(box);
    const x = poles[at] / weight + own[0];
    const y = poles[at + 1] / weight + own[1];
    const z = poles[at + 2] / weight + own[2];
    for (let d = 0; d < 3; d++) addValue(box, d, m[4 * d] * x + m[4 * d + 1] * y + m[4 * d + 2] * z + m[4 * d + 3]);
  }
}

/**
 * A coordinate of the surface is linear in (cos u, sin u), so it is greatest on the profile turned to some corner of a
 * polygon round that arc. With the profile in the XZ plane it is linear in one wave, whose two extremes are enough.
 */
function addRevolved(
  box: Box,
  { type, frame, profile }: RevolvedEvaluator,
  { u1, u2, v1, v2 }: Bounds,
  m: Matrix,
): Box {
  const f = frame.slice();
  mapInPlace(m, f, 3);
  const addProfile = (across: (x: number, y: number) => [number, number]): void => {
    const rows: number[] = [];
    for (let d = 0; d < 3; d++) rows.push(...across(f[3 + d], f[6 + d]), f[9 + d], f[d]);
    addCurveBox(box, profile, v1, v2, rows);
  };
  if (type !== 'revolution') {
    for (const sign of [-1, 1]) addProfile((x, y) => [sign * peakOfWave(sign * x, sign * y, u1, u2), 0]);
    return box;
  }
  const turn = Math.min(u2 - u1, TWO_PI);
  const sides = Math.max(1, Math.ceil(turn / (Math.PI / 4)));
  for (let corner = -1; corner <= sides; corner++) {
    const share = Math.min(Math.max(corner + 0.5, 0), sides) / sides;
    const reach = share > 0 && share < 1 ? 1 / Math.cos(turn / sides / 2) : 1;
    const [cos, sin] = [reach * Math.cos(u1 + share * turn), reach * Math.sin(u1 + share * turn)];
    addProfile((x, y) => [cos * x + sin * y, cos * y - sin * x]);
  }
  return box;
}
