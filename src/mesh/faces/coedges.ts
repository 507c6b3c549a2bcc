// The coedges of a face, in order, each with the discrete edge that it shares with the adjacent face.
import { sidesOfRectangle, type BoundaryCurve, type Coedge } from '../../brep/coedge.js';
import type { FaceDomain } from '../../brep/face-domain.js';
import { CurveOnSurface } from '../../geom/curves/curve-view.js';
import type { CurveEvaluator } from '../../geom/evaluators/curve-evaluator.js';
import type { Pnt } from '../../gp/3d/pnt.js';
import { DomainError } from '../../standard/errors.js';
import { CONFUSION } from '../../standard/precision.js';
import { IDENTITY, type Location } from '../../topo/location.js';
import type { EdgeRecord } from '../../topo/records/records.js';
import type { Edge } from '../../topo/shape.js';
import { DiscreteEdge, type End } from '../edges/discrete-edge.js';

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

  /** The curve in (u, v), over `first` to `last`. */
  readonly pcurve: CurveEvaluator;
  readonly first: number = NaN;
  readonly last: number = NaN;
  readonly isReversed: boolean;

  /**
   * @param edge - None on a face without wires.
   * @param location - Places the discrete edge in the face's record.
   */
  constructor(
    readonly discrete: DiscreteEdge,
    readonly edge: Edge | undefined,
    readonly location: Location,
    curve: BoundaryCurve,
  ) {
    const pcurve = (this.pcurve = curve.pcurve.evaluator);
    const first = (this.first = curve.first);
    const last = (this.last = curve.last);
    const isReversed = (this.isReversed = curve.isReversed);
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

/** The coedges of a face: those that bound it, loop by loop, and then the internal ones. */
export function coedgesOf(domain: FaceDomain, discreteEdgeOf: (edge: EdgeRecord) => DiscreteEdge): DiscreteCoedge[] {
  const discretise = (coedge: Coedge): DiscreteCoedge =>
    new DiscreteCoedge(discreteEdgeOf(coedge.edge.record), coedge.edge, coedge.edge.location, coedge);
  const loops = domain.loops().map((loop) => loop.map(discretise));
  const coedges: DiscreteCoedge[] = [];
  for (const loop of loops.length > 0 ? loops : [naturalCoedges(domain)]) {
    loop.forEach((coedge, i) => {
      coedges.push(coedge);
      coedge.next = loop[(i + 1) % loop.length];
      const { discrete, startU, endU } = coedge;
      if (discrete.curve) return;
      coedge.next.followsPole = true;
      if (Math.abs(endU - startU) > 2 * (domain.surface.uRange.period || Infinity)) {
        throw new DomainError(`an edge runs from ${startU} to ${endU} round a pole`);
      }
    });
  }
  const edgeCount = domain.face.children.reduce((sum, wire) => sum + wire.record.children.length, 0);
  if (edgeCount > domain.coedges().length)
    for (const coedge of domain.internalCoedges()) coedges.push(discretise(coedge));
  return coedges;
}

/** The four coedges of a whole surface. Those that meet in space share a discrete edge. */
function naturalCoedges({ surface, location }: FaceDomain): DiscreteCoedge[] {
  const ends: End[] = [];
  const endAt = (point: Pnt): End => {
    const known = ends.find((end) => end.record.point.Distance(point) <= CONFUSION);
    return known ?? ends[ends.push({ record: { point, tolerance: CONFUSION }, location: IDENTITY }) - 1];
  };
  const edgeAlong = ({ pcurve, first, last }: BoundaryCurve): DiscreteEdge => {
    const curve = new CurveOnSurface(pcurve, surface);
    const [start, end] = [first, last].map((t) => endAt(curve.Value(t)));
    const isPoint = [0.19, 0.5, 0.73, 1].every(
      (share) => curve.Value(first + share * (last - first)).Distance(start.record.point) <= CONFUSION,
    );
    return new DiscreteEdge(isPoint ? undefined : curve, first, last, start, end);
  };
  const sides = sidesOfRectangle(surface.Bounds());
  const [bottom, right] = sides.slice(0, 2).map(edgeAlong);
  const top = surface.IsVClosed() ? bottom : edgeAlong(sides[2]);
  const left = surface.IsUClosed() ? right : edgeAlong(sides[3]);
  return [bottom, right, top, left].map((discrete, i) => new DiscreteCoedge(discrete, undefined, location, sides[i]));
}
