// The intersection of surfaces that may be unbounded, with its curves cut at their borders.
import { diagonalOf, enlarge, type Box } from '../../bnd/box.js';
import { nearestOnSurface } from '../../extrema/surface/nearest.js';
import { TrimmedCurve } from '../../geom/curves/trimmed-curve.js';
import { somewhereIn } from '../../geom/geometry.js';
import { CurvePart, type Xyz } from '../curve-part.js';
import { SurfacePart } from '../curve-surface/surface-part.js';
import { intersectCurves } from '../curves/curve-curve.js';
import type { SectionCurve } from './contacts.js';
import { Elementary } from './elementary/elementary.js';
import { intersectSurfaces } from './surface-surface.js';
import { between, cross, lengthOf, xyzAt } from './vectors.js';
import { ANGULAR } from '../../standard/precision.js';

/** Two unbounded surfaces are followed to this many times the size of their layout. */
const HORIZON = 100;

/** A section curve whose own range is the part that counts. */
export type BoundedCurve = Omit<SectionCurve, 'first' | 'last'>;

/** The curves and points that lie within the bounds of both surfaces; none if they coincide. */
export function intersectWithinBounds(
  a: SurfacePart,
  b: SurfacePart,
  tolerance: number,
): { readonly curves: BoundedCurve[]; readonly points: Xyz[] } | undefined {
  const known = a.box() ?? b.box();
  const box = known ? enlarge([...known], diagonalOf(known) / 16 + tolerance) : horizonOf(a, b);
  const [first, second] = [a, b].map((part) =>
    part.box() ? part : new SurfacePart(part.surface, part.patchWithin(box).bounds),
  );
  const found = intersectSurfaces(first, second, tolerance, tolerance);
  if (found.isSame) return undefined;
  return {
    curves: found.curves.flatMap((curve) => cutAtBorders(curve, [a, b], tolerance + curve.error)),
    points: found.points.filter((point) => isOnAll([a, b], point, 2 * tolerance)),
  };
}

/** A box that holds all that is special about the way in which two unbounded surfaces meet. */
function horizonOf(a: SurfacePart, b: SurfacePart): Box {
  const [p, q] = [a, b].map(({ distance }) => distance && new Elementary(distance));
  const places = [...landmarksOf(a), ...landmarksOf(b), ...(p?.apexes() ?? []), ...(q?.apexes() ?? [])];
  const size = Math.max(...places.map((place) => between(place, places[0]))) || 1;
  // The nearer to parallel two planes or axes are, the farther off they may meet.
  const sine = p && q ? lengthOf(cross(p.axis, q.axis)) : 1;
  const isFar = sine > ANGULAR && (p?.type === 'plane') === (q?.type === 'plane');
  return enlarge([...places[0], ...places[0]], size * Math.max(HORIZON, isFar ? 2 / sine : 0));
}

/** Some points that span the bounded ways of a surface. */
function landmarksOf({ surface, bounds: { u1, u2, v1, v2 } }: SurfacePart): Xyz[] {
  const jet = new Float64Array(3);
  const at = (first: number, last: number, share: number): number =>
    last - first < Infinity ? first + share * (last - first) : somewhereIn({ first, last });
  return [0, 0.25, 0.5, 0.75, 1].map(
    (share) => (surface.evaluate(at(u1, u2, share), at(v1, v2, share), 0, jet), xyzAt(jet)),
  );
}

function isOnAll(parts: readonly SurfacePart[], point: Xyz, tolerance: number): boolean {
  const slack = 1e-13 * lengthOf(point);
  return parts.every(({ surface, bounds }) => nearestOnSurface(surface, point, bounds).distance <= tolerance + slack);
}

function cutAtBorders(section: SectionCurve, parts: readonly SurfacePart[], tolerance: number): BoundedCurve[] {
  const { curve, first, last, error, isTangent } = section;
  const part = new CurvePart(curve.evaluator, first, last);
  const cuts = parts
    .flatMap((surface) => surface.borders())
    .flatMap((border) => {
      const { points, overlaps } = intersectCurves(part, border.part, tolerance);
      return [...points.map(({ onFirst }) => onFirst), ...overlaps.flatMap(({ onFirst }) => onFirst)];
    });
  const stops = [first, ...cuts.sort((s, t) => s - t), last];
  const ranges: number[][] = [];
  for (let i = 1; i < stops.length; i++) {
    if (!isOnAll(parts, part.pointAt((stops[i - 1] + stops[i]) / 2), 2 * tolerance)) continue;
    if (ranges.at(-1)?.[1] === stops[i - 1]) ranges[ranges.length - 1][1] = stops[i];
    else ranges.push([stops[i - 1], stops[i]]);
  }
  const { range } = curve;
  const isWhole = ranges[0]?.[0] === first && ranges.at(-1)?.[1] === last;
  const isLoop = range.period > 0 && last - first >= range.period;
  // A line or conic that meets no border before the horizon goes on.
  if (
    isWhole &&
    ranges.length === 1 &&
    (range.last - range.first === Infinity ? cuts.length === 0 : last - first >= range.last - range.first)
  ) {
    return [{ curve, error, isTangent }];
  }
  if (isWhole && isLoop) ranges[0][0] = ranges.pop()![0] - range.period;
  return ranges
    .filter(([from, to]) =>
      [(from + to) / 2, to].some((t) => between(part.pointAt(from), part.pointAt(t)) > 4 * tolerance),
    )
    .map(([from, to]) => ({ curve: new TrimmedCurve(curve, from, to), error, isTangent }));
}
