// Changing a spline's knots and degree. Each edit only chooses the new knots, and `onKnots` finds the poles.
import { countUpTo } from '../../math/search.js';
import { checkArray, checkFinite, checkInteger, checkLength, checkNonNegative, reject } from '../../standard/checks.js';
import { OutOfRangeError } from '../../standard/errors.js';
import { MAX_DEGREE } from '../../standard/limits.js';
import { ROUNDING_NOISE } from '../../standard/precision.js';
import type { Range } from '../geometry.js';
import { allocate, temporary } from './allocate.js';
import { KnotVector } from './knot-vector.js';
import { addPoles, clampedKnots, netOf, widthOf, type Spline } from './spline.js';

/**
 * The same spline on other knots, of its degree p or a higher one q. The new knots may cover only a part of it.
 *
 * A pole is the blossom, at the q knots inside its support, of any piece within that support. The blossom of degree q is
 * the mean of that of degree p over all choices of p of the q knots, so `levels[k]` holds the mean over the choices of
 * k among the knots taken so far. Starting from a piece at one end of the support and taking the knots in order keeps
 * every sum convex: the Oslo algorithm of Cohen, Lyche and Riesenfeld, with the raising of Cohen, Lyche and Schumaker.
 *
 * @param dropped - A knot of which the new ones have fewer. Each pole then follows the side of it that it lies on.
 */
export function onKnots(spline: Spline, knots: KnotVector, dropped = Infinity): Spline {
  const source = spline.knots;
  const { degree: p, flat: old } = source;
  const { degree: q, flat, poleCount } = knots;
  const { period } = knots.range;
  const noise = source.periodic ? (knotNoise(source) + knotNoise(knots)) / 2 : 0;
  const width = widthOf(spline);
  const values = allocate(poleCount * width);
  const levels = Array.from({ length: p + 1 }, (_, k) => temporary(k + 1));
  levels[0][0] = 1;
  for (let i = 0; i < poleCount; i++) {
    let past = (flat[i + 1] + flat[i + q]) / 2 - dropped;
    if (period > 0) past -= period * Math.round(past / period);
    const [end, step] = past > 0 ? [i + q + 1, -1] : [i, 1];
    let next = end + step;
    while (flat[next] === flat[end]) next += step;
    let inside = (flat[end] + flat[next]) / 2;
    // The piece that a dropped knot leaves is two of the source's.
    const split = (flat[i + 1] + flat[i + q]) / 2 - past;
    if ((split - flat[end]) * (flat[next] - split) > 0) inside = (flat[end] + split) / 2;
    const shift = source.shift(inside);
    // An unclamped spline goes on outside its range, with knots and poles missing that get no share.
    const isOutside = period === 0 && (inside < knots.first || inside > knots.last);
    const span = isOutside ? countUpTo(old, inside) - 1 : source.spanAt(inside - shift);
    for (let m = 1; m <= q; m++) {
      let x = flat[end + step * m] - shift;
      // The sums are convex only if a knot from another period is the very same number.
      for (let j = span - p + 1; noise > 0 && j <= span + p; j++) if (Math.abs(old[j] - x) <= noise) x = old[j];
      for (let k = Math.min(m, p); k > 0 && k >= m - (q - p); k--) {
        const level = levels[k];
        for (let j = 0; j <= k; j++) level[j] *= 1 - k / m;
        for (let j = 0; j < k; j++) {
          const left = old[Math.max(span + j + 1 - k, 0)];
          const right = old[Math.min(span + j + 1, old.length - 1)];
          const share = (k / m) * levels[k - 1][j];
          level[j] += share * ((right - x) / (right - left));
          level[j + 1] += share * ((x - left) / (right - left));
        }
      }
    }
    addPoles(spline, span - p, levels[p], values, i * width);
  }
  return { knots, values, stride: spline.stride };
}

/** How near two parameters are when they differ by rounding alone. */
export function knotNoise({ first, last }: Pick<Range, 'first' | 'last'>): number {
  return ROUNDING_NOISE * Math.max(Math.abs(first), Math.abs(last));
}

/** The clamped knots of a part of a spline, at its degree or a higher one. The part may pass a periodic spline's seam. */
export function segmentKnots(source: KnotVector, first: number, last: number, degree = source.degree): KnotVector {
  const noise = knotNoise({ first, last }) + knotNoise(source);
  const knots = [first, ...source.breaks(first + noise, last - noise, Infinity), last];
  return clampedKnots(knots, degree, (i) => {
    const index = countUpTo(source.knots, knots[i] - source.shift(knots[i]) + noise * +source.periodic) - 1;
    return source.multiplicities[index] + degree - source.degree;
  });
}

/** A part of a spline, clamped. */
export function segment(spline: Spline, { first, last }: Pick<Range, 'first' | 'last'>): Spline {
  return onKnots(spline, segmentKnots(spline.knots, first, last));
}

