import type { CurveEvaluator } from '../geom/evaluators/curve-evaluator.js';
import { mapped } from '../geom/evaluators/mapped.js';
import { DomainError } from '../standard/errors.js';
import { edgeGeometry } from '../topo/edge-geometry.js';
import { IDENTITY, trsfOf, type Location } from '../topo/location.js';
import type { EdgeRecord, VertexRecord } from '../topo/records.js';
import { Edge } from '../topo/shape.js';
import { planChords, type ChordPlan } from './chords.js';

/** An end of a strand: a vertex, placed in the frame of the edge's record. */
export interface End {
  readonly record: Pick<VertexRecord, 'point' | 'tolerance'>;
  readonly location: Location;
}

const point = /* @__PURE__ */ new Float64Array(3);

/** An edge as a row of points, in the frame of its record. It is sampled once, for all the faces that it bounds. */
export class Strand {
  /** The least deflection that any of its uses asks for. */
  deflection = Infinity;
  /** Ascending from `first` to `last`. */
  parameters: number[] = [];
  /** x, y and z at each parameter. The vertices stand in for the first and the last. */
  points: number[] = [];
  /** Counts the changes, so that faces can tell when their boundary is out of date. */
  version = 0;
  /** Set where a face that has only triangles fixes the points. */
  isFixed = false;
  private plan: ChordPlan | undefined = undefined;

  /** @param curve - None if the edge is a point. */
  constructor(
    readonly curve: CurveEvaluator | undefined,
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

  /** Cuts some chords, given by their index, into so many equal parts each. */
  split(parts: ReadonlyMap<number, number>): void {
    const old = this.parameters;
    const parameters = [old[0]];
    for (let i = 0; i + 1 < old.length; i++) {
      const count = parts.get(i) ?? 1;
      for (let k = 1; k < count; k++) parameters.push(old[i] + ((old[i + 1] - old[i]) * k) / count);
      parameters.push(old[i + 1]);
    }
    this.moveTo(parameters);
  }

  private moveTo(parameters: number[]): void {
    const points: number[] = [];
    for (const t of parameters) {
      this.curve!.evaluate(t, 0, point, t);
      points.push(point[0], point[1], point[2]);
    }
    this.parameters = parameters;
    this.points = points;
    this.version++;
  }
}

/** The strand of an edge. Throws a `DomainError` unless the edge is a point or has a bounded curve. */
export function strandOf(record: EdgeRecord): Strand {
  let start: End | undefined;
  let end: End | undefined;
  for (const vertex of record.children) {
    if (vertex.orientation === 'forward') start = vertex as unknown as End;
    else if (vertex.orientation === 'reversed') end = vertex as unknown as End;
  }
  const geometry = edgeGeometry(new Edge(record, IDENTITY, 'forward'));
  if (!geometry) throw new DomainError('an edge has no curve');
  const { first, last } = geometry;
  if (!Number.isFinite(last - first)) throw new DomainError('an edge is unbounded');
  if (first > last) throw new DomainError(`an edge runs backward, from ${first} to ${last}`);
  const trsf = trsfOf(geometry.location);
  const { evaluator } = geometry.curve;
  if (!start || !end) {
    const [from, to] = [first, last].map((t) => geometry.curve.Value(t));
    const { tolerance } = record;
    start ??= { record: { point: from, tolerance }, location: geometry.location };
    end ??= from.Distance(to) <= tolerance ? start : { record: { point: to, tolerance }, location: geometry.location };
  }
  const curve = record.degenerated ? undefined : trsf ? mapped(evaluator, trsf.m) : evaluator;
  return new Strand(curve, first, last, start, end);
}
