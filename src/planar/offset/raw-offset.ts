// The raw offset of closed paths: the parallel of each segment, and a join wherever a corner opens a gap.
import type { Shape } from '../../topo/shape.js';
import {
  circleAbout,
  gapBetween,
  lineBetween,
  Segment,
  turnBetween,
  type Station,
  type Xy,
} from '../profile/segment.js';
import { parallelsOf } from '../profile/parallel.js';

/** A smooth segment of a closed path. An open wire is such a path too: there and back. */
export interface Leg {
  readonly segment: Segment;
  /** The edge that it lies on, and the vertex at its end, or that edge again at a corner within it. */
  readonly edge: Shape;
  readonly corner: Shape;
  /** Whether it is on the way back along an open wire. */
  readonly isReturn: boolean;
  /** Whether the path turns back at its end. */
  readonly isTip: boolean;
}

/** What to offset by. */
export interface OffsetStyle {
  /** To the right of the paths. */
  readonly distance: number;
  /** How far from its corner a mitre may reach, in distances. Without one, joins are round. */
  readonly mitreLimit: number | undefined;
}

/** One curve of a raw offset. */
export interface RawCurve {
  segment: Segment;
  readonly origin: Shape;
  /** The segment that it is parallel to, unless it is a join. */
  readonly basis: Segment | undefined;
  /** Whether it goes round a tip of an open wire, or back along one. */
  readonly isReturn: boolean;
  /** The curve that goes on from its end along the same tangent. */
  next: RawCurve | undefined;
}

/** The convex polygon that a mitre covers. Its sides may be too short for its corners to tell their directions. */
export interface Mitre {
  /** The first is the corner of the source. */
  readonly corners: readonly Xy[];
  /** The outward unit normal of each side, and how far that side is from the first corner. */
  readonly sides: readonly (Xy & { readonly level: number })[];
}

/** A raw offset, with what its mitres cover. */
export interface RawOffset {
  readonly curves: RawCurve[];
  readonly mitres: Mitre[];
}

/** The raw offset of some paths. Ends within twice the tolerance need no join. */
export function rawOffset(paths: readonly (readonly Leg[])[], style: OffsetStyle, tolerance: number): RawOffset {
  const { distance, mitreLimit } = style;
  const [side, radius] = [Math.sign(distance), Math.abs(distance)];
  const beside = ({ x, y, dx, dy }: Station, ahead = 0): Xy => ({
    x: x + distance * dy + ahead * dx,
    y: y - distance * dx + ahead * dy,
  });
  const curves: RawCurve[] = [];
  const mitres: Mitre[] = [];
  for (const legs of paths) {
    const parallels = legs.map(({ segment: basis, edge: origin, isReturn }) =>
      parallelsOf(basis, distance, tolerance).map((segment): RawCurve => ({
        segment,
        origin,
        basis,
        isReturn,
        next: undefined,
      })),
    );
    legs.forEach((leg, i) => {
      for (const curve of parallels[i]) curves.push(curve);
      const following = (i + 1) % legs.length;
      const { end } = leg.segment;
      const { start } = legs[following].segment;
      const [from, to] = [beside(end), beside(start)];
      const before = parallels[i].at(-1);
      const after = parallels[following].at(0);
      const join = (segment: Segment): RawCurve => {
        curves.push({
          segment,
          origin: leg.corner,
          basis: undefined,
          isReturn: leg.isReturn || leg.isTip,
          next: undefined,
        });
        return curves[curves.length - 1];
      };
      if (gapBetween(from, to) <= 2 * tolerance) {
        if (before) before.next = after;
        return;
      }
      const turn = leg.isTip ? NaN : side * turnBetween(leg.segment, legs[following].segment);
      if (turn <= 0) return;
      const angle = Number.isNaN(turn) ? Math.PI : turn;
      if (mitreLimit === undefined) {
        const arc = join(new Segment(circleAbout(end.x, end.y, from.x - end.x, from.y - end.y, side), 0, angle));
        if (before) before.next = arc;
        arc.next = after;
        return;
      }

      // The tangents go on until they meet, or reach the line across the bisector at the limit. A tip is square.
      const limit = leg.isTip ? 1 : mitreLimit;
      const [cos, sin] = [Math.cos(angle / 2), Math.sin(angle / 2)];
      const reach = radius * (limit * cos >= 1 ? sin / cos : (limit - cos) / sin);
      const [out, back] = [beside(end, reach), beside(start, -reach)];
      const sides = [
        { x: -end.dx, y: -end.dy, level: 0 },
        { x: side * end.dy, y: -side * end.dx, level: radius },
        { x: cos * side * end.dy + sin * end.dx, y: sin * end.dy - cos * side * end.dx, level: limit * radius },
        { x: side * start.dy, y: -side * start.dx, level: radius },
        { x: start.dx, y: start.dy, level: 0 },
      ];
      mitres.push({ corners: [end, from, out, back, to], sides });
      if (before?.segment.curve.type === 'line') before.segment = lineBetween(before.segment.start, out);
      else join(lineBetween(from, out));
      if (gapBetween(out, back) > 2 * tolerance) join(lineBetween(out, back));
      if (after?.segment.curve.type === 'line') after.segment = lineBetween(back, after.segment.end);
      else join(lineBetween(back, to));
    });
  }
  return { curves, mitres };
}
