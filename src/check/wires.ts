// Whether the edges of a wire hang together, and those of a face close up in (u, v).
import type { Box } from '../bnd/box.js';
import { cyclesOf } from '../brep/coedge.js';
import type { FaceDomain } from '../brep/face-domain.js';
import { norm } from '../gp/numbers.js';
import { signOf } from '../topo/kinds.js';
import { PlacedMap } from '../topo/records/placed-map.js';
import type { ShapeRecord } from '../topo/records/records.js';
import type { Wire } from '../topo/shape.js';
import { Components } from './components.js';
import { isSame } from './crossings.js';
import { pointOf, pointOnFace, somePointOf, toleranceOf } from './edges.js';
import type { Report } from './fault.js';
import type { Link } from './link.js';

/**
 * Ends that are one vertex in space are one place in (u, v) if they differ by less than this share of the face's
 * extent. A missing seam or degenerate edge leaves a far wider gap.
 */
const SMALL_GAP = 0.01;

const jet = /* @__PURE__ */ new Float64Array(9);

/** Checks that a wire has edges, each at most once each way, and all in one piece. Returns whether it has. */
export function checkWire(wire: Wire, report: Report): boolean {
  const edges = wire.Children();
  if (edges.length === 0) {
    report('empty', wire, undefined, 'a wire has no edges');
    return false;
  }
  const pieces = new Components(edges.length);
  const users = new PlacedMap<ShapeRecord, number>();
  const uses = [new PlacedMap<ShapeRecord, true>(), new PlacedMap<ShapeRecord, true>()];
  for (const [i, edge] of edges.entries()) {
    const sign = signOf(edge.orientation);
    const used = uses[sign > 0 ? 0 : 1];
    if (sign !== 0 && used.get(edge.record, edge.location)) {
      report('repeated', edge, somePointOf(edge), 'a wire runs twice the same way along an edge');
      return false;
    }
    if (sign !== 0) used.set(edge.record, edge.location, true);
    for (const { record, location } of edge.Children()) {
      pieces.join(i, users.get(record, location) ?? i);
      users.set(record, location, i);
    }
  }
  if (pieces.count === 1) return true;
  const message = `a wire is in ${pieces.count} pieces that share no vertex`;
  report('disconnected', wire, somePointOf(edges[pieces.firstApart()]), message);
  return false;
}

/** Puts the coedges of a face into loops. */
export class LoopFinder {
  /** The coedges by the vertex that they start at. */
  private readonly starting = new PlacedMap<ShapeRecord, Link[]>();

  /** @param box - Holds all the coedges. */
  constructor(
    private readonly domain: FaceDomain,
    links: readonly Link[],
    private readonly box: Box,
    private readonly report: Report,
  ) {
    for (const link of links) {
      const { from } = link;
      if (!from || this.starting.get(from.record, from.location)?.push(link)) continue;
      this.starting.set(from.record, from.location, [link]);
    }
  }

  /** Whether the boundary comes more than once to the place in (u, v) where a coedge starts. */
  isJunction(link: Link): boolean {
    return this.twinOf(link, () => true) !== undefined;
  }

  /** The coedges of one wire as loops that do not touch themselves. None if the wire is at fault, which is reported. */
  loopsOf(links: readonly Link[]): (readonly Link[])[] | undefined {
    const isPlain = !links.some((link) => this.isJunction(link));
    if (isPlain && links.every((link, i) => this.leadsTo(link, links[(i + 1) % links.length]))) return [chain(links)];
    const byCoedge = new Map(links.map((link) => [link.coedge, link]));
    const cycles = cyclesOf([...byCoedge.keys()]).map((cycle) => chain(cycle.map((coedge) => byCoedge.get(coedge)!)));
    const open = links.find((link) => !this.leadsTo(link, link.next!));
    if ((open || !isPlain || cycles.length > 1) && !checkWire(links[0].coedge.wire, this.report)) return undefined;
    if (open) return void this.reportOpen(open);
    return isPlain ? cycles : cycles.flatMap((cycle) => this.split(cycle));
  }

  private reportOpen({ coedge, path, to, next }: Link): void {
    const point = to ? pointOf(to) : pointOnFace(this.domain, path, coedge.isReversed ? coedge.first : coedge.last);
    const how = isSame(to, next!.from) ? ' in (u, v), as where a seam or a degenerate edge is missing' : '';
    this.report('open-wire', coedge.wire, point, `a wire of a face is not closed${how}`);
  }

  /** Cuts a loop off wherever a cycle comes back to a place where it has been. */
  private split(cycle: readonly Link[]): Link[][] {
    const loops: Link[][] = [];
    const trail: Link[] = [];
    const isOnTrail = new Set<Link>();
    for (const link of cycle) {
      const twin = this.twinOf(link, (other) => isOnTrail.has(other));
      if (twin) loops.push(trail.splice(trail.lastIndexOf(twin)));
      if (twin) for (const gone of loops[loops.length - 1]) isOnTrail.delete(gone);
      trail.push(link);
      isOnTrail.add(link);
    }
    return [...loops, trail];
  }

  private twinOf(link: Link, isWanted: (other: Link) => boolean): Link | undefined {
    const others = link.from && this.starting.get(link.from.record, link.from.location);
    if (!others || others.length === 1) return undefined;
    return others.find((other) => other !== link && isWanted(other) && this.startsAt(link, other.startU, other.startV));
  }

  private leadsTo(link: Link, next: Link): boolean {
    return isSame(link.to, next.from) && this.startsAt(next, link.endU, link.endV);
  }

  /** Whether a coedge starts at a (u, v) of its first vertex. */
  private startsAt({ startU, startV, from }: Link, u: number, v: number): boolean {
    const { box } = this;
    const du = Math.abs(u - startU), dv = Math.abs(v - startV); // prettier-ignore
    const isNearInU = du <= SMALL_GAP * (box[3] - box[0]), isNearInV = dv <= SMALL_GAP * (box[4] - box[1]); // prettier-ignore
    if (isNearInU && isNearInV) return true;
    // On a face that is hardly larger than its tolerances. The speeds are taken inside it, since at a pole one is 0.
    this.domain.surface.evaluator.evaluate((box[0] + box[3]) / 2, (box[1] + box[4]) / 2, 1, jet);
    const reach = 4 * toleranceOf(from!);
    return (
      (isNearInU || du * norm(jet[3], jet[4], jet[5]) <= reach) &&
      (isNearInV || dv * norm(jet[6], jet[7], jet[8]) <= reach)
    );
  }
}

function chain(links: readonly Link[]): readonly Link[] {
  for (let i = 0; i < links.length; i++) links[i].next = links[(i + 1) % links.length];
  return links;
}
