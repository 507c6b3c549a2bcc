// Any bounded surface as a spline over the same rectangle: exact where its form allows, and fitted elsewhere.
import { isRevolved, surfaceForm } from '../geom/analytic-form.js';
import { ConicEvaluator, LineEvaluator } from '../geom/evaluators/analytic.js';
import type { CurveEvaluator } from '../geom/evaluators/curve-evaluator.js';
import { subdivide } from '../geom/evaluators/sampling.js';
import { SplineSurfaceEvaluator } from '../geom/evaluators/spline-surface.js';
import type { SurfaceEvaluator, ParametricDirection } from '../geom/evaluators/surface-evaluator.js';
import type { RevolvedEvaluator } from '../geom/evaluators/swept.js';
import type { Range } from '../geom/geometry.js';
import { segment } from '../geom/splines/editing.js';
import type { KnotVector } from '../geom/splines/knot-vector.js';
import { clampedKnots, editedPatch, netOf, patchOf, type Patch } from '../geom/splines/spline.js';
import { NotDoneError } from '../standard/errors.js';
import { withWeights } from './compatible.js';
import { curveToSpline } from './curve-to-spline.js';
import { fitCurves } from './fit-curves.js';
import { collocate, grevilleSites } from './interpolation.js';

/** The most poles of a fitted surface. */
const MAX_FITTED_POLES = 1_000_000;

/** How often a fit is tried, each time with finer knots. */
const MAX_FITS = 4;

/** The patch of a surface, with its parameters as `curveToSpline` keeps them. It throws as that does. */
export function surfaceToPatch(surface: SurfaceEvaluator, u: Range, v: Range, tolerance: number): Patch {
  const form = surfaceForm(surface);
  if (form.type === 'spline') {
    const cut = (patch: Patch, uOrV: ParametricDirection, range: Range): Patch => {
      const { first, last, period } = patch.knots[uOrV].range;
      const isWhole = range.first === first && range.last === last && range.period === period;
      return isWhole ? patch : editedPatch(patch, uOrV, (spline) => segment(spline, range));
    };
    return cut(cut(patchOf(form), 0, u), 1, v);
  }
  if (form.type === 'plane') return extruded(new LineEvaluator(form.frame.slice(0, 6)), form.frame.slice(6), u, v, 0);
  if (form.type === 'extrusion') return extruded(form.profile, form.direction, u, v, tolerance);
  return isRevolved(form) ? revolved(form, u, v, tolerance) : fitted(surface, [u, v], tolerance);
}

function extruded(curve: CurveEvaluator, direction: readonly number[], u: Range, v: Range, tolerance: number): Patch {
  const profile = withWeights(curveToSpline(curve, u, tolerance));
  const values = new Float64Array(2 * profile.values.length).map((_, at) => {
    const [pole, d] = [4 * (at >> 3), at % 4];
    const shift = d < 3 ? (at % 8 < 4 ? v.first : v.last) * direction[d] : 0;
    return profile.values[pole + d] + shift * profile.values[pole + 3];
  });
  return { knots: [profile.knots, clampedKnots([v.first, v.last], 1, 1)], values, stride: 4 };
}

/** Each pole is the product of one of the unit circle's and one of the profile's, as complex numbers across the axis. */
function revolved({ frame, profile: curve }: RevolvedEvaluator, u: Range, v: Range, tolerance: number): Patch {
  const circle = curveToSpline(new ConicEvaluator('elliptic', [0, 0, 0, 1, 0, 0, 0, 1, 0]), u, tolerance);
  const profile = withWeights(curveToSpline(curve, v, tolerance));
  const values: number[] = [];
  for (let i = 0; i < circle.values.length; i += 4) {
    const [cos, sin, , turnWeight] = circle.values.subarray(i);
    for (let j = 0; j < profile.values.length; j += 4) {
      const [x, y, z, w] = profile.values.subarray(j);
      const local = [w * turnWeight, cos * x - sin * y, sin * x + cos * y, z * turnWeight];
      for (let d = 0; d < 3; d++) values.push(local.reduce((sum, along, k) => sum + along * frame[3 * k + d], 0));
      values.push(local[0]);
    }
  }
  return { knots: [circle.knots, profile.knots], values: Float64Array.from(values), stride: 4 };
}

