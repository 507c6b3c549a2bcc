// Splines as plain numbers, for the algorithms that make and change them.
import { ROUNDING_NOISE } from '../../standard/precision.js';
import type { SplineSurfaceEvaluator } from '../evaluators/spline-surface.js';
import type { ParametricDirection } from '../evaluators/surface-evaluator.js';
import { allocate, temporary } from './allocate.js';
import { ControlNet } from './control-net.js';
import { KnotVector } from './knot-vector.js';

/** Points one after another. */
export interface Points {
  readonly values: Float64Array;
  /** Numbers to a point: (x, y), (x, y, z), or for a rational spline (w·x, w·y, w·z, w). */
  readonly stride: number;
}

/**
 * A spline in one parameter. Each of its poles is a row of one or more points, so it is a curve, several curves on the
 * same knots, or a surface seen along one direction.
 */
export interface Spline extends Points {
  readonly knots: KnotVector;
}

/** A spline in u and v, with the v index varying fastest. */
export interface Patch extends Points {
  readonly knots: readonly [u: KnotVector, v: KnotVector];
}

/** The numbers to a pole. */
export function widthOf({ values, knots }: Spline): number {
  return values.length / knots.poleCount;
}

/** Knots that are clamped at both ends, and have a multiplicity, or one each, in between. */
export function clampedKnots(knots: number[], degree: number, inner: number | ((i: number) => number)): KnotVector {
  const multiplicities = knots.map((_, i) =>
    i === 0 || i === knots.length - 1 ? degree + 1 : typeof inner === 'number' ? inner : inner(i),
  );
  return new KnotVector(knots, multiplicities, degree, false);
}

/** The spline of a curve's knots and poles, or the patch of a surface's. */
export function splineOf<K>(knots: K, { poles, weights, stride }: ControlNet): Points & { readonly knots: K } {
  if (!weights) return { knots, values: poles, stride };
  const values = allocate(4 * weights.length);
  for (let i = 0; i < values.length; i++) values[i] = weights[i >> 2] * (i % 4 < 3 ? poles[i - (i >> 2)] : 1);
  return { knots, values, stride };
}

/** The patch of a spline surface. */
export function patchOf({ uKnots, vKnots, net }: SplineSurfaceEvaluator): Patch {
  return splineOf([uKnots, vKnots] as const, net);
}

/** Points as poles and weights. Weights that differ by rounding alone are dropped. */
export function netOf({ values, stride }: Points): ControlNet {
  if (stride === 3) return new ControlNet(values, undefined);
  const count = values.length / stride;
  const poles = allocate(3 * count);
  const weights = allocate(count);
  for (let i = 0; i < count; i++) {
    weights[i] = stride === 4 ? values[4 * i + 3] : 1;
    for (let d = 0; d < stride && d < 3; d++) poles[3 * i + d] = values[stride * i + d] / weights[i];
  }
  const isRational = weights.some((weight) => Math.abs(weight / weights[0] - 1) > ROUNDING_NOISE);
  return new ControlNet(poles, isRational ? weights : undefined);
}

/** A grid of points that has `rows` rows, with rows and columns exchanged. */
export function transposed({ values, stride }: Points, rows: number): Float64Array {
  const columns = values.length / (rows * stride);
  const turned = allocate(values.length);
  for (let i = 0, from = 0; i < rows; i++) {
    for (let j = 0; j < columns; j++) {
      for (let d = 0; d < stride; d++) turned[(j * rows + i) * stride + d] = values[from++];
    }
  }
  return turned;
}

/** A patch as a spline in u or in v, whose poles are whole rows. */
export function splineAlong(patch: Patch, uOrV: ParametricDirection): Spline {
  const { knots, values, stride } = patch;
  return { knots: knots[uOrV], values: uOrV === 0 ? values : transposed(patch, knots[0].poleCount), stride };
}

/** A patch with an algorithm for curves applied along u or v. */
export function editedPatch(patch: Patch, uOrV: ParametricDirection, edit: (spline: Spline) => Spline): Patch {
  const spline = edit(splineAlong(patch, uOrV));
  const { knots, values, stride } = spline;
  if (uOrV === 0) return { knots: [knots, patch.knots[1]], values, stride };
  return { knots: [patch.knots[0], knots], values: transposed(spline, knots.poleCount), stride };
}

/** Adds to `out`, from `at` on, the poles from the one at `first` on, each times one of `degree + 1` factors. */
export function addPoles(spline: Spline, first: number, factors: Float64Array, out: Float64Array, at: number): void {
  const { knots, values } = spline;
  const width = widthOf(spline);
  for (let j = 0; j <= knots.degree; j++) {
    if (factors[j] === 0) continue;
    const from = ((first + j) % knots.poleCount) * width;
    for (let d = 0; d < width; d++) out[at + d] += factors[j] * values[from + d];
  }
}

/** The row of points that a spline has at a parameter. */
export function rowAt(spline: Spline, u: number): Float64Array {
  const basis = temporary(spline.knots.degree + 1);
  const row = allocate(widthOf(spline));
  addPoles(spline, spline.knots.basisAt(u, basis), basis, row, 0);
  return row;
}
