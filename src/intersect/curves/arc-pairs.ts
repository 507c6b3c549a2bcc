// The search for where two arcs meet. They are halved until they are apart, plainly cross, or run side by side.
import { boxesMeet } from '../../bnd/box.js';
import { norm } from '../../gp/numbers.js';
import { GENTLE, type Arc } from '../arc.js';
import { Budget, findRuns, Sample, STEEP, TANGENT_SINE } from '../gap.js';
import type { Findings } from '../findings.js';
import { clamp, SegmentPair } from '../segments.js';

const MAX_NEWTON_STEPS = 10;

/** A step of Newton's method that is this share of the arcs leaves only rounding. */
const LAST_STEP = 2e-8;

/** Chords at a greater angle than this cosine's will soon be seen to cross, which costs less than following the gap. */
const ALIGNED = 0.997;

const nearest = /* @__PURE__ */ new SegmentPair();

/** Buffers that no search is using. A user's curve may start a search within a search. */
const spareJets: Float64Array[] = [];

/** Searches pairs of arcs, and adds what it finds to `findings`. */
export class ArcPairs {
  private readonly budget = new Budget();
  private readonly p = spareJets.pop() ?? new Float64Array(6);
  private readonly q = spareJets.pop() ?? new Float64Array(6);

  /** @param isSelf - Whether all arcs are of one curve. Those of a pair then come in order. */
  constructor(
    private readonly findings: Findings,
    private readonly tolerance: number,
    private readonly isSelf: boolean,
  ) {}

  /** Gives up the buffers, once the runs that were found are no longer needed. */
  release(): void {
    spareJets.push(this.p, this.q);
  }

  /** Finds where two arcs meet, or where one meets itself. */
  search(a: Arc, b: Arc): void {
    if (!boxesMeet(a.box(), b.box(), this.tolerance)) return;
    this.budget.renew();
    if (this.isSelf && a === b) this.visitSelf(a);
    else this.visit(a, b);
  }

  private visitSelf(arc: Arc): void {
    if (arc.spread < Infinity || arc.isPoint(this.tolerance)) return;
    this.budget.spend(arc.middle);
    const [left, right] = arc.halves();
    this.visitSelf(left);
    this.visitSelf(right);
    this.visit(left, right);
  }

  private visit(a: Arc, b: Arc): void {
    const { tolerance } = this;
    nearest.first(a.dx, a.dy, a.dz, 0, a.length).second(b.dx, b.dy, b.dz, 0, b.length);
    nearest.apart(a.x - b.x, a.y - b.y, a.z - b.z).solve();
    const distance = nearest.distance();
    if (distance > tolerance && (distance > a.radius + b.radius + tolerance || a.isBeyond(b, nearest, tolerance)))
      return;
    if (this.isSelf && a.last === b.first && goesOnward(a, b, tolerance)) return;
    this.budget.spend(a.middle);

    const isPointA = a.isPoint(tolerance);
    const isPointB = b.isPoint(tolerance);
    if (isPointA || isPointB) {
      if ((isPointA || a.spread <= GENTLE) && (isPointB || b.spread <= GENTLE)) return this.meetPoint(a, b, isPointA);
    } else {
      // The tangent of the sum of both spreads, and the sine of the least angle that this leaves between two tangents.
      // If that is positive, the arcs meet in one place at most.
      const spread = a.spread * b.spread < 1 ? (a.spread + b.spread) / (1 - a.spread * b.spread) : Infinity;
      const cosine = Math.abs(a.dx * b.dx + a.dy * b.dy + a.dz * b.dz);
      const angle = (Math.sqrt(1 - cosine * cosine) - cosine * spread) / Math.sqrt(1 + spread * spread);
      if (angle > STEEP && (angle > 0.3 || angle * Math.min(a.length, b.length) > 16 * tolerance)) {
        const isStraight = angle > spread;
        if ((isStraight || distance <= tolerance) && this.cross(a, b, isStraight)) return;
      } else if (a.spread <= GENTLE && b.spread <= GENTLE && (angle > 0 || cosine > ALIGNED)) {
        return this.follow(a, b);
      }
    }
    if (isPointB || (!isPointA && coarseness(a) >= coarseness(b))) {
      const halves = a.halves();
      this.visit(halves[0], b);
      this.visit(halves[1], b);
    } else {
      const halves = b.halves();
      this.visit(a, halves[0]);
      this.visit(a, halves[1]);
    }
  }

