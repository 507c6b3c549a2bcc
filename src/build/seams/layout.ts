// Which part of a surface some loops bound, and its wires, closed in (u, v). The loops' directions decide only where the
// geometry leaves a choice: on a sphere or a torus, either side of a loop could be the face.
import { distanceOf } from '../../extrema/minimum.js';
import type { Surface } from '../../geom/surfaces/surface.js';
import { ConstructionError } from '../../standard/errors.js';
import { flattened } from '../../standard/lists.js';
import { CONFUSION } from '../../standard/precision.js';
import { pointOn, polesOf, rangeOf } from '../pcurves/poles.js';
import { turnsTo } from '../pcurves/projection.js';
import { DraftVertex } from './drafts.js';
import { align, degenerate, isoCoedge, momentOf, Outline, reversedLoop, withPoles, type Loop } from './loops.js';
import { Seam } from './seams.js';

/** The separate regions of one face that are searched for the home of a hole. */
const MAX_REGIONS = 100;

/** The share of a parameter's range from which a gap between two pcurves needs an edge. */
const WIDE_JOINT = 0.05;

/** A loop with what it does in (u, v). */
interface Traced {
  /** As it was given, without degenerate edges. */
  readonly given: Loop;
  readonly loop: Loop;
  readonly winding: readonly number[];
  /** The area on its left, or 0 if it winds round the surface. */
  readonly area: number;
}

/**
 * The regions that loops bound, each as its outer wire and then its holes. There is one, unless the loops lie apart.
 * There is no answer if the loops all run the wrong way, unless `isFinal`.
 */
export function layOut(surface: Surface, loops: readonly Loop[], isFinal: boolean): Loop[][] | undefined {
  // Most faces are flat with one wire, which leaves only its direction to be seen.
  if (loops.length === 1 && surface.evaluator.type === 'plane') {
    return momentOf(loops[0], 1, true) < 0 && !isFinal ? undefined : [[loops[0]]];
  }
  const traced = loops.map((loop) => trace(surface, loop)).filter((loop) => loops.length === 1 || !isSlit(loop));
  const rings = traced.filter(({ winding }) => winding[0] !== 0 || winding[1] !== 0);
  const islands = traced.filter((loop) => !rings.includes(loop));
  const asHole = (island: Traced): Loop => (island.area > 0 ? trace(surface, reversedLoop(island.given)) : island).loop;
  const outlines = (): Outline[] => islands.map((island) => new Outline(asHole(island)));
  if (rings.length > 0) {
    const wires = between(surface, rings, outlines());
    if (wires || !isFinal) return wires && [wires];
    throw new ConstructionError('the loops bound no finite part of the surface');
  }
  // A surface with all four sides collapsed is a point or a curve.
  if (islands.length === 0) return polesOf(surface).length < 4 ? [whole(surface, [])] : [];
  const outer = islands.reduce((a, b) => (Math.abs(b.area) > Math.abs(a.area) ? b : a));
  if (outer.area < 0 && !isFinal) {
    const hasSeam = new Set(outer.loop.map(({ edge }) => edge)).size < outer.loop.length;
    const isAllHoles = !hasSeam && isClosed(surface) && islands.every(({ area }) => area < 0);
    return isAllHoles ? [whole(surface, outlines())] : undefined;
  }
  const others = islands.filter((island) => island !== outer);
  if (others.every(({ area }) => area <= 0)) return [placed(surface, outer.loop, others.map(asHole))];
  // A second loop that runs as an outer one does is a hole if it lies within the first, and else another region.
  const regions = [{ outline: new Outline(outer.loop), holes: [] as Loop[] }];
  for (const island of others.sort((a, b) => Math.abs(b.area) - Math.abs(a.area))) {
    const outline = new Outline(island.loop);
    const home = regions.slice(0, MAX_REGIONS).find((region) => stepInto(surface, region.outline, outline, true));
    if (home || island.area <= 0) (home ?? regions[0]).holes.push(asHole(island));
    else regions.push({ outline, holes: [] });
  }
  return regions.map(({ outline, holes }) => placed(surface, outline.loop, holes));
}

function trace(surface: Surface, given: Loop): Traced {
  const loop = surface.evaluator.type === 'plane' ? given : bridged(surface, withPoles(surface, given));
  const winding = align(surface, loop);
  return { given, loop, winding, area: winding[0] === 0 && winding[1] === 0 ? momentOf(loop, 1, true) : 0 };
}

