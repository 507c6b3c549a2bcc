import { curveOf, surfaceOf, type AnyCurve } from '../geom/curves/curve-like.js';
import type { Curve } from '../geom/curves/curve.js';
import { TrimmedCurve } from '../geom/curves/trimmed-curve.js';
import { SPACE_3D } from '../geom/space.js';
import type { Surface } from '../geom/surfaces/surface.js';
import type { Pln } from '../gp/3d/pln.js';
import { Pnt } from '../gp/3d/pnt.js';
import { checkNonNegative } from '../standard/checks.js';
import { CONFUSION } from '../standard/precision.js';
import { partOf } from './curve-part.js';
import { intersectCurveSurface } from './curve-surface/curve-surface.js';
import { SurfacePart } from './curve-surface/surface-part.js';
import { Intersection } from './intersection.js';

/** A point at which a curve meets a surface. */
export interface SurfaceCrossing {
  /** The point of the curve. That of the surface is within the tolerance. */
  readonly point: Pnt;
  /** The parameter on the curve. */
  readonly w: number;
  readonly u: number;
  readonly v: number;
  /** Whether the curve runs along the surface there, as far as the tolerance lets one tell. */
  readonly isTangent: boolean;
}

/** A stretch of a curve that lies in a surface. */
export interface SurfaceSegment {
  /** Its ends on the curve, ascending. */
  readonly onCurve: readonly [number, number];
  /** The same two ends on the surface. For an end at infinity, this is a point far out. */
  readonly onSurface: readonly [{ readonly u: number; readonly v: number }, { readonly u: number; readonly v: number }];
}

/**
 * Where a curve meets a surface: OCCT's `GeomAPI_IntCS`. Each stretch of the curve that is within the tolerance of the
 * surface is one point, or else one segment. Both come in order along the curve.
 */
export class IntCS extends Intersection<SurfaceCrossing, SurfaceSegment> {
  private curve: Curve | undefined;

  /** With no work yet: call `Perform`. */
  constructor();
  /** The tolerance is a length, 1e-7 by default. */
  constructor(curve: AnyCurve, surface: Surface | Pln, tolerance?: number);
  constructor(...args: [AnyCurve?, (Surface | Pln)?, number?]) {
    super();
    if (args.length > 0) this.Perform(args[0]!, args[1]!, args[2]);
  }

  /** Starts again, on another curve and surface. */
  Perform(curve: AnyCurve, surface: Surface | Pln, tolerance = CONFUSION): void {
    const path = curveOf('curve', curve, SPACE_3D);
    const checked = surfaceOf('surface', surface);
    checkNonNegative('tolerance', tolerance);
    this.perform(() => {
      const { points, overlaps } = intersectCurveSurface(
        partOf(path),
        new SurfacePart(checked.evaluator, checked.Bounds()),
        tolerance,
      );
      return [
        points.map(({ x, y, z, w, u, v, isTangent }) => ({
          point: new Pnt(x, y, z),
          w: w + 0,
          u: u + 0,
          v: v + 0,
          isTangent,
        })),
        overlaps.map(({ from, to }) => ({
          onCurve: [from.w, to.w],
          onSurface: [
            { u: from.u, v: from.v },
            { u: to.u, v: to.v },
          ],
        })),
      ];
    });
    this.curve = path;
  }

  /** The parameters of the point numbered `index`: (u, v) on the surface, and w on the curve. */
  Parameters(index: number): { readonly u: number; readonly v: number; readonly w: number } {
    const { u, v, w } = this.ThisSolution(index);
    return { u, v, w };
  }

  /** The (u, v) of both ends of the segment numbered `index`. In OCCT this is a second `Parameters`. */
  SegmentParameters(index: number): {
    readonly u1: number;
    readonly v1: number;
    readonly u2: number;
    readonly v2: number;
  } {
    const [from, to] = this.segmentAt(index).onSurface;
    return { u1: from.u, v1: from.v, u2: to.u, v2: to.v };
  }

  /** The segment numbered `index`, from 1, as a part of the curve. */
  Segment(index: number): Curve {
    const [from, to] = this.segmentAt(index).onCurve;
    return new TrimmedCurve(this.curve!, from, to);
  }
}