  /**
   * Seeks the nearest points of two arcs by the Gauss-Newton method, from those of their chords, and says whether that
   * has settled the pair. A miss does so only if the arcs are so straight that there is no other minimum.
   */
  private cross(a: Arc, b: Arc, isStraight: boolean): boolean {
    const { p, q } = this;
    const size = Math.min(a.length, b.length);
    let t = clamp(a.first + (nearest.s / a.length) * (a.last - a.first), a.first, a.last);
    let u = clamp(b.first + (nearest.t / b.length) * (b.last - b.first), b.first, b.last);
    for (let step = 0, isLast = false; step < MAX_NEWTON_STEPS; step++) {
      a.evaluate(t, p);
      b.evaluate(u, q);
      const speedA = norm(p[3], p[4], p[5]);
      const speedB = norm(q[3], q[4], q[5]);
      if (isLast) {
        // Where a curve comes to rest the method stalls, at what need not be a minimum.
        const isMoving = 20 * speedA * (a.last - a.first) > a.length && 20 * speedB * (b.last - b.first) > b.length;
        const gap = norm(p[0] - q[0], p[1] - q[1], p[2] - q[2]);
        if (gap > this.tolerance) return isStraight && isMoving;
        if (!isMoving && gap > 1e-6 * this.tolerance) return false;
        this.findings.addPoint(this.sample(t, u, b, false), false);
        return true;
      }
      nearest.first(p[3], p[4], p[5], a.first - t, a.last - t).second(q[3], q[4], q[5], b.first - u, b.last - u);
      nearest.apart(p[0] - q[0], p[1] - q[1], p[2] - q[2]).solve();
      const noise =
        64 *
        Number.EPSILON *
        (Math.abs(p[0]) + Math.abs(p[1]) + Math.abs(p[2]) + Math.abs(t) * speedA + Math.abs(u) * speedB);
      isLast = Math.abs(nearest.s) * speedA + Math.abs(nearest.t) * speedB <= LAST_STEP * size + noise;
      t =
        nearest.s === a.last - t ? a.last : nearest.s === a.first - t ? a.first : clamp(t + nearest.s, a.first, a.last);
      u =
        nearest.t === b.last - u ? b.last : nearest.t === b.first - u ? b.first : clamp(u + nearest.t, b.first, b.last);
    }
    return false;
  }

  /**
   * Follows the gap between gentle arcs of much the same direction. The point opposite is the one that is level along
   * the chord of b, which is cheap and unique; within the tolerance, it is moved to the foot of the perpendicular.
   */
  private follow(a: Arc, b: Arc): void {
    const { p, q, tolerance } = this;
    const sampler = (t: number): Sample => {
      a.curve.evaluate(t, 1, p, a.middle);
      const level = b.parameterAt(b.abscissaOf(p[0], p[1], p[2]), b, q);
      const sample = this.sample(t, level, b, true);
      const foot = sample.gap <= tolerance ? stepToward(b, level, q, p) : level;
      return foot === level ? sample : this.sample(t, foot, b, true);
    };
    const isOpposed = a.dx * b.dx + a.dy * b.dy + a.dz * b.dz < 0;
    const endAt = (isLast: boolean): Sample => {
      const t = a.parameterAt(isLast ? b.length : 0, b, p);
      if (t === a.first || t === a.last) return sampler(t);
      const u = isLast ? b.last : b.first;
      b.curve.evaluate(u, 1, q, b.middle);
      const sample = this.sample(t, u, b, true);
      return sample.gap <= tolerance ? this.sample(stepToward(a, t, p, q), u, b, true) : sample;
    };
    const from = endAt(isOpposed);
    const to = endAt(!isOpposed);
    if (from.t < to.t) {
      for (const run of findRuns(sampler, from, to, tolerance, this.budget))
        this.findings.runs.push({ ...run, isOpposed });
      return;
    }
    // They lie end to end.
    a.curve.evaluate(from.t, 1, p, a.middle);
    b.curve.evaluate(from.u, 1, q, b.middle);
    const at = this.sample(from.t, from.u, b, false);
    if (at.gap <= tolerance) this.findings.addPoint(at, at.slope() <= TANGENT_SINE);
  }

