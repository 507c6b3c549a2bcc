// A point and a surface: the functions that the rest of the kernel calls.
import { isRevolved, surfaceForm, type SurfaceForm } from '../../geom/analytic-form.js';
import { LineEvaluator } from '../../geom/evaluators/analytic.js';
import { OnSurfaceEvaluator } from '../../geom/evaluators/on-surface.js';
import type { Bounds, SurfaceEvaluator } from '../../geom/evaluators/surface-evaluator.js';
import { NotDoneError } from '../../standard/errors.js';
import { patchesOf } from '../bezier/patches.js';
import { along } from '../curve/closed-forms.js';
import { curveMinima, UNRESOLVED } from '../curve/nearest.js';
import { clamp, magnitudeOf, type Coordinates, type SurfaceMinimum, type Wanted } from '../minimum.js';
import { descend, distanceAt, Foot } from './descent.js';
import { PatchSearch } from './patch-search.js';
import { extrusionMinima, invertOnElementary, revolutionMinima, sweptForm } from './sweeps.js';

export { Foot };

const jet = /* @__PURE__ */ new Float64Array(3);

/** The nearest point of a surface within bounds, which may be open where the surface's own are. Of several, it is any one. */
export function nearestOnSurface(surface: SurfaceEvaluator, point: Coordinates, bounds: Bounds): SurfaceMinimum {
  const nearest: SurfaceMinimum | undefined = surfaceMinima(surface, point, bounds, 'nearest')[0];
  if (!nearest) throw new NotDoneError(`no nearest point: ${UNRESOLVED}`);
  return nearest;
}

/**
 * Moves a foot from the hint that it holds to the local minimum downhill, and sets its distance. It stops at the bounds,
 * so to cross a seam, give the hint less and plus a period. At a pole it keeps the parameter that does not matter.
 * @returns `false` only if open bounds hold no minimum.
 */
export function invertOnSurface(surface: SurfaceEvaluator, point: Coordinates, bounds: Bounds, foot: Foot): boolean {
  const form = surfaceForm(surface);
  if (form.type === 'plane') {
    foot.u = clamp(along(form.frame, 3, point), bounds.u1, bounds.u2);
    foot.v = clamp(along(form.frame, 6, point), bounds.v1, bounds.v2);
    foot.distance = distanceAt(form, point, foot.u, foot.v);
    return true;
  }
  if (isRevolved(form) && form.type !== 'revolution' && invertOnElementary(form, point, bounds, foot)) return true;
  if (!descend(form, point, bounds, foot)) {
    const nearest: SurfaceMinimum | undefined = surfaceMinima(form, point, bounds, 'nearest')[0];
    if (!nearest) return false;
    [foot.u, foot.v, foot.distance] = [nearest.u, nearest.v, nearest.distance];
  }
  return true;
}

/**
 * The local minima of the distance from a point to a surface within bounds, nearest first. Borders count, but not a
 * seam across which the distance falls on. There are none only for the reason `UNRESOLVED`.
 */
export function surfaceMinima(
  surface: SurfaceEvaluator,
  point: Coordinates,
  bounds: Bounds,
  wanted: Wanted,
): SurfaceMinimum[] {
  const minima = minimaOf(sweptForm(surface), [point[0], point[1], point[2]], bounds, wanted);
  return minima.every(({ distance }) => distance < Infinity) ? minima : [];
}

function minimaOf(form: SurfaceForm, point: Coordinates, bounds: Bounds, wanted: Wanted): SurfaceMinimum[] {
  if (form.type === 'plane') {
    const foot = new Foot();
    invertOnSurface(form, point, bounds, foot);
    return [{ u: foot.u, v: foot.v, distance: foot.distance, isIsolated: true }];
  }
  if (form.type === 'extrusion') return extrusionMinima(form, point, bounds);
  if (isRevolved(form)) return revolutionMinima(form, point, bounds);
  const { u1, u2, v1, v2 } = bounds;
  if (!(u2 - u1 + v2 - v1 < Infinity)) return [];
  if (u1 === u2 || v1 === v2) {
    const isAlongV = u1 === u2;
    const line = new OnSurfaceEvaluator(new LineEvaluator(isAlongV ? [u1, 0, 0, 0, 1, 0] : [0, v1, 0, 1, 0, 0]), form);
    const minima = isAlongV ? curveMinima(line, point, v1, v2, wanted) : curveMinima(line, point, u1, u2, wanted);
    return minima.map(({ parameter: t, ...rest }) => ({ u: isAlongV ? u1 : t, v: isAlongV ? t : v1, ...rest }));
  }
  const patches = patchesOf(form, bounds);
  const box = patches.tree.box();
  const placeOf = (u: number, v: number): number[] => (form.evaluate(u, v, 0, jet), [jet[0], jet[1], jet[2]]);
  const search = new PatchSearch(form, point, bounds, Math.max(magnitudeOf(box), magnitudeOf(box, 3)), placeOf);
  patches.tree.forEachNearest([point[0], point[1], point[2], point[0], point[1], point[2]], (item) => {
    patches.forEachOf(item, bounds, (patch) => search.add(patch));
    return wanted === 'all' ? Infinity : search.reach();
  });
  return search.minima();
}
