// What bounds a face, before anything is sampled: its coedges, in order, and the part of (u, v) that they span.
import { CurveOnSurface } from '../../geom/curves/curve-view.js';
import type { CurveEvaluator } from '../../geom/evaluators/curve-evaluator.js';
import type { Bounds, SurfaceEvaluator } from '../../geom/evaluators/surface-evaluator.js';
import { PlaneEvaluator } from '../../geom/evaluators/swept.js';
import { Line2d } from '../../geom/curves/line.js';
import type { Surface } from '../../geom/surfaces/surface.js';
import { Dir2d } from '../../gp/2d/dir2d.js';
import { Pnt } from '../../gp/3d/pnt.js';
import { Pnt2d } from '../../gp/2d/pnt2d.js';
import { DomainError } from '../../standard/errors.js';
import { CONFUSION } from '../../standard/precision.js';
import { curveOnSurface, faceBoundary, type CurveInFace } from '../../topo/face-geometry.js';
import { signOf } from '../../topo/kinds.js';
import { IDENTITY, placed, type Location } from '../../topo/location.js';
import type { EdgeRecord, FaceRecord } from '../../topo/records/records.js';
import type { Edge } from '../../topo/shape.js';
import { sampleCountOf, roughLength } from '../edges/chords.js';
import { NO_AREA, NOT_FINITE } from '../limits.js';
import { DiscreteEdge, type End } from '../edges/discrete-edge.js';

/** A face may overlap itself, or overrun its surface, but not so as to have this many times its area in (u, v). */
const MAX_COVERS = 4;

const point = /* @__PURE__ */ new Float64Array(3);
const uv = /* @__PURE__ */ new Float64Array(3);

/** One use of a discrete edge in a face. It runs with the face on its left. */
export class DiscreteCoedge {
  /** The coedge that goes on where this one ends. None for an edge inside the face. */
  next: DiscreteCoedge | undefined = undefined;
  /** Whether the coedge before it is a point in space. */
  followsPole = false;
  readonly startU: number = NaN;
  readonly startV: number = NaN;
  readonly endU: number = NaN;
  readonly endV: number = NaN;
  readonly start: End;
  readonly end: End;
  /** The nodes that it got when the face was last meshed: `count` from `base` on, and last `endNode`. */
  base = 0;
  count = 0;
  endNode = 0;

  /**
   * @param edge - None on a face without wires.
   * @param location - Places the discrete edge in the face's record.
   * @param pcurve - The curve in (u, v), over `first` to `last`.
   */
  constructor(
    readonly discrete: DiscreteEdge,
    readonly edge: Edge | undefined,
    readonly location: Location,
    readonly isReversed: boolean,
    readonly pcurve: CurveEvaluator,
    readonly first: number,
    readonly last: number,
  ) {
    const from = isReversed ? last : first;
    const to = isReversed ? first : last;
    this.start = isReversed ? discrete.end : discrete.start;
    this.end = isReversed ? discrete.start : discrete.end;
    pcurve.evaluate(from, 0, uv, from);
    this.startU = uv[0];
    this.startV = uv[1];
    pcurve.evaluate(to, 0, uv, to);
    this.endU = uv[0];
    this.endV = uv[1];
  }
}

/** The coedges of a face on a surface. */
export function coedgesOf(face: FaceRecord, discreteEdgeOf: (edge: EdgeRecord) => DiscreteEdge): DiscreteCoedge[] {
  const coedgeOf = (edge: Edge, { curve, first, last }: CurveInFace): DiscreteCoedge =>
    new DiscreteCoedge(discreteEdgeOf(edge.record), edge, edge.location, edge.orientation === 'reversed', curve.evaluator, first, last);
  const boundary = faceBoundary(face);
  const coedges = boundary.map((use) => coedgeOf(use.edge, use));
  for (let from = 0, to = 1; to <= coedges.length; to++) {
    if (to < coedges.length && boundary[to].wire === boundary[from].wire) continue;
    link(coedges.slice(from, to));
    from = to;
  }
  if (coedges.length === 0) coedges.push(...naturalCoedges(face.surface!, face.surfaceLocation));
  for (const { discrete, next, startU, endU } of coedges) {
    if (discrete.curve) continue;
    next!.followsPole = true;
    if (Math.abs(endU - startU) > 2 * (face.surface!.uRange.period || Infinity)) {
      throw new DomainError(`an edge runs from ${startU} to ${endU} round a pole`);
    }
  }
  for (const wire of face.children) {
    for (const child of wire.record.children) {
      if (signOf(child.orientation) !== 0 && signOf(wire.orientation) !== 0) continue;
      const edge = child.within(wire) as Edge;
      const found = edge.orientation === 'internal' && curveOnSurface(edge, face.surface!, face.surfaceLocation);
      if (found && !edge.record.degenerated) coedges.push(coedgeOf(edge, found));
    }
  }
  return coedges;
}

/** Puts the coedges of a wire in order: each goes on with the nearest in (u, v) of those that start at its vertex. */
function link(coedges: readonly DiscreteCoedge[]): void {
  const free = new Set(coedges);
  const starting = new Map<unknown, DiscreteCoedge[]>();
  for (const coedge of coedges) {
    if (!starting.get(coedge.start.record)?.push(coedge)) starting.set(coedge.start.record, [coedge]);
  }
  const nearest = (coedge: DiscreteCoedge, among: Iterable<DiscreteCoedge>): DiscreteCoedge | undefined => {
    let best: DiscreteCoedge | undefined;
    let least = Infinity;
    for (const other of among) {
      // A coedge shorter than the gaps around it must not close up on itself.
      const gap = ((other.startU - coedge.endU) ** 2 + (other.startV - coedge.endV) ** 2) * (other === coedge ? 4 : 1);
      if (!(gap < least && free.has(other))) continue;
      best = other;
      least = gap;
      if (gap === 0) break;
    }
    return best;
  };
  for (const coedge of coedges) {
    coedge.next = nearest(coedge, starting.get(coedge.end.record) ?? []) ?? nearest(coedge, free);
    if (!coedge.next) throw new DomainError(NOT_FINITE);
    free.delete(coedge.next);
  }
}

