// A free-form surface with any other, tile by tile.
import { boxesMeet } from '../../../bnd/box.js';
import { nearestOnCurve } from '../../../extrema/curve/nearest.js';
import { TWO_PI } from '../../../gp/numbers.js';
import type { Xyz } from '../../curve-part.js';
import { SurfacePart } from '../../curve-surface/surface-part.js';
import { contactsOf, SAME, unresolved, type SectionCurve, type SurfaceContacts } from '../contacts.js';
import { ElementaryImplicit, ringsAboutApex } from '../elementary/implicit.js';
import type { Operand } from '../operand.js';
import type { Pair } from '../pair.js';
import { isBeside, type Clues, type Ring } from '../trace/clues.js';
import { Section } from '../trace/section.js';
import { trace } from '../trace/trace.js';
import { between, xyzAt } from '../vectors.js';
import { Coincident } from './close-cells.js';
import { LoopSearch } from './loop-search.js';
import { footOn, Probes } from './probes.js';
import { TileImplicit } from './implicit.js';
import { placeOn, tilesOf, type TileBorder, type Tile } from './tile.js';

/** Where a surface is looked at to see whether it lies in another, as shares of u and v. */
const SHARES = [0.53, 0.03, 0.97, 0.18, 0.82, 0.36, 0.67];

/** So many of those points must be on the other surface, and none beside it, for the two to coincide. */
const ENOUGH_POINTS = 12;

/**
 * The contacts of a pair whose first surface is free-form.
 * @param runOn - How far curves go on past a border.
 */
export function meetFreeform(pair: Pair, runOn: number): SurfaceContacts {
  const { a, b, tolerance } = pair;
  let known: number | undefined;
  const countInCommon = (): number =>
    (known ??= Math.max(countWithin(a, b, tolerance), b.elementary ? -1 : countWithin(b, a, tolerance)));
  if (b.elementary && countInCommon() >= ENOUGH_POINTS) return SAME;
  const curves: SectionCurve[] = [];
  const points: Xyz[] = [];
  try {
    for (const first of tilesOf(a)) {
      for (const second of b.elementary ? [undefined] : tilesOf(b)) {
        if (!boxesMeet(first.operand.box, (second?.operand ?? b).box, tolerance)) continue;
        const found = trace(
          cluesOf(pair, first, second, () => countInCommon() >= ENOUGH_POINTS),
          runOn,
        );
        // What lies on a crease is found from both sides.
        curves.push(...found.curves.filter((curve) => !curves.some((known) => covers(known, curve, tolerance))));
        for (const point of found.points)
          if (points.every((known) => between(known, point) > tolerance)) points.push(point);
      }
    }
  } catch (error) {
    if (!(error instanceof Coincident)) throw error;
    if (countInCommon() >= 0) return SAME;
    throw unresolved('the surfaces coincide in one part and not in another', error.point);
  }
  return contactsOf(curves, points);
}

/** How many points of a grid on one surface lie in another; −1 if any is off it, and not merely past its borders. */
function countWithin(operand: Operand, { elementary, part }: Operand, tolerance: number): number {
  const { u1, u2, v1, v2 } = part.bounds;
  let count = 0;
  for (const s of SHARES) {
    for (const t of SHARES) {
      const point = operand.pointAtShares(s, t);
      const foot = elementary ? undefined : footOn(part, point);
      if ((foot?.distance ?? Math.abs(elementary!.gapAt(point))) <= tolerance) count++;
      else if (!foot || (foot.u > u1 && foot.u < u2 && foot.v > v1 && foot.v < v2)) return -1;
    }
  }
  return count;
}

function covers(known: SectionCurve, { curve, first, last, error }: SectionCurve, tolerance: number): boolean {
  const jet = new Float64Array(3);
  return [0.5, 0.05, 0.95].every((share) => {
    curve.evaluator.evaluate(first + share * (last - first), 0, jet, first);
    return (
      nearestOnCurve(known.curve.evaluator, xyzAt(jet), known.first, known.last).distance <=
      tolerance + error + known.error
    );
  });
}

/** @param isSame - Whether the whole surfaces coincide. That is dear to tell, and can only be if a side is tangent. */
function cluesOf(pair: Pair, first: Tile, second: Tile | undefined, isSame: () => boolean): Clues {
  const a = new TileImplicit(first);
  const b = second ? new TileImplicit(second) : new ElementaryImplicit(pair.b.elementary!, []);
  const section = new Section(pair, a, b, 4 * Math.max(pair.magnitude, first.size, second?.size ?? 0));
  const clues: Clues = { section, seeds: [], touches: [], hazards: [], tangencies: [] };
  const parts = [first.operand.part, second?.operand.part ?? wholeOf(pair.b)];
  const probes = [new Probes(clues, a, parts[1], true)];
  if (b instanceof TileImplicit) probes.push(new Probes(clues, b, parts[0], false));
  else addApexes(clues, b, parts[0]);
  probes.forEach((own, i) => {
    for (const side of own.implicit.tile.sides) {
      if (side.kind === 'pole') addPole(clues, own, side, parts[1 - i]);
      else own.probe(side, side);
      if (clues.tangencies.length > 0 && isSame()) throw new Coincident(pair.centre);
    }
  });
  new LoopSearch(clues, probes).run();
  const apexes = clues.touches.filter(({ rings }) => rings);
  const others = clues.touches.filter(({ point, rings }) => !rings && !isBeside(clues, point, 0));
  return { ...clues, touches: [...apexes, ...others.sort((p, q) => p.gap - q.gap)] };
}

/** All of an elementary surface. */
function wholeOf({ form }: Operand): SurfacePart {
  const [u1, u2] = form.type === 'plane' ? [-Infinity, Infinity] : [0, TWO_PI];
  const [v1, v2] = form.type === 'sphere' || form.type === 'torus' ? [0, TWO_PI] : [-Infinity, Infinity];
  return new SurfacePart(form, { u1, u2, v1, v2 });
}

function addApexes({ section, touches, hazards }: Clues, { surface }: ElementaryImplicit, part: SurfacePart): void {
  const { tolerance, radius, box } = section.pair;
  for (const point of surface.apexes(tolerance)) {
    const foot = boxesMeet(box, [...point, ...point], radius) ? footOn(part, point) : undefined;
    if (!foot || foot.distance > tolerance) {
      hazards.push(point);
      continue;
    }
    const rings = (r: number): Ring[] => {
      section.a.hint(foot.u, foot.v);
      return ringsAboutApex(surface, point, r, section.a);
    };
    touches.push({ point, feet: [foot.u, foot.v, 0, 0], gap: foot.distance, size: radius, rings });
  }
}

function addPole({ section, touches, hazards }: Clues, probes: Probes, pole: TileBorder, part: SurfacePart): void {
  const { implicit } = probes;
  const point = pole.curve.pointAt(pole.curve.first);
  const foot = footOn(part, point);
  if (foot.distance > section.pair.tolerance) return void hazards.push(point);
  const other = implicit === section.a ? section.b : section.a;
  const gapAt = (place: Xyz): number => (other.hint(foot.u, foot.v), other.at(...place));
  touches.push({
    point,
    feet: probes.feetOf(placeOn(pole, pole.curve.first), foot),
    gap: foot.distance,
    size: Math.min(implicit.tile.size / 2, 2 * section.pair.radius),
    rings: (radius) => [implicit.ringAbout(pole, radius, gapAt)],
  });
}
