// The one place that says what a curve or a surface is. A form is the simplest evaluator that gives the same point at
// the same parameters: its `type` tells its class, and its fields are the closed form.
import { dotAt, norm } from '../gp/numbers.js';
import { ROUNDING_NOISE } from '../standard/precision.js';
import { ConicEvaluator, LineEvaluator } from './evaluators/analytic.js';
import type { CurveEvaluator } from './evaluators/curve-evaluator.js';
import { mapped, MappedEvaluator, ReversedEvaluator } from './evaluators/mapped.js';
import type { OffsetSurfaceEvaluator } from './evaluators/offset-surface.js';
import type { OffsetEvaluator } from './evaluators/offset.js';
import type { OnSurfaceEvaluator } from './evaluators/on-surface.js';
import type { SplineSurfaceEvaluator } from './evaluators/spline-surface.js';
import { SplineEvaluator } from './evaluators/spline.js';
import type { SurfaceEvaluator } from './evaluators/surface-evaluator.js';
import { PlaneEvaluator, RevolvedEvaluator, type ExtrudedEvaluator } from './evaluators/swept.js';

/** What a curve is. A line's direction need not be a unit vector, nor an ellipse's A and B its axes. */
export type CurveForm =
  | LineEvaluator
  | ConicEvaluator
  | SplineEvaluator
  | OffsetEvaluator
  | OnSurfaceEvaluator
  | (CurveEvaluator & { readonly type: 'other' });

/**
 * What a surface is. The profile of a cylinder or cone is a line (x, 0, z) + v·(dx, 0, dz) in the surface's frame, and
 * that of a sphere or torus a circle about (x, 0, z) in the plane y = 0. An elementary surface has z = 0 and a unit
 * (dx, dz), or a circle that starts outward and goes up; one that is recognised in a sweep need not.
 */
export type SurfaceForm =
  | PlaneEvaluator
  | (RevolvedEvaluator & { readonly type: 'cylinder' | 'cone'; readonly profile: LineEvaluator })
  | (RevolvedEvaluator & { readonly type: 'sphere' | 'torus'; readonly profile: ConicEvaluator })
  | (RevolvedEvaluator & { readonly type: 'revolution' })
  | ExtrudedEvaluator
  | SplineSurfaceEvaluator
  | OffsetSurfaceEvaluator
  | (SurfaceEvaluator & { readonly type: 'other' });

const curveForms = /* @__PURE__ */ new WeakMap<CurveEvaluator, CurveEvaluator>();
const surfaceForms = /* @__PURE__ */ new WeakMap<SurfaceEvaluator, SurfaceEvaluator>();

/**
 * The form of a curve. It sees through placements and reversals, and finds the lines and circles among offsets and
 * curves on surfaces. What is 'other' is known by its values alone.
 */
export function curveForm(curve: CurveEvaluator): CurveForm {
  if (curve.type !== 'other' && curve.type !== 'offset' && curve.type !== 'on-surface') return curve as CurveForm;
  let form = curveForms.get(curve);
  if (!form) curveForms.set(curve, (form = simplerCurve(curve as CurveForm) ?? curve));
  return form as CurveForm;
}

/** The form of a surface. It finds the planes, cylinders, cones, spheres and tori among extrusions and revolutions. */
export function surfaceForm(surface: SurfaceEvaluator): SurfaceForm {
  if (surface.type !== 'extrusion' && surface.type !== 'revolution') return surface as SurfaceForm;
  let form = surfaceForms.get(surface);
  if (!form) {
    const given = surface as ExtrudedEvaluator | RevolvedEvaluator;
    form = (given.type === 'extrusion' ? simplerExtrusion(given) : simplerRevolution(given)) ?? surface;
    surfaceForms.set(surface, form);
  }
  return form as SurfaceForm;
}

/** Whether a form is a circle, an ellipse, a hyperbola or a parabola. */
export function isConic(form: CurveForm): form is ConicEvaluator {
  return form instanceof ConicEvaluator;
}

/** Whether a form is a profile turned about an axis, an elementary one or not. */
export function isRevolved(form: SurfaceForm): form is Extract<SurfaceForm, RevolvedEvaluator> {
  return form instanceof RevolvedEvaluator;
}

