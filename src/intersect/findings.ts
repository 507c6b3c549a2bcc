// How the findings on pieces of a curve and of another curve, or a surface, are put together.
import type { CurvePart } from './curve-part.js';
import { isBetter, overlapOf, STEEP, touchOf, type Run, type Sample, type Touch } from './gap.js';

/** An overlap: its ends, and the runs that it is made of. */
export interface Stretch {
  readonly from: Sample;
  readonly to: Sample;
  readonly chain: readonly Run[];
}

/** A point with the ends of the runs that it stands for, in order. The stretch may go on past them by `reach`. */
export class Contact implements Touch {
  /** The first of the contacts that are one place with this, and the next of them. */
  group: Contact = this;
  next: Contact | undefined = undefined;
  /** The extent of the stretch in the sweep. */
  readonly low: number = NaN;
  readonly high: number = NaN;

  constructor(
    readonly at: Sample,
    readonly isTangent: boolean,
    readonly ends: readonly Sample[],
    readonly reach: number,
  ) {
    this.low = Infinity;
    this.high = -Infinity;
    for (const end of ends) {
      this.low = Math.min(this.low, abscissaOf(end) - reach);
      this.high = Math.max(this.high, abscissaOf(end) + reach);
    }
  }
}

/** Gathers what is found on pairs of pieces. One contact may be found on several, or be spread over them. */
export class Findings {
  readonly runs: Run[] = [];
  private readonly contacts: Contact[] = [];

  /** @param b - The other curve. A surface has none: its contacts are told apart along the curve alone. */
  constructor(
    private readonly a: CurvePart,
    private readonly b: CurvePart | undefined,
    private readonly tolerance: number,
  ) {}

  addPoint(at: Sample, isTangent: boolean): void {
    this.contacts.push(new Contact(at, isTangent, [at], (2 * this.tolerance) / Math.max(at.slope(), STEEP)));
  }

  /** The points and the overlaps, each ascending. With `isSelf`, a point that only meets itself is left out. */
  assemble(isSelf = false): { touches: Contact[]; stretches: Stretch[] } {
    const stretches: Stretch[] = [];
    if (this.runs.length > 0) {
      for (const chain of this.chains()) {
        const overlap = overlapOf(chain, this.tolerance);
        const ends = [...chain.map((run) => run.from), chain[chain.length - 1].to];
        if (overlap) {
          stretches.push({ from: overlap[0], to: overlap[1], chain });
        } else if (!ends.some((end) => this.isAtHorizon(end))) {
          const { at, isTangent } = touchOf(chain);
          this.contacts.push(new Contact(at, isTangent, ends, 2 * this.tolerance));
        }
      }
    }
    const touches: Contact[] = [];
    for (const first of this.groups()) {
      let best: Contact | undefined = first;
      for (let contact: Contact | undefined = first; contact && best; contact = contact.next) {
        if (this.isInOverlap(contact, stretches) || (isSelf && this.isTrivial(contact))) best = undefined;
        else if (isBetter(contact, best)) best = contact;
      }
      if (best) touches.push(best);
    }
    return { touches: sortedBy(touches, (touch) => touch.at.t), stretches };
  }

  /** Whether a sample is where an unbounded curve was cut off. An asymptote comes within the tolerance there. */
  isAtHorizon({ t, u }: Sample): boolean {
    return !Number.isFinite(this.a.unclipped(t) + (this.b?.unclipped(u) ?? 0));
  }

  private isInOverlap({ at, ends, reach }: Contact, stretches: readonly Stretch[]): boolean {
    for (const { chain } of stretches) {
      const [from, to] = [chain[0].from, chain[chain.length - 1].to];
      if (at.t >= from.t && at.t <= to.t && (!this.b || (at.u - from.u) * (at.u - to.u) <= 0)) return true;
      if (ends.some((p) => [from, to].some((q) => this.areOne(p, q, reach + this.tolerance)))) return true;
    }
    return false;
  }

  private isTrivial({ ends, reach }: Contact): boolean {
    return ends.some(({ t, u, x, y, z }) => this.a.staysNear(t, u, x, y, z, 2 * reach));
  }

  /** Whether two samples are within `reach` of each other along both curves. */
  private areOne(p: Sample, q: Sample, reach: number): boolean {
    if (p.distanceTo(q) > reach) return false;
    const radius = reach + this.tolerance;
    return (
      this.a.staysNear(p.t, q.t, p.x, p.y, p.z, radius) && (this.b?.staysNear(p.u, q.u, p.x, p.y, p.z, radius) ?? true)
    );
  }

  /** The runs, joined end to end. A chain stops at the seam of a closed curve, so that its parameters are a range. */
  private chains(): Run[][] {
    const { a, b, tolerance } = this;
    const chains: Run[][] = [];
    let open: Run[][] = [];
    for (const run of this.runs.sort((p, q) => p.from.t - q.from.t || p.to.t - q.to.t)) {
      const { from } = run;
      const endOf = (chain: Run[]): Sample => chain[chain.length - 1].to;
      open = open.filter((chain) => endOf(chain).t >= from.t || endOf(chain).distanceTo(from) <= 4 * tolerance);
      const chain = open.find((candidate) => {
        const end = endOf(candidate);
        if (!b && end.t >= from.t) return true;
        if (candidate[0].isOpposed !== run.isOpposed || end.distanceTo(from) > 4 * tolerance) return false;
        const isNext = (part: CurvePart, s: number, t: number): boolean =>
          part.staysBetween(s, t, end.x, end.y, end.z, 5 * tolerance);
        return isNext(a, end.t, from.t) && (!b || isNext(b, end.u, from.u));
      });
      if (!chain) open.push((chains[chains.length] = [run]));
      else if (run.to.t >= endOf(chain).t) chain.push(run);
    }
    return chains;
  }

  /** Groups the contacts that are one place, and gives the first of each. A sweep finds those that are near. */
  private groups(): Contact[] {
    const contacts = sortedBy(this.contacts, (contact) => contact.low);
    for (let i = 0; i < contacts.length; i++) {
      const p = contacts[i];
      for (let j = i + 1; j < contacts.length && contacts[j].low <= p.high; j++) {
        const q = contacts[j];
        if (p.group === q.group || !p.ends.some((s) => q.ends.some((t) => this.areOne(s, t, p.reach + q.reach))))
          continue;
        const [kept, merged] = [p.group, q.group];
        let last = merged;
        for (let member: Contact | undefined = merged; member; member = member.next) (last = member).group = kept;
        last.next = kept.next;
        kept.next = merged;
      }
    }
    return contacts.filter((contact) => contact.group === contact);
  }
}

/** How far a sample is along a line that is slanted, so that points in a row are seldom level. */
function abscissaOf({ x, y, z }: Sample): number {
  return 0.48 * x + 0.64 * y + 0.6 * z;
}

/** Sorts in place. Most lists here are so short that setting up the built-in sort costs more than the work. */
export function sortedBy<T>(items: T[], key: (item: T) => number): T[] {
  if (items.length > 16) return items.sort((p, q) => key(p) - key(q));
  for (let i = 1; i < items.length; i++) {
    const item = items[i];
    let at = i;
    for (; at > 0 && key(items[at - 1]) > key(item); at--) items[at] = items[at - 1];
    items[at] = item;
  }
  return items;
}