  /** Meets an arc that counts as a point with a gentle one, or with another such. */
  private meetPoint(a: Arc, b: Arc, isPointA: boolean): void {
    const [point, other, pointJet, otherJet] = isPointA ? [a, b, this.p, this.q] : [b, a, this.q, this.p];
    for (const s of [point.first, point.last]) {
      point.curve.evaluate(s, 1, pointJet, point.middle);
      const level = other.parameterAt(other.abscissaOf(pointJet[0], pointJet[1], pointJet[2]), other, otherJet);
      const foot = stepToward(other, level, otherJet, pointJet);
      const at = isPointA ? this.sample(s, foot, b, false) : this.sample(foot, s, b, false);
      if (at.gap <= this.tolerance) this.findings.addPoint(at, false);
    }
  }

  /** The sample of the jets `p` and `q`. Its gap is the whole way between the points, or the part that is across b. */
  private sample(t: number, u: number, b: Arc, isAcross: boolean): Sample {
    const { p, q } = this;
    const speed = norm(q[3], q[4], q[5]);
    const isMoving = speed * (b.last - b.first) > 1e-8 * b.length;
    const x = isMoving ? q[3] / speed : b.dx, y = isMoving ? q[4] / speed : b.dy, z = isMoving ? q[5] / speed : b.dz; // prettier-ignore
    const ex = p[0] - q[0], ey = p[1] - q[1], ez = p[2] - q[2]; // prettier-ignore
    const along = isAcross ? ex * x + ey * y + ez * z : 0;
    const rate = p[3] * x + p[4] * y + p[5] * z;
    // prettier-ignore
    return new Sample(t, u, 0, p).withGap(ex - along * x, ey - along * y, ez - along * z, p[3] - rate * x, p[4] - rate * y, p[5] - rate * z);
  }
}

/** One step along an arc toward the foot of a point close by. It keeps `jet`, the point and derivative, up to date. */
function stepToward(arc: Arc, t: number, jet: Float64Array, point: Float64Array): number {
  const along = (point[0] - jet[0]) * jet[3] + (point[1] - jet[1]) * jet[4] + (point[2] - jet[2]) * jet[5];
  const speed = norm(jet[3], jet[4], jet[5]);
  // Near where the curve comes to rest, the step would overshoot.
  if (!(20 * speed * (arc.last - arc.first) > arc.length)) return t;
  const foot = clamp(t + along / (speed * speed), arc.first, arc.last);
  if (foot !== t) arc.curve.evaluate(foot, 1, jet, arc.middle);
  return foot;
}

/** How much is gained by halving an arc. A line gains nothing; any other may be straight and yet uneven in speed. */
function coarseness(arc: Arc): number {
  return arc.curve.type === 'line' ? 0 : arc.radius + arc.length * (arc.spread > GENTLE ? 0.05 : 0.005);
}

/** Whether an arc and the next together advance along one direction, so that they meet only where they join. */
function goesOnward(a: Arc, b: Arc, tolerance: number): boolean {
  const jump = norm(a.x + a.length * a.dx - b.x, a.y + a.length * a.dy - b.y, a.z + a.length * a.dz - b.z);
  const turn = Math.acos(clamp(a.dx * b.dx + a.dy * b.dy + a.dz * b.dz, -1, 1));
  return (
    jump <= tolerance && Math.max(a.spread, b.spread) < Infinity && turn + Math.atan(a.spread) + Math.atan(b.spread) < 3
  );
}
