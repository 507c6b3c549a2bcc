// Cuts a curve into few chords that keep a deflection: each is made about as long as it may be.
import { curveForm } from '../../geom/analytic-form.js';
import type { ParametricCurve } from '../../geom/curves/curve.js';
import type { Space } from '../../gp/space.js';
import { countUpTo } from '../../math/search.js';
import { reject } from '../../standard/checks.js';
import { OutOfRangeError } from '../../standard/errors.js';
import { MAX_POINTS } from '../../standard/limits.js';
import { ChordDeviation } from './chord-deviation.js';
import { sizeAt } from '../length/arc-length.js';
import { checkPointCount } from '../point-row.js';
import { steadySpeed } from '../length/speed.js';

/** The share of the deflection that a chord may leave unused. That costs it a tenth of its length at worst. */
const WASTE = 0.2;

/** The same in a second march, for each chord of the first: the fewer they are, the more one of them counts. */
const LEAST_WASTE = 0.002;

/** A row of this many chords has no second march. What they leave unused averages out, to 5% of their number. */
const LONG_ROW = 50;

/** After this many chords, a few milliseconds' work, the rest are counted before they are made. */
const MANY_CHORDS = 10_000;

/** At how many places they are counted. */
const PROBES = 1000;

/** The least deflection that rounding lets one keep, relative to the coordinates. */
const FINEST = 2e-14;

/** The turns of a closed curve that one range may hold. */
const MAX_CLOSED_TURNS = 100_000;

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
  const { evaluator, range } = curve;
  const speed = steadySpeed(evaluator);
  if (first === last || (speed !== undefined && curveForm(evaluator).type === 'line'))
    return { ends: [first, last], points: [] };
  if (speed !== undefined) return { ends: onCircle(speed, first, last, deflection), points: [] };
  if (range.period > 0 && last - first > MAX_CLOSED_TURNS * range.period) {
    throw new OutOfRangeError(
      `u1 and u2 must be at most ${MAX_CLOSED_TURNS} turns apart, but are ${first} and ${last}`,
    );
  }
  const size = Math.max(sizeAt(evaluator, first), sizeAt(evaluator, (first + last) / 2), sizeAt(evaluator, last));
  if (!(size < Infinity)) return undefined;
  if (deflection < FINEST * size) {
    reject('deflection', deflection, `at least ${FINEST} of the coordinates, which reach ${size}`, OutOfRangeError);
  }

  const rounding = 4 * Number.EPSILON * size;
  const deviations = new ChordDeviation(curve, first, last, 1 / (deflection - rounding));
  const noise = (4 * rounding) / deflection;
  let line = march(deviations, WASTE + noise, deflection);
  if (!line) return undefined;
  const count = line.ends.length - 1;
  if (count > 1 && count < LONG_ROW && count > 1.1 * Math.ceil(line.needed)) {
    const careful = march(deviations, Math.min(LEAST_WASTE * (count - 1), WASTE / 4) + noise, deflection);
    if (careful && careful.ends.length <= count) line = careful;
  }
  if (deviations.corners.length > 0) moveToCorners(line, deviations);
  return line;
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

/**
 * One walk along the range, in chords that leave at most `waste` of the deflection unused. `needed` is about how many
 * would do if none left anything.
 */
