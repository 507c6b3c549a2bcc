// The faces of a loft. Its sections are cut into ribs, as many each. A side joins the ribs of one number: those of two
// sections if the loft is ruled, and those of all if it is smooth.
import { interpolateRows } from '../../approx/interpolation.js';
import { greatest } from '../../brep/arcs.js';
import { Line } from '../../geom/curves/line.js';
import { bsplineCurve } from '../../geom/curves/spline-curve.js';
import { subdivide } from '../../geom/evaluators/sampling.js';
import { SPACE_3D } from '../../geom/space.js';
import { clampedKnots, rowAt, type Points, type Spline } from '../../geom/splines/spline.js';
import { Plane } from '../../geom/surfaces/elementary-surface.js';
import { Dir } from '../../gp/3d/dir.js';
import { Pnt } from '../../gp/3d/pnt.js';
import { Vec } from '../../gp/3d/vec.js';
import { CONFUSION } from '../../standard/precision.js';
import { DraftEdge, DraftFace, DraftVertex, type DraftCoedge } from '../drafts.js';
import { pointsOn, type ProfileVertex } from '../profile.js';
import { refuse } from '../refusal.js';
import { sideFace, slackNear, type Border } from '../sides.js';
import type { Net } from './crossings.js';
import { areaWithin, pieceOf, pointsAlong, type Arc } from './section.js';
import { exactSide, pointOnRib, sharesAlong, skin, type Rib } from './surfaces.js';

/** A section as a loft takes it: arcs, or one vertex. */
export type Row = readonly Arc[] | ProfileVertex;

/** The edges of a section, with the vertex before each and one after the last. A point has no edges. */
export interface Rim {
  readonly vertices: readonly DraftVertex[];
  readonly coedges: readonly DraftCoedge[];
}

/** The faces from one section to another, with the rail before each and one after the last. */
export interface Band {
  readonly first: number;
  readonly last: number;
  readonly rails: readonly (DraftEdge | DraftVertex)[];
  readonly sides: readonly (DraftFace | undefined)[];
}

/** The steps of the net from one section to the next, and along a curved section at least. */
const STEPS_ACROSS = 3, STEPS_ALONG = 24; // prettier-ignore

/** The sides through matched sections. The last section of a ring is its first again. */
export class Loft {
  /** The rims of the sections at which bands end. */
  readonly rims: (Rim | undefined)[] = [];
  readonly bands: Band[] = [];
  readonly net: Net;
  private readonly ribs: readonly (readonly Rib[])[];
  /** The s of each section. */
  private readonly levels: readonly number[];

  constructor(
    private readonly rows: readonly Row[],
    private readonly areClosed: boolean,
    private readonly isRing: boolean,
    isRuled: boolean,
  ) {
    const arcs = rows.find((row) => Array.isArray(row)) as readonly Arc[];
    const ribs = (this.ribs = rows.map((row) => ('point' in row ? arcs.map(() => row.point) : row)));
    const ts = [0];
    arcs.forEach((_, j) => {
      const most = greatest(ribs.map((row) => sharesAlong(row[j]).length - 1));
      const steps = most === 1 ? 1 : Math.max(most >> 2, Math.ceil(STEPS_ALONG / arcs.length));
      for (let k = 1; k <= steps; k++) ts.push(j + k / steps);
    });
    const samples = ribs.map((row) => ts.map((t) => pointAlong(row, t)));
    this.levels = levelsOf(samples);
    const last = rows.length - 1;
    const ends = isRuled ? [...rows.keys()] : [0, last];
    const isSmooth = !isRuled && !this.isStraight();
    this.net = this.netOf(ts, samples, isSmooth);
    ends.forEach(
      (k, i) =>
        (this.rims[k] =
          isRing && k === last ? this.rims[0] : this.rimOf(k, isSmooth ? undefined : this.rims[ends[i - 1]])),
    );
    for (let i = 1; i < ends.length; i++) this.bands.push(this.band(ends[i - 1], ends[i], isSmooth));
  }

