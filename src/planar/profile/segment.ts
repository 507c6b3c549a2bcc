// Directed parts of curves in the plane: what profiles are made of.
import type { Box } from '../../bnd/box.js';
import { Region } from '../../brep/region.js';
import { curveForm, type CurveForm } from '../../geom/analytic-form.js';
import { curveBox } from '../../geom/bounds/boxes.js';
import { CurveView } from '../../geom/curves/curve-view.js';
import { ConicEvaluator, LineEvaluator } from '../../geom/evaluators/analytic.js';
import { ReversedEvaluator } from '../../geom/evaluators/mapped.js';
import { OffsetEvaluator } from '../../geom/evaluators/offset.js';
import { SPACE_2D } from '../../geom/space.js';
import { norm } from '../../gp/numbers.js';
import type { Space2d } from '../../gp/space.js';
import { CurvePart } from '../../intersect/curve-part.js';
import { CONFUSION } from '../../standard/precision.js';

/** A point or a vector of the plane. */
export interface Xy {
  readonly x: number;
  readonly y: number;
}

/** A point of a segment, with the unit tangent there. */
export interface Station extends Xy {
  readonly dx: number;
  readonly dy: number;
}

/** The share of a range by which a parameter is moved inward, to tell an evaluator the side of a knot. */
export const INWARD = 1e-9;

/** The chords by which the length of a free-form segment is estimated. */
const CHORDS = 8;

/**
 * Tangents that are opposed within this angle make a cusp, whose side the curves' bending tells. The tangents may say
 * otherwise, where the curves cross by less than the tolerance.
 */
const CUSP_ANGLE = 0.01;

const jet = /* @__PURE__ */ new Float64Array(6);

/** A bounded part of a curve with z = 0, which runs the way its parameter rises. */
export class Segment extends CurvePart {
  readonly start: Station;
  readonly end: Station;
  private bounds: Box | undefined = undefined;

  constructor(curve: CurveForm, first: number, last: number) {
    super(curve, first, last);
    this.start = this.stationAt(first, last);
    this.end = this.stationAt(last, first);
  }

  /** Whether it is neither straight nor circular. */
  isFreeForm(): boolean {
    return this.curve.type !== 'line' && this.curve.type !== 'circle';
  }

  at(t: number): Xy {
    this.curve.evaluate(t, 0, jet, t + INWARD * ((this.first + this.last) / 2 - t));
    return { x: jet[0], y: jet[1] };
  }

  /** The point and tangent at a parameter; at a corner, on the side of `toward`. */
  stationAt(t: number, toward: number): Station {
    const near = t + INWARD * (toward - t);
    this.curve.evaluate(t, 1, jet, near);
    const x = jet[0], y = jet[1], speed = norm(jet[3], jet[4]); // prettier-ignore
    if (!this.isFreeForm() || speed * (this.last - this.first) > CONFUSION) {
      return { x, y, dx: jet[3] / speed, dy: jet[4] / speed };
    }
    // The curve is at rest here, but still has a normal.
    this.offsetCurve(1).displacement(t, 0, jet, near);
    return { x, y, dx: -jet[1], dy: jet[0] };
  }

  /** The curve that runs at a distance to the right of this one, with the same parameters. */
  offsetCurve(distance: number): OffsetEvaluator {
    return new OffsetEvaluator(this.curve, distance, [0, 0, 1], { first: this.first, last: this.last, period: 0 });
  }

  /** The length between two parameters: exact for a line or a circle, and else a little short. */
  length(from = this.first, to = this.last): number {
    const { curve } = this;
    if (curve.type === 'line' || curve.type === 'circle') return (to - from) * norm(curve.frame[3], curve.frame[4]);
    let sum = 0;
    for (let i = 1, before = this.at(from); i <= CHORDS; i++) {
      sum += gapBetween(before, (before = this.at(from + (i * (to - from)) / CHORDS)));
    }
    return sum;
  }

  /** A box that is sure to hold it, and costs less than `box()`. */
  extent(): Box {
    return (this.bounds ??= curveBox(this.curve, this.first, this.last));
  }