/** Some writers give a seam as a loop of its own, there and back. */
function isSlit({ loop, area }: Traced): boolean {
  return (
    loop.length === 2 && loop[0].edge === loop[1].edge && loop[0].from === loop[1].to && Math.abs(area) < CONFUSION
  );
}

/**
 * Two pcurves may meet in space and still be far apart in (u, v). Along a side that has all but collapsed, a degenerate
 * edge joins them. Where a surface closes up or covers itself, nothing can.
 */
function bridged(surface: Surface, loop: Loop): Loop {
  const { uRange: u, vRange: v } = surface;
  const result: Loop = [];
  loop.forEach((coedge, i) => {
    result.push(coedge);
    const { tail, to, edge } = coedge;
    const next = loop[(i + 1) % loop.length];
    const du = next.head[0] - tail[0] + turnsTo(tail[0], next.head[0], u.period);
    const dv = next.head[1] - tail[1] + turnsTo(tail[1], next.head[1], v.period);
    if (Math.abs(du) + Math.abs(dv) < 1e-6) return;
    const [a, middle, b] = [0, 0.5, 1].map((s) => pointOn(surface, 0, tail[0] + s * du, tail[1] + s * dv));
    if (!(distanceOf(a, middle) <= 10 * (CONFUSION + distanceOf(a, b) + edge.deviation + next.edge.deviation))) {
      throw new ConstructionError(`a loop jumps to another part of the surface at (${a.join(', ')})`);
    }
    const share = Math.max(Math.abs(du) / (u.last - u.first), Math.abs(dv) / (v.last - v.first));
    if (share > WIDE_JOINT) result.push(degenerate(surface, to.vertex, tail, du, dv));
  });
  return result;
}

/** Whether a surface has no border, and does not pass through itself. */
function isClosed(surface: Surface): boolean {
  const periods = Math.sign(surface.uRange.period) + Math.sign(surface.vRange.period);
  return periods > 0 && polesOf(surface).length === (periods === 2 ? 0 : 2);
}

/** The wires of the band between two rings, or between one and a pole or a border. */
function between(surface: Surface, rings: Traced[], holes: Outline[]): Loop[] | undefined {
  const uOrV = rings[0].winding[0] === 0 ? 1 : 0;
  if (rings.length > 2 || rings.some(({ winding }) => Math.abs(winding[uOrV]) !== 1)) {
    throw new ConstructionError('the loops wind round the surface too often to bound one face');
  }
  const across = rangeOf(surface, 1 - uOrV);
  const poles = polesOf(surface)
    .filter((pole) => pole.uOrV === uOrV)
    .map(({ level }) => level)
    .sort((a, b) => a - b);
  if (across.period > 0 && poles.length > 0) poles.push(poles[0] + across.period);
  const hasFaceAbove = ({ winding }: Traced): boolean => winding[uOrV] > 0 === (uOrV === 0);
  const levelOf = ({ loop, winding }: Traced): number => {
    const level = momentOf(loop, uOrV, false) / (winding[uOrV] * rangeOf(surface, uOrV).period);
    return poles.length > 0 ? level + turnsTo(poles[0] + across.period / 2, level, across.period) : level;
  };
  if (rings.length === 2) {
    const isFree = across.period > 0 && poles.length === 0;
    const isInOrder = isFree ? hasFaceAbove(rings[0]) : levelOf(rings[0]) < levelOf(rings[1]);
    const [lower, upper] = isInOrder ? rings : rings.reverse();
    if (!hasFaceAbove(lower) && hasFaceAbove(upper)) return undefined;
    const facing = (ring: Traced, isLower: boolean): Loop => (hasFaceAbove(ring) === isLower ? ring : trace(surface, reversedLoop(ring.given))).loop; // prettier-ignore
    return band(surface, uOrV, facing(lower, true), facing(upper, false), holes);
  }
  const [ring] = rings;
  const level = levelOf(ring);
  const isLower = hasFaceAbove(ring);
  const beyond = poles.filter((pole) => pole > level === isLower).at(isLower ? 0 : -1);
  const limit = beyond ?? (poles.length > 0 || across.period > 0 ? NaN : isLower ? across.last : across.first);
  if (!Number.isFinite(limit)) return undefined;
  return isLower ? band(surface, uOrV, ring.loop, limit, holes) : band(surface, uOrV, limit, ring.loop, holes);
}

