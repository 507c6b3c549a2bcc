import { surfaceOf } from '../geom/curves/curve-like.js';
import type { Bounds } from '../geom/evaluators/surface-evaluator.js';
import type { Range } from '../geom/geometry.js';
import type { Surface } from '../geom/surfaces/surface.js';
import type { Pln } from '../gp/3d/pln.js';
import { checkPnt, type Pnt } from '../gp/3d/pnt.js';
import { checkFinite, checkOptions } from '../standard/checks.js';
import { magnitudeOf, type SurfaceMinimum } from './minimum.js';
import { aroundHint, boundsOf, NearestSolutions, oneTurn, partOf } from './nearest-solutions.js';
import { Foot, invertOnSurface, surfaceMinima } from './surface/nearest.js';

/** A point of a surface that is nearer to a given point than its neighbours are. */
export interface SurfaceProjection {
  readonly u: number;
  readonly v: number;
  readonly point: Pnt;
  readonly distance: number;
}

/** What `ProjectPointOnSurf` and `GenLocateExtPS` share. */
export abstract class SurfaceProjections extends NearestSolutions<SurfaceProjection> {
  /** @internal */
  protected readonly surface: Surface;
  /** @internal */
  protected readonly target: readonly number[];
  /** @internal The parts of the ranges of u and v that are searched. */
  protected readonly parts: readonly [Range, Range];

  /** @internal */
  protected constructor(point: Pnt, surface: Surface | Pln, bounds: Partial<Bounds> = {}) {
    super();
    const { x, y, z } = checkPnt('point', point);
    this.target = [x, y, z];
    this.surface = surfaceOf('surface', surface);
    const { u1, u2, v1, v2 } = checkOptions('bounds', bounds, ['u1', 'u2', 'v1', 'v2']);
    this.parts = [
      partOf(this.surface.uRange, 'bounds.u1', u1, 'bounds.u2', u2),
      partOf(this.surface.vRange, 'bounds.v1', v1, 'bounds.v2', v2),
    ];
  }

  /** The number of solutions, as `NbSolutions`. */
  NbPoints(): number {
    return this.NbSolutions();
  }

  /** The point of the solution numbered `index`. */
  Point(index: number): Pnt {
    return this.ThisSolution(index).point;
  }

  /** The parameters of the solution numbered `index`. */
  Parameters(index: number): { readonly u: number; readonly v: number } {
    const { u, v } = this.ThisSolution(index);
    return { u, v };
  }

  /** The nearest point. With `'infinite-solutions'` it is one of them. */
  NearestPoint(): Pnt {
    const { u, v } = this.LowerDistanceParameters();
    return this.surface.Value(u, v);
  }

  /** The parameters of `NearestPoint()`. */
  LowerDistanceParameters(): { readonly u: number; readonly v: number } {
    const { u, v } = this.nearest() as SurfaceMinimum;
    return { u, v };
  }

  /** @internal */
  protected solutionAt(offset: number): SurfaceProjection {
    const { u, v, distance } = this.minimumAt(offset) as SurfaceMinimum;
    return { u, v, point: this.surface.Value(u, v), distance };
  }
}

/**
 * The points of a surface that are locally nearest to a point, nearest first. Borders, creases and poles count. From
 * the axis of a cylinder or the centre of a sphere the status is `'infinite-solutions'`.
 */
export class ProjectPointOnSurf extends SurfaceProjections {
  /** Within `bounds`; each one that is left out is the surface's own. */
  constructor(point: Pnt, surface: Surface | Pln, bounds?: Partial<Bounds>) {
    super(point, surface, bounds);
    const { target, parts } = this;
    const { evaluator, uRange, vRange } = this.surface;
    const within = boundsOf(oneTurn(parts[0], uRange), oneTurn(parts[1], vRange));
    this.search((wanted) => surfaceMinima(evaluator, target, within, wanted), magnitudeOf(target));
  }
}

/**
 * The one locally nearest point of a surface that lies downhill from a hint, for a solver's loop. A whole periodic
 * parameter crosses its seam, and stays in the turn of the hint.
 */
export class GenLocateExtPS extends SurfaceProjections {
  /** From the parameters `u` and `v`, and within `bounds` if they are given. */
  constructor(point: Pnt, surface: Surface | Pln, u: number, v: number, bounds?: Partial<Bounds>) {
    super(point, surface, bounds);
    const foot = new Foot(checkFinite('u', u), checkFinite('v', v));
    const within = boundsOf(aroundHint(this.parts[0], u), aroundHint(this.parts[1], v));
    const isFound = invertOnSurface(this.surface.evaluator, this.target, within, foot);
    this.settle(isFound ? { ...foot, isIsolated: true } : undefined);
  }
}
