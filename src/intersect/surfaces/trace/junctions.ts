// Singular points, of any order and whether or not rounding has broken them up. A ball is grown about each until the
// gap on its rim is clear of zero between its roots. Those roots are then the branches, whatever happens within:
//
//        \  +  /          The ports (o) are joined to the centre (*) by short cubics.
//        .o---o.
//     - (   *   ) -
//        `o---o'
//        /  +  \
import { TWO_PI } from '../../../gp/numbers.js';
import { bracketedRoot } from '../../../math/roots.js';
import { ROUNDING_NOISE } from '../../../standard/precision.js';
import type { Xyz } from '../../curve-part.js';
import { unresolved } from '../contacts.js';
import { across, between, blend, cross, dot, minus, perpendicular, plus, unit } from '../vectors.js';
import { isBeside, type Clues, type Ring, type Touch } from './clues.js';
import { turned, type Section, type Station } from './section.js';

/** The first and the greatest radius of a ball, as shares of its touch's size. */
const FIRST_RADIUS = 1e-3;
const MAX_RADIUS = 0.2;
const GROWTH = 2;

/** The gap on a rim is clear at this many times that within. */
const CLEARANCE = 3;

const RING_SAMPLES = 40;

/** Half the step of the difference by which the slope of the gap is told, as a share of a ring. */
const SLOPE_STEP = 2e-4;

/** A branch leaves a ball at an angle to the radius whose cosine is above this. */
const MIN_RADIAL = 0.7;

/** Where a branch leaves a ball. */
export interface Port {
  /** On the rim, heading out. */
  readonly station: Station;
  /** 1 if that is the way of the normals' cross product, else −1. */
  readonly sense: number;
  /** The centre of the ball, with the direction in which the branch starts. */
  start: Station;
}

/** A singular point with its branches, if it has any. */
export interface Junction {
  readonly touch: Touch;
  readonly radius: number;
  readonly ports: readonly Port[];
}

/**
 * The junctions of all touches, whose balls are apart. A touch whose gap stays small too far about is left out, and the
 * curves are taken there as they truly are.
 */
export function junctionsOf(clues: Clues): Junction[] {
  let junctions: Junction[] = [];
  const isIn = (point: Xyz, { touch, radius }: Junction): boolean => between(point, touch.point) <= radius;
  const skipped: Touch[] = [];
  for (const touch of clues.touches) {
    if (junctions.some((junction) => isIn(touch.point, junction))) continue;
    if (skipped.some(({ point, size }) => between(point, touch.point) <= 1e-6 * size)) continue;
    const junction = junctionAt(clues, touch, junctions);
    if (junction) junctions = [...junctions.filter((other) => !isIn(other.touch.point, junction)), junction];
    else skipped.push(touch);
  }
  for (const { point } of skipped) clues.hazards.push(point);
  return junctions;
}

function junctionAt(clues: Clues, touch: Touch, others: readonly Junction[]): Junction | undefined {
  const { section, touches, hazards } = clues;
  const { point, size } = touch;
  const noise = 64 * section.gapNoise + ROUNDING_NOISE * section.pair.magnitude;
  const clear = hazards.reduce((least, hazard) => Math.min(least, between(hazard, point) / 3), FIRST_RADIUS * size);
  const first = Math.max(clear, 4 * section.pair.tolerance);
  const ringsAt = (radius: number): Ring[] => touch.rings?.(radius) ?? [ringAbout(section, touch, radius)];
  let gap = 0;
  for (let radius = first; radius <= MAX_RADIUS * size; radius *= GROWTH) {
    const isNearRim = (other: Xyz, margin: number): boolean => Math.abs(between(other, point) - radius) < margin;
    if (touches.some((other) => isNearRim(other.point, radius / 3))) continue;
    if (others.some((other) => isNearRim(other.touch.point, other.radius * 1.25))) continue;
    for (const other of touches) if (between(other.point, point) < radius) gap = Math.max(gap, other.gap);
    const ports = portsOn(clues, touch, ringsAt(radius), radius, CLEARANCE * gap + noise);
    if (ports) return { touch, radius, ports };
  }
  // Parts that only adjoin, at a corner or along a side, may go on as one surface past their borders.
  if (ringsAt(4 * first).every((ring) => isOutside(section, ring))) return { touch, radius: first, ports: [] };
  if (touch.gap > noise) return undefined;
  throw unresolved('the surfaces touch along a curve that cannot be followed', point);
}

/** Whether each sample of a ring is past the borders of one surface or the other. */
function isOutside(section: Section, ring: Ring): boolean {
  for (let i = 0.5; i < 2 * RING_SAMPLES; i++) {
    const { point, gap } = ring.at(i / (2 * RING_SAMPLES));
    if (!Number.isNaN(gap) && section.outside({ point, feet: section.feet() }) <= 0) return false;
  }
  return true;
}