function march(
  deviations: ChordDeviation,
  waste: number,
  deflection: number,
): (Polyline & { needed: number }) | undefined {
  const { first, last } = deviations;
  // Deviation goes with the square of the step, so the search works with its root.
  const aim = Math.sqrt(1 - 0.3 * waste);
  // Taken, not shared: a user's curve may start a march of its own in the middle of this one.
  const { ends, points } = spare ?? { ends: [NaN], points: [NaN] };
  spare = undefined;
  ends[0] = first;
  let count = 1;
  let needed = 0;
  // How many more chords may stop short because the parameter has no digits left, as one does at a jump.
  let stallsLeft = 1000 + 4 * deviations.stops.length;
  // The chord from `start` is known to hold up to `good`, and not to hold up to `bad`.
  let start = first, good = first, bad = Infinity, tries = 0; // prettier-ignore
  let uBefore = NaN, before = NaN, middleBefore = NaN, stepBefore = NaN; // prettier-ignore
  deviations.slack = waste / 4;
  for (let u = last; start < last;) {
    const deviation = deviations.between(start, u);
    if (deviation <= 1) good = u;
    else if (deviation > 1) bad = u;
    else return undefined;

    // Each try tells the best step about its middle.
    const used = Math.sqrt(deviation);
    const middle = (start + u) / 2;
    const step = ((u - start) * aim) / (used > 0.25 ? used : 0.25);
    let slope = (step - stepBefore) * (1 / (middle - middleBefore));
    if (!(Math.abs(slope) < 1)) slope = Math.sign(slope) || 0;
    let isFound = deviation <= 1 && (deviation >= 1 - waste || u === last);
    let next = isFound ? u : start + stepFrom(start - middle, step, slope);
    if (!isFound) {
      if (++tries > 1 || !(next > good && next < bad)) {
        // That fails near a corner, a cusp or an inflection, and the secant method takes over.
        next = u + ((aim - used) * (u - uBefore)) / (used - before);
        if (!(next > good && next < bad) || tries % 6 === 0) next = good + (bad - good) / 2;
        if (bad === Infinity) next = Math.min(next, u + (u - start));
      }
      next = Math.min(next, last);
      if (next === good || next === bad) {
        // If not even the least step holds, that is the chord across a jump, or the curve runs to infinity.
        if (--stallsLeft < 0 || (good === start && deviations.error)) return undefined;
        next = good > start ? good : bad;
        isFound = true;
      }
    }
    if (isFound) {
      for (let d = 0; d < 3; d++) points[3 * count - 3 + d] = deviations.head[d];
      ends[count++] = start = good = next;
      if (count === MANY_CHORDS) checkPointCount('deflection', deflection, count + fewestFrom(deviations, start, step));
      if (count > MAX_POINTS) checkPointCount('deflection', deflection, count);
      // The more tries it took, the likelier it is that a chord from elsewhere would reach much farther.
      needed += Math.min(1, used) - 0.05 * tries;
      next += stepFrom(start - middle, step, slope);
      if (!(next > start && next < last)) next = last;
      bad = Infinity;
      tries = 0;
    }
    uBefore = u;
    before = isFound ? NaN : used;
    middleBefore = middle;
    stepBefore = step;
    u = next;
  }
  if (count < MANY_CHORDS) spare = { ends, points };
  return { ends: ends.slice(0, count), points: points.slice(0, 3 * count - 3), needed };
}

/**
 * The best step is `step` about a middle, and changes at `slope`. This is the step, from `offset` past that middle, that
 * is the best one about its own middle, to second order in the slope.
 */
function stepFrom(offset: number, step: number, slope: number): number {
  return (step + slope * offset) * (1 + slope * (0.5 + 0.25 * slope));
}

/** About how many chords like `step` the range needs from `start` on: a smooth arc that deviates by n² needs n. */
function fewestFrom(deviations: ChordDeviation, start: number, step: number): number {
  const spacing = (deviations.last - start) / PROBES;
  let count = 0;
  for (let i = 0; i < PROBES; i++) {
    const from = start + i * spacing;
    const to = Math.min(from + Math.min(spacing, 100 * step), deviations.stops[countUpTo(deviations.stops, from)]);
    const deviation = deviations.between(from, to);
    if (deviation > 1) count += (Math.sqrt(deviation) * spacing) / (to - from);
  }
  return count;
}

/** A longest chord ends just past a corner. This moves its end back to the corner, where both chords allow that. */
function moveToCorners({ ends, points }: Polyline, deviations: ChordDeviation): void {
  const { corners } = deviations;
  for (let i = ends.length - 2; i > 0; i--) {
    const corner = corners[Math.max(0, countUpTo(corners, ends[i]) - 1)];
    const isPassed = corner > ends[i - 1] && corner < ends[i];
    if (isPassed && deviations.between(ends[i - 1], corner) <= 1 && deviations.between(corner, ends[i + 1]) <= 1) {
      ends[i] = corner;
      for (let d = 0; d < 3; d++) points[3 * i + d] = deviations.head[d];
    }
  }
}
