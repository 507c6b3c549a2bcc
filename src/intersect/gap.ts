// Where a curve runs close beside something else, a curve or a surface, the gap between them is a smooth function of
// one parameter. The stretches on which it is within the tolerance are found here, and told apart: overlaps and points.
import { norm } from '../gp/numbers.js';
import { bracketedRoot } from '../math/roots.js';
import { NotDoneError } from '../standard/errors.js';

/** Below this sine of their angle, two things that meet are tangent whatever their curvatures. */
export const TANGENT_SINE = 1e-6;

/** From this sine of their angle on, two things plainly cross, and the gap need not be followed. */
export const STEEP = 0.05;

/** The share of the tolerance to which the gap is resolved. */
const RESOLUTION = 1 / 32;

/**
 * A stretch of length L on which the gap grows as the k-th power has slope·L / tolerance ≤ 4k at its ends. Past this
 * value the gap has lain flat and then risen at once, so the stretch is an overlap.
 */
const ABRUPT = 40;

/** The steps that one pair of pieces may take. Only a curve whose values are erratic, or endless, takes more. */
const MAX_STEPS = 200_000;

/** Counts the steps of a search, and ends it with a `NotDoneError` when they run out. */
export class Budget {
  private left = MAX_STEPS;

  renew(): void {
    this.left = MAX_STEPS;
  }

  spend(t: number): void {
    if (--this.left < 0) throw new NotDoneError(`the crossings near the parameter ${t} could not be told apart`);
  }
}

/** A point of the curve, and the gap there. */
export class Sample {
  /** The parameter on the curve, and those of the point opposite. */
  t = NaN;
  u = NaN;
  v = NaN;
  x = NaN;
  y = NaN;
  z = NaN;
  speed = NaN;
  /** The gap as a vector, its length, and its derivative in t. */
  ex = NaN;
  ey = NaN;
  ez = NaN;
  gap = NaN;
  dx = NaN;
  dy = NaN;
  dz = NaN;

  /** @param jet - The point and the derivative of the curve. */
  constructor(t: number, u: number, v: number, jet: Float64Array) {
    this.t = t;
    this.u = u;
    this.v = v;
    this.x = jet[0];
    this.y = jet[1];
    this.z = jet[2];
    this.speed = norm(jet[3], jet[4], jet[5]);
  }

  withGap(ex: number, ey: number, ez: number, dx: number, dy: number, dz: number): this {
    this.ex = ex;
    this.ey = ey;
    this.ez = ez;
    this.gap = norm(ex, ey, ez);
    this.dx = dx;
    this.dy = dy;
    this.dz = dz;
    return this;
  }

  /** The sine of the angle at which the curve meets the other. A curve at rest has none, and counts as steep. */
  slope(): number {
    return this.speed > 0 ? norm(this.dx, this.dy, this.dz) / this.speed : 1;
  }

  /** Half the derivative of the squared gap. */
  growth(): number {
    return this.ex * this.dx + this.ey * this.dy + this.ez * this.dz;
  }

  distanceTo(other: Sample): number {
    return norm(this.x - other.x, this.y - other.y, this.z - other.z);
  }
}

/** Measures the gap at a parameter. `near` is a sample close by, from which a search may start. */
export type GapSampler = (t: number, near: Sample) => Sample;

/** A stretch on which the gap is smooth and within the tolerance. */
export interface Run {
  readonly from: Sample;
  to: Sample;
  readonly sampler: GapSampler;
  /** Whether the other is a curve that runs the other way. */
  readonly isOpposed?: boolean;
}

/** The one point that stands for a stretch. */
export interface Touch {
  readonly at: Sample;
  readonly isTangent: boolean;
}

/**
 * The runs between two samples, in order. The gap is modelled by Hermite cubics, each checked at its middle, and
 * halved until its poles show it to be all outside the tolerance, all inside, or to pass straight through.
 */