  /** The flat face within a section, about whose normal that runs counter-clockwise. A point has none. */
  cap(k: number): DraftFace | undefined {
    const { coedges, vertices } = this.rims[k]!;
    if (coedges.length === 0) return undefined;
    const { point: origin } = vertices[0];
    const area = areaWithin(pointsAlong(this.rows[k] as readonly Arc[]));
    if (area.Magnitude() <= CONFUSION ** 2) refuse('an end section encloses no area', origin);
    const normal = new Dir(area);
    for (const arc of this.rows[k] as readonly Arc[]) {
      const tolerance = Math.max(arc.edge.tolerance, 4 * slackNear(origin));
      const stray = pointsOn(pieceOf(arc)).find((point) => Math.abs(new Vec(origin, point).Dot(normal)) > tolerance);
      if (stray) refuse('an end section is not flat, so no face closes the solid', stray);
    }
    return new DraftFace(new Plane(origin, normal), [coedges]);
  }

  /** Whether the inner sections lie on the ruled surface from the first to the last. */
  private isStraight(): boolean {
    const { ribs, levels } = this;
    const isOnRuling = (rib: Rib, k: number, j: number, share: number): boolean => {
      const [a, b] = [ribs[0], ribs.at(-1)!].map((row) => pointOnRib(row[j], share));
      return a.Translated(new Vec(a, b).Multiplied(levels[k])).Distance(pointOnRib(rib, share)) <= slackNear(a);
    };
    const inner = ribs.slice(1, -1);
    return inner.every((row, k) =>
      row.every((rib, j) => [0.5, ...sharesAlong(rib)].every((share) => isOnRuling(rib, k + 1, j, share))),
    );
  }

  /** The spline in s through one row of points for each section. */
  private through({ values, stride }: Points): Spline {
    const { levels, isRing } = this;
    const rows = {
      values: isRing ? values.subarray(0, (values.length / levels.length) * (levels.length - 1)) : values,
      stride,
    };
    const spline = interpolateRows(levels, rows, { periodic: isRing });
    return (
      spline ?? refuse('two sections are too close for a smooth loft', pointOnRib(this.ribs[1][0], 0), 'not-converged')
    );
  }

  private netOf(ts: number[], samples: readonly (readonly Pnt[])[], isSmooth: boolean): Net {
    const { ribs, levels } = this;
    const splineOf = (points: readonly Pnt[]): Spline => {
      const rows = pointsOf(points);
      return isSmooth ? this.through(rows) : { ...rows, knots: clampedKnots([...levels], 1, 1) };
    };
    const rowOf = (spline: Spline, s: number): Pnt[] => {
      const row = rowAt(spline, s);
      return Array.from({ length: row.length / 3 }, (_, j) => new Pnt(row[3 * j], row[3 * j + 1], row[3 * j + 2]));
    };
    const whole = splineOf(samples.flat());
    const ss = subdivide(levels, isSmooth ? 2 * STEPS_ACROSS : STEPS_ACROSS, 1);
    const pointAt = (t: number, s: number): Pnt => rowOf(splineOf(ribs.map((row) => pointAlong(row, t))), s)[0];
    return { ts, ss, rows: ss.map((s) => rowOf(whole, s)), pointAt };
  }

  /** Where it touches the rim before it, a rim has the same vertices and edges. */
  private rimOf(k: number, before: Rim | undefined): Rim {
    const row = this.rows[k];
    const own = ({ point, tolerance, source }: ProfileVertex) => new DraftVertex(point, tolerance, source);
    if ('point' in row) return { vertices: Array<DraftVertex>(this.ribs[k].length + 1).fill(own(row)), coedges: [] };
    const vertices = [...row, ...(this.areClosed ? [] : row.slice(-1))].map((arc, j) => {
      const given = j < row.length ? arc.start : arc.end;
      const vertex = given ? own(given) : new DraftVertex(pointOnRib(arc, 0), arc.edge.tolerance);
      const gap = before?.coedges.length ? before.vertices[j].point.Distance(vertex.point) : Infinity;
      if (gap > CONFUSION) return vertex;
      before!.vertices[j].widen(2 * gap + (given?.tolerance ?? 0));
      return before!.vertices[j];
    });
    if (this.areClosed) vertices.push(vertices[0]);
    const coedges = row.map((arc, j): DraftCoedge => {
      const [start, end, shared] = [vertices[j], vertices[j + 1], before?.coedges[j]];
      if (shared && start === before?.vertices[j] && end === before.vertices[j + 1]) {
        const other = this.ribs[this.rims.indexOf(before)][j];
        const isSame = (share: number): boolean =>
          pointOnRib(arc, share).Distance(pointOnRib(other, share)) <= CONFUSION;
        if ([0.5, ...sharesAlong(arc)].every(isSame)) return shared;
      }
      const { curve, first, last } = pieceOf(arc);
      const isForward = arc.from < arc.to;
      const isWhole = arc.start && arc.end && start.isShared() && end.isShared() && !before?.vertices.some((v) => v === start || v === end); // prettier-ignore
      const ends = isForward ? ([start, end] as const) : ([end, start] as const);
      return {
        edge: new DraftEdge(curve, first, last, ...ends, arc.edge.tolerance, isWhole ? arc.edge.source : undefined),
        isForward,
      };
    });
    return { vertices, coedges };
  }

