// The seam that joins two loops which wind round a surface into one that is closed in (u, v). It is an iso-curve, and
// where it cannot miss a hole it goes through, so that the hole becomes a notch in each side:
//
//        ┌──────────── upper ◄──┐
//        ▼ down                 │
//        └─╮      ╭───╮       ╭─┘
//        ┌─╯      ╰───╯       ╰─┐
//        │                   up ▲
//        └──► lower ────────────┘
import { turningParameters } from '../../brep/arcs.js';
import { distanceOf } from '../../extrema/minimum.js';
import { coordinateAt } from '../../geom/evaluators/sampling.js';
import type { Surface } from '../../geom/surfaces/surface.js';
import { bracketedRoot } from '../../math/roots.js';
import { ConstructionError } from '../../standard/errors.js';
import { flattened } from '../../standard/lists.js';
import { CONFUSION, P_CONFUSION } from '../../standard/precision.js';
import { pointOn, rangeOf } from '../pcurves/poles.js';
import { turnsTo } from '../pcurves/projection.js';
import { isoCoedge, reversedLoop, type DraftCoedge, type Loop, type Outline } from './loops.js';

/** The share of a period by which a seam keeps clear of holes, and of vertices that it does not end at. */
const CLEARANCE = 2e-3;

/** The vertices of each loop, and the further places, that are tried for a seam. */
const TRIALS = 8;

/** The turns that one edge may wind through. */
const MAX_TURNS = 10_000;

/** A place where a loop meets the line of the seam. */
interface Contact {
  readonly loop: Loop;
  readonly coedge: DraftCoedge;
  readonly t: number;
  /** The parameter that runs along the seam. */
  height: number;
}

/** Lays a seam across the periodic parameter `uOrV`. */
export class Seam {
  /** The value of that parameter on the seam. */
  readonly level: number;
  private readonly period: number;

  /** Chooses the place that cuts the fewest holes and edges. The loops must be aligned. */
  constructor(
    private readonly surface: Surface,
    private readonly uOrV: number,
    rings: readonly Loop[],
    private readonly holes: readonly Outline[],
  ) {
    const { first, period } = rangeOf(surface, uOrV);
    this.period = period;
    const trials = flattened(rings.map((ring) => ring.slice(0, TRIALS).map(({ head }) => head[uOrV])));
    trials.push(first);
    for (let i = 0; i < TRIALS; i++) trials.push(first + ((i * 0.618034 + 0.41) % 1) * period);
    for (const { high } of holes.slice(0, TRIALS)) trials.push(high[uOrV] + 2 * CLEARANCE * period);
    let least = Infinity;
    this.level = first;
    for (const level of trials) {
      let cost = 10 * holes.filter((hole) => this.isNear(hole, level)).length;
      for (const loop of [...rings, ...holes.filter((hole) => this.isNear(hole, level)).map((hole) => hole.loop)]) {
        const isRing = rings.includes(loop);
        const close = loop.filter(({ head }) => Math.abs(this.offset(head[uOrV], level)) < CLEARANCE * period);
        cost +=
          close.length === 0 ? 1 : isRing && close.some((coedge) => this.isOn(coedge.head, coedge, level)) ? 0 : 5;
      }
      if (cost < least) [least, this.level] = [cost, level];
      if (cost === 0) break;
    }
  }

  /**
   * The ways along the seam from the top of one loop to the bottom of another and back, and the holes that they leave
   * whole. Each loop is turned to start at the seam. If both are one hole, `up` and `down` include its two parts.
   */
  cut(lower: Loop, upper: Loop): { up: Loop; down: Loop; holes: Outline[] } {
    const { surface, uOrV, level } = this;
    const { period } = rangeOf(surface, 1 - uOrV);
    const byHeight = (a: Contact, b: Contact): number => a.height - b.height;
    const bottom = this.contactsOf(lower).sort(byHeight).pop();
    const above = (contacts: Contact[]): Contact[] => {
      const base = (bottom?.height ?? NaN) + P_CONFUSION;
      if (period > 0) for (const contact of contacts) contact.height -= period * Math.floor((contact.height - base) / period); // prettier-ignore
      return contacts.filter(({ height }) => height > base).sort(byHeight);
    };
    const top = above(this.contactsOf(upper)).at(0);
    if (!bottom || !top) throw new ConstructionError('the loops that wind round the surface cross each other');
    const met = this.holes.filter((hole) => hole.loop !== lower && this.isNear(hole, level));
    const contacts = above(flattened(met.map(({ loop }) => this.contactsOf(loop)))).filter(
      ({ height }) => height < top.height,
    );
    const exits = new Map(contacts.map((contact) => [contact.loop, contact]));

    const up: Loop[] = [];
    const down: Loop[] = [];
    const opened = new Set([lower]);
    let from = bottom;
    for (const entry of [...contacts, top]) {
      const exit = entry === top ? bottom : exits.get(entry.loop)!;
      if (entry.height <= from.height || entry === exit) continue;
      const start = startAt(from)[0].from.vertex;
      const seam = isoCoedge(surface, 1 - uOrV, level, from.height, entry.height, start, startAt(entry)[0].from.vertex);
      up.push([seam]);
      down.push(reversedLoop([seam]));
      if (entry.loop !== exit.loop) break;
      const leaving = startAt(exit)[0];
      const parts = startAt(entry).slice();
      down.push(parts.splice(parts.indexOf(leaving)));
      up.push(parts);
      opened.add(entry.loop);
      from = exit;
    }
    return {
      up: flattened(up),
      down: flattened(down.reverse()),
      holes: this.holes.filter(({ loop }) => !opened.has(loop)),
    };
  }

