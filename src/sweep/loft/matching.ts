// Which points of a loft's sections are joined. Sections with as many edges as each other are joined vertex to vertex, and
// others at equal shares of their lengths. Each runs the way of its neighbour, and starts where the two twist the least:
// where Σ a·b is greatest, for the arms a and b from their centres, once their planes have been turned to be parallel.
import { Ax1 } from '../../gp/3d/ax1.js';
import { Dir } from '../../gp/3d/dir.js';
import type { Pnt } from '../../gp/3d/pnt.js';
import { Trsf } from '../../gp/3d/trsf.js';
import { Vec } from '../../gp/3d/vec.js';
import { bracketedRoot } from '../../math/roots.js';
import { P_CONFUSION } from '../../standard/precision.js';
import { pointOnArc, SAME_STOP, type Arc, type Section } from './section.js';

/** The points at which two sections are compared. */
const SAMPLES = 24;

/** A vertex within this share of the way round from one of another section is joined to it, to spare a sliver. */
const SNAP = 0.01;

/** Below this cosine, a direction counts as lying in a plane. */
const IN_PLANE = 1e-3;

/** The sections, cut into as many arcs each, so that those of one number are joined. */
export function matchSections(given: readonly Section[]): Arc[][] {
  const sections = [given[0]];
  for (const next of given.slice(1)) sections.push(runsWith(sections.at(-1)!, next) ? next : next.reversed());
  const lead = sections.reduce((best, { arcs }, i) => (arcs.length > sections[best].arcs.length ? i : best), 0);
  const stops = sections[lead].stops.slice();
  const follow = (from: number, to: number): void => {
    sections[to] = aligned(sections[from], sections[to], stops);
    for (const stop of sections[to].stops) {
      const at = sections[to].isClosed ? stop - Math.floor(stop) : stop;
      if (stops.every((known) => Math.abs(known - at) > SAME_STOP)) stops.push(at);
    }
  };
  for (let i = lead + 1; i < sections.length; i++) follow(i - 1, i);
  for (let i = lead - 1; i >= 0; i--) follow(i + 1, i);
  stops.sort((a, b) => a - b);
  return sections.map((section) => stops.slice(1).map((stop, i) => section.arcBetween(stops[i], stop)));
}

/** Closed sections run the same way if the line between their centres passes through both from the same side. */
function runsWith(a: Section, b: Section): boolean {
  if (!a.isClosed) return new Vec(a.pointAt(0), a.pointAt(1)).Dot(new Vec(b.pointAt(0), b.pointAt(1))) >= 0;
  const travel = new Vec(a.centre, b.centre);
  const isThrough = ({ area }: Section): boolean =>
    Math.abs(area.Dot(travel)) > IN_PLANE * area.Magnitude() * travel.Magnitude();
  return (isThrough(a) && isThrough(b) ? a.area.Dot(travel) * b.area.Dot(travel) : a.area.Dot(b.area)) >= 0;
}

/** A section with the parameters that join it to its neighbour. */
function aligned(neighbour: Section, section: Section, known: readonly number[]): Section {
  const { arcs, stops, centre } = section;
  const count = arcs.length;
  if (!section.isClosed)
    return section.with(arcs, count === neighbour.arcs.length ? neighbour.stops : snapped(stops, known, false));

  const axis = neighbour.area.Crossed(section.area);
  const isTilted = axis.Magnitude() > P_CONFUSION * neighbour.area.Magnitude() * section.area.Magnitude();
  const tilt = isTilted
    ? Trsf.Rotation(new Ax1(centre, new Dir(axis)), neighbour.area.Angle(section.area))
    : Trsf.Identity();
  const armTo = (point: Pnt): Vec => new Vec(neighbour.centre, point).Transformed(tilt);
  const agreement = (arms: readonly Vec[], own: readonly Vec[], shift: number): number =>
    arms.reduce((sum, arm, i) => sum + arm.Dot(own[(i + shift) % own.length]), 0);
  const bestShift = (arms: readonly Vec[], own: readonly Vec[]): number => {
    const scores = own.map((_, shift) => agreement(arms, own, shift));
    return scores.reduce((best, score, shift) => (score > scores[best] + 1e-12 * Math.abs(score) ? shift : best), 0);
  };

  if (count > 1 && count === neighbour.arcs.length) {
    const arms = neighbour.arcs.map((arc) => armTo(pointOnArc(arc, 0)));
    const shift = bestShift(
      arms,
      arcs.map((arc) => new Vec(centre, pointOnArc(arc, 0))),
    );
    return section.with([...arcs.slice(shift), ...arcs.slice(0, shift)], neighbour.stops);
  }

  const places = Array.from({ length: SAMPLES }, (_, i) => i / SAMPLES);
  const arms = places.map((at) => armTo(neighbour.pointAt(at)));
  const armsAt = (offset: number): Vec[] => places.map((at) => new Vec(centre, section.pointAt(at + offset)));
  // Where one step ahead agrees as well as one step behind: on a circle, that is the best offset exactly.
  const slope = (offset: number): number => {
    const own = armsAt(offset);
    return agreement(arms, own, 1) - agreement(arms, own, SAMPLES - 1);
  };
  const coarse = bestShift(arms, armsAt(0)) / SAMPLES;
  const [low, high] = [coarse - 1 / SAMPLES, coarse + 1 / SAMPLES];
  const [before, after] = [slope(low), slope(high)];
  let offset = before * after < 0 ? bracketedRoot(slope, low, high, before, after, 1e-14) : coarse;

  const [{ edge, from, to }] = arcs;
  if (count === 1 && edge.curve.IsPeriodic()) {
    // It has no corner, so it can start anywhere.
    const shift = (to - from) * (offset - Math.round(offset));
    const isOwnStart = Math.abs(shift) <= SAME_STOP;
    return section.with(
      isOwnStart ? arcs : [{ edge, from: from + shift, to: to + shift, start: undefined, end: undefined }],
      [0, 1],
    );
  }
  if (count > 1 && neighbour.arcs.length > 1)
    offset += nearest(stops.map((stop) => missOf(stop - offset, neighbour.stops, true)));
  return section.with(
    arcs,
    snapped(
      stops.map((stop) => stop - offset),
      known,
      true,
    ),
  );
}

function nearest(misses: readonly number[]): number {
  return misses.reduce((a, b) => (Math.abs(b) < Math.abs(a) ? b : a));
}

/** How far a parameter is past the nearest of some others. */
function missOf(at: number, others: readonly number[], isClosed: boolean): number {
  return nearest(others.map((other) => at - other - (isClosed ? Math.round(at - other) : 0)));
}

/** Stops, each moved to a known one that is near, as far as its neighbours leave room. */
function snapped(stops: readonly number[], known: readonly number[], isClosed: boolean): number[] {
  const steps = stops.slice(1).map((stop, i) => stop - stops[i]);
  return stops.map((stop, i) => {
    const miss = missOf(stop, known, isClosed);
    const room = Math.min(steps.at(i - 1)!, steps[i % steps.length]) / 3;
    return Math.abs(miss) <= Math.min(SNAP, room) ? stop - miss : stop;
  });
}
