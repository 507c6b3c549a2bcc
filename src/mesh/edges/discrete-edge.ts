import { PlacedCurve } from '../../geom/curves/curve-view.js';
import type { Curve } from '../../geom/curves/curve.js';
import { mapInPlace } from '../../geom/evaluators/mapped.js';
import { DomainError } from '../../standard/errors.js';
import { P_CONFUSION } from '../../standard/precision.js';
import { edgeGeometry } from '../../topo/edge-geometry.js';
import { IDENTITY, trsfOf, type Location } from '../../topo/location.js';
import type { Triangulation } from '../../topo/records/poly.js';
import type { EdgeRecord, VertexRecord } from '../../topo/records/records.js';
import { Edge } from '../../topo/shape.js';
import { planChords, type ChordPlan } from './chords.js';

/** An end of a discrete edge: a vertex, placed in the frame of the edge's record. */
export interface End {
  readonly record: Pick<VertexRecord, 'point' | 'tolerance'>;
  readonly location: Location;
}

const point = /* @__PURE__ */ new Float64Array(3);

/** The discretisation of an edge: a row of points in the frame of its record. It is sampled once, for all the faces that it bounds. */
export class DiscreteEdge {
  /** The least deflection that any of its uses asks for. */
  deflection = Infinity;
  /** Ascending from `first` to `last`. */
  parameters: number[] = [];
  /** x, y and z at each parameter. The vertices stand in for the first and the last. */
  points: number[] = [];
  /** Set where a face that has only triangles fixes the points. */
  isFixed = false;
  private plan: ChordPlan | undefined = undefined;

  /** @param curve - None if the edge is a point. */
  constructor(
    readonly curve: Curve | undefined,
    readonly first: number,
    readonly last: number,
    readonly start: End,
    readonly end: End,
  ) {}

  /** Plans the chords, and returns about how many there will be. */
  estimate(angle: number): number {
    if (!this.curve || this.isFixed) return 0;
    return (this.plan ??= planChords(this.curve, this.first, this.last, this.deflection, angle)).count;
  }

  /** Carries out the plan. */
  sample(): void {
    if (this.plan) this.moveTo(this.plan.parameters());
    this.plan = undefined;
  }

  /** Adds points at these parameters, but for those that it has. */
  insert(parameters: readonly number[]): void {
    const parametricTolerance = P_CONFUSION * (this.last - this.first);
    if (parametricTolerance === 0) return;
    const all = this.parameters.concat(parameters).sort((a, b) => a - b);
    this.moveTo([
      ...all.filter((t, i) => (i === 0 || t - all[i - 1] > parametricTolerance) && this.last - t > parametricTolerance),
      this.last,
    ]);
  }

  private moveTo(parameters: number[]): void {
    const points: number[] = [];
    for (const t of parameters) {
      this.curve!.evaluator.evaluate(t, 0, point, t);
      points.push(point[0], point[1], point[2]);
    }
    this.parameters = parameters;
    this.points = points;
  }
}

/**
 * An edge, ready to be discretised. Throws a `DomainError` unless the edge has a bounded curve, and goes round it about once at most.
 * @param kept - The triangles of faces that have nothing else. An edge of one keeps the points that it has there.
 */
export function discreteEdgeOf(record: EdgeRecord, kept: ReadonlySet<Triangulation>): DiscreteEdge {
  // With the stored parameters, which the pcurves and polygons have too, whatever the scale of its location.
  const geometry = edgeGeometry(new Edge(record, IDENTITY, 'forward'));
  if (!geometry) throw new DomainError('an edge has no curve');
  const { first, last } = geometry;
  const curve = new PlacedCurve(geometry.curve, trsfOf(geometry.location), first, last);
  const longest = 2 * (record.curve?.range.period || Infinity);
  if (!(first <= last && last - first < longest)) throw new DomainError(`an edge runs from ${first} to ${last}`);
  const { children, tolerance } = record;
  const endAt = (orientation: string, t: number): End =>
    (children.find((vertex) => vertex.orientation === orientation) as End | undefined) ?? {
      record: { point: curve.Value(t), tolerance },
      location: IDENTITY,
    };
  const start = endAt('forward', first);
  const end = endAt('reversed', last);
  const isRing = children.length === 0 && start.record.point.Distance(end.record.point) <= tolerance;
  const discrete = new DiscreteEdge(record.degenerated ? undefined : curve, first, last, start, isRing ? start : end);

  const fixed = record.polygons?.items.find(
    ({ support, polygon }) => kept.has(support) && polygon.parameters?.[1] !== undefined,
  );
  if (!fixed) return discrete;
  const trsf = trsfOf(fixed.location);
  discrete.isFixed = true;
  discrete.parameters = [...fixed.polygon.parameters!];
  discrete.points = [...fixed.polygon.nodes].flatMap((node) => {
    const xyz = [...fixed.support.nodes.subarray(3 * node, 3 * node + 3)];
    if (trsf) mapInPlace(trsf.m, xyz, 0);
    return xyz;
  });
  return discrete;
}
