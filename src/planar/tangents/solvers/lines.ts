// The lines that touch curves. A spiral has at most one tangent of each direction, so the angle serves as its parameter.
// Two spirals share a tangent where the gap between their tangents of one angle is 0, and the derivative of that gap by
// the angle is the distance between the two contacts along the tangent.
import { norm } from '../../../gp/numbers.js';
import { bracketedRoot } from '../../../math/roots.js';
import { NotDoneError } from '../../../standard/errors.js';
import { ANGULAR, ROUNDING_NOISE } from '../../../standard/precision.js';
import { distance, turnBetween, type Sample, type Spiral } from './spirals.js';
import type { Track } from './track.js';

/** The search gives up after so many steps on one pair of spirals. */
const MAX_STEPS = 100_000;

/** Lines through the same contacts that are turned by less than this are one line. */
const SAME_ANGLE = 1e-3;

/** Spirals that share their tangents over more than this angle run together. */
const FAMILY_ANGLE = 1e-2;

/** A line of a unit direction through its contacts. */
export interface TangentLine {
  readonly dx: number;
  readonly dy: number;
  readonly contacts: readonly Sample[];
}

/** A spiral, with the range of the angles of its tangents. */
interface Fan {
  readonly spiral: Spiral;
  readonly from: number;
  readonly to: number;
  readonly low: number;
  readonly high: number;
}

/** The tangents of one angle to two spirals. */
interface Stop {
  readonly angle: number;
  readonly a: Sample;
  readonly b: Sample;
  /** From the first contact to the second: to the left of the tangent, and along it. */
  readonly gap: number;
  readonly along: number;
}

/** Each line of a unit direction that touches a track, once. The tolerance is an angle. */
export function linesAlong(track: Track, dx: number, dy: number, tolerance: number, gap: number): TangentLine[] {
  const found: TangentLine[] = [];
  const wanted = Math.atan2(dy, dx);
  for (const fan of track.spirals.map(fanOf)) {
    const angle = wanted + Math.PI * Math.round((fan.from - wanted) / Math.PI);
    if (angle < fan.low - tolerance || angle > fan.high + tolerance) continue;
    addLine(found, [track], { dx, dy, contacts: [contactAt(fan, angle)] }, gap);
  }
  return found;
}

/** Each line that touches two tracks, once, running from the first to the second; `undefined` if they are a family. */
export function linesBetween(first: Track, second: Track, tolerance: number): TangentLine[] | undefined {
  const found: TangentLine[] = [];
  const isOneCurve = first.spirals === second.spirals;
  const seconds = second.spirals.map(fanOf);
  for (const a of first.spirals.map(fanOf)) {
    for (const b of seconds) {
      if (a.spiral === b.spiral) continue;
      const shift = Math.PI * Math.round((a.low + a.high - b.low - b.high) / (2 * Math.PI));
      const [low, high] = [Math.max(a.low, b.low + shift), Math.min(a.high, b.high + shift)];
      if (low > high + 10 * ANGULAR) continue;
      const stopAt = (angle: number): Stop => {
        const [p, q] = [contactAt(a, angle), contactAt(b, angle - shift)];
        const [cos, sin, x, y] = [Math.cos(angle), Math.sin(angle), q.x - p.x, q.y - p.y];
        return { angle, a: p, b: q, gap: cos * y - sin * x, along: cos * x + sin * y };
      };
      for (const run of rootsOf(stopAt, low, Math.max(low, high), tolerance)) {
        if (isOneCurve && run.some((stop) => distance(stop.a, stop.b) <= tolerance)) continue;
        const { angle, along, a: p, b: q } = bestOf(run, stopAt);
        const senses = Math.abs(along) <= tolerance ? [1, -1] : [Math.sign(along)];
        const lines = senses
          .map((sense) => ({ dx: sense * Math.cos(angle), dy: sense * Math.sin(angle), contacts: [p, q] }))
          .filter((line) => isAllowed([first, second], line));
        if (lines.length === 0) continue;
        const width = run[run.length - 1].angle - run[0].angle;
        if (width > FAMILY_ANGLE && width >= high - low) return undefined;
        addLine(found, [first, second], lines[0], tolerance);
      }
    }
  }
  return found;
}

function fanOf(spiral: Spiral): Fan {
  const from = Math.atan2(spiral.start.ty, spiral.start.tx);
  const to = from + turnBetween(spiral.start, spiral.end);
  return { spiral, from, to, low: Math.min(from, to), high: Math.max(from, to) };
}