function simplerCurve(curve: CurveForm): CurveEvaluator | undefined {
  if (curve.type === 'offset') return simplerOffset(curve);
  if (curve.type === 'on-surface') return simplerOnSurface(curve);
  if (curve instanceof MappedEvaluator) {
    const basis = curveForm(curve.basis);
    if (basis.type === 'spline') return new SplineEvaluator(basis.knots, basis.net.mapped(curve.matrix));
    return basis.type === 'line' || isConic(basis) ? mapped(basis, curve.matrix) : undefined;
  }
  return curve instanceof ReversedEvaluator ? reparametrised(curveForm(curve.basis), 0, -1) : undefined;
}

/** The curve whose point at t is that of `form` at `start + rate·t`, if it is of the same form. */
function reparametrised(form: CurveForm, start: number, rate: number): CurveEvaluator | undefined {
  const isSame = start === 0 && rate === 1;
  const isReverse = start === 0 && rate === -1;
  if (isSame) return form;
  if (form.type === 'spline') return isReverse ? form.reversed(0) : undefined;
  if (form.type === 'line') {
    const f = form.frame;
    return new LineEvaluator([...[0, 1, 2].map((i) => f[i] + start * f[3 + i]), ...f.slice(3).map((d) => rate * d)]);
  }
  if (!isConic(form) || !(isReverse || (form.kind === 'elliptic' && Math.abs(rate) === 1))) return undefined;
  const f = form.frame;
  const [cos, sin] = [Math.cos(start), Math.sin(start)];
  const a = [3, 4, 5].map((i) => cos * f[i] + sin * f[i + 3]);
  const b = [3, 4, 5].map((i) => rate * (cos * f[i + 3] - sin * f[i]));
  return new ConicEvaluator(form.kind, [f[0], f[1], f[2], ...a, ...b]);
}

function simplerOffset({ basis, offset, direction }: OffsetEvaluator): CurveEvaluator | undefined {
  const form = curveForm(basis);
  if (form.type !== 'line' && form.type !== 'circle') return undefined;
  const f = form.frame;
  const side = cross(f, form.type === 'line' ? 3 : 6, direction, 0);
  const length = norm(side[0], side[1], side[2]);
  if (!(length > 0)) return undefined;
  if (form.type === 'line') return new LineEvaluator(f.map((x, i) => (i < 3 ? x + (offset * side[i]) / length : x)));
  if (!isAxisOf(form, direction)) return undefined;
  const scale = 1 + (Math.sign(dotAt(side, 0, f, 3)) * offset) / form.radius();
  return new ConicEvaluator(
    'elliptic',
    f.map((x, i) => (i < 3 ? x : scale * x)),
  );
}

function simplerOnSurface({ path, surface }: OnSurfaceEvaluator): CurveEvaluator | undefined {
  const [pcurve, form] = [curveForm(path), surfaceForm(surface)];
  const placed = (curve: CurveEvaluator | undefined, matrix: number[]): CurveEvaluator | undefined => {
    const found = curve && curveForm(mapped(curve, matrix));
    return found?.type === 'other' ? undefined : found;
  };
  if (form.type === 'plane') return placed(pcurve, matrixOf(form.frame, 1, 0));
  if (pcurve.type !== 'line') return undefined;
  const [u, v, , du, dv] = pcurve.frame;
  const jet = new Float64Array(9);
  if (form.type === 'extrusion') {
    const [x, y, z] = form.direction.map((d) => v * d);
    if (dv === 0) return placed(reparametrised(curveForm(form.profile), u, du), [1, 0, 0, x, 0, 1, 0, y, 0, 0, 1, z]);
    if (du !== 0) return undefined;
    form.evaluate(u, v, 0, jet);
    return new LineEvaluator([jet[0], jet[1], jet[2], ...form.direction.map((d) => dv * d)]);
  }
  if (!isRevolved(form)) return undefined;
  const matrix = matrixOf(form.frame, Math.cos(u), Math.sin(u));
  if (du === 0) return placed(reparametrised(curveForm(form.profile), v, dv), matrix);
  if (dv !== 0 || Math.abs(du) !== 1) return undefined;
  form.profile.evaluate(v, 0, jet, v);
  const [x, y, z] = jet;
  return mapped(new ConicEvaluator('elliptic', [0, 0, z, x, y, 0, -du * y, du * x, 0]), matrix);
}

