import { FaceDomain } from '../brep/face-domain.js';
import { curveForm, surfaceForm } from '../geom/analytic-form.js';
import type { CurveD1 } from '../geom/curves/curve.js';
import { Line2d } from '../geom/curves/line.js';
import { splitAtKnots } from '../geom/evaluators/on-surface.js';
import type { Bounds, ParametricDirection } from '../geom/evaluators/surface-evaluator.js';
import { Dir2d } from '../gp/2d/dir2d.js';
import type { Pnt } from '../gp/3d/pnt.js';
import { Pnt2d } from '../gp/2d/pnt2d.js';
import type { Space2d } from '../gp/space.js';
import type { Vec } from '../gp/3d/vec.js';
import { checkBoolean, checkFinite, checkInstance, checkOneOf, reject } from '../standard/checks.js';
import { DomainError } from '../standard/errors.js';
import { curveOnSurface, faceSurface, type CurveInFace, type LocalSurface } from '../topo/face-geometry.js';
import { trsfOf } from '../topo/location.js';
import { checkShapeOf, Edge, type Face } from '../topo/shape.js';
import { checkBounded, checkBoundedFace, isIsoline } from './integrals/boundary.js';
import { exactOrder } from './integrals/patches.js';
import { FULL_ORDER, orderFor } from './orders.js';

/** A line of constant u, or of constant v. */
export type IsoType = 'IsoU' | 'IsoV';

/**
 * What it takes to integrate over a face by Green's theorem: its placed surface, and one arc of its boundary at a time.
 * An arc runs with the face on its left in (u, v). The orders are numbers of Gauss points between two knots.
 */
export class GPropFace {
  private loaded: (LocalSurface & { readonly face: Face }) | undefined = undefined;
  private domain: FaceDomain | undefined = undefined;
  private current: CurveInFace | undefined = undefined;
  /** @internal */
  readonly useSpan: boolean;

  /** With no face yet. `useSpan` makes `GetUKnots` and `GetTKnots` give the knots of splines; it is on by default. */
  constructor(useSpan?: boolean);
  constructor(face: Face, useSpan?: boolean);
  constructor(first?: Face | boolean, second?: boolean) {
    const hasFace = first !== undefined && typeof first !== 'boolean';
    const useSpan = hasFace ? second : first;
    this.useSpan = useSpan === undefined || checkBoolean('useSpan', useSpan);
    if (hasFace) this.Load(checkShapeOf('face', first));
  }

  /** Takes a face, and drops the arc. */
  Load(face: Face): void;
  /** Takes an edge as `GPropDomain` gives it for the arc. False if it has no curve on the face. */
  Load(edge: Edge): boolean;
  /** Takes a side of `Bounds()` for the arc: that of the first u or v, or that of the last. */
  Load(isFirst: boolean, iso: IsoType): void;
  Load(first: Face | Edge | boolean, iso?: IsoType): boolean | undefined {
    if (first instanceof Edge) {
      this.current = this.arcOf(first);
      return this.current !== undefined;
    }
    if (typeof first === 'boolean') {
      this.current = sideOf(checkBoundedFace(this.Bounds()), first, checkOneOf('iso', iso, ['IsoU', 'IsoV']));
    } else {
      const local = faceSurface(checkShapeOf('face', first));
      if (!local) throw new DomainError('face must have a surface, but has none');
      this.loaded = { face: first, ...local };
      this.domain = this.current = undefined;
    }
    return undefined;
  }

  /** The face. */
  GetFace(): Face {
    return this.support().face;
  }

  /** Whether the face is the whole of its surface. */
  NaturalRestriction(): boolean {
    const { record } = this.GetFace();
    return record.naturalRestriction || record.children.length === 0;
  }

  /** The least rectangle in (u, v) that holds the face. */
  Bounds(): Bounds {
    return { ...(this.domain ??= new FaceDomain(this.GetFace().record)).bounds() };
  }

  /** The point, and a normal that points out of the material and is as long as the area of a unit of (u, v). */
  Normal(u: number, v: number): { readonly point: Pnt; readonly normal: Vec } {
    const { face, surface, location } = this.support();
    const { point, d1u, d1v } = surface.D1(u, v);
    const normal = face.orientation === 'reversed' ? d1v.Crossed(d1u) : d1u.Crossed(d1v);
    const trsf = trsfOf(location);
    if (!trsf) return { point, normal };
    return {
      point: point.Transformed(trsf),
      normal: normal.Transformed(trsf).Multiplied(Math.abs(trsf.ScaleFactor())),
    };
  }

  /** The parameter of the arc's start. */
  FirstParameter(): number {
    return this.arc().first;
  }

  /** The parameter of the arc's end. */
  LastParameter(): number {
    return this.arc().last;
  }

  /** The (u, v) of the arc at a parameter. */
  Value2d(t: number): Pnt2d {
    return this.arc().curve.Value(checkFinite('t', t));
  }

  /** That point with the arc's derivative. */
  D12d(t: number): CurveD1<Space2d> {
    return this.arc().curve.D1(checkFinite('t', t));
  }

