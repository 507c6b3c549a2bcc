// The legs of a pipe, and where they take a profile.
import { nearestOnCurve } from '../../extrema/curve/nearest.js';
import { sampleCurve } from '../../geom/evaluators/sampling.js';
import { Ax1 } from '../../gp/3d/ax1.js';
import { Ax2 } from '../../gp/3d/ax2.js';
import { Dir } from '../../gp/3d/dir.js';
import type { Pnt } from '../../gp/3d/pnt.js';
import { Trsf } from '../../gp/3d/trsf.js';
import { Vec } from '../../gp/3d/vec.js';
import { bracketedRoot } from '../../math/roots.js';
import { ANGULAR, CONFUSION } from '../../standard/precision.js';
import { FreeFormLeg } from '../legs/free-form.js';
import type { Leg } from '../legs/leg.js';
import { Rotation } from '../legs/rotation.js';
import { axesOf, Translation } from '../legs/translation.js';
import { planeThrough } from '../profile.js';
import { refuse } from '../refusal.js';
import type { Extent } from './extent.js';
import { MovingFrame, type Trihedron } from './moving-frame.js';
import type { SpineCurve } from './spine.js';

/** A corner that is within this angle of a half turn has no mitre. */
const HAIRPIN = 1e-6;

/** A spine, with a leg for each of its curves. */
export class Route {
  readonly legs: Leg[];
  /** For each leg, and then for the end, the motion that takes the profile there. None leaves it where it is. */
  readonly placements: (Trsf | undefined)[];

  constructor(
    readonly curves: readonly SpineCurve[],
    readonly isClosed: boolean,
    readonly trihedron: Trihedron,
    extent: Extent,
    tolerance: number,
  ) {
    this.legs = curves.map((curve) => legAlong(curve, trihedron));
    if (isClosed) this.untwist(extent, tolerance);
    const motions = this.motions();
    const [k, s] = this.anchorOf(extent);
    const isAtStart = s === this.legs[k].first;
    const back = (isAtStart ? motions[k] : this.legs[k].motionTo(s).Multiplied(motions[k])).Inverted();
    this.placements = motions.map((motion, i) => (i === k && isAtStart ? undefined : motion.Multiplied(back)));
  }

  /** The tangents before and after the start of a leg, and its point. */
  cornerAt(k: number): { point: Pnt; before: Dir; after: Dir } {
    const [previous, next] = [this.curves.at(k - 1)!, this.curves[k % this.curves.length]];
    return {
      point: next.pointAt(next.first),
      before: previous.tangentAt(previous.last),
      after: next.tangentAt(next.first),
    };
  }

  /** The motion from the start of the spine to that of each leg, and then to the end or round to the start. */
  private motions(): Trsf[] {
    const motions = [Trsf.Identity()];
    this.legs.forEach((leg, k) => {
      const along = leg.motionTo(leg.last).Multiplied(motions[k]);
      motions.push(this.isClosed || k + 1 < this.legs.length ? this.turnAt(k + 1).Multiplied(along) : along);
    });
    return motions;
  }

  /** The motion from the end of the leg before one to its start. */
  private turnAt(k: number): Trsf {
    const { trihedron, curves } = this;
    const { point, before, after } = this.cornerAt(k);
    const shift = Trsf.Translation(curves[k - 1].pointAt(curves[k - 1].last), point);
    if (before.Angle(after) > Math.PI - HAIRPIN) refuse('the spine turns back on itself', point);
    if (trihedron === 'fixed' || before.Angle(after) <= ANGULAR) return shift;
    const axis = trihedron instanceof Dir ? trihedron : before.Crossed(after);
    const [from, to] = [before, after].map((tangent) => new Vec(axis).Crossed(tangent));
    const angle = Math.atan2(axis.DotCross(from, to), from.Dot(to));
    return Trsf.Rotation(new Ax1(point, axis), angle).Multiplied(shift);
  }