export function findRuns(sampler: GapSampler, from: Sample, to: Sample, tolerance: number, budget: Budget): Run[] {
  const runs: Run[] = [];
  const add = (a: Sample, b: Sample): void => {
    if (runs.at(-1)?.to === a) runs[runs.length - 1].to = b;
    else runs.push({ from: a, to: b, sampler });
  };
  const border = (inside: Sample, outside: Sample): Sample =>
    outside.gap <= tolerance
      ? outside
      : rootBetween(
          sampler,
          inside,
          outside,
          (s) => s.gap - tolerance,
          (1e-3 * tolerance) / (outside.gap - inside.gap),
        );
  const settle = (a: Sample, b: Sample): void => {
    const least = a.gap <= tolerance ? a : b.gap <= tolerance ? b : leastGap(sampler, a, b);
    if (least.gap <= tolerance) add(border(least, a), border(least, b));
  };
  const examine = (a: Sample, b: Sample, error: number): void => {
    const course = courseOf(a, b, error, tolerance);
    if (course === 'inside') add(a, b);
    else if (course === 'straight') settle(a, b);
    else if (course === 'unknown') halve(a, b);
  };
  const halve = (a: Sample, b: Sample): void => {
    const t = (a.t + b.t) / 2;
    if (!(t > a.t && t < b.t)) return settle(a, b);
    budget.spend(t);
    const middle = sampler(t, a.gap < b.gap ? a : b);
    if (a.distanceTo(middle) + middle.distanceTo(b) <= RESOLUTION * tolerance) return settle(a, b);
    const error = cubicError(a, middle, b);
    examine(a, middle, error);
    examine(middle, b, error);
  };
  halve(from, to);
  return runs;
}

/** How far the gap is from the cubic of two samples, by a third midway. The cubics of the halves are far better. */
function cubicError(a: Sample, m: Sample, b: Sample): number {
  const h = b.t - a.t;
  const value = norm(
    (a.ex + b.ex) / 2 + (h * (a.dx - b.dx)) / 8 - m.ex,
    (a.ey + b.ey) / 2 + (h * (a.dy - b.dy)) / 8 - m.ey,
    (a.ez + b.ez) / 2 + (h * (a.dz - b.dz)) / 8 - m.ez,
  );
  const derivative = norm(
    1.5 * (b.ex - a.ex) - h * ((a.dx + b.dx) / 4 + m.dx),
    1.5 * (b.ey - a.ey) - h * ((a.dy + b.dy) / 4 + m.dy),
    1.5 * (b.ez - a.ez) - h * ((a.dz + b.dz) / 4 + m.dz),
  );
  return value + derivative / 4;
}

/** What the poles a, p, q, b of the cubic between two samples show. */
function courseOf(
  a: Sample,
  b: Sample,
  error: number,
  tolerance: number,
): 'inside' | 'outside' | 'straight' | 'unknown' {
  const k = (b.t - a.t) / 3;
  const px = a.ex + k * a.dx, py = a.ey + k * a.dy, pz = a.ez + k * a.dz; // prettier-ignore
  const qx = b.ex - k * b.dx, qy = b.ey - k * b.dy, qz = b.ez - k * b.dz; // prettier-ignore
  if (Math.max(a.gap, norm(px, py, pz), norm(qx, qy, qz), b.gap) + error <= tolerance) return 'inside';
  const { ex, ey, ez, gap } = a.gap < b.gap ? a : b;
  const height = Math.min(
    a.ex * ex + a.ey * ey + a.ez * ez,
    px * ex + py * ey + pz * ez,
    qx * ex + qy * ey + qz * ez,
    b.ex * ex + b.ey * ey + b.ez * ez,
  );
  if (height > (tolerance + error) * gap) return 'outside';
  const cx = (b.ex - a.ex) / 3, cy = (b.ey - a.ey) / 3, cz = (b.ez - a.ez) / 3; // prettier-ignore
  const bend =
    norm(k * a.dx - cx, k * a.dy - cy, k * a.dz - cz) + norm(k * b.dx - cx, k * b.dy - cy, k * b.dz - cz) + error;
  return bend <= Math.max(RESOLUTION * tolerance, norm(cx, cy, cz) / 2) ? 'straight' : 'unknown';
}

/** The sample between two at which a measure changes sign, to within a share of their distance. */
export function rootBetween(
  sampler: GapSampler,
  a: Sample,
  b: Sample,
  measure: (s: Sample) => number,
  share = 0,
): Sample {
  let latest = a;
  const value = (t: number): number => measure((latest = sampler(t, latest)));
  const root = bracketedRoot(value, a.t, b.t, measure(a), measure(b), Math.max(share, 1e-17) * Math.abs(b.t - a.t));
  return root === latest.t ? latest : root === a.t ? a : root === b.t ? b : sampler(root, latest);
}