  /** The order along u. It is exact for the moments of a volume on a polynomial surface. */
  UIntegrationOrder(): number {
    return this.order(0);
  }

  /** The order along v, likewise. */
  VIntegrationOrder(): number {
    return this.order(1);
  }

  /** The order along the arc. */
  IntegrationOrder(): number {
    const path = curveForm(this.arc().curve.evaluator);
    const isStraight = path.type === 'line';
    if (isIsoline(path, 0)) return this.order(1);
    return isStraight && surfaceForm(this.support().surface.evaluator).type === 'plane' ? 3 : FULL_ORDER;
  }

  /** The order, along both u and v, that suits a relative error of `eps`. */
  SIntOrder(eps: number): number {
    return Math.min(orderFor(eps), Math.max(this.order(0), this.order(1)));
  }

  /** The order along the arc that suits a relative error of `eps`. */
  LIntOrder(eps: number): number {
    return Math.min(orderFor(eps), this.IntegrationOrder());
  }

  /** The bounds of u, and the surface's knots between them. */
  UKnots(): number[] {
    const { u1, u2 } = this.Bounds();
    return this.knots(0, u1, u2);
  }

  /** The bounds of v, and the surface's knots between them. */
  VKnots(): number[] {
    const { v1, v2 } = this.Bounds();
    return this.knots(1, v1, v2);
  }

  /** The ends of the arc, and between them its own knots and the places where it crosses those of the surface. */
  LKnots(): number[] {
    return this.arcKnots(this.FirstParameter(), this.LastParameter());
  }

  /** The number of intervals in `UKnots()`. */
  SUIntSubs(): number {
    return this.UKnots().length - 1;
  }

  /** The number of intervals in `VKnots()`. */
  SVIntSubs(): number {
    return this.VKnots().length - 1;
  }

  /** The number of intervals in `LKnots()`. */
  LIntSubs(): number {
    return this.LKnots().length - 1;
  }

  /** As `UKnots` for any range; only its ends without `useSpan`. */
  GetUKnots(uMin: number, uMax: number): number[] {
    checkAscending('uMin', uMin, 'uMax', uMax);
    return this.useSpan ? this.knots(0, uMin, uMax) : [uMin, uMax];
  }

  /** As `LKnots` for any range; only its ends without `useSpan`. */
  GetTKnots(tMin: number, tMax: number): number[] {
    checkAscending('tMin', tMin, 'tMax', tMax);
    return this.useSpan ? this.arcKnots(tMin, tMax) : [tMin, tMax];
  }

  /** @internal The face with its surface. */
  support(): LocalSurface & { readonly face: Face } {
    if (!this.loaded) throw new DomainError('the GPropFace must have a face, but has none');
    return this.loaded;
  }

  private arc(): CurveInFace {
    if (!this.current) throw new DomainError('the GPropFace must have an arc, but has none');
    return this.current;
  }

  private arcOf(edge: Edge): CurveInFace | undefined {
    const { surface, location } = this.support();
    const found = curveOnSurface(edge, surface, location);
    if (!found || edge.orientation !== 'reversed') return found;
    const { curve, first, last } = found;
    return { curve: curve.Reversed(), first: curve.ReversedParameter(last), last: curve.ReversedParameter(first) };
  }

  private order(uOrV: ParametricDirection): number {
    const order = exactOrder(surfaceForm(this.support().surface.evaluator), uOrV, true);
    return order === Infinity ? FULL_ORDER : order;
  }

  private knots(uOrV: ParametricDirection, low: number, high: number): number[] {
    return [low, ...this.support().surface.evaluator.breaks(uOrV, low, high, Infinity), high];
  }

  private arcKnots(first: number, last: number): number[] {
    checkBounded('a face', last - first);
    return splitAtKnots(this.arc().curve.evaluator, this.support().surface.evaluator, first, last, Infinity);
  }
}

/** Checks that a value is a `GPropFace`. */
export function checkGPropFace(value: unknown): GPropFace {
  return checkInstance('face', value, GPropFace, 'a GPropFace');
}

function checkAscending(lowName: string, low: number, highName: string, high: number): void {
  if (checkFinite(lowName, low) > checkFinite(highName, high)) reject(highName, high, `at least ${lowName}, ${low}`);
}

/** A side of a rectangle as OCCT has it: anticlockwise, with its length for parameter. */
function sideOf({ u1, u2, v1, v2 }: Bounds, isFirst: boolean, iso: IsoType): CurveInFace {
  const sense = isFirst ? 1 : -1;
  const curve =
    iso === 'IsoU'
      ? new Line2d(isFirst ? new Pnt2d(u1, v2) : new Pnt2d(u2, v1), new Dir2d(0, -sense))
      : new Line2d(isFirst ? new Pnt2d(u1, v1) : new Pnt2d(u2, v2), new Dir2d(sense, 0));
  return { curve, first: 0, last: iso === 'IsoU' ? v2 - v1 : u2 - u1 };
}