/** A circle in the tangent plane, laid on to the first surface. */
function ringAbout(section: Section, { point: centre, feet }: Touch, radius: number): Ring {
  const { a, b } = section;
  section.hint(feet);
  a.at(...centre);
  const normal: Xyz = [a.nx, a.ny, a.nz];
  const x = perpendicular(normal);
  const y = cross(normal, x);
  const at: Ring['at'] = (share) => {
    const angle = TWO_PI * share;
    const flat = plus(centre, blend(x, Math.cos(angle), y, Math.sin(angle)), radius);
    const height = a.at(flat[0], flat[1], flat[2]);
    const point = plus(flat, [a.nx, a.ny, a.nz], -height);
    // What rounding leaves of the point's distance from the first surface is no part of the gap.
    const rest = a.at(point[0], point[1], point[2]);
    return { point, gap: b.at(point[0], point[1], point[2]) - rest * (a.nx * b.nx + a.ny * b.ny + a.nz * b.nz) };
  };
  return { isClosed: true, at };
}

function portsOn(
  clues: Clues,
  touch: Touch,
  rings: readonly Ring[],
  radius: number,
  level: number,
): Port[] | undefined {
  const { section } = clues;
  const ports: Port[] = [];
  for (const ring of rings) {
    const roots = clearRoots(clues, ring, radius, level);
    if (!roots) return undefined;
    for (const share of roots) {
      const { point } = ring.at(share);
      const found = section.stationNear({ point, feet: section.feet() }, radius / 16);
      if (!found) return undefined;
      const radial = unit(minus(found.point, touch.point));
      const cosine = dot(found.tangent, radial);
      if (!(Math.abs(cosine) > MIN_RADIAL)) return undefined;
      const station = cosine > 0 ? found : turned(found);
      // As on an arc of a circle, the tangents at the two ends are mirror images in the chord.
      const tangent = blend(radial, 2 * Math.abs(cosine), station.tangent, -1);
      ports.push({ station, sense: Math.sign(cosine), start: startOf(section, touch, station, tangent) });
    }
  }
  // Branches that start in one direction must not cross on their way out.
  ports.forEach((port, i) => {
    for (const other of ports.slice(0, i)) {
      const [p, q] = [port.start.tangent, other.start.tangent];
      if (dot(minus(p, q), minus(port.station.point, other.station.point)) >= 0) continue;
      const tangent = unit(plus(p, q));
      [port.start, other.start] = [port, other].map(({ start }) => ({ ...start, tangent }));
    }
  });
  return ports;
}

function startOf(section: Section, { point, feet, rings }: Touch, port: Station, tangent: Xyz): Station {
  const { a } = section;
  if (!rings) {
    section.hint(feet);
    a.at(...point);
    tangent = unit(across(tangent, [a.nx, a.ny, a.nz]));
  }
  return { point, feet: port.feet, tangent, sine: 0, normals: port.normals };
}

/** The roots of the gap on a ring, if it is above a level at each of its turns. */
function clearRoots(clues: Clues, ring: Ring, radius: number, level: number): number[] | undefined {
  const gapAt = (share: number): number => ring.at(share).gap;
  const slopeAt = (share: number): number => gapAt(share + SLOPE_STEP) - gapAt(share - SLOPE_STEP);
  const count = RING_SAMPLES;
  const gaps: number[] = [];
  for (let i = 0; i <= count; i++) gaps.push(i === count && ring.isClosed ? gaps[0] : gapAt(i / count));
  if (gaps.some(Number.isNaN)) return undefined;

  // A turn that is owed to a curve of tangency has the gap 0, so that no root is sought next to it.
  const turns: { share: number; gap: number }[] = ring.isClosed ? [] : [{ share: 0, gap: gaps[0] }];
  for (let i = ring.isClosed ? 0 : 1; i < count; i++) {
    const rise = gaps[i] - gaps[(i + count - 1) % count];
    if (rise > 0 === gaps[i + 1] - gaps[i] > 0) continue;
    let [share, gap] = [i / count, gaps[i]];
    if (gap * Math.sign(rise) <= level) {
      const [low, high] = [(i - 1) / count, (i + 1) / count];
      const [before, after] = [slopeAt(low), slopeAt(high)];
      if (before * after < 0) share = bracketedRoot(slopeAt, low, high, before, after, 1e-8);
      const turn = ring.at(share);
      gap = isBeside(clues, turn.point, Math.abs(turn.gap), radius / 2) ? 0 : turn.gap;
      if (!(Math.abs(gap) > level) && !isBeside(clues, turn.point, 0, radius / 2)) return undefined;
    }
    turns.push({ share, gap });
  }
  if (turns.length === 0) return Math.abs(gaps[0]) > level ? [] : undefined;
  turns.push(ring.isClosed ? { share: turns[0].share + 1, gap: turns[0].gap } : { share: 1, gap: gaps[count] });
  if (turns.every(({ gap }) => Math.abs(gap) <= level)) return undefined;

  const roots: number[] = [];
  for (let i = 1; i < turns.length; i++) {
    const [p, q] = [turns[i - 1], turns[i]];
    if (p.gap * q.gap < 0) roots.push(bracketedRoot(gapAt, p.share, q.share, p.gap, q.gap, 1e-10));
  }
  return roots;
}