  /** A hole that the seam passes through, if there is one. */
  obstacle(): Loop | undefined {
    return this.holes.find((hole) => this.isNear(hole, this.level) && this.contactsOf(hole.loop).length > 1)?.loop;
  }

  private offset(value: number, level: number): number {
    return value + turnsTo(level, value, this.period) - level;
  }

  private isNear(hole: Outline, level: number): boolean {
    const { uOrV } = this;
    return (
      Math.abs(this.offset(hole.centre(uOrV), level)) < hole.high[uOrV] - hole.centre(uOrV) + CLEARANCE * this.period
    );
  }

  /** Whether an end of a coedge is on the seam, within the edge's tolerance. */
  private isOn(end: readonly number[], { edge }: DraftCoedge, level: number): boolean {
    const { surface, uOrV } = this;
    const offset = Math.abs(this.offset(end[uOrV], level));
    if (offset < 1e-12 || offset > 1e-4 * this.period) return offset < 1e-12;
    const gap = distanceOf(
      pointOn(surface, uOrV, end[uOrV], end[1 - uOrV]),
      pointOn(surface, uOrV, level, end[1 - uOrV]),
    );
    return gap <= Math.max(CONFUSION / 2, edge.deviation);
  }

  private contactsOf(loop: Loop): Contact[] {
    const { uOrV, level, period } = this;
    const contacts: Contact[] = [];
    // A vertex that is on the seam, or whose two pcurves end on either side of it, is the contact for both.
    const isAtVertex = loop.map((coedge, i) => {
      const before = loop.at(i - 1)!;
      const [a, b] = [this.offset(before.tail[uOrV], level), this.offset(coedge.head[uOrV], level)];
      return (a * b <= 0 && Math.abs(a - b) < period / 2) || this.isOn(coedge.head, coedge, level) || this.isOn(before.tail, before, level); // prettier-ignore
    });
    loop.forEach((coedge, i) => {
      const { from, to, shift } = coedge;
      const { evaluator } = coedge.pcurve;
      const add = (t: number): number => contacts.push({ loop, coedge, t, height: coordinateAt(evaluator, 1 - uOrV, t) + shift[1 - uOrV] }); // prettier-ignore
      if (isAtVertex[i]) add(from.t);
      const stops = turningParameters(evaluator, uOrV, Math.min(from.t, to.t), Math.max(from.t, to.t));
      const turnsAt = (t: number): number => (coordinateAt(evaluator, uOrV, t) - level) / period;
      const isTaken = (t: number): boolean => (t === from.t && isAtVertex[i]) || (t === to.t && isAtVertex[(i + 1) % loop.length]); // prettier-ignore
      const turns = stops.map((t) => (isTaken(t) ? Math.round(turnsAt(t)) : turnsAt(t)));
      for (let k = 1; k < stops.length; k++) {
        const [a, b] = [turns[k - 1], turns[k]];
        if (!(Math.abs(a) + Math.abs(b) < MAX_TURNS)) throw new ConstructionError(`an edge winds more than ${MAX_TURNS} times`); // prettier-ignore
        for (let turn = Math.floor(Math.min(a, b) + 1e-9) + 1; turn < Math.max(a, b) - 1e-9; turn++) {
          add(bracketedRoot((t) => turnsAt(t) - turn, stops[k - 1], stops[k], a - turn, b - turn, 0));
        }
      }
    });
    return contacts;
  }
}

/** Turns a loop to start at a contact, and cuts the edge there if need be. */
function startAt({ loop, coedge, t }: Contact): Loop {
  const { edge } = coedge;
  const stop = edge.cutAt(t);
  const sign = Math.sign(coedge.to.t - coedge.from.t);
  const holds = ({ from, to }: DraftCoedge): boolean => sign * (to.t - from.t) > 0 && sign * (stop.t - from.t) >= 0 && sign * (to.t - stop.t) >= 0; // prettier-ignore
  let i = loop.findIndex((part) => part.edge === edge && holds(part));
  const part = loop[i];
  if (part.from !== stop && part.to !== stop)
    loop.splice(i, 1, part.between(part.from, stop), part.between(stop, part.to));
  if (part.from !== stop) i++;
  for (const moved of loop.splice(0, i)) loop.push(moved);
  return loop;
}
