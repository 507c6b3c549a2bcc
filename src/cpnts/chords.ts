// Cuts a curve into few chords that keep a deflection: each is made about as long as it may be.
import type { ParametricCurve } from '../geom/curve.js';
import { countUpTo } from '../geom/evaluators/knot-vector.js';
import { norm, TWO_PI } from '../gp/numbers.js';
import type { Space } from '../gp/space.js';
import { reject } from '../standard/checks.js';
import { OutOfRangeError } from '../standard/errors.js';
import { MAX_POINTS } from '../standard/limits.js';
import { ChordGauge, subdivided } from './chord-gauge.js';
import { checkPointCount } from './point-row.js';
import { conicOf, steadySpeed } from './speed.js';

/** The share of the deflection that a chord may leave unused. That costs it a tenth of its length at worst. */
const WASTE = 0.2;

/** The same in a second march, for each chord of the first: the fewer they are, the more one of them counts. */
const LEAST_WASTE = 0.002;

/** After this many chords, a few milliseconds' work, the rest are counted before they are made. */
const MANY_CHORDS = 10_000;

/** The least deflection that rounding lets one keep, relative to the coordinates. */
const FINEST = 2e-14;

/** The turns of a closed curve that one range may hold. */
const MAX_TURNS = 100_000;

/** The parameters of the ends of chords, and x, y and z at as many of the first ones as came to be known. */
export interface Polyline {
  readonly ends: number[];
  readonly points: number[];
}

/** The chords from `first` up to `last`. None if the curve cannot be followed. */
export function polylineOf(
  curve: ParametricCurve<Space>,
  first: number,
  last: number,
  deflection: number,
): Polyline | undefined {
  const speed = steadySpeed(curve.evaluator);
  const isEllipse = conicOf(curve.evaluator)?.kind === 'elliptic';
  if (speed !== undefined)
    return { ends: isEllipse ? onCircle(speed, first, last, deflection) : [first, last], points: [] };
  const period = isEllipse ? TWO_PI : curve.range.period;
  if (period > 0 && last - first > MAX_TURNS * period) {
    throw new OutOfRangeError(`u1 and u2 must be at most ${MAX_TURNS} turns apart, but are ${first} and ${last}`);
  }
  const size = Math.max(sizeAt(curve, first), sizeAt(curve, (first + last) / 2), sizeAt(curve, last));
  if (!(size < Infinity)) return undefined;
  if (deflection < FINEST * size) {
    const wanted = `at least ${(FINEST * size).toPrecision(2)}, to stand out from rounding in the coordinates`;
    reject('deflection', deflection, wanted, OutOfRangeError);
  }

  const rounding = 4 * Number.EPSILON * size;
  const gauge = new ChordGauge(curve, first, last, deflection - rounding);
  const checkCount = (count: number): number => checkPointCount('deflection', deflection, count);
  const march = (waste: number): March => new March(gauge, waste + (4 * rounding) / deflection, period, checkCount);
  const quick = march(WASTE);
  let line = quick.run();
  if (!line) return undefined;
  if (line.ends.length > 2 && line.ends.length - 1 > 1.1 * Math.ceil(quick.needed)) {
    const careful = march(Math.min(LEAST_WASTE * (line.ends.length - 2), WASTE / 4)).run();
    if (careful && careful.ends.length < line.ends.length) line = careful;
  }
  if (gauge.corners.length > 0) moveToCorners(line, gauge);
  return line;
}

const point = /* @__PURE__ */ new Float64Array(3);

function sizeAt(curve: ParametricCurve<Space>, u: number): number {
  curve.evaluator.evaluate(u, 0, point, u);
  return norm(point[0], point[1], point[2]);
}

/** An arc of angle θ strays from its chord by 2r·sin²(θ/4), up to a whole turn. */
function onCircle(radius: number, first: number, last: number, deflection: number): number[] {
  const angle = deflection < 2 * radius ? 4 * Math.asin(Math.sqrt(deflection / (2 * radius))) : Infinity;
  const count = checkPointCount('deflection', deflection, Math.ceil((last - first) / angle) + 1) - 1;
  const ends = [first];
  for (let i = 1; i < count; i++) ends.push(first + (last - first) * (i / count));
  ends.push(last);
  return ends;
}

/** The arrays of the last short march. Growing new ones would take a good part of the next. */
let spare: Polyline | undefined;

/** One walk along the range. */
class March {
  /** About how many chords would do if none left anything unused. */
  needed = 0;
  /** The root of the deviation that each chord aims at. */
  private readonly aim: number = NaN;
  /**
   * Deviation goes with the square of the step, so each try tells the best step about its middle. These are the last
   * such middle and step, and the slope from the ones before.
   */
  private middle = NaN;
  private step = Infinity;
  private slope = NaN;
  /** How many more chords may stop short because the parameter has no digits left, as one does at a jump. */
  private stallsLeft: number;

  constructor(
    private readonly gauge: ChordGauge,
    private readonly waste: number,
    private readonly period: number,
    private readonly checkCount: (count: number) => number,
  ) {
    this.aim = Math.sqrt(1 - 0.3 * waste);
    this.stallsLeft = 1000 + 4 * gauge.stops.length;
    gauge.slack = waste / 4;
  }