/** A clamped spline of one span with the parameters of a Bézier curve. */
export function toUnitRange({ knots, values, stride }: Spline): Spline {
  return { knots: KnotVector.bezier('poles', knots.poleCount), values, stride };
}

/** A spline of a higher degree, which is checked. */
export function raised(spline: Spline, name: string, degree: number): Spline {
  const source = spline.knots;
  const rise = checkInteger(name, degree, source.degree, MAX_DEGREE) - source.degree;
  if (rise === 0) return spline;
  if (!source.periodic) return onKnots(spline, segmentKnots(source, source.first, source.last, degree));
  const multiplicities = source.multiplicities.map((multiplicity) => multiplicity + rise);
  return onKnots(spline, new KnotVector(source.knots, multiplicities, degree, true));
}

/** A spline with more knots, which are checked. One within rounding of a knot that is there counts as that one. */
export function inserted(
  spline: Spline,
  name: string,
  added: ArrayLike<number>,
  countName: string,
  counts?: ArrayLike<number>,
): Spline {
  const source = spline.knots;
  const { first, last, degree, periodic } = source;
  const noise = knotNoise(source);
  const { length } = checkArray('knots', added);
  if (counts !== undefined) checkLength('multiplicities', counts, length);
  const all = new Map(source.knots.map((knot, i) => [knot, source.multiplicities[i]]));
  for (let i = 0; i < length; i++) {
    const count = checkInteger(countName, counts ? counts[i] : 1, 0, Infinity);
    let u = checkFinite(name, added[i]) - source.shift(added[i]);
    if (u < first - noise || u > last + noise) reject(name, added[i], `from ${first} to ${last}`, OutOfRangeError);
    const nearest = source.knots[countUpTo(source.knots, u + noise) - 1];
    if (nearest >= u - noise) u = periodic && nearest === last ? first : nearest;
    const known = all.get(u) ?? 0;
    if (count > 0 && known < degree) all.set(u, Math.min(known + count, degree));
  }
  if (periodic) all.set(last, all.get(first)!);
  const knots = [...all.keys()].sort((a, b) => a - b);
  const multiplicities = knots.map((knot) => all.get(knot)!);
  return onKnots(spline, new KnotVector(knots, multiplicities, degree, periodic));
}

/** A spline with less of the knot numbered `index` from 1, unless that could move it too far. All three are checked. */
export function removed(spline: Spline, index: number, multiplicity: number, tolerance: number): Spline | undefined {
  const source = spline.knots;
  const { first, last, degree, periodic } = source;
  const [knots, multiplicities] = [source.knots.slice(), source.multiplicities.slice()];
  const u = knots[checkInteger('index', index, 1, knots.length) - 1];
  const isEnd = u <= first || u >= last;
  if (isEnd && !periodic) reject('index', index, 'that of a knot between the ends', OutOfRangeError);
  const fewer = multiplicities[index - 1] - checkInteger('multiplicity', multiplicity, 0, Infinity);
  checkNonNegative('tolerance', tolerance);
  if (fewer <= 0) return spline;
  if (source.poleCount - fewer < 2) return undefined;
  const at = isEnd ? 0 : index - 1;
  multiplicities[at] = multiplicity;
  if (multiplicity === 0) for (const list of [knots, multiplicities]) list.splice(at, 1);
  if (isEnd) {
    multiplicities[knots.length - 1] = multiplicities[0];
    if (multiplicity === 0) knots[knots.length - 1] = knots[0] + (last - first);
  }
  const lighter = onKnots(spline, new KnotVector(knots, multiplicities, degree, periodic), u);
  const isPositive = spline.stride !== 4 || lighter.values.every((value, i) => i % 4 < 3 || value > 0);
  return isPositive && distanceBound(spline, onKnots(lighter, source)) <= tolerance ? lighter : undefined;
}

/**
 * The most by which two splines on the same knots can differ. With poles P, P′ and weights w, w′, the difference is a
 * convex sum of the P′ − P + (1 − w/w′)·(P − C), where C lies among the poles.
 */
function distanceBound(spline: Spline, other: Spline): number {
  const [a, b] = [netOf(spline).poles, netOf(other).poles];
  const distance = (i: number, to: Float64Array, j: number): number =>
    Math.hypot(a[3 * i] - to[3 * j], a[3 * i + 1] - to[3 * j + 1], a[3 * i + 2] - to[3 * j + 2]);
  let [moved, reweighted, radius] = [0, 0, 0];
  for (let i = 0; i < a.length / 3; i++) {
    moved = Math.max(moved, distance(i, b, i));
    if (spline.stride !== 4) continue;
    radius = Math.max(radius, distance(i, a, 0));
    reweighted = Math.max(reweighted, Math.abs(1 - spline.values[4 * i + 3] / other.values[4 * i + 3]));
  }
  return moved + 2 * radius * reweighted;
}