  between(first: number, last: number): Segment {
    return first === this.first && last === this.last ? this : new Segment(this.curve, first, last);
  }

  /** The same points, run backward. Parameters are negated. */
  reversed(): Segment {
    return new Segment(curveForm(new ReversedEvaluator(this.curve)), -this.last, -this.first);
  }

  /** The parts between the corners that lie within it. */
  smoothParts(): Segment[] {
    const { curve, first, last } = this;
    if (!this.isFreeForm()) return [this];
    const margin = 2 * INWARD * (last - first);
    const corners = curve.breaks(first + margin, last - margin, 1).filter((t) => {
      const [before, after] = [this.stationAt(t, first), this.stationAt(t, last)];
      return norm(before.dx - after.dx, before.dy - after.dy) > 1e-10;
    });
    return [first, ...corners].map((from, i) => this.between(from, corners[i] ?? last));
  }

  /** The direction of a chord of about this length, from one end inward. */
  chordFrom(isStart: boolean, length: number): Xy {
    const step = (length / this.length()) * (this.last - this.first);
    const from = isStart ? this.start : this.end;
    let to = this.at(isStart ? this.first + step : this.last - step);
    if (this.isFreeForm()) {
      const better = step * Math.min(4, length / gapBetween(from, to));
      to = this.at(isStart ? this.first + better : this.last - better);
    }
    const size = gapBetween(from, to);
    return { x: (to.x - from.x) / size, y: (to.y - from.y) / size };
  }
}

/** The distance between two points. */
export function gapBetween(a: Xy, b: Xy): number {
  return norm(a.x - b.x, a.y - b.y);
}

/** A point for a message. */
export function describePoint({ x, y, z }: Xy & { readonly z: number }): string {
  return `(${[x, y, z].map((value) => Number(value.toFixed(7))).join(', ')})`;
}

/** The straight segment between two distinct points. */
export function lineBetween(from: Xy, to: Xy): Segment {
  const length = gapBetween(from, to);
  const line = new LineEvaluator([from.x, from.y, 0, (to.x - from.x) / length, (to.y - from.y) / length, 0]);
  return new Segment(line, 0, length);
}

/** The circle about (x, y) that starts at the end of the radius (ax, ay), anticlockwise if `sense` is 1. */
export function circleAbout(x: number, y: number, ax: number, ay: number, sense: number): ConicEvaluator {
  return new ConicEvaluator('elliptic', [x, y, 0, ax, ay, 0, -sense * ay, sense * ax, 0]);
}

/** 1 if a conic runs anticlockwise, and else −1. */
export function senseOf({ frame }: ConicEvaluator): number {
  return frame[3] * frame[7] > frame[4] * frame[6] ? 1 : -1;
}

/** The angle from one tangent to another, anticlockwise, within ±π. */
export function angleBetween(a: Station, b: Station): number {
  return Math.atan2(a.dx * b.dy - a.dy * b.dx, a.dx * b.dx + a.dy * b.dy);
}

/** The angle by which a path turns left where one segment follows another. It is NaN if the second retraces the first. */
export function turnBetween(before: Segment, after: Segment): number {
  const angle = angleBetween(before.end, after.start);
  if (Math.PI - Math.abs(angle) > CUSP_ANGLE) return angle;
  const reach = Math.min(before.length(), after.length()) / 64;
  const [back, on] = [before.chordFrom(false, reach), after.chordFrom(true, reach)];
  const side = on.x * back.y - on.y * back.x;
  if (!(Math.abs(side) > 1e-11)) return NaN;
  return side * angle > 0 ? angle : angle + 2 * Math.PI * Math.sign(side);
}

/** A segment as a curve, for what takes curves. */
export class SegmentCurve extends CurveView<Space2d> {
  constructor({ curve, first, last }: Segment) {
    super(SPACE_2D, curve, { first, last, period: 0 }, 0);
  }
}

/** What lies to the left of closed chains of segments. */
export function regionOf(loops: readonly (readonly Segment[])[]): Region {
  return new Region(
    loops.map((loop) =>
      loop.map((s) => ({ pcurve: new SegmentCurve(s), first: s.first, last: s.last, isReversed: false })),
    ),
  );
}