  run(): Polyline | undefined {
    const { gauge } = this;
    // Taken, not shared: a user's curve may start a march of its own in the middle of this one.
    const { ends, points } = spare ?? { ends: [NaN], points: [NaN] };
    spare = undefined;
    let count = 0;
    for (ends[0] = gauge.first; ends[count] < gauge.last;) {
      gauge.startAt(ends[count]);
      for (let d = 0; d < 3; d++) points[3 * count + d] = gauge.startPoint[d];
      const end = this.chordFrom(ends[count]);
      if (Number.isNaN(end) || this.stallsLeft < 0) return undefined;
      ends[++count] = end;
      if (count === MANY_CHORDS) this.checkCount(count + this.fewestFrom(end));
      else if (count >= MAX_POINTS) this.checkCount(count + 1);
    }
    if (count < MANY_CHORDS) spare = { ends, points };
    return { ends: ends.slice(0, count + 1), points: points.slice(0, 3 * count) };
  }

  /** The end of a chord from `start` that uses most of the deflection. */
  private chordFrom(start: number): number {
    const { gauge } = this;
    let good = start;
    let bad = Infinity;
    let u = start + this.stepFrom(start);
    if (!(u > start && u < gauge.last)) u = gauge.last;
    for (let tries = 1, uBefore = NaN, before = NaN; ; tries++) {
      const deviation = gauge.deviationTo(u);
      const used = Math.sqrt(deviation);
      this.learn((start + u) / 2, ((u - start) * this.aim) / (used > 0.25 ? used : 0.25));
      if (deviation <= 1) {
        if (deviation >= 1 - this.waste || u === gauge.last) {
          // After many tries the deviation is not following the model, and a far longer chord may hold too.
          this.needed += tries > 4 && start > gauge.first ? used / 2 : used;
          return u;
        }
        good = u;
      } else if (deviation > 1) bad = u;
      else return NaN;

      let next = start + this.stepFrom(start);
      if (tries > 3 || !(next > good && next < bad)) {
        // The model fails at a corner or a cusp. Past one the deviation grows linearly, which suits the secant method.
        next = u + ((this.aim * this.aim - deviation) * (u - uBefore)) / (deviation - before);
        if (!(next > good && next < bad) || tries % 4 === 0) next = bad < Infinity ? good + (bad - good) / 2 : Infinity;
        if (bad === Infinity) next = Math.min(next, u + (u - start));
      }
      next = Math.min(next, gauge.last);
      if (next === good || next === bad) {
        this.stallsLeft--;
        // Not even the least step holds: at a jump that is the chord across it, and otherwise the curve runs to infinity.
        return good > start ? good : gauge.isProved ? NaN : bad;
      }
      uBefore = u;
      before = deviation;
      u = next;
    }
  }

  /** Takes in that the best step about `middle` is `step`. */
  private learn(middle: number, step: number): void {
    const slope = (step - this.step) * (1 / (middle - this.middle));
    this.slope = Math.abs(slope) < 0.7 ? slope : 0.7 * Math.sign(slope) || 0;
    this.middle = middle;
    this.step = step;
  }

  /** The step from `start` that is the best one about its own middle, to second order in the slope. */
  private stepFrom(start: number): number {
    const { slope } = this;
    const step = (this.step + slope * (start - this.middle)) * (1 + slope * (0.5 + 0.25 * slope));
    return step > 0.25 * this.step ? step : this.step;
  }

  /** About how many chords the rest needs: a smooth arc that deviates by n² needs n. */
  private fewestFrom(start: number): number {
    const { gauge, period } = this;
    const end = period > 0 ? Math.min(gauge.last, start + period) : gauge.last;
    const stops = subdivided([start, ...gauge.stops.filter((u) => u > start && u < end), end], (end - start) / 1000);
    let count = 0;
    for (let i = 1; i < stops.length; i++) {
      gauge.startAt(stops[i - 1]);
      const deviation = gauge.deviationTo(stops[i]);
      if (deviation > 1) count += Math.sqrt(deviation);
    }
    return end > start ? (count * (gauge.last - start)) / (end - start) : 0;
  }
}

/** A longest chord ends just past a corner. This moves its end back to the corner, where both chords allow that. */
function moveToCorners({ ends, points }: Polyline, gauge: ChordGauge): void {
  const { corners } = gauge;
  const holds = (from: number, to: number): boolean => (gauge.startAt(from), gauge.deviationTo(to) <= 1);
  for (let i = ends.length - 2; i > 0; i--) {
    const corner = corners[Math.max(0, countUpTo(corners, ends[i]) - 1)];
    const isPassed = corner > ends[i - 1] && corner < ends[i];
    if (!(isPassed && holds(corner, ends[i + 1]) && holds(ends[i - 1], corner))) continue;
    gauge.startAt((ends[i] = corner));
    for (let d = 0; d < 3; d++) points[3 * i + d] = gauge.startPoint[d];
  }
}