function leastGap(sampler: GapSampler, a: Sample, b: Sample): Sample {
  const end = a.gap <= b.gap ? a : b;
  // Where the curve is at rest the gap does not change, so the way that it goes in all stands in for its derivative.
  const growth = (s: Sample): number =>
    s.growth() || (s.ex * (b.ex - a.ex) + s.ey * (b.ey - a.ey) + s.ez * (b.ez - a.ez)) / (b.t - a.t);
  const inner = growth(a) < 0 && growth(b) > 0 ? rootBetween(sampler, a, b, growth) : end;
  return inner.gap < end.gap ? inner : end;
}

/** Whether one point stands for a contact better than another: a tangency before a crossing, and then by the gap. */
export function isBetter(a: Touch, b: Touch): boolean {
  return a.isTangent === b.isTangent ? a.at.gap < b.at.gap : a.isTangent;
}

/** The point for a chain of runs: where the gap turns back, which is well conditioned, or else where it is least. */
export function touchOf(chain: readonly Run[]): Touch {
  const steepest = Math.min(STEEP, Math.max(chain[0].from.slope(), chain[chain.length - 1].to.slope()));
  const touchAt = (at: Sample): Touch => ({ at, isTangent: at.slope() <= Math.max(TANGENT_SINE, steepest / 2) });
  const best = (touches: Touch[]): Touch => touches.reduce((a, b) => (isBetter(b, a) ? b : a));
  const turns = chain.flatMap((run) => turnOf(run, TANGENT_SINE * steepest) ?? []).map(touchAt);
  if (turns.some((turn) => turn.isTangent)) return best(turns);
  const least = chain.map(({ sampler, from, to }) => touchAt(leastGap(sampler, from, to)));
  const touch = best(least);
  return touch.isTangent ? touchAt(flattest(chain[least.indexOf(touch)], touch.at)) : touch;
}

/** Where the gap turns back on a run, or has no more than a slope of `level` at one of its ends. */
function turnOf({ from, to, sampler }: Run, level: number): Sample | undefined {
  if (from.dx * to.dx + from.dy * to.dy + from.dz * to.dz >= 0) return [from, to].find((end) => end.slope() < level);
  const turn = (s: Sample): number => s.dx * (to.dx - from.dx) + s.dy * (to.dy - from.dy) + s.dz * (to.dz - from.dz);
  return rootBetween(sampler, from, to, turn);
}

/** A triple root has a third of the digits. The vertex of a parabola through three slopes has many more. */
function flattest({ from, to, sampler }: Run, root: Sample): Sample {
  const step = Math.min(root.t - from.t, to.t - root.t, (to.t - from.t) / 64);
  if (!(step > 0)) return root;
  const [before, after] = [sampler(root.t - step, root).slope(), sampler(root.t + step, root).slope()];
  const shift = (before - after) / (2 * (before + after - 2 * root.slope()));
  const vertex = Math.abs(shift) < 1 ? sampler(root.t + shift * step, root) : root;
  return vertex.slope() < root.slope() ? vertex : root;
}

/**
 * The ends of a chain of runs, if it is an overlap: if at both ends it is cut off, or the gap rises abruptly. Where two
 * splines share some spans and then part smoothly, the end is drawn back to the knot at which they do.
 */
export function overlapOf(chain: readonly Run[], tolerance: number): readonly [Sample, Sample] | undefined {
  let length = 0;
  // The chord says nothing of a run that goes all round.
  for (const { from, to } of chain)
    length += Math.max(from.distanceTo(to), (to.t - from.t) * Math.min(from.speed, to.speed));
  const endOf = (samples: readonly Sample[]): Sample | undefined => {
    const end = samples[0];
    if (end.gap < (1 - RESOLUTION) * tolerance) return end;
    if (end.slope() * length < ABRUPT * tolerance) return undefined;
    const knot = samples.find((sample) => sample.gap <= 1e-3 * tolerance);
    // The gap of splines that part as the k-th power takes k·tolerance / slope to reach the tolerance.
    return knot && knot.distanceTo(end) * end.slope() <= (ABRUPT / 4) * tolerance ? knot : end;
  };
  if (length <= 2 * tolerance) return undefined;
  const from = endOf(chain.map((run) => run.from));
  const to = from && endOf(chain.map((run) => run.to).reverse());
  return to && [from, to];
}
