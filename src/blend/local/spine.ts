import type { OperandEdge } from '../../boolean/model/operand.js';
import { OFF_CENTRE } from '../../boolean/model/graph.js';
import { isFreeForm } from '../../build/pcurves/exact.js';
import { isConic, surfaceForm } from '../../geom/analytic-form.js';
import type { Curve } from '../../geom/curves/curve.js';
import { Ax2 } from '../../gp/3d/ax2.js';
import { Pnt } from '../../gp/3d/pnt.js';
import { Vec } from '../../gp/3d/vec.js';
import { ANGULAR, CONFUSION, P_CONFUSION } from '../../standard/precision.js';
import { flatOf, goesOn, placeOf, supportsOf, type Supports } from './fans.js';
import type { Hint } from './sections.js';

/** Where cross-sections are compared, as shares of the edge. */
export const SAMPLES = [OFF_CENTRE, 0.94, 0.07, 0.29, 0.71];

/** An edge between two faces, as the curve along which cross-sections are taken. */
export class Spine {
  curve: Curve;
  first: number;
  last: number;
  private readonly isLoop: boolean;

  constructor(
    readonly edge: OperandEdge,
    readonly supports: Supports = supportsOf(edge)!,
  ) {
    this.isLoop = edge.start === edge.end && goesOn({ edge, isStart: true }, { edge, isStart: false });
    [this.curve, this.first, this.last] = [edge.curve(), edge.first, edge.last];
  }

  /** The parameter at a share of the range. */
  parameterAt(share: number): number {
    return this.first + share * (this.last - this.first);
  }

  /** The point and the derivative. Past the ends of its curve the spine goes straight on, and round a loop again. */
  spineAt(t: number): { readonly point: Pnt; readonly d1: Vec } {
    const { curve, first, last } = this;
    const within = this.isLoop ? t - (last - first) * Math.floor((t - first) / (last - first)) : t;
    const clamped = curve.IsPeriodic() ? within : Math.min(Math.max(within, curve.range.first), curve.range.last);
    const { point, d1: derivative } = curve.D1(clamped);
    // A spline with a double pole at its end stands still there.
    const d1 =
      derivative.SquareMagnitude() > 0 ? derivative : curve.D1(clamped + 1e-6 * (first + last - 2 * clamped)).d1;
    return { point: point.Translated(d1.Multiplied(within - clamped)), d1 };
  }

  /** Where the two faces have the edge at a parameter, or its nearer end. */
  hintsAt(t: number): Hint[] {
    const share = Math.min(Math.max((t - this.first) / (this.last - this.first), 0), 1);
    return this.supports.map((support) => {
      const [u, v] = placeOf(support, share);
      return { face: support.face, u, v };
    });
  }

  /** The parameters in a range at which a derivative up to `order` of the spine may jump. */
  breaks(first: number, last: number, order: number): number[] {
    const { range, evaluator } = this.curve;
    const ends = range.period > 0 ? [] : this.isLoop ? [this.first, this.last] : [range.first, range.last];
    const margin = P_CONFUSION * (last - first);
    return [...new Set([...evaluator.breaks(first, last, order), ...ends])]
      .filter((t) => t > first + margin && t < last - margin)
      .sort((a, b) => a - b);
  }

  /** The edge's direction, if it is a line along which some points of the cross-section only slide. */
  slideOf(pointsAt: (t: number) => readonly Pnt[]): Vec | undefined {
    const { d1 } = this.spineAt(this.first);
    const isUnitLine = this.edge.part!.curve.type === 'line' && Math.abs(d1.Magnitude() - 1) <= ANGULAR;
    return isUnitLine && this.isRigid(pointsAt, (point, by) => point.Translated(d1.Multiplied(by))) ? d1 : undefined;
  }

  /** The edge's frame, if it is a circle about whose axis those points only turn. */
  turnOf(pointsAt: (t: number) => readonly Pnt[]): Ax2 | undefined {
    const form = this.edge.part!.curve;
    if (!isConic(form) || form.type !== 'circle') return undefined;
    const f = form.frame;
    const x = new Vec(f[3], f[4], f[5]);
    const frame = new Ax2(new Pnt(f[0], f[1], f[2]), x.Crossed(new Vec(f[6], f[7], f[8])), x);
    return this.isRigid(pointsAt, (point, by) => point.Rotated(frame.Axis(), by)) ? frame : undefined;
  }

  private isRigid(pointsAt: (t: number) => readonly Pnt[], moved: (point: Pnt, by: number) => Pnt): boolean {
    // The simpler the faces, the fewer places it takes to show a difference.
    const isFlat = this.edge.part!.curve.type === 'line' && this.supports.every(({ face }) => flatOf(face));
    const isElementary = this.supports.every(({ face }) => !isFreeForm(surfaceForm(face.surface().evaluator)));
    const [start, ...others] = SAMPLES.slice(0, isFlat ? 2 : isElementary ? 3 : undefined).map((share) =>
      this.parameterAt(share),
    );
    const points = pointsAt(start);
    return others.every((t) =>
      pointsAt(t).every((point, i) => moved(points[i], t - start).Distance(point) <= CONFUSION / 2),
    );
  }
}

/** The distance from a frame's axis and the height of a point that is in its half plane at an angle. */
export function inMeridian(frame: Ax2, point: Pnt, angle: number): [radius: number, height: number] {
  const offset = new Vec(frame.location, point.Rotated(frame.Axis(), -angle));
  return [offset.Dot(frame.xDirection), offset.Dot(frame.direction)];
}

/** A frame moved along its axis. */
export function raised(frame: Ax2, height: number): Ax2 {
  return frame.Translated(new Vec(frame.direction).Multiplied(height));
}