/** The wires of a band. Each of its rims is a ring, or the level of an iso-curve. */
function band(surface: Surface, uOrV: number, lower: Loop | number, upper: Loop | number, holes: Outline[]): Loop[] {
  const seam = new Seam(
    surface,
    uOrV,
    [lower, upper].filter((rim) => typeof rim !== 'number'),
    holes,
  );
  const [bottom, top] = [lower, upper].map((rim, i) => {
    if (typeof rim !== 'number') return rim;
    const ring = [isoCoedge(surface, uOrV, rim, seam.level, seam.level + rangeOf(surface, uOrV).period)];
    return i === uOrV ? ring : reversedLoop(ring);
  });
  const { up, down, holes: left } = seam.cut(bottom, top);
  const outer = [...bottom, ...up, ...top, ...down];
  align(surface, outer);
  return placed(
    surface,
    outer,
    left.map(({ loop }) => loop),
  );
}

/** The wires of all of a surface but some holes. */
function whole(surface: Surface, holes: Outline[]): Loop[] {
  const { uRange: u, vRange: v } = surface;
  if (!Number.isFinite(u.last - u.first + (v.last - v.first))) throw new ConstructionError('the face is unbounded');
  if (u.period > 0 && v.period > 0) {
    const seam = new Seam(surface, 1, [], holes);
    const hole = seam.obstacle();
    const ring = [isoCoedge(surface, 0, seam.level, u.first, u.last)];
    const cut = hole ? seam.cut(hole, hole) : { up: ring, down: reversedLoop(ring), holes };
    for (const loop of [cut.up, cut.down]) align(surface, loop);
    return band(surface, 0, cut.up, cut.down, cut.holes);
  }
  if (u.period > 0) return band(surface, 0, v.first, v.last, holes);
  return v.period > 0 ? band(surface, 1, u.first, u.last, holes) : [borderOf(surface)];
}

/** The four sides of a surface's rectangle, anticlockwise. */
export function borderOf(surface: Surface): Loop {
  const { u1, u2, v1, v2 } = surface.Bounds();
  const [a, b, c, d] = [[u1, v1], [u2, v1], [u2, v2], [u1, v2]].map(([u, v]) => new DraftVertex(pointOn(surface, 0, u, v))); // prettier-ignore
  const back = [isoCoedge(surface, 1, u1, v1, v2, a, d), isoCoedge(surface, 0, v2, u1, u2, d, c)];
  return [isoCoedge(surface, 0, v1, u1, u2, a, b), isoCoedge(surface, 1, u2, v1, v2, b, c), ...reversedLoop(back)];
}

/** An outer wire moved by whole periods to about the first, and its holes moved into it. */
function placed(surface: Surface, outer: Loop, holes: Loop[]): Loop[] {
  const ranges = [surface.uRange, surface.vRange];
  if (ranges[0].period + ranges[1].period === 0) return [outer, ...holes];
  const move = (loop: Loop, step: readonly number[]): void => {
    for (const { shift } of loop) for (let k = 0; k < 2; k++) shift[k] += step[k];
  };
  const meanOf = (k: number): number =>
    outer.reduce((sum, { head, shift }) => sum + head[k] + shift[k], 0) / outer.length;
  move(
    outer,
    ranges.map(({ first, period }, k) => turnsTo(first + period / 2, meanOf(k), period)),
  );
  const outline = holes.length > 0 && new Outline(outer);
  for (const hole of holes) {
    const step = outline && stepInto(surface, outline, new Outline(hole), false);
    if (!step) throw new ConstructionError('a hole lies across the seam, or outside the face');
    move(hole, step);
  }
  return [outer, ...holes];
}

/** The whole periods that bring one outline within another. Unless `isInDoubt`, it is enough that only they could. */
function stepInto(surface: Surface, outer: Outline, inner: Outline, isInDoubt: boolean): number[] | undefined {
  const [us, vs] = [0, 1].map((k) => {
    const { period } = rangeOf(surface, k);
    if (period === 0) return [0];
    const slack = 0.02 * (inner.high[k] - inner.low[k]);
    const from = Math.ceil((outer.low[k] - inner.low[k] - slack) / period);
    const count = Math.floor((outer.high[k] - inner.high[k] + slack) / period) - from + 1;
    return Array.from({ length: Math.min(count, 1000) }, (_, i) => (from + i) * period);
  });
  const steps = flattened(us.map((du) => vs.map((dv) => [du, dv])));
  return steps.length === 1 && !isInDoubt ? steps[0] : steps.find(([du, dv]) => outer.holds(inner, du, dv));
}
