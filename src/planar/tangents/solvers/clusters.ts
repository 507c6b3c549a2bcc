import { norm } from '../../../gp/numbers.js';
import { ROUNDING_NOISE } from '../../../standard/precision.js';
import type { Touch } from './contact.js';
import { distance } from './spirals.js';

/** A solution, with the others that the tolerance does not tell from it if it is singular. */
interface Cluster {
  best: Touch;
  rank: number;
  readonly members: Touch[];
}

/** A simple root. The ranks say how a solution was settled, from the least to the most telling. */
export const REGULAR = 0;

/** Two contacts have one tangent, and one of them was held still. */
export const NEARLY_DOUBLE = 1;

/** Two contacts have one tangent, and that was solved for. */
export const DOUBLE = 2;

/** The circles that have been found, each once. */
export class Clusters {
  private readonly clusters: Cluster[] = [];

  /** @param size - The size of the figure. */
  constructor(
    private readonly size: number,
    private readonly tolerance: number,
  ) {}

  count(): number {
    return this.clusters.length;
  }

  /** The best of each cluster. */
  circles(): Touch[] {
    return this.clusters.map(({ best }) => best);
  }

  /** Keeps a solution, and tells whether it is a new one. */
  add(touch: Touch, rank: number): boolean {
    const { clusters } = this;
    const twins = clusters.filter((each) =>
      each.members.some((other) => this.areOne(touch, other, rank + each.rank > 0)),
    );
    const [cluster] = twins;
    if (!cluster) return clusters.push({ best: touch, rank, members: [touch] }) > 0;
    for (const other of [...twins.slice(1), { best: touch, rank, members: [touch] }]) {
      if (other.rank > cluster.rank || (other.rank === cluster.rank && other.best.miss < cluster.best.miss)) {
        [cluster.best, cluster.rank] = [other.best, other.rank];
      }
      const isKnown = (member: Touch): boolean => cluster.members.some((known) => this.areOne(member, known, false));
      cluster.members.push(...other.members.filter((member) => !isKnown(member)));
      if (twins.includes(other)) clusters.splice(clusters.indexOf(other), 1);
    }
    return false;
  }

  /** Whether two solutions are one circle, or have the same contacts: round a double root, far less exactly. */
  private areOne(a: Touch, b: Touch, isDouble: boolean): boolean {
    const apart = distance(a, b) + Math.abs(a.radius - b.radius);
    if (apart <= 4 * this.tolerance + ROUNDING_NOISE * norm(a.x, a.y)) return true;
    // Contacts that are close together on an arc define its circle only loosely.
    const holds = (circle: Touch, { contacts }: Touch): boolean =>
      contacts.every(({ at }) => Math.abs(distance(circle, at) - circle.radius) <= this.tolerance);
    if (apart <= 64 * this.tolerance && (holds(a, b) || holds(b, a))) return true;
    const reach = isDouble ? 8 * Math.sqrt(this.tolerance * this.size) : 4 * this.tolerance;
    if (apart > reach * (1 + (a.radius / this.size) ** 2) || apart > a.radius / 16) return false;
    return a.contacts.every(({ at }, i) => distance(at, b.contacts[i].at) <= reach);
  }
}