/** The point of a spiral with a tangent of this angle, or else its nearer end. */
function contactAt({ spiral, from, to }: Fan, angle: number): Sample {
  const { start, end, at } = spiral;
  const [before, after] = [from - angle, to - angle];
  if (Math.abs(to - from) <= ANGULAR) return at((start.t + end.t) / 2);
  if (before * after >= 0 || Math.min(Math.abs(before), Math.abs(after)) <= ROUNDING_NOISE) {
    return Math.abs(before) <= Math.abs(after) ? start : end;
  }
  return at(bracketedRoot((t) => before + turnBetween(start, at(t)), start.t, end.t, before, after, 0));
}

/** The stretches on which the gap is within the tolerance, each as its stops in order. */
function rootsOf(stopAt: (angle: number) => Stop, low: number, high: number, tolerance: number): Stop[][] {
  const isClosed = ({ gap, a, b }: Stop): boolean =>
    Math.abs(gap) <= tolerance + ROUNDING_NOISE * (norm(a.x, a.y) + norm(b.x, b.y));
  const stops = [stopAt(low)];
  const pending = high > low ? [stopAt(high), stopAt(low + 0.47 * (high - low))] : [];
  if (pending.every(isClosed) && isClosed(stops[0])) return [[...stops, ...pending.reverse()]];
  for (let step = 0; pending.length > 0; step++) {
    if (step > MAX_STEPS) throw new NotDoneError('the curves run too close together to search');
    const [p, q] = [stops[stops.length - 1], pending[pending.length - 1]];
    const turn = q.angle - p.angle;
    // The most by which the derivative of the gap can change.
    const change = (distance(p.a, q.a) + distance(p.b, q.b)) / Math.cos(turn) + distance(p.a, p.b) * turn;
    const isMonotone = Math.abs(p.along) > change;
    const isClear = Math.abs(p.gap) > (Math.abs(p.along) + change) * turn + tolerance;
    if (!isMonotone && !isClear && change * turn > tolerance / 4 && turn > ROUNDING_NOISE) {
      pending.push(stopAt(p.angle + turn / 2));
      continue;
    }
    if (p.gap * q.gap < 0) stops.push(rootBetween(p, q, 'gap', stopAt));
    stops.push(pending.pop()!);
  }
  const runs: Stop[][] = [];
  stops.forEach((stop, i) => {
    if (!isClosed(stop)) return;
    if (i > 0 && isClosed(stops[i - 1])) runs[runs.length - 1].push(stop);
    else runs.push([stop]);
  });
  return runs;
}

function rootBetween(p: Stop, q: Stop, key: 'gap' | 'along', stopAt: (angle: number) => Stop): Stop {
  return stopAt(bracketedRoot((angle) => stopAt(angle)[key], p.angle, q.angle, p[key], q[key], 0));
}

/** The one tangent that stands for a stretch: where the curves touch each other if they do, or else where the gap is least. */
function bestOf(run: readonly Stop[], stopAt: (angle: number) => Stop): Stop {
  const [p, q] = [run[0], run[run.length - 1]];
  if (p.along * q.along < 0) return rootBetween(p, q, 'along', stopAt);
  const key = Math.min(Math.abs(p.along), Math.abs(q.along)) <= Math.abs(p.along - q.along) / 16 ? 'along' : 'gap';
  return run.reduce((best, stop) => (Math.abs(stop[key]) < Math.abs(best[key]) ? stop : best));
}

/** A line encloses a curve if it has the inside of that curve on its left, which is when both run the same way. */
function isAllowed(tracks: readonly Track[], { dx, dy, contacts }: TangentLine): boolean {
  return contacts.every(({ tx, ty }, i) => tracks[i].position !== (tx * dx + ty * dy > 0 ? 'outside' : 'enclosing'));
}

function addLine(found: TangentLine[], tracks: readonly Track[], line: TangentLine, tolerance: number): void {
  if (!isAllowed(tracks, line)) return;
  const spanOf = ({ contacts }: TangentLine): number => distance(contacts[0], contacts[contacts.length - 1]);
  const twin = found.findIndex(
    ({ dx, dy, contacts: [origin] }) =>
      Math.abs(dx * line.dy - dy * line.dx) <= SAME_ANGLE &&
      line.contacts.every(({ x, y }) => Math.abs(dx * (y - origin.y) - dy * (x - origin.x)) <= 4 * tolerance),
  );
  if (twin < 0) found.push(line);
  else if (spanOf(line) < spanOf(found[twin]) / 2 && tracks[0].spirals !== tracks[1].spirals) found[twin] = line;
}
