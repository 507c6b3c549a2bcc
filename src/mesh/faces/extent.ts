// How much of (u, v) a face takes up, with the checks that keep damaged data from asking for endless work.
import { addValue, emptyBox, type Box } from '../../bnd/box.js';
import { boundsOf, type FaceDomain } from '../../brep/face-domain.js';
import { curveForm, surfaceForm, type CurveForm } from '../../geom/analytic-form.js';
import { mapInPlace } from '../../geom/evaluators/mapped.js';
import type { Bounds, SurfaceEvaluator } from '../../geom/evaluators/surface-evaluator.js';
import { norm } from '../../gp/numbers.js';
import { DomainError } from '../../standard/errors.js';
import { ROUNDING_NOISE } from '../../standard/precision.js';
import { areEqual, type Location } from '../../topo/location.js';
import { roughLength, sampleCountOf } from '../edges/chords.js';
import { NOT_FINITE } from '../limits.js';
import type { DiscreteCoedge } from './coedges.js';

/** A face may overlap itself, or overrun its surface, but not so as to have this many times its area in (u, v). */
const MAX_COVERS = 4;

const point = /* @__PURE__ */ new Float64Array(3);
const onEdge = /* @__PURE__ */ new Float64Array(3);
const uv = /* @__PURE__ */ new Float64Array(6);

/** The rectangle of (u, v) about a face, with an estimate of the face's area in it. On a plane that is the rectangle's. */
export interface Extent extends Bounds {
  readonly area: number;
}

/** The extent of a face. */
export function extentOf(domain: FaceDomain, coedges: readonly DiscreteCoedge[]): Extent {
  const { surface, location } = domain;
  const { u1, u2, v1, v2 } = quickBounds(domain, coedges);
  const whole = (u2 - u1) * (v2 - v1);
  if (!Number.isFinite(whole)) throw new DomainError(NOT_FINITE);
  if (surfaceForm(surface.evaluator).type === 'plane') return { u1, u2, v1, v2, area: whole };

  // The samples nearest to each side of the rectangle are the ones that are checked against their edges.
  const outermost = [0, 1, 2, 3].map(() => ({ value: Infinity, coedge: coedges[0], share: 0 }));
  let area = 0;
  for (const coedge of coedges) {
    const { pcurve, first, last, isReversed, next } = coedge;
    const count = next ? sampleCountOf(pcurve, first, last) : -1;
    for (let i = 0, u = 0, v = 0; i <= count; i++) {
      const t = first + ((last - first) * i) / count;
      pcurve.evaluate(t, 0, uv, t);
      if (i > 0) area += (isReversed ? -0.5 : 0.5) * (u + uv[0] - 2 * u1) * (uv[1] - v);
      u = uv[0];
      v = uv[1];
      for (let k = 0; k < 4; k++) {
        const value = k < 2 ? uv[k] : -uv[k - 2];
        if (value >= outermost[k].value) continue;
        outermost[k].value = value;
        outermost[k].coedge = coedge;
        outermost[k].share = i / count;
      }
    }
  }
  if (!Number.isFinite(area)) throw new DomainError(NOT_FINITE);
  area = Math.min(whole, Math.abs(area));
  for (const { coedge, share } of outermost) checkOnSurface(coedge, share, surface.evaluator, location);
  // A thread winds round its surface many times, but covers no part of it twice.
  const { uRange: u, vRange: v } = surface;
  const covers = area / (Math.min(u2 - u1, u.last - u.first) * Math.min(v2 - v1, v.last - v.first));
  if (covers > MAX_COVERS) throw new DomainError(`the face covers its surface ${Math.round(covers)} times`);
  return { u1, u2, v1, v2, area };
}

/** The domain's bounds, without a search along the pcurves that stay within the box of the vertices, as most do. */
function quickBounds(domain: FaceDomain, coedges: readonly DiscreteCoedge[]): Bounds {
  if (domain.coedges().length === 0) return domain.bounds();
  const box = emptyBox();
  const add = (u1: number, u2: number, v1: number, v2: number): void => {
    addValue(box, 0, u1);
    addValue(box, 0, u2);
    addValue(box, 1, v1);
    addValue(box, 1, v2);
  };
  for (const { startU, endU, startV, endV, next } of coedges) if (next) add(startU, endU, startV, endV);
  for (const coedge of domain.coedges()) {
    const form = curveForm(coedge.pcurve.evaluator);
    if (staysWithin(form, box, 0) && staysWithin(form, box, 1)) continue;
    const { u1, u2, v1, v2 } = boundsOf([coedge]);
    add(u1, u2, v1, v2);
  }
  return { u1: box[0], u2: box[3], v1: box[1], v2: box[4] };
}

/** Whether a curve whose ends are in a box is sure to stay in it along an axis. */
function staysWithin(form: CurveForm, box: Box, axis: number): boolean {
  const noise = ROUNDING_NOISE * (Math.abs(box[axis]) + Math.abs(box[axis + 3]));
  const low = box[axis] - noise, high = box[axis + 3] + noise; // prettier-ignore
  if (form.type === 'circle')
    return form.frame[axis] - form.radius() >= low && form.frame[axis] + form.radius() <= high;
  if (form.type !== 'spline') return form.type === 'line';
  const { poles } = form.net;
  for (let at = axis; at < poles.length; at += 3) if (!(poles[at] >= low && poles[at] <= high)) return false;
  return true;
}

/** The area in (u, v) to some seven digits, by Green's theorem and Gauss's rule of three points: what tells a sliver. */
export function accurateArea(coedges: readonly DiscreteCoedge[], { u1 }: Bounds): number {
  let area = 0;
  for (const { pcurve, first, last, isReversed, next } of coedges) {
    const count = next ? sampleCountOf(pcurve, first, last) : 0;
    const step = (last - first) / count;
    for (let i = 0; i < count; i++) {
      for (let k = -1; k <= 1; k++) {
        const t = first + step * (i + 0.5 + k * Math.sqrt(0.15));
        pcurve.evaluate(t, 1, uv, t);
        area += ((isReversed ? -step : step) * (k === 0 ? 8 : 5) * (uv[0] - u1) * uv[4]) / 18;
      }
    }
  }
  return Math.abs(area);
}

/** A damaged pcurve may wind round a surface a million times. It then has nothing to do with its edge, which tells it from a thread. */
function checkOnSurface(
  { discrete, edge, location, pcurve, first, last }: DiscreteCoedge,
  share: number,
  surface: SurfaceEvaluator,
  frame: Location,
): void {
  const { curve, start } = discrete;
  if (!curve || edge?.record.sameParameter === false) return;
  const t = first + share * (last - first);
  pcurve.evaluate(t, 0, uv, t);
  surface.evaluate(uv[0], uv[1], 0, point);
  if (!areEqual(frame, location)) mapInPlace(frame.Predivided(location).Transformation().m, point, 0);
  const own = discrete.first + share * (discrete.last - discrete.first);
  curve.evaluator.evaluate(own, 0, onEdge, own);
  const gap = norm(point[0] - onEdge[0], point[1] - onEdge[1], point[2] - onEdge[2]);
  if (gap > 100 * start.record.tolerance && gap > 0.1 * roughLength(curve, discrete.first, discrete.last)) {
    throw new DomainError(`an edge is ${gap} away from the surface`);
  }
}
