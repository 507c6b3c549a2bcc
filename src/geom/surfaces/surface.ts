import { Dir } from '../../gp/3d/dir.js';
import type { Pnt } from '../../gp/3d/pnt.js';
import type { SurfaceD1, SurfaceD2, SurfaceD3 } from '../../gp/elslib.js';
import type { Space3d } from '../../gp/space.js';
import type { Trsf } from '../../gp/3d/trsf.js';
import type { Vec } from '../../gp/3d/vec.js';
import { checkFinite, checkInteger, checkNumber, reject } from '../../standard/checks.js';
import type { Continuity } from '../../standard/continuity.js';
import { DomainError } from '../../standard/errors.js';
import { MAX_DERIVATIVE } from '../../standard/limits.js';
import { CONFUSION } from '../../standard/precision.js';
import type { Curve } from '../curves/curve.js';
import { Scratch } from '../evaluators/curve-evaluator.js';
import { subdivide } from '../evaluators/sampling.js';
import {
  evaluateBeside,
  isRegular,
  slot,
  slotCount,
  type Bounds,
  type SurfaceEvaluator,
  type ParametricDirection,
} from '../evaluators/surface-evaluator.js';
import { bestContinuity, Geometry, lengthScale, orderOf, type Range } from '../geometry.js';
import { SPACE_3D } from '../space.js';
import { boundedIsoCurve } from './iso-curve.js';

/** The kinds of surface, as OCCT's `GeomAbs_SurfaceType`. */
export type SurfaceType =
  | 'plane'
  | 'cylinder'
  | 'cone'
  | 'sphere'
  | 'torus'
  | 'bezier'
  | 'bspline'
  | 'revolution'
  | 'extrusion'
  | 'offset'
  | 'other';

const scratch = /* @__PURE__ */ new Scratch();

/** The base of all surfaces. The normal is along d1u × d1v. */
export abstract class Surface extends Geometry<Space3d> {
  /** @internal */
  protected constructor(
    /** @internal */ readonly evaluator: SurfaceEvaluator,
    /** @internal */ readonly uRange: Range,
    /** @internal */ readonly vRange: Range,
    basisDepth = 0,
  ) {
    super(SPACE_3D, basisDepth);
  }

  /** The kind of surface. That of a trimmed surface is its basis'. */
  abstract GetType(): SurfaceType;

  /** The ranges of u and v. An open side is infinite. */
  Bounds(): Bounds {
    return { u1: this.uRange.first, u2: this.uRange.last, v1: this.vRange.first, v2: this.vRange.last };
  }

  /** Whether the surface repeats itself in u. */
  IsUPeriodic(): boolean {
    return this.uRange.period > 0;
  }

  /** Whether the surface repeats itself in v. */
  IsVPeriodic(): boolean {
    return this.vRange.period > 0;
  }

  /** The period in u. Throws a `DomainError` unless `IsUPeriodic()`. */
  UPeriod(): number {
    if (!this.IsUPeriodic()) throw new DomainError('the surface is not periodic in u');
    return this.uRange.period;
  }

  /** The period in v. Throws a `DomainError` unless `IsVPeriodic()`. */
  VPeriod(): number {
    if (!this.IsVPeriodic()) throw new DomainError('the surface is not periodic in v');
    return this.vRange.period;
  }

  /** Whether the sides at the first and the last u meet, within `Precision.Confusion()`. */
  IsUClosed(): boolean {
    return this.isClosed(0);
  }

  /** Whether the sides at the first and the last v meet, within `Precision.Confusion()`. */
  IsVClosed(): boolean {
    return this.isClosed(1);
  }

  /** The point at (u, v). */
  Value(u: number, v: number): Pnt {
    return SPACE_3D.point(this.jet(u, v, 0), 0);
  }

  /** The point at (u, v), as `Value`. */
  D0(u: number, v: number): Pnt {
    return this.Value(u, v);
  }

  /** The point and the first derivatives. */
  D1(u: number, v: number): SurfaceD1 {
    return upToFirst(this.jet(u, v, 1));
  }

  /** The point and the derivatives up to the second. */
  D2(u: number, v: number): SurfaceD2 {
    return upToSecond(this.jet(u, v, 2));
  }

  /** The point and the derivatives up to the third. */
  D3(u: number, v: number): SurfaceD3 {
    const jet = this.jet(u, v, 3);
    const [d3u, d3uuv, d3uvv, d3v] = [0, 1, 2, 3].map((j) => derivative(jet, 3 - j, j));
    return { ...upToSecond(jet), d3u, d3v, d3uuv, d3uvv };
  }

  /** The derivative taken `nu` times in u and `nv` times in v, from 1 to 30 times in all. */
  DN(u: number, v: number, nu: number, nv: number): Vec {
    checkInteger('nu', nu, 0, MAX_DERIVATIVE);
    checkInteger('nv', nv, nu === 0 ? 1 : 0, MAX_DERIVATIVE - nu);
    return derivative(this.jet(u, v, nu + nv), nu, nv);
  }

