// Surfaces as the entities of ISO 10303-42, whose frames are right-handed and whose elementary surfaces face outward.
import { surfaceToPatch } from '../../../approx/surface-to-patch.js';
import { curveForm, surfaceForm, type SurfaceForm } from '../../../geom/analytic-form.js';
import type { CurveEvaluator } from '../../../geom/evaluators/curve-evaluator.js';
import { mapped } from '../../../geom/evaluators/mapped.js';
import type { Bounds, SurfaceEvaluator, ParametricDirection } from '../../../geom/evaluators/surface-evaluator.js';
import type { RevolvedEvaluator } from '../../../geom/evaluators/swept.js';
import { netOf } from '../../../geom/splines/spline.js';
import { addBoundedCurve, addCurve, tidied } from './curves.js';
import { flag, real, type Entities, type Matrix, type Ref } from './entities.js';
import { addSplineSurface, windowOf, type Interval } from './splines.js';

/** A surface in the file. */
export interface WrittenSurface {
  readonly ref: Ref;
  /** Whether its normal is that of the original. */
  readonly isSameSense: boolean;
}

/** What a face needs of its surface. */
export interface SurfaceUse {
  /** The face's rectangle, which most surfaces can do without. */
  readonly bounds: () => Bounds;
  /** For what has to be fitted. */
  readonly tolerance: number;
  readonly matrix: Matrix;
}

type Elementary = Extract<SurfaceForm, { type: 'cylinder' | 'cone' | 'sphere' | 'torus' }>;

/** The share of its widest radius by which a face may seem to reach across its axis, as its pcurves stray at a pole. */
const POLE_SLACK = 1e-3;

/** X × Y of a frame, which is its Z or the opposite. */
function normalOf(f: readonly number[]): number[] {
  const hand = Math.sign((f[4] * f[8] - f[5] * f[7]) * f[9] + (f[5] * f[6] - f[3] * f[8]) * f[10] + (f[3] * f[7] - f[4] * f[6]) * f[11]); // prettier-ignore
  return [hand * f[9], hand * f[10], hand * f[11], hand];
}

/** Adds a surface that holds a face. What has no entity is fitted within the tolerance. */
export function addSurface(out: Entities, surface: SurfaceEvaluator, use: SurfaceUse): WrittenSurface {
  const form = surfaceForm(surface);
  const { bounds, tolerance, matrix: m } = use;
  const same = (ref: Ref): WrittenSurface => ({ ref, isSameSense: true });
  switch (form.type) {
    case 'plane':
      return same(out.add(`PLANE('',${out.placement(form.frame, normalOf(form.frame), form.frame.slice(3, 6), m)})`));
    case 'cylinder':
    case 'cone':
    case 'sphere':
    case 'torus':
      return addElementary(out, form, use) ?? same(addRevolution(out, form, use));
    case 'revolution':
      return same(addRevolution(out, form, use));
    case 'extrusion': {
      const profile = addCurve(out, form.profile, profileRange(form.profile, bounds, 0), tolerance, m);
      const vector = out.once(`VECTOR('',${out.direction(form.direction, 0, m)},1.)`);
      return same(out.add(`SURFACE_OF_LINEAR_EXTRUSION('',${profile},${vector})`));
    }
    case 'spline':
      return same(addSplineSurface(out, form, bounds, m));
    case 'offset': {
      const { ref, isSameSense } = addSurface(out, form.basis, use);
      const distance = out.length(isSameSense ? form.offset : -form.offset);
      return { ref: out.add(`OFFSET_SURFACE('',${ref},${distance},.F.)`), isSameSense };
    }
    case 'other': {
      const { u1, u2, v1, v2 } = bounds();
      const patch = surfaceToPatch(form, { first: u1, last: u2, period: 0 }, { first: v1, last: v2, period: 0 }, tolerance); // prettier-ignore
      return same(addSplineSurface(out, { uKnots: patch.knots[0], vKnots: patch.knots[1], net: netOf(patch) }, bounds, m)); // prettier-ignore
    }
  }
}