/** The four coedges of a whole surface. Those that meet in space share a discrete edge. */
function naturalCoedges(surface: Surface, location: Location): DiscreteCoedge[] {
  const { u1, u2, v1, v2 } = surface.Bounds();
  if (!Number.isFinite(u2 - u1 + v2 - v1)) throw new DomainError('the face is unbounded');
  const ends: End[] = [];
  const endAt = (point: Pnt): End => {
    const known = ends.find((end) => end.record.point.Distance(point) <= CONFUSION);
    return known ?? ends[ends.push({ record: { point, tolerance: CONFUSION }, location: IDENTITY }) - 1];
  };
  const coedgeAt = (way: 0 | 1, value: number, isReversed: boolean, shared?: DiscreteEdge): DiscreteCoedge => {
    const [first, last] = way === 0 ? [v1, v2] : [u1, u2];
    const line = new Line2d(new Pnt2d(way ? 0 : value, way ? value : 0), new Dir2d(way, 1 - way));
    const curve = new CurveOnSurface(line, surface);
    const [start, end] = [first, last].map((t) => endAt(curve.Value(t)));
    const isPoint = [0.19, 0.5, 0.73, 1].every(
      (share) => curve.Value(first + share * (last - first)).Distance(start.record.point) <= CONFUSION,
    );
    const discrete = shared ?? new DiscreteEdge(isPoint ? undefined : curve, first, last, start, end);
    return new DiscreteCoedge(discrete, undefined, location, isReversed, line.evaluator, first, last);
  };
  const bottom = coedgeAt(1, v1, false);
  const right = coedgeAt(0, u2, false);
  const top = coedgeAt(1, v2, true, surface.IsVClosed() ? bottom.discrete : undefined);
  const left = coedgeAt(0, u1, true, surface.IsUClosed() ? right.discrete : undefined);
  const coedges = [bottom, right, top, left];
  coedges.forEach((coedge, i) => (coedge.next = coedges[(i + 1) % 4]));
  return coedges;
}

/** A rectangle of (u, v) about a face, with the face's area in it. Both are estimates. */
export interface Extent extends Bounds {
  readonly area: number;
}

/** The extent of the face that some coedges bound. */
export function extentOf(coedges: readonly DiscreteCoedge[], surface: Surface, frame: Location): Extent {
  // The least u and v and the least −u and −v, and where each is reached.
  const least = [Infinity, Infinity, Infinity, Infinity];
  const reachedBy: DiscreteCoedge[] = [];
  const reachedAt: number[] = [];
  let area = 0;
  for (const coedge of coedges) {
    const { pcurve, first, last, isReversed, next } = coedge;
    const count = sampleCountOf(pcurve, first, last);
    const weight = !next ? 0 : isReversed ? -0.5 : 0.5;
    for (let i = 0, u = 0, v = 0; i <= count; i++) {
      const t = first + ((last - first) * i) / count;
      pcurve.evaluate(t, 0, uv, t);
      if (i > 0) area += weight * (u + uv[0] - 2 * coedges[0].startU) * (uv[1] - v);
      u = uv[0];
      v = uv[1];
      for (let k = 0; k < 4; k++) {
        const value = k < 2 ? uv[k] : -uv[k - 2];
        if (value >= least[k]) continue;
        least[k] = value;
        reachedBy[k] = coedge;
        reachedAt[k] = i / count;
      }
    }
  }
  const u1 = least[0], v1 = least[1], u2 = -least[2], v2 = -least[3]; // prettier-ignore
  const whole = (u2 - u1) * (v2 - v1);
  if (!Number.isFinite(whole + area)) throw new DomainError(NOT_FINITE);
  if (whole === 0) throw new DomainError(NO_AREA);
  if (!(surface.evaluator instanceof PlaneEvaluator)) {
    reachedBy.forEach((coedge, k) => checkOnSurface(coedge, reachedAt[k], surface.evaluator, frame));
    // A thread winds round its surface many times, but covers no part of it twice.
    const { uRange: u, vRange: v } = surface;
    const covers = Math.abs(area) / (Math.min(u2 - u1, u.last - u.first) * Math.min(v2 - v1, v.last - v.first));
    if (covers > MAX_COVERS) throw new DomainError(`the face covers its surface ${Math.round(covers)} times`);
  }
  return { u1, u2, v1, v2, area: Math.min(whole, Math.abs(area)) };
}

/** A damaged pcurve may wind round a surface a million times. It then has nothing to do with its edge, which tells it from a thread. */
function checkOnSurface(
  { discrete, edge, location, pcurve, first, last }: DiscreteCoedge,
  share: number,
  surface: SurfaceEvaluator,
  frame: Location,
): void {
  const { curve, start } = discrete;
  if (!curve || edge?.record.sameParameter === false) return;
  const t = first + share * (last - first);
  pcurve.evaluate(t, 0, uv, t);
  surface.evaluate(uv[0], uv[1], 0, point);
  const found = placed(new Pnt(point[0], point[1], point[2]), frame.Predivided(location));
  const gap = found.Distance(curve.Value(discrete.first + share * (discrete.last - discrete.first)));
  if (gap > 100 * start.record.tolerance && gap > 0.1 * roughLength(curve, discrete.first, discrete.last)) {
    throw new DomainError(`an edge is ${gap} away from the surface`);
  }
}
