// The clues to the curves of two elementary surfaces. A loop that can be shrunk on the first surface goes round an
// extremum of the gap: at a common normal, or where the axis or spine of the second pierces it. So the meridians through
// those places cross all such loops, and with one parallel and the borders they cross every curve.
import { ROUNDING_NOISE } from '../../../standard/precision.js';
import { TWO_PI } from '../../../gp/numbers.js';
import type { Xyz } from '../../curve-part.js';
import type { Elementary } from './elementary.js';
import type { Pair } from '../pair.js';
import { isBeside, PARALLEL, type Clues, type Touch } from '../trace/clues.js';
import { NO_FEET, Section } from '../trace/section.js';
import { between, blend, dot, minus, plus, times } from '../vectors.js';
import { angleOf, criticalMeridians, criticalPoints } from './common-normals.js';
import { crossings, ElementaryImplicit, parallelOf, rimsOf, ringsAboutApex, type Path } from './implicit.js';
import { addTangentCircles } from './tangent-circles.js';

/** An angle at which nothing special is likely to be. */
const ANY_ANGLE = 0.7390851;

/** Branches come near each other at a common normal whose gap is below this share of the size there. */
const HAZARD = 0.02;

/** The clues of a cylinder, cone or torus with a surface that is no harder. */
export function elementaryClues(pair: Pair): Clues {
  const implicits = [pair.a, pair.b].map(
    (operand) => new ElementaryImplicit(operand.elementary!, rimsOf(operand, pair.tolerance)),
  );
  const [a, b] = implicits.map(({ surface }) => surface);
  const spanOf = ({ origin, radius, major }: Elementary): number =>
    between(origin, pair.centre) + Math.abs(radius) + major;
  const section = new Section(pair, implicits[0], implicits[1], pair.radius + Math.max(spanOf(a), spanOf(b)));
  const clues: Clues = { section, seeds: [], touches: [], hazards: [], tangencies: [] };

  addApexes(clues, implicits[0], implicits[1]);
  addApexes(clues, implicits[1], implicits[0]);
  if (a.type === 'torus' && b.type !== 'plane') addTangentCircles(clues, a, b);
  if (b.type === 'torus') addTangentCircles(clues, b, a);
  const { sure, likely } = criticalMeridians(a, b);
  addCommonNormals(
    clues,
    implicits,
    [...likely, ...sure].flatMap((u) => criticalPoints(a, b, u)),
  );

  implicits.forEach((implicit, i) => {
    for (const rim of implicit.rims) {
      for (const point of crossings(rim, implicits[1 - i].surface)) {
        clues.seeds.push({ point, feet: NO_FEET, outward: implicit.outwardAt(rim, point) });
      }
    }
  });
  const paths = distinct([...sure, ...piercedMeridians(implicits[0], b)]).map((u) => meridianOf(implicits[0], u));
  if (a.type === 'torus')
    paths.push(parallelOf(a, a.major + a.radius * Math.cos(ANY_ANGLE), a.radius * Math.sin(ANY_ANGLE)));
  for (const path of paths) for (const point of crossings(path, b)) clues.seeds.push({ point, feet: NO_FEET });
  return clues;
}

/** Whether a place is too far past the borders to matter. */
function isFar({ section }: Clues, point: Xyz): boolean {
  return section.outside({ point, feet: NO_FEET }) > section.pair.radius / 100;
}

function addApexes(clues: Clues, { surface }: ElementaryImplicit, other: ElementaryImplicit): void {
  const { tolerance, radius } = clues.section.pair;
  for (const point of surface.apexes(tolerance)) {
    if (isFar(clues, point)) continue;
    const gap = Math.abs(other.at(...point));
    const size = Math.min(
      other.bendRadius > 1e3 * tolerance ? other.bendRadius : Infinity,
      surface.type === 'cone' ? radius : surface.radius,
    );
    if (gap > tolerance) clues.hazards.push(point);
    else
      clues.touches.push({ point, feet: NO_FEET, gap, size, rings: (r) => ringsAboutApex(surface, point, r, other) });
  }
}

function addCommonNormals(clues: Clues, [a, b]: readonly ElementaryImplicit[], points: readonly Xyz[]): void {
  const { section, hazards } = clues;
  const { tolerance, radius, magnitude } = section.pair;
  const touches: (Touch & { readonly sine: number })[] = [];
  for (const point of points) {
    const gap = Math.abs(b.at(...point));
    if (!(gap <= HAZARD * Math.min(b.bendRadius, 8 * radius) + tolerance)) continue;
    a.at(...point);
    const sine = section.sine();
    const size = Math.min(a.bendRadius, b.bendRadius, 8 * radius);
    if (sine > PARALLEL || size <= 100 * tolerance || isFar(clues, point)) continue;
    if (gap <= tolerance && isBeside(clues, point, 0)) continue;
    if (gap <= tolerance)
      touches.push({ point, feet: NO_FEET, gap, size, sine: Math.max(sine, (ROUNDING_NOISE * magnitude) / size) });
    else if (hazards.every((hazard) => between(hazard, point) > tolerance)) hazards.push(point);
  }
  clues.touches.push(...touches.sort((p, q) => (p.sine > 2 * q.sine ? 1 : q.sine > 2 * p.sine ? -1 : 0)));
}

/** The meridians on which the distance from the second surface has no gradient. */
function piercedMeridians(implicit: ElementaryImplicit, b: Elementary): number[] {
  const a = implicit.surface;
  if (b.type === 'plane' || b.type === 'sphere') return [];
  const balls = a.type === 'torus' ? [{ centre: a.origin, x: times(a.x, a.major + a.radius) }] : implicit.rims;
  const reach = Math.max(...balls.map(({ centre, x }) => between(centre, balls[0].centre) + between(x, [0, 0, 0])));
  const axis = { centre: b.onAxis(dot(minus(balls[0].centre, b.origin), b.axis)), x: times(b.axis, 1.1 * reach) };
  const paths = b.type === 'torus' ? [axis, parallelOf(b, b.major, 0)] : [axis];
  return paths
    .flatMap((path) => crossings(path, a))
    .flatMap((point) => {
      const offset = minus(point, a.origin);
      const u = angleOf(a, offset);
      // A meridian may reach across the axis.
      if (a.type === 'torus') return a.major < a.radius ? [u, u + Math.PI] : [u];
      return [a.radius + a.slope * dot(offset, a.axis) < 0 ? u + Math.PI : u];
    });
}

/** Angles without repeats, and at least one. */
function distinct(angles: readonly number[]): number[] {
  const isSame = (u: number, v: number): boolean => Math.abs(u - v - TWO_PI * Math.round((u - v) / TWO_PI)) < 1e-12;
  const kept = angles.filter((u, i) => angles.findIndex((v) => isSame(u, v)) === i);
  return kept.length > 0 ? kept : [ANY_ANGLE];
}

function meridianOf({ surface, rims }: ElementaryImplicit, u: number): Path {
  const outward = surface.outward(u);
  const { origin, major, radius, axis } = surface;
  if (surface.type === 'torus')
    return { centre: plus(origin, outward, major), x: times(outward, radius), y: times(axis, radius) };
  const [low, high] = rims.map(({ centre, x }) => plus(centre, outward, dot(x, surface.x)));
  return { centre: blend(low, 0.5, high, 0.5), x: blend(high, 0.5, low, -0.5) };
}
