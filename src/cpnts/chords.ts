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

/** The share of the deflection that a chord may leave unused. It then loses a tenth of its length, and most lose less. */
const WASTE = 0.18;

/** The same in a second march, for when the chords are so few that one more is a tenth more. */
const LEAST_WASTE = 0.002;

/** After this many chords, a few milliseconds' work, the rest are counted before they are made. */
const MANY_CHORDS = 10_000;

/** The least deflection that rounding lets one keep, relative to the coordinates. */
const FINEST = 2e-14;

/** The turns of a closed curve that one range may hold. */
const MAX_TURNS = 100_000;

/** The parameters of the ends of the chords, from `first` up to `last`. None if the curve cannot be followed. */
export function chordEnds(
  curve: ParametricCurve<Space>,
  first: number,
  last: number,
  deflection: number,
): number[] | undefined {
  const speed = steadySpeed(curve.evaluator);
  const isEllipse = conicOf(curve.evaluator)?.kind === 'elliptic';
  if (speed !== undefined) return isEllipse ? onCircle(speed, first, last, deflection) : [first, last];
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
  let ends = quick.run();
  if (ends && ends.length > 2 && ends.length - 1 > 1.1 * Math.ceil(quick.needed)) {
    const careful = march(LEAST_WASTE).run();
    if (careful && careful.length < ends.length) ends = careful;
  }
  if (ends) moveToCorners(ends, gauge);
  return ends;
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

/** One walk along the range. */
class March {
  /** About how many chords would do if none left anything unused. */
  needed = NaN;
  /** The deviation that each chord aims at, and that of the last one found. */
  private readonly aim: number = NaN;
  private deviation = NaN;
  /** How many more chords may stop short because the parameter has no digits left, as one does at a jump. */
  private stallsLeft: number;

  constructor(
    private readonly gauge: ChordGauge,
    private readonly waste: number,
    private readonly period: number,
    private readonly checkCount: (count: number) => number,
  ) {
    this.aim = 1 - 0.45 * waste;
    this.stallsLeft = 1000 + 4 * gauge.stops.length;
    gauge.slack = waste / 4;
  }

  run(): number[] | undefined {
    const { gauge } = this;
    const { first, last } = gauge;
    const ends = [first];
    let needed = 0;
    for (let u = first, step = Infinity, previous = NaN; u < last;) {
      gauge.startAt(u);
      const next = this.chordFrom(u, step);
      if (!(next > u) || this.stallsLeft < 0) return undefined;
      if (ends.push(next) === MANY_CHORDS) this.checkCount(MANY_CHORDS + this.fewestFrom(next));
      else if (ends.length > MAX_POINTS) this.checkCount(ends.length);
      // Deviation goes with the square of the step, and the best step changes about as it did last time.
      const used = Math.sqrt(this.deviation);
      needed += used;
      const best = ((next - u) * Math.sqrt(this.aim)) / Math.max(used, 0.5);
      const trend = best / previous;
      step = trend > 0.6 && trend < 1.6 ? best * trend : best;
      previous = best;
      u = next;
    }
    this.needed = needed;
    return ends;
  }

  /** The end of a chord from `start` that uses most of the deflection, by the secant method in a bracket. */
  private chordFrom(start: number, step: number): number {
    const { gauge, aim } = this;
    let good = start;
    let bad = Infinity;
    let u = Math.min(gauge.last, start + Math.max(step, 2 * Number.EPSILON * Math.abs(start)));
    for (let tries = 1, uBefore = NaN, before = NaN; ; tries++) {
      const deviation = gauge.deviationTo(u);
      if (deviation <= 1) {
        this.deviation = deviation;
        if (deviation >= 1 - this.waste || u === gauge.last) return u;
        good = u;
      } else if (deviation > 1) bad = u;
      else return NaN;

      let next = u + ((aim - deviation) * (u - uBefore)) / (deviation - before);
      const isAstray = !(next > good && next < bad) || (good === start && deviation > 4 && tries < 4);
      if (isAstray) next = start + (u - start) * Math.sqrt(aim / deviation);
      if (bad === Infinity) {
        const least = tries > 3 ? u + (u - start) : u;
        next = Math.min(gauge.last, u + 3 * (u - start), Math.max(next, least));
      } else if (!(next > good && next < bad) || (tries > 3 && (isAstray || tries % 3 === 0))) {
        next = good + (bad - good) / 2;
      }
      if (next === good || next === bad) {
        this.stallsLeft--;
        // If there is no parameter between the ends of a chord, there is no point that could stray from it.
        return good > start ? good : bad;
      }
      uBefore = u;
      before = deviation;
      u = next;
    }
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
function moveToCorners(ends: number[], gauge: ChordGauge): void {
  const { corners } = gauge;
  const holds = (from: number, to: number): boolean => (gauge.startAt(from), gauge.deviationTo(to) <= 1);
  for (let i = ends.length - 2; i > 0 && corners.length > 0; i--) {
    const corner = corners[Math.max(0, countUpTo(corners, ends[i]) - 1)];
    const isPassed = corner > ends[i - 1] && corner < ends[i];
    if (isPassed && holds(corner, ends[i + 1]) && holds(ends[i - 1], corner)) ends[i] = corner;
  }
}
