import { firstFault } from '../../check/validity.js';
import { Ax2 } from '../../gp/3d/ax2.js';
import { checkDir, type Dir } from '../../gp/3d/dir.js';
import { Vec } from '../../gp/3d/vec.js';
import { checkOneOf, checkOptions, checkPositive } from '../../standard/checks.js';
import { toleranceNear } from '../../build/assembler.js';
import { greatest, least } from '../../brep/arcs.js';
import { DomainError } from '../../standard/errors.js';
import type { Edge, Shape, Wire } from '../../topo/shape.js';
import { chainOf } from '../chain.js';
import { checkShells } from '../flow.js';
import { FreeFormLeg } from '../legs/free-form.js';
import { Rotation } from '../legs/rotation.js';
import { MakeSweep } from '../make-sweep.js';
import { Profile } from '../profile.js';
import { Refusal, refuse } from '../refusal.js';
import { slackNear } from '../sides.js';
import { moved, Sweep, type Station } from '../sweep.js';
import { extentOf, type Extent } from './extent.js';
import { sensesAlong } from './folds.js';
import { CornerMitre } from './mitre.js';
import type { Trihedron } from './moving-frame.js';
import { checkOverlap } from './overlap.js';
import { Route } from './route.js';
import { spineCurvesOf } from './spine.js';

/** How a pipe carries its profile. */
export interface PipeOptions {
  /**
   * `'corrected-frenet'`, the default, turns the profile no more than the spine makes it. `'frenet'` keeps it facing the
   * centre of the bend, as a thread needs. `'fixed'` keeps it parallel to itself.
   */
  readonly mode?: 'corrected-frenet' | 'frenet' | 'fixed';
  /** In place of a mode: the profile turns only about this direction, as a handrail stays upright. */
  readonly binormal?: Dir;
  /** How far a fitted side may be from the true one: by default a millionth of the profile's width. */
  readonly tolerance?: number;
}

/** The default tolerance, as a share of the profile's width. */
const TOLERANCE_SHARE = 1e-6;

/** A fitted leg reaches past its mitre by this share of what that cuts. */
const OVERSHOOT = 0.05;

/**
 * A profile swept along a spine, with history. OCCT's `BRepOffsetAPI_MakePipe`. Along lines and arcs it is exact, and at
 * corners it is mitred. It is not done if it is wider than a bend, or is seen to run through itself.
 */
export class MakePipe extends MakeSweep {
  private readonly error: number;

  /**
   * @param profile - A face gives a solid, a wire a shell, and so on, as for a prism. It is taken to stand where the spine
   * passes through its plane, or else comes nearest to it, and is swept from there to both ends.
   */
  constructor(spine: Wire | Edge, profile: Shape, options: PipeOptions = {}) {
    let error = 0;
    super(new Profile('profile', profile), (parts) => {
      const pipe = new Pipe(spine, parts, options);
      error = pipe.error;
      return pipe.sweep;
    });
    this.error = error;
  }

  /** How far the sides are from the true ones at most, as measured: 0 if they are exact. */
  ErrorOnSurface(): number {
    this.Shape();
    return this.error;
  }
}

function trihedronOf({ mode, binormal }: PipeOptions): Trihedron {
  if (binormal === undefined) {
    return mode === undefined
      ? 'corrected-frenet'
      : checkOneOf('mode', mode, ['corrected-frenet', 'frenet', 'fixed'] as const);
  }
  if (mode !== undefined) throw new DomainError('mode must be left out where there is a binormal');
  return checkDir('binormal', binormal);
}

class Pipe {
  readonly sweep: Sweep;
  error = 0;
  private readonly extent: Extent;
  private readonly tolerance: number;
  private readonly route: Route;