/** The 3×4 matrix that turns about Z, and then goes from a frame's coordinates to those of space. */
function matrixOf(f: readonly number[], cos: number, sin: number): number[] {
  return [0, 1, 2].flatMap((i) => [cos * f[3 + i] + sin * f[6 + i], cos * f[6 + i] - sin * f[3 + i], f[9 + i], f[i]]);
}

function simplerExtrusion({ profile, direction }: ExtrudedEvaluator): SurfaceEvaluator | undefined {
  const form = curveForm(profile);
  if (form.type === 'line') {
    const f = form.frame;
    const isOrthonormal = Math.abs(dotAt(f, 3, f, 3) - 1) + Math.abs(dotAt(f, 3, direction, 0)) <= ROUNDING_NOISE;
    return isOrthonormal ? new PlaneEvaluator([...f, ...direction, ...cross(f, 3, direction, 0)]) : undefined;
  }
  if (form.type !== 'circle' || !isAxisOf(form, direction)) return undefined;
  const radius = form.radius();
  const frame = [...form.frame.map((x, i) => (i < 3 ? x : x / radius)), ...direction];
  return new RevolvedEvaluator(frame, new LineEvaluator([radius, 0, 0, 0, 0, 1]));
}

/** Turns the frame about its axis until a line or a circle that shares a plane with that axis lies in its XZ plane. */
function simplerRevolution({ frame, profile }: RevolvedEvaluator): SurfaceEvaluator | undefined {
  const form = curveForm(profile);
  if (form.type !== 'line' && form.type !== 'circle') return undefined;
  const f = form.frame;
  const starts = form.type === 'line' ? [0, 3] : [0, 3, 6];
  // The profile has been carried into the frame, with rounding in proportion to where both are.
  const size = norm(frame[0], frame[1], frame[2]) + norm(f[0], f[1], f[2]) + norm(f[3], f[4], f[5]);
  const noiseOf = (at: number): number => ROUNDING_NOISE * (at === 0 ? size : norm(f[at], f[at + 1], f[at + 2]));
  const clearance = (at: number): number => norm(f[at], f[at + 1], 0) / noiseOf(at);
  const clearest = starts.reduce((best, at) => (clearance(at) > clearance(best) ? at : best));
  if (!(clearance(clearest) > 1)) return undefined;
  const side = Math.sign(f[0] * f[clearest] + f[1] * f[clearest + 1]) || 1;
  const [cos, sin] = [0, 1].map((i) => (side * f[clearest + i]) / norm(f[clearest], f[clearest + 1], 0));
  const turned = starts.flatMap((at) =>
    [cos * f[at] + sin * f[at + 1], cos * f[at + 1] - sin * f[at], f[at + 2]].map((x) =>
      Math.abs(x) <= noiseOf(at) ? 0 : x,
    ),
  );
  const m = matrixOf(frame, cos, sin);
  const found = new RevolvedEvaluator(
    [3, 0, 1, 2].flatMap((column) => [m[column], m[4 + column], m[8 + column]]),
    form.type === 'line' ? new LineEvaluator(turned) : new ConicEvaluator('elliptic', turned),
  );
  return found.type === 'revolution' ? undefined : found;
}

/** Whether a unit vector is normal to the plane of a circle that is not a point. */
function isAxisOf(circle: ConicEvaluator, direction: readonly number[]): boolean {
  const f = circle.frame;
  return Math.abs(dotAt(f, 3, direction, 0)) + Math.abs(dotAt(f, 6, direction, 0)) < ROUNDING_NOISE * circle.radius();
}

function cross(a: readonly number[], i: number, b: readonly number[], j: number): number[] {
  return [0, 1, 2].map(
    (k) => a[i + ((k + 1) % 3)] * b[j + ((k + 2) % 3)] - a[i + ((k + 2) % 3)] * b[j + ((k + 1) % 3)],
  );
}