  /** The unit normal. At a pole or an apex it is the limit from inside the bounds. */
  Normal(u: number, v: number): Dir {
    const jet = this.jet(u, v, 1);
    if (!isRegular(jet)) evaluateBeside(this.evaluator, this.Bounds(), u, v, 1, jet);
    return new Dir(derivative(jet, 1, 0).Crossed(derivative(jet, 0, 1)));
  }

  /** The curve along which u is constant, with v for its parameter. It is a line, circle or spline wherever it can be. */
  UIso(u: number): Curve {
    return boundedIsoCurve(this, 1, checkFinite('u', u));
  }

  /** The curve along which v is constant, with u for its parameter. At a sphere's pole it is a circle of radius 0. */
  VIso(v: number): Curve {
    return boundedIsoCurve(this, 0, checkFinite('v', v));
  }

  /** The continuity that holds over the whole surface, as the knots promise it. */
  Continuity(): Continuity {
    return bestContinuity((order) => this.intervals(0, order).length + this.intervals(1, order).length > 4);
  }

  /** The number of intervals of u on each of which the surface has this continuity. */
  NbUIntervals(continuity: Continuity): number {
    return this.UIntervals(continuity).length - 1;
  }

  /** The number of intervals of v on each of which the surface has this continuity. */
  NbVIntervals(continuity: Continuity): number {
    return this.VIntervals(continuity).length - 1;
  }

  /** The ends of the intervals of u on which the surface has this continuity. */
  UIntervals(continuity: Continuity): number[] {
    return this.intervals(0, orderOf(continuity));
  }

  /** The ends of the intervals of v on which the surface has this continuity. */
  VIntervals(continuity: Continuity): number[] {
    return this.intervals(1, orderOf(continuity));
  }

  /** The parameters on `Transformed(trsf)` of the point at (u, v). */
  TransformParameters(u: number, v: number, trsf: Trsf): { readonly u: number; readonly v: number } {
    const scale = lengthScale(this.motions.check(trsf));
    return {
      u: checkNumber('u', u) * (this.hasLengthParameter(0) ? scale : 1),
      v: checkNumber('v', v) * (this.hasLengthParameter(1) ? scale : 1),
    };
  }

  /** @internal Whether u or v is a length, and so scales with the surface. */
  abstract hasLengthParameter(uOrV: ParametricDirection): boolean;

  /** @internal The evaluator of this surface's offset, where that has a simpler form than the general one. */
  offsetEvaluator?(offset: number): SurfaceEvaluator | undefined;

  private intervals(uOrV: ParametricDirection, order: number): number[] {
    const { first, last } = uOrV === 0 ? this.uRange : this.vRange;
    return [first, ...this.evaluator.breaks(uOrV, first, last, order), last];
  }

  /** Compares the two sides at more points of each piece than a spline of the highest degree could agree at by chance. */
  private isClosed(uOrV: ParametricDirection): boolean {
    const { first, last, period } = uOrV === 0 ? this.uRange : this.vRange;
    if (period > 0) return true;
    if (!Number.isFinite(last - first)) return false;
    const at = (side: number, along: number): Pnt => (uOrV === 0 ? this.Value(side, along) : this.Value(along, side));
    const stops = this.intervals(uOrV === 0 ? 1 : 0, Infinity);
    if (stops[0] === -Infinity) stops[0] = Math.min(stops[1], 0) - 1;
    if (stops.at(-1) === Infinity) stops[stops.length - 1] = stops.at(-2)! + 2;
    return subdivide(stops, 51, 0).every((along) => at(first, along).Distance(at(last, along)) <= CONFUSION);
  }

  private jet(u: number, v: number, order: number): Float64Array {
    const out = scratch.take(3 * slotCount(Math.max(order, 3)));
    this.evaluator.evaluate(checkFinite('u', u), checkFinite('v', v), order, out);
    if (!Number.isFinite(out[0] + out[1] + out[2])) throw new DomainError(`the surface is not finite at (${u}, ${v})`);
    return out;
  }
}

function derivative(jet: Float64Array, nu: number, nv: number): Vec {
  return SPACE_3D.vector(jet, 3 * slot(nu, nv));
}

function upToFirst(jet: Float64Array): SurfaceD1 {
  return { point: SPACE_3D.point(jet, 0), d1u: derivative(jet, 1, 0), d1v: derivative(jet, 0, 1) };
}

function upToSecond(jet: Float64Array): SurfaceD2 {
  return { ...upToFirst(jet), d2u: derivative(jet, 2, 0), d2v: derivative(jet, 0, 2), d2uv: derivative(jet, 1, 1) };
}

/** Checks that a value is a surface. */
export function checkSurface(name: string, value: unknown): Surface {
  return value instanceof Surface ? value : reject(name, value, 'a Surface');
}