  constructor(spine: Wire | Edge, profile: Profile, options: PipeOptions) {
    const chain = chainOf('spine', spine);
    const { tolerance: given } = checkOptions('options', options, ['mode', 'binormal', 'tolerance']);
    const extent = (this.extent = extentOf(profile));
    const wanted = given === undefined ? TOLERANCE_SHARE * 2 * extent.radius : checkPositive('tolerance', given);
    const tolerance = (this.tolerance = Math.max(wanted, toleranceNear(extent.centre)));
    const route = (this.route = new Route(
      spineCurvesOf(chain),
      chain.isClosed,
      trihedronOf(options),
      extent,
      tolerance,
    ));
    const senses = sensesAlong(route, profile, extent);
    checkShells(profile, senses, 'the profile folds over as seen along the spine');

    const looseness = 2 * greatest(chain.parts.vertices.map((vertex) => vertex.tolerance));
    const stations = route.placements
      .slice(0, chain.isClosed ? -1 : undefined)
      .map((_, k) => this.stationAt(k, looseness));
    const ranges = route.legs.map((_, k) => this.cut(k, stations[k].mitre, stations[(k + 1) % stations.length].mitre));
    checkOverlap(route, ranges, profile, extent, tolerance);
    this.sweep = new Sweep(profile, { legs: route.legs, stations }, senses);

    // All else is sound by its construction.
    const fault = stations.some(({ mitre }) => mitre && !mitre.isFlat()) && firstFault(this.sweep.shape);
    if (fault) throw new Refusal(`the mitres are not sound: ${fault.message}`, 'not-converged');
  }

  /** The start of a leg is mitred, unless the leg before leaves the profile there already. */
  private stationAt(k: number, looseness: number): Station & { readonly mitre?: CornerMitre } {
    const { legs, placements, isClosed } = this.route;
    const placement = placements[k];
    if (!isClosed && (k === 0 || k === legs.length)) return { placement };
    const previous = (k + legs.length - 1) % legs.length;
    const before = { leg: legs[previous], placement: placements[previous] };
    const toEnd = before.leg.motionTo(before.leg.last);
    const gaps = this.extent.points.map((p) =>
      moved(p, before.placement).Transformed(toEnd).Distance(moved(p, placement)),
    );
    const corner = this.route.cornerAt(k);
    const [gap, allowed] = [greatest(gaps), this.tolerance + looseness];
    if (gap <= allowed) return { placement, gap: gap > slackNear(corner.point) ? 1.1 * gap : 0 };
    const normal = new Vec(corner.before).Added(corner.after);
    return { placement, mitre: new CornerMitre(before, { leg: legs[k], placement }, corner.point, normal, allowed) };
  }

  /** Readies a leg for the mitres at its ends, and gives the range that neither reaches. */
  private cut(k: number, atStart: CornerMitre | undefined, atEnd: CornerMitre | undefined): [number, number] {
    const { points, centre, radius, normal } = this.extent;
    const [leg, placement] = [this.route.legs[k], this.route.placements[k]];
    const starts = points.map((point) => atStart?.meetingOf(point).after ?? leg.first);
    const ends = points.map((point) => atEnd?.meetingOf(point).before ?? leg.last);
    const longest = leg instanceof Rotation && (atStart || atEnd) ? 2 * Math.PI : Infinity;
    const lost = starts.findIndex(
      (start, i) => !(ends[i] - start > 1e-9 * (leg.last - leg.first) && ends[i] - start < longest),
    );
    if (lost >= 0) {
      refuse(
        'a leg is too short for its mitres',
        moved(points[lost], placement).Transformed(leg.motionTo(starts[lost])),
      );
    }
    const [first, last] = [greatest(starts), least(ends)];
    if (leg instanceof FreeFormLeg) {
      const { xDirection, yDirection, direction } = new Ax2(
        centre,
        normal ?? this.route.curves[k].tangentAt(leg.first),
      );
      const axes = [xDirection, yDirection, ...(normal ? [] : [direction])].map((axis) =>
        moved(new Vec(axis).Multiplied(Math.max(radius, this.tolerance)), placement),
      );
      const [from, to] = [least(starts), greatest(ends)];
      const range = [from - OVERSHOOT * (first - from), to + OVERSHOOT * (to - last)] as const;
      const error = leg.fit(moved(centre, placement), axes, ...range, this.tolerance);
      this.error = Math.max(this.error, error);
      for (const mitre of [atStart, atEnd]) if (mitre) mitre.fitError += error;
    }
    return [first, last];
  }
}