/** The part of a swept curve to write: all of a spline, and of others what the face has. */
function profileRange(profile: CurveEvaluator, bounds: () => Bounds, uOrV: ParametricDirection): Interval {
  const form = curveForm(profile);
  if (form.type === 'spline' && !form.knots.periodic) return form.knots;
  const { u1, u2, v1, v2 } = bounds();
  const [first, last] = uOrV === 0 ? [u1, u2] : [v1, v2];
  return form.type === 'spline' ? windowOf(form.knots, first, last) : { first, last };
}

/** Lines and conics are trimmed to the face, since their other parts may sweep the same points. */
function addRevolution(out: Entities, { frame: f, profile }: RevolvedEvaluator, use: SurfaceUse): Ref {
  const { bounds, tolerance, matrix: m } = use;
  const placed = mapped(
    profile,
    [0, 1, 2].flatMap((i) => [f[3 + i], f[6 + i], f[9 + i], f[i]]),
  );
  const range = profileRange(profile, bounds, 1);
  const curve = addBoundedCurve(out, placed, range, tolerance, m);
  const axis = out.add(`AXIS1_PLACEMENT('',${out.point(f, 0, m)},${out.direction(normalOf(f), 0, m)})`);
  return out.add(`SURFACE_OF_REVOLUTION('',${curve},${axis})`);
}

/**
 * The normal of a profile (x, z) that is turned in a right-handed frame is x·(dz, −dx). So where x is positive it points
 * outward if a line rises or a circle runs anticlockwise, and where x is negative all is as after half a turn. None
 * unless the face is on one side of the axis, and for a torus on the side of its circle's centre.
 */
function addElementary(out: Entities, form: Elementary, { bounds, matrix }: SurfaceUse): WrittenSurface | undefined {
  const { frame: f } = form;
  const p = form.profile.frame;
  const [nx, ny, nz, hand] = normalOf(f);
  const isClear = form.type === 'cylinder' || (form.type === 'torus' && Math.abs(p[0]) > form.profile.radius());
  const side = isClear ? Math.sign(p[0]) : sideOf(form.profile, bounds());
  if (side === 0) return undefined;
  const x = side * p[0];
  const written = (type: string, height: number, up: number, sizes: string, rise: number): WrittenSurface => {
    const origin = [0, 1, 2].map((i) => f[i] + height * f[9 + i]);
    const position = out.placement(
      origin,
      [up * nx, up * ny, up * nz],
      [side * f[3], side * f[4], side * f[5]],
      matrix,
    );
    return { ref: out.add(`${type}_SURFACE('',${position},${sizes})`), isSameSense: hand * rise > 0 };
  };
  if (form.type === 'cylinder') return written('CYLINDRICAL', p[2], 1, out.length(tidied(x)), p[5]);
  if (form.type === 'cone') {
    // The file's cone widens along its axis, from a radius that is not negative.
    const slope = (side * p[3]) / p[5];
    const sizes = `${out.length(Math.max(x, 0))},${real(Math.atan(Math.abs(slope)))}`;
    return written('CONICAL', p[2] - Math.min(x, 0) / slope, hand * Math.sign(slope), sizes, p[5]);
  }
  const radius = tidied((form as Extract<Elementary, { type: 'sphere' | 'torus' }>).profile.radius());
  const turn = side * (p[3] * p[8] - p[5] * p[6]);
  if (form.type === 'sphere') return written('SPHERICAL', p[2], 1, out.length(radius), turn);
  if (x < 0) return undefined;
  const sizes = `${out.length(x)},${out.length(radius)}`;
  return x < radius ? written('DEGENERATE_TOROIDAL', p[2], 1, `${sizes},${flag(true)}`, turn) : written('TOROIDAL', p[2], 1, sizes, turn); // prettier-ignore
}

/** The sign of x along a line or a circle within a face, or 0 if it has both. */
function sideOf(profile: CurveEvaluator, { v1, v2 }: Bounds): number {
  const point = new Float64Array(3);
  let [least, most] = [0, 0];
  for (let i = 0; i <= 8; i++) {
    const v = v1 + (i / 8) * (v2 - v1);
    profile.evaluate(v, 0, point, v);
    [least, most] = [Math.min(least, point[0]), Math.max(most, point[0])];
  }
  return -least <= POLE_SLACK * most ? 1 : most <= POLE_SLACK * -least ? -1 : 0;
}
