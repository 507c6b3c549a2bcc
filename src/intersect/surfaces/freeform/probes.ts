// The seeds that lie on lines across a tile, and the curves of tangency among those lines.
import { fitCurve } from '../../../approx/fit-curves.js';
import { nearestOnCurve } from '../../../extrema/curve/nearest.js';
import type { SurfaceMinimum } from '../../../extrema/minimum.js';
import { nearestOnSurface } from '../../../extrema/surface/nearest.js';
import { bsplineCurve } from '../../../geom/curves/spline-curve.js';
import { SPACE_3D } from '../../../geom/space.js';
import type { Xyz } from '../../curve-part.js';
import type { SurfacePlace } from '../../curve-surface/contacts.js';
import { intersectCurveSurface } from '../../curve-surface/curve-surface.js';
import type { SurfacePart } from '../../curve-surface/surface-part.js';
import type { SectionCurve } from '../contacts.js';
import { PARALLEL, type Clues } from '../trace/clues.js';
import { lineOrCircleOf } from '../trace/recognise.js';
import type { Feet, Place } from '../trace/section.js';
import { between } from '../vectors.js';
import type { TileImplicit } from './implicit.js';
import { placeOn, rangeOf, type IsoLine, type TileBorder } from './tile.js';

/** Where a stretch that lies in the other surface is looked at. */
const SHARES = [0.47, 0.02, 0.24, 0.71, 0.98];

/** A stretch is brief if its middle is within this share of the tile's size from its start. */
const BRIEF = 0.02;

/** A parameter within this share of its range from an end is at that end. */
const AT_END = 1e-6;

/** Crosses lines of one surface with the other surface. */
export class Probes {
  /** @param isFirst - Whether the surface is the first of the section. */
  constructor(
    private readonly clues: Clues,
    readonly implicit: TileImplicit,
    private readonly other: SurfacePart,
    private readonly isFirst: boolean,
  ) {}

  /** The feet, from those on this surface and those on the other. */
  feetOf(own: readonly [number, number], { u, v }: { readonly u: number; readonly v: number }): Feet {
    return this.isFirst ? [own[0], own[1], u, v] : [u, v, own[0], own[1]];
  }

  /** Adds what lies on a line, which may be a side of the tile. */
  probe(line: IsoLine, side?: TileBorder): void {
    const { seeds, section } = this.clues;
    const { points, overlaps } = intersectCurveSurface(line.curve, this.other, section.pair.tolerance);
    const placeOf = (at: SurfacePlace): Place => ({
      point: line.curve.pointAt(at.w),
      feet: this.feetOf(placeOn(line, at.w), at),
    });
    for (const at of points) {
      const outward = side && side.kind !== 'seam' ? this.implicit.outwardAt(side, at.w) : undefined;
      seeds.push({
        ...placeOf(at),
        isDoubtful: at.isTangent || this.isAtEnd(line, at),
        ...(outward && { outward, isAtCrease: side!.kind === 'crease' }),
      });
    }
    for (const { from, to } of overlaps) {
      const places = SHARES.map((share) => this.placeAt(line, from.w + share * (to.w - from.w)));
      const ends = [placeOf(from), placeOf(to)];
      const { tile } = this.implicit;
      // A contact of high order stays within the tolerance for a little way too.
      const isBrief =
        between(places[1].point, places[0].point) < BRIEF * tile.size &&
        this.gapAlong(ends) > section.pair.tolerance / 2;
      const [first, last] = rangeOf(tile.operand.bounds, line.uOrV === 0 ? 1 : 0);
      if (isBrief || !places.every((place) => this.isTangentAt(place))) {
        for (const place of [...places, ...ends]) seeds.push({ ...place, isDoubtful: true });
      } else if (line.curve.first === first && line.curve.last === last) this.addTangency(line, from.w, to.w, places);
      else if (!this.isKnown(places)) this.probe(tile.isoLine(line.uOrV, line.level, tile.operand.bounds));
    }
  }

  /** Whether a line ends at a place, or the other surface does: then the two may only come within the tolerance. */
  private isAtEnd({ curve }: IsoLine, { w, u, v }: SurfacePlace): boolean {
    const { u1, u2, v1, v2 } = this.other.bounds;
    const isNear = (t: number, first: number, last: number): boolean =>
      Math.min(t - first, last - t) <= AT_END * (last - first);
    return isNear(w, curve.first, curve.last) || (!this.other.distance && (isNear(u, u1, u2) || isNear(v, v1, v2)));
  }

  private placeAt(line: IsoLine, t: number): Place {
    const point = line.curve.pointAt(t);
    return { point, feet: this.feetOf(placeOn(line, t), footOn(this.other, point)) };
  }

  /** Whether the surfaces would stay within the tolerance as far as their curvatures let them part again. */
  private isTangentAt({ point, feet }: Place): boolean {
    const { section } = this.clues;
    section.hint(feet);
    section.errorAt(point);
    return section.sine() <= Math.max(PARALLEL, Math.sqrt(section.pair.tolerance / this.implicit.tile.size));
  }

  private addTangency({ curve: part }: IsoLine, first: number, last: number, places: readonly Place[]): void {
    const { tangencies, section } = this.clues;
    const { tolerance, accuracy } = section.pair;
    const size = this.implicit.tile.size / 2;
    if (this.isKnown(places)) return;
    const pointAt = (share: number): Xyz => part.pointAt(first + share * (last - first));
    const points = Array.from({ length: 33 }, (_, i) => pointAt(i / 32));
    const isClosed = between(points[0], points[32]) <= tolerance;
    const fitted = (): SectionCurve => {
      const { splines, error } = fitCurve(part.curve, first, last, accuracy);
      return { curve: bsplineCurve(SPACE_3D, splines[0]), first, last, error, isTangent: true };
    };
    const curve = lineOrCircleOf(points, pointAt, isClosed, accuracy) ?? fitted();
    tangencies.push({
      curves: [{ ...curve, error: curve.error + Math.min(tolerance, 2 * this.gapAlong(places)), isTangent: true }],
      level: 2 * tolerance,
      size,
      distanceTo: (point) => nearestOnCurve(part.curve, point, first, last).distance,
    });
  }

  /** Whether places are on curves of tangency that have been found. */
  private isKnown(places: readonly Place[]): boolean {
    const { tangencies, section } = this.clues;
    return places.every(({ point }) =>
      tangencies.some((known) => known.distanceTo(point) <= Math.sqrt(section.pair.tolerance * known.size)),
    );
  }

  private gapAlong(places: readonly Place[]): number {
    const { section } = this.clues;
    return Math.max(...places.map(({ point, feet }) => (section.hint(feet), section.errorAt(point))));
  }
}

/** The nearest point of a part. */
export function footOn({ surface, bounds }: SurfacePart, point: Xyz): SurfaceMinimum {
  return nearestOnSurface(surface, point, bounds);
}