/** Takes the knots that a sheaf of iso-curves needs each way, interpolates on them, and measures between the sites. */
function fitted(surface: SurfaceEvaluator, ranges: readonly Range[], tolerance: number): Patch {
  const point = new Float64Array(3);
  const breaks = (uOrV: ParametricDirection, order: number): number[] =>
    surface.breaks(uOrV, ranges[uOrV].first, ranges[uOrV].last, order);
  const refuse = (cause: string): never => {
    throw new NotDoneError(`no spline is within ${tolerance} of the surface: ${cause}`);
  };
  const knotsFor = (uOrV: ParametricDirection, levels: readonly number[], goal: number): KnotVector => {
    const { splines, error, worstAt } = fitCurves({
      ...ranges[uOrV],
      dimensions: levels.map(() => 3),
      sample: (t, out) =>
        levels.forEach((level, k) => {
          surface.evaluate(uOrV === 0 ? t : level, uOrV === 0 ? level : t, 0, point);
          out.set(point, 3 * k);
        }),
      tolerance: goal,
      breaks: breaks(uOrV, 1),
      joints: breaks(uOrV, Infinity),
    });
    if (error > tolerance) refuse(`it has a gap, or noise, near ${'uv'[uOrV]} = ${worstAt}`);
    return splines[0].knots;
  };
  const probes = (uOrV: ParametricDirection): number[] =>
    subdivide([ranges[uOrV].first, ...breaks(uOrV, Infinity), ranges[uOrV].last], 4, 16);
  let [us, vs] = [probes(0), probes(1)];
  for (let fits = 1, goal = tolerance / 4; ; fits++, goal /= 4) {
    const knots = [knotsFor(0, vs, goal), knotsFor(1, us, goal)] as const;
    [us, vs] = knots.map(grevilleSites);
    if (us.length * vs.length > MAX_FITTED_POLES)
      refuse(`it would take more than the limit of ${MAX_FITTED_POLES} poles`);
    const values = new Float64Array(3 * us.length * vs.length);
    vs.forEach((v, j) =>
      us.forEach((u, i) => {
        surface.evaluate(u, v, 0, point);
        values.set(point, 3 * (i * vs.length + j));
      }),
    );
    const solve = (patch: Patch, uOrV: ParametricDirection, sites: number[]): Patch =>
      editedPatch(patch, uOrV, (rows) => collocate(rows.knots, sites, rows) ?? refuse('it is not finite'));
    const patch = solve(solve({ knots, values, stride: 3 }, 0, us), 1, vs);
    const worst = farthest(surface, new SplineSurfaceEvaluator(...knots, netOf(patch)), us, vs);
    // With a margin for what lies between the samples.
    if (2 * worst.distance <= tolerance) return patch;
    if (fits === MAX_FITS) refuse(`the best is ${worst.distance} off at (${worst.u}, ${worst.v})`);
  }
}

/** Where two surfaces are farthest apart, on the lines through the sites and halfway between them. */
function farthest(a: SurfaceEvaluator, b: SurfaceEvaluator, us: number[], vs: number[]) {
  const [p, q] = [new Float64Array(3), new Float64Array(3)];
  const across = subdivide(us, 2, 16);
  let worst = { distance: 0, u: us[0], v: vs[0] };
  for (const v of subdivide(vs, 2, 16)) {
    for (const u of across) {
      a.evaluate(u, v, 0, p);
      b.evaluate(u, v, 0, q);
      const distance = Math.sqrt((p[0] - q[0]) ** 2 + (p[1] - q[1]) ** 2 + (p[2] - q[2]) ** 2);
      if (distance > worst.distance) worst = { distance, u, v };
    }
  }
  return worst;
}
