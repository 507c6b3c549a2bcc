// What two curves have in common, and how the findings on pairs of arcs are put together into that.
import type { CurvePart } from '../curve-part.js';
import { isBetter, overlapOf, STEEP, touchOf, type Run, type Sample, type Touch } from '../gap.js';

/** A place where two curves meet: its parameter on each, and the point of the first. */
export interface CurvePoint {
  readonly onFirst: number;
  readonly onSecond: number;
  readonly x: number;
  readonly y: number;
  readonly z: number;
  readonly isTangent: boolean;
}

/** A stretch that two curves share. */
export interface CurveOverlap {
  /** Its ends on the first curve, ascending. */
  readonly onFirst: readonly [number, number];
  /** The same two ends on the second curve: descending if that runs the other way. */
  readonly onSecond: readonly [number, number];
}

/** All that two curves have in common, each list ascending on the first. No point lies in an overlap. */
export interface CurveContacts {
  readonly points: readonly CurvePoint[];
  readonly overlaps: readonly CurveOverlap[];
}

/** A run of two arcs. */
export interface CurveRun extends Run {
  readonly isOpposed: boolean;
}

/** A point with the ends of the stretch that it stands for, which may go on past them by `reach`. */
interface Contact extends Touch {
  readonly ends: readonly Sample[];
  readonly reach: number;
}

/** Gathers what is found on pairs of arcs. One contact may be found on several, or be spread over them. */
export class Findings {
  readonly runs: CurveRun[] = [];
  private readonly contacts: Contact[] = [];

  constructor(
    private readonly a: CurvePart,
    private readonly b: CurvePart,
    private readonly tolerance: number,
  ) {}

  addPoint(at: Sample, isTangent: boolean): void {
    this.contacts.push({ at, isTangent, ends: [at], reach: (2 * this.tolerance) / Math.max(at.slope(), STEEP) });
  }

  assemble(isSelf: boolean): CurveContacts {
    const { a, tolerance } = this;
    const overlaps: CurveOverlap[] = [];
    const extents: (readonly [Sample, Sample])[] = [];
    for (const chain of this.chains()) {
      const ends = [chain[0].from, chain[chain.length - 1].to] as const;
      const overlap = overlapOf(chain, tolerance);
      if (overlap) {
        const [from, to] = overlap;
        // Of two unbounded curves, one was cut off before the other, and both go on.
        const [start, end] = overlap.map((s) => (this.isAtHorizon(s) ? Infinity : 0));
        const sense = chain[0].isOpposed ? -1 : 1;
        overlaps.push({
          onFirst: [from.t - start, to.t + end],
          onSecond: [from.u - sense * start, to.u + sense * end],
        });
        extents.push(ends);
      } else if (!ends.some((end) => this.isAtHorizon(end))) {
        const { at, isTangent } = touchOf(chain);
        this.contacts.push({ at, isTangent, ends, reach: 2 * tolerance });
      }
    }
    const isInOverlap = ({ at, ends, reach }: Contact): boolean =>
      extents.some(
        ([from, to]) =>
          (at.t >= from.t && at.t <= to.t && (at.u - from.u) * (at.u - to.u) <= 0) ||
          ends.some((end) => this.areOne(end, from, reach + tolerance) || this.areOne(end, to, reach + tolerance)),
      );
    const isTrivial = ({ ends, reach }: Contact): boolean =>
      ends.some(({ t, u, x, y, z }) => a.staysNear(t, u, x, y, z, 2 * reach));
    const points: CurvePoint[] = [];
    for (const group of this.groups()) {
      if (group.some((contact) => isInOverlap(contact) || (isSelf && isTrivial(contact)))) continue;
      const { at, isTangent } = group.reduce((best, contact) => (isBetter(contact, best) ? contact : best));
      points.push({ onFirst: at.t, onSecond: at.u, x: at.x, y: at.y, z: at.z, isTangent });
    }
    return { points: points.sort((p, q) => p.onFirst - q.onFirst || p.onSecond - q.onSecond), overlaps };
  }

  private isAtHorizon({ t, u }: Sample): boolean {
    return !Number.isFinite(this.a.unclipped(t) + this.b.unclipped(u));
  }

  /** Whether two samples are within `reach` of each other along both curves. */
  private areOne(p: Sample, q: Sample, reach: number): boolean {
    if (p.distanceTo(q) > reach) return false;
    const radius = reach + this.tolerance;
    return this.a.staysNear(p.t, q.t, p.x, p.y, p.z, radius) && this.b.staysNear(p.u, q.u, p.x, p.y, p.z, radius);
  }

  /** The runs, joined end to end. A chain stops at the seam of a closed curve, so that its parameters are a range. */
  private chains(): CurveRun[][] {
    const { a, b, tolerance } = this;
    const chains: CurveRun[][] = [];
    let open: CurveRun[][] = [];
    for (const run of this.runs.sort((p, q) => p.from.t - q.from.t || p.to.t - q.to.t)) {
      const { from } = run;
      const endOf = (chain: CurveRun[]): Sample => chain[chain.length - 1].to;
      open = open.filter((chain) => endOf(chain).t >= from.t || endOf(chain).distanceTo(from) <= 4 * tolerance);
      const chain = open.find((candidate) => {
        const end = endOf(candidate);
        if (candidate[0].isOpposed !== run.isOpposed || end.distanceTo(from) > 4 * tolerance) return false;
        const isNext = (part: CurvePart, s: number, t: number): boolean =>
          part.staysBetween(s, t, end.x, end.y, end.z, 5 * tolerance);
        return isNext(a, end.t, from.t) && isNext(b, end.u, from.u);
      });
      if (!chain) open.push((chains[chains.length] = [run]));
      else if (run.to.t >= endOf(chain).t) chain.push(run);
    }
    return chains;
  }

  /** The contacts in groups that are each one place. A sweep along a slanted line finds those that are near. */
  private groups(): Contact[][] {
    if (this.contacts.length < 2) return this.contacts.map((contact) => [contact]);
    const places: Place[] = this.contacts.map((contact) => {
      const { ends, reach } = contact;
      const from = abscissaOf(ends[0]);
      const to = abscissaOf(ends[ends.length - 1]);
      return {
        contact,
        low: Math.min(from, to) - reach,
        high: Math.max(from, to) + reach,
        group: [contact],
        into: undefined,
      };
    });
    places.sort((p, q) => p.low - q.low);
    for (let i = 0; i < places.length; i++) {
      for (let j = i + 1; j < places.length && places[j].low <= places[i].high; j++) {
        const [p, q, kept, merged] = [places[i].contact, places[j].contact, rootOf(places[i]), rootOf(places[j])];
        if (kept === merged || !p.ends.some((s) => q.ends.some((t) => this.areOne(s, t, p.reach + q.reach)))) continue;
        kept.group.push(...merged.group);
        merged.into = kept;
      }
    }
    return places.filter((place) => !place.into).map((place) => place.group);
  }
}

/** A contact in the sweep, and a node of the forest that joins those which are one. */
interface Place {
  readonly contact: Contact;
  readonly low: number;
  readonly high: number;
  readonly group: Contact[];
  into: Place | undefined;
}

function rootOf(place: Place): Place {
  while (place.into) place = place.into;
  return place;
}

function abscissaOf({ x, y, z }: Sample): number {
  return 0.48 * x + 0.64 * y + 0.6 * z;
}
