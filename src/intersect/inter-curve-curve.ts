import { curveOf, type AnyCurve } from '../geom/curves/curve-like.js';
import type { Curve2d } from '../geom/curves/curve.js';
import { TrimmedCurve2d } from '../geom/curves/trimmed-curve.js';
import { SPACE_2D } from '../geom/space.js';
import { Pnt2d } from '../gp/2d/pnt2d.js';
import type { Space2d } from '../gp/space.js';
import { checkNonNegative, reject } from '../standard/checks.js';
import { CONFUSION } from '../standard/precision.js';
import { partOf } from './curve-part.js';
import type { CurveOverlap } from './curves/contacts.js';
import { intersectCurves, intersectSelf } from './curves/curve-curve.js';
import { Intersection } from './intersection.js';

/** A point at which two curves meet, or a curve meets itself. */
export interface CurveCrossing {
  /** The point of the first curve. That of the second is within the tolerance. */
  readonly point: Pnt2d;
  readonly paramOnFirst: number;
  readonly paramOnSecond: number;
  /** Whether the curves have one direction there, as far as the tolerance lets one tell. */
  readonly isTangent: boolean;
}

/**
 * Where two curves in the plane meet, or one meets itself: OCCT's `Geom2dAPI_InterCurveCurve`. Each stretch on which
 * the curves are within the tolerance is one point, or else one segment. Both come in order along the first curve.
 */
export class InterCurveCurve extends Intersection<CurveCrossing, CurveOverlap> {
  private curves: readonly Curve2d[] = [];

  /** With no work yet: call `Init`. */
  constructor();
  /** The crossings of a curve with itself. The tolerance is a length, 1e-7 by default. */
  constructor(curve: AnyCurve<Space2d>, tolerance?: number);
  /** The crossings of two curves, or of the first with itself if the other is `undefined`. */
  constructor(curve: AnyCurve<Space2d>, other: AnyCurve<Space2d> | undefined, tolerance?: number);
  constructor(...args: [AnyCurve<Space2d>?, (AnyCurve<Space2d> | number)?, number?]) {
    super();
    if (args.length > 0) this.Init(args[0]!, args[1] as AnyCurve<Space2d>, args[2]);
  }

  /** Starts again, on a curve with itself. */
  Init(curve: AnyCurve<Space2d>, tolerance?: number): void;
  /** Starts again, on two curves. */
  Init(curve: AnyCurve<Space2d>, other: AnyCurve<Space2d> | undefined, tolerance?: number): void;
  Init(curve: AnyCurve<Space2d>, other?: AnyCurve<Space2d> | number, tolerance?: number): void {
    if (typeof other === 'number') {
      return tolerance === undefined ? this.Init(curve, undefined, other) : reject('other', other, 'a 2D curve');
    }
    const a = curveOf('curve', curve, SPACE_2D);
    const b = other === undefined ? undefined : curveOf('other', other, SPACE_2D);
    const gap = tolerance === undefined ? CONFUSION : checkNonNegative('tolerance', tolerance);
    this.perform(() => {
      const { points, overlaps } = b ? intersectCurves(partOf(a), partOf(b), gap) : intersectSelf(partOf(a), gap);
      const crossings = points.map(({ x, y, onFirst, onSecond, isTangent }) => ({
        point: new Pnt2d(x, y),
        paramOnFirst: onFirst + 0,
        paramOnSecond: onSecond + 0,
        isTangent,
      }));
      return [crossings, overlaps];
    });
    this.curves = [a, b ?? a];
  }

  /** The overlap numbered `index`, from 1, as a part of each curve. Both run the way of the first. */
  Segment(index: number): { readonly curve1: Curve2d; readonly curve2: Curve2d } {
    const { onFirst, onSecond } = this.segmentAt(index);
    const [from, to] = onSecond;
    return {
      curve1: new TrimmedCurve2d(this.curves[0], ...onFirst),
      curve2: new TrimmedCurve2d(this.curves[1], Math.min(from, to), Math.max(from, to), from < to),
    };
  }
}