  /** A closed spine that leaves its plane brings the profile back turned. The longest leg, free-form if any is, undoes that. */
  private untwist({ centre, radius }: Extent, tolerance: number): void {
    const { curves, legs, trihedron } = this;
    if (trihedron === 'fixed' || trihedron instanceof Dir) return;
    const { point, before, after } = this.cornerAt(0);
    const { xDirection } = new Ax2(point, after);
    const back = xDirection.Transformed(this.motions().at(-1)!);
    const angle = Math.atan2(after.DotCross(back, xDirection), back.Dot(xDirection));
    if (Math.abs(angle) * (radius + centre.Distance(point)) <= tolerance / 2) return;
    const lengths = curves.map((curve, k) => {
      const length = curve.points().reduce((sum, p, i, all) => sum + p.Distance(all[Math.max(0, i - 1)]), 0);
      return { k, length, isFree: Number(legs[k] instanceof FreeFormLeg) };
    });
    const { k } = lengths.sort((a, b) => b.isFree - a.isFree || b.length - a.length)[0];
    const [curve, leg] = [curves[k], legs[k]];
    const isEven = curves.length === 1 && before.Angle(after) * radius <= tolerance;
    // The ends are kept clear, for mitres.
    const margin = isEven ? 0 : (curve.last - curve.first) / 4;
    const twist = { angle, from: curve.first + margin, to: curve.last - margin, isEven };
    const own = leg instanceof FreeFormLeg ? leg.moving.trihedron : 'corrected-frenet';
    legs[k] = new FreeFormLeg(new MovingFrame(curve, own, twist));
  }

  /** The leg and the parameter at which the profile is: where the spine meets its plane, or else comes nearest to it. */
  private anchorOf({ centre, radius, normal }: Extent): [leg: number, s: number] {
    const { curves, legs } = this;
    const heightAt = (curve: SpineCurve, t: number): number => {
      const height = new Vec(centre, curve.pointAt(t)).Dot(normal!);
      return Math.abs(height) <= CONFUSION ? 0 : height;
    };
    const distanceTo = ([k, t]: [number, number]): number => curves[k].pointAt(t).Distance(centre);
    const start: [number, number] = [0, curves[0].first];
    let places: [number, number][] = [];
    if (normal && heightAt(curves[0], start[1]) === 0 && distanceTo(start) <= radius) places = [start];
    else if (normal) {
      places = curves.flatMap((curve, k) => {
        const stops = sampleCurve(curve.form, curve.first, curve.last);
        const heights = stops.map((t) => heightAt(curve, t));
        return stops.flatMap((t, i): [number, number][] => {
          if (heights[i] === 0) return Math.abs(curve.tangentAt(t).Dot(normal)) > HAIRPIN ? [[k, t]] : [];
          if (!(heights[i - 1] * heights[i] < 0)) return [];
          const exact = (at: number): number => new Vec(centre, curve.pointAt(at)).Dot(normal);
          return [[k, bracketedRoot(exact, stops[i - 1], t, heights[i - 1], heights[i], 0)]];
        });
      });
    }
    if (places.length === 0) {
      places = curves.map(({ form, first, last }, k) => [
        k,
        nearestOnCurve(form, centre.Coord(), first, last).parameter,
      ]);
    }
    // At a corner, the profile belongs to the leg that it is the more square to.
    const squareness = ([k, t]: [number, number]): number =>
      normal ? Math.abs(curves[k].tangentAt(t).Dot(normal)) : 0;
    const [k, t] = places.reduce((best, place) => {
      const gain = distanceTo(best) - distanceTo(place);
      return gain > CONFUSION || (gain > -CONFUSION && squareness(place) > squareness(best) + HAIRPIN) ? place : best;
    });
    const [curve, leg] = [curves[k], legs[k]];
    if (leg instanceof Translation) return [k, curve.pointAt(curve.first).Distance(curve.pointAt(t))];
    return [k, leg instanceof Rotation ? t - curve.first : t];
  }
}

function legAlong(curve: SpineCurve, trihedron: Trihedron): Leg {
  const { form, first, last } = curve;
  if (curve.isStraight()) {
    const chord = new Vec(curve.pointAt(first), curve.pointAt(last));
    if (trihedron instanceof Dir && chord.IsParallel(trihedron, HAIRPIN)) {
      refuse('the spine runs along the binormal', curve.pointAt(first));
    }
    return new Translation(new Dir(chord), chord.Magnitude());
  }
  if (form.type === 'circle' && trihedron !== 'fixed') {
    const axis = axesOf(form).Axis();
    if (!(trihedron instanceof Dir) || trihedron.IsParallel(axis.direction)) return new Rotation(axis, last - first);
  }
  // In a plane the Frenet frame is that of least rotation, but that it flips at inflections.
  const isPlain = trihedron === 'frenet' && planeThrough(curve.points(), CONFUSION).isFlat;
  return new FreeFormLeg(new MovingFrame(curve, isPlain ? 'corrected-frenet' : trihedron));
}
