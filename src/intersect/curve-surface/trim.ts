import { norm } from '../../gp/numbers.js';
import { CurvePart } from '../curve-part.js';
import { intersectCurves } from '../curves/curve-curve.js';
import type { Contact, Stretch } from '../findings.js';
import { STEEP, type Sample } from '../gap.js';
import type { SurfaceOverlap, SurfacePlace, SurfacePoint } from './contacts.js';
import { invertElementary } from './elementary.js';
import type { SurfacePart } from './surface-part.js';

/** The ends of a stretch are found to a few hundredths of the tolerance. */
const MARGIN = 1.04;

/** Keeps what of the contacts is within the bounds of the surface, and gives it its (u, v). */
export class Trim {
  readonly points: SurfacePoint[] = [];
  readonly overlaps: SurfaceOverlap[] = [];

  constructor(
    private readonly curve: CurvePart,
    private readonly surface: SurfacePart,
    private readonly tolerance: number,
  ) {}

  addPoint({ at, isTangent, ends, reach }: Contact): void {
    const { u, v, distance } = this.footOf(at);
    if (distance <= MARGIN * this.tolerance) {
      this.points.push(this.pointAt({ w: at.t, u, v }, isTangent));
    } else if (at.slope() < STEEP || distance * at.slope() <= 2 * this.tolerance) {
      // The point is outside, but the stretch for which it stands may reach a border.
      const step = ends.length > 1 ? 0 : Math.max(reach, this.tolerance / at.slope()) / at.speed;
      const [from, to] = [ends[0].t - step, ends[ends.length - 1].t + step];
      const [place] = this.onBorders(Math.max(from, this.curve.first), Math.min(to, this.curve.last));
      if (place) this.points.push(this.pointAt(place, isTangent));
    }
  }

  /** Cuts a stretch where it meets the borders, and keeps the pieces whose middles are on the surface. */
  addStretch({ from, to, chain }: Stretch): void {
    const { curve, tolerance } = this;
    const sampleAt = (t: number): Sample => {
      const run = chain.find((candidate) => candidate.to.t >= t) ?? chain[chain.length - 1];
      return run.sampler(t, t - run.from.t < run.to.t - t ? run.from : run.to);
    };
    const ends = [from, to]
      .map((end) => ({ w: end.t, ...this.footOf(end) }))
      .filter((end) => end.distance <= MARGIN * tolerance);
    const cuts = this.onBorders(from.t, to.t);
    // An end that has run on past a border by the tolerance gives way to that border.
    const isPast = (end: SurfacePlace): boolean =>
      end.w > curve.first && end.w < curve.last && cuts.some((cut) => this.areOne(cut, end, 4 * tolerance));
    const stops: SurfacePlace[] = [...cuts, ...ends.filter((end) => !isPast(end))].sort((p, q) => p.w - q.w);
    for (let i = 0, start = 0; i < stops.length; i++) {
      const [stop, next] = [stops[i], stops.at(i + 1)];
      if (next && this.footOf(sampleAt((stop.w + next.w) / 2)).distance <= MARGIN * tolerance) continue;
      const first = stops[start];
      if (!this.areOne(first, stop, 2 * tolerance))
        this.overlaps.push({ from: this.unclipped(first), to: this.unclipped(stop) });
      else this.points.push(this.pointAt(first, true));
      start = i + 1;
    }
    // What is left at one end of a closed curve may be no more than the point at the other.
    const isKnown = (point: SurfacePoint, i: number): boolean =>
      [...this.points.slice(0, i), ...this.overlaps.flatMap((overlap) => [overlap.from, overlap.to])].some(
        ({ w }) =>
          Math.abs(w - point.w) > (curve.last - curve.first) / 2 && Number.isFinite(w) && this.isAcrossSeam(w, point),
      );
    this.points.splice(0, Infinity, ...this.points.filter((point, i) => !isKnown(point, i)));
  }

  private isAcrossSeam(w: number, { w: other, x, y, z }: SurfacePoint): boolean {
    return this.curve.staysNear(w, other, x, y, z, 4 * this.tolerance);
  }

  private areOne(p: SurfacePlace, q: SurfacePlace, reach: number): boolean {
    const [[x, y, z], other] = [this.curve.pointAt(p.w), this.curve.pointAt(q.w)];
    return norm(x - other[0], y - other[1], z - other[2]) <= reach && this.curve.staysBetween(p.w, q.w, x, y, z, reach);
  }

  private unclipped({ w, u, v }: SurfacePlace): SurfacePlace {
    return { w: this.curve.unclipped(w), u, v };
  }

  private footOf(at: Sample): { u: number; v: number; distance: number } {
    const { distance, bounds } = this.surface;
    return distance
      ? invertElementary(distance.form, bounds, at.x, at.y, at.z)
      : { u: at.u, v: at.v, distance: at.gap };
  }

  /** Where a range of the curve meets the borders; of an overlap with one, both ends. */
  private onBorders(first: number, last: number): SurfacePlace[] {
    const { curve } = this;
    const part =
      first === curve.first && last === curve.last && !curve.whole ? curve : new CurvePart(curve.curve, first, last);
    return this.surface.borders().flatMap((border) => {
      const placeOf = (w: number, s: number): SurfacePlace =>
        border.isAtU ? { w, u: border.value, v: s } : { w, u: s, v: border.value };
      const { points, overlaps } = intersectCurves(part, border.part, this.tolerance);
      return [
        ...points.map((point) => placeOf(point.onFirst, point.onSecond)),
        ...overlaps.flatMap(({ onFirst, onSecond }) => [0, 1].map((i) => placeOf(onFirst[i], onSecond[i]))),
      ];
    });
  }

  private pointAt({ w, u, v }: SurfacePlace, isTangent: boolean): SurfacePoint {
    const [x, y, z] = this.curve.pointAt(w);
    return { w, u, v, x, y, z, isTangent };
  }
}
