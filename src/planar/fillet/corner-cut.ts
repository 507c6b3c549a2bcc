// The arc or the line that takes the place of one corner between two segments.
import { AbscissaPoint } from '../../cpnts/abscissa-point.js';
import { TWO_PI } from '../../gp/numbers.js';
import { intersectCurves, intersectSelf } from '../../intersect/curves/curve-curve.js';
import { parallelsOf } from '../profile/parallel.js';
import {
  angleBetween,
  circleAbout,
  gapBetween,
  lineBetween,
  Segment,
  SegmentCurve,
  turnBetween,
} from '../profile/segment.js';

/** What takes the place of a corner, and the parameters at which it leaves the first segment and joins the second. */
export interface CornerCut {
  readonly segment: Segment;
  readonly onBefore: number;
  readonly onAfter: number;
}

/** By how much a fillet may pass a half turn, for rounding. */
const HALF_TURN_SLACK = 1e-6;

/** Newton's steps that take a centre from the fitted parallels to the exact ones. */
const POLISH_STEPS = 2;

const p = /* @__PURE__ */ new Float64Array(6);
const q = /* @__PURE__ */ new Float64Array(6);

/**
 * The fillet nearest to a corner that turns by half a turn at most, if there is one. Its centre is where the parallels
 * of the two segments meet, on the inner side of the corner.
 */
export function filletBetween(
  before: Segment,
  after: Segment,
  radius: number,
  tolerance: number,
): CornerCut | undefined {
  const sense = Math.sign(turnBetween(before, after));
  if (!sense) return undefined;
  const distance = -sense * radius;
  const parallels = (segment: Segment): Segment[] =>
    segment.smoothParts().flatMap((part) => parallelsOf(part, distance, tolerance));
  const firsts = parallels(before);
  const seconds = after === before ? firsts : parallels(after);
  const centres: [number, number][] = [];
  for (const a of firsts) {
    for (const b of seconds) {
      const { points } = a === b ? intersectSelf(a, tolerance) : intersectCurves(a, b, tolerance);
      for (const { onFirst, onSecond } of points) centres.push(a === b ? [onSecond, onFirst] : [onFirst, onSecond]);
    }
  }

  let best: CornerCut | undefined;
  let least = Infinity;
  for (const centre of centres) {
    const [onBefore, onAfter] =
      before.isFreeForm() || after.isFreeForm() ? polished(before, after, distance, centre, tolerance) : centre;
    const from = before.stationAt(onBefore, onBefore > before.first ? before.first : before.last);
    const to = after.stationAt(onAfter, onAfter < after.last ? after.last : after.first);
    const turn = sense * angleBetween(from, to);
    const sweep = turn < 0 ? turn + TWO_PI : turn;
    const removed = before.length(onBefore, before.last) + after.length(after.first, onAfter);
    const isInOrder = after !== before || onAfter < onBefore;
    if (!isInOrder || sweep > Math.PI + HALF_TURN_SLACK || radius * sweep <= tolerance || removed >= least) continue;
    const [ax, ay] = [-distance * from.dy, distance * from.dx];
    best = { segment: new Segment(circleAbout(from.x - ax, from.y - ay, ax, ay, sense), 0, sweep), onBefore, onAfter };
    least = removed;
  }
  return best;
}

/** The parameters at which the exact parallels cross, or the given ones if that is not just beside them. */
function polished(
  before: Segment,
  after: Segment,
  distance: number,
  given: [number, number],
  tolerance: number,
): [number, number] {
  const [a, b] = [before.offsetCurve(distance), after.offsetCurve(distance)];
  let [t, u] = given;
  for (let step = 0; step < POLISH_STEPS; step++) {
    a.evaluate(t, 1, p, t);
    b.evaluate(u, 1, q, u);
    const [x, y, area] = [q[0] - p[0], q[1] - p[1], p[3] * q[4] - p[4] * q[3]];
    t += (x * q[4] - y * q[3]) / area;
    u += (x * p[4] - y * p[3]) / area;
    const isWithin = t > before.first && t < before.last && u > after.first && u < after.last;
    if (!isWithin || !(gapBetween(before.at(t), before.at(given[0])) < 1000 * tolerance)) return given;
  }
  return [t, u];
}

/** The parameter at a length along a segment from its start, or from its end if that is negative, unless it is too short. */
function parameterAlong(segment: Segment, length: number, tolerance: number): number | undefined {
  const { first, last } = segment;
  const curve = new SegmentCurve(segment);
  const spare = (segment.isFreeForm() ? AbscissaPoint.Length(curve) : segment.length()) - Math.abs(length);
  if (spare <= tolerance) return spare < -tolerance ? undefined : length > 0 ? last : first;
  return new AbscissaPoint(curve, length, length > 0 ? first : last).Parameter();
}

function chamferAt(
  before: Segment,
  after: Segment,
  onBefore: number | undefined,
  onAfter: number | undefined,
  tolerance: number,
): CornerCut | undefined {
  if (onBefore === undefined || onAfter === undefined) return undefined;
  const [from, to] = [before.at(onBefore), after.at(onAfter)];
  return gapBetween(from, to) > tolerance ? { segment: lineBetween(from, to), onBefore, onAfter } : undefined;
}

/** The chamfer between the points at two lengths from a corner, measured along the segments, if those are long enough. */
export function chamferBetween(
  before: Segment,
  after: Segment,
  back: number,
  on: number,
  tolerance: number,
): CornerCut | undefined {
  return chamferAt(
    before,
    after,
    parameterAlong(before, -back, tolerance),
    parameterAlong(after, on, tolerance),
    tolerance,
  );
}

/** The chamfer that leaves the first segment at a length from the corner, and at an angle, if it meets the second. */
export function chamferAtAngle(
  before: Segment,
  after: Segment,
  back: number,
  angle: number,
  tolerance: number,
): CornerCut | undefined {
  const onBefore = parameterAlong(before, -back, tolerance);
  const sense = Math.sign(turnBetween(before, after));
  if (onBefore === undefined || !sense) return undefined;
  const { x, y, dx, dy } = before.stationAt(onBefore, before.last);
  const [cos, sin] = [Math.cos(angle), sense * Math.sin(angle)];
  const reach = 2 * (back + after.length());
  const ray = lineBetween({ x, y }, { x: x + reach * (cos * dx - sin * dy), y: y + reach * (sin * dx + cos * dy) });
  const hit = intersectCurves(ray, after, tolerance).points.find(({ onFirst }) => onFirst > 2 * tolerance);
  return chamferAt(before, after, onBefore, hit?.onSecond, tolerance);
}

/** A cut of the corner between two reversed segments, as a cut of the corner between the segments themselves. */
export function reversedCut({ segment, onBefore, onAfter }: CornerCut): CornerCut {
  return { segment: segment.reversed(), onBefore: -onAfter, onAfter: -onBefore };
}