  private band(first: number, last: number, isSmooth: boolean): Band {
    const [bottom, top] = [this.rims[first]!, this.rims[last]!];
    const ribs = isSmooth ? this.ribs : [this.ribs[first], this.ribs[last]];
    const count = ribs[0].length;
    const rails: (DraftEdge | DraftVertex)[] = [];
    for (let j = 0; j <= count; j++) {
      if (j === count && this.areClosed) rails.push(rails[0]);
      else rails.push(this.rail(ribs, j, bottom.vertices[j], top.vertices[j], isSmooth));
    }
    const across = (rows: Points): Spline =>
      isSmooth ? this.through(rows) : { ...rows, knots: clampedKnots([0, 1], 1, 1) };
    const sides = ribs[0].map((_, j) => {
      if (!isSmooth && bottom.coedges[j] === top.coedges[j]) return undefined;
      const column = ribs.map((row) => row[j]);
      const side = (isSmooth ? undefined : exactSide(column[0], column[1])) ?? skin(column, across);
      const along = ({ coedges, vertices }: Rim, s: number): Border => {
        return {
          part: coedges[j]?.edge ?? vertices[0],
          from: [0, s],
          to: [1, s],
          isBackward: coedges[j]?.isForward === false,
        };
      };
      const up = (t: number): Border => ({ part: rails[j + t], from: [t, 0], to: [t, 1] });
      return sideFace(side, along(bottom, 0), up(1), along(top, 1), up(0));
    });
    return { first, last, rails, sides };
  }

  private rail(
    ribs: readonly (readonly Rib[])[],
    j: number,
    start: DraftVertex,
    end: DraftVertex,
    isSmooth: boolean,
  ): DraftEdge | DraftVertex {
    const points = ribs.map((row, k) =>
      k === 0 ? start.point : k === ribs.length - 1 ? end.point : pointAlong(row, j),
    );
    const chord = new Vec(start.point, end.point);
    if (!isSmooth && start === end) return start;
    if (points.every((point) => point.Distance(start.point) <= CONFUSION)) refuse('the sections all meet', start.point);
    const rail = isSmooth
      ? new DraftEdge(bsplineCurve(SPACE_3D, this.through(pointsOf(points))), 0, 1, start, end)
      : new DraftEdge(new Line(start.point, new Dir(chord)), 0, chord.Magnitude(), start, end);
    // The sides pass through the ends of the curves, which may be off the vertices. A spline may swell that gap.
    const gaps = ribs.flatMap((row, k) => [
      pointAlong(row, j).Distance(points[k]),
      j > 0 || this.areClosed ? pointOnRib(row.at(j - 1)!, 1).Distance(points[k]) : 0,
    ]);
    rail.widen((isSmooth ? 4 : 1.5) * greatest(gaps));
    return rail;
  }
}

/** The point of a row at a t whose whole part is the number of a rib. */
function pointAlong(row: readonly Rib[], t: number): Pnt {
  const j = Math.min(Math.floor(t), row.length - 1);
  return pointOnRib(row[j], t - j);
}

function pointsOf(points: readonly Pnt[]): Points {
  const values = new Float64Array(3 * points.length);
  points.forEach(({ x, y, z }, i) => {
    values[3 * i] = x;
    values[3 * i + 1] = y;
    values[3 * i + 2] = z;
  });
  return { values, stride: 3 };
}

/** Parameters from 0 to 1, spaced as the sections are on average. */
function levelsOf(samples: readonly (readonly Pnt[])[]): number[] {
  const levels = [0];
  for (let k = 1; k < samples.length; k++) {
    const distances = samples[k].map((point, j) => point.Distance(samples[k - 1][j]));
    if (greatest(distances) <= CONFUSION) refuse('two sections in a row are the same', samples[k][0]);
    levels.push(levels[k - 1] + distances.reduce((a, b) => a + b));
  }
  return levels.map((level) => level / levels.at(-1)!);
}
