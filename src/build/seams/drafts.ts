// Vertices and edges that faces may still merge and cut. They become shapes once every face that shares them is laid out.
import { distanceOf, type Coordinates } from '../../extrema/minimum.js';
import type { Curve } from '../../geom/curves/curve.js';
import { Pnt } from '../../gp/3d/pnt.js';
import { CONFUSION, P_CONFUSION } from '../../standard/precision.js';
import { IDENTITY } from '../../topo/location.js';
import { EdgeRecord, FLAG, VertexRecord } from '../../topo/records/records.js';
import { Vertex } from '../../topo/shape.js';

/** A measured tolerance is raised by this factor, so that it still holds after the rounding of a motion or a file. */
const ROOM = 1.001;

const jet = /* @__PURE__ */ new Float64Array(3);

/** A curve's point. */
export function pointOf({ evaluator }: Pick<Curve, 'evaluator'>, t: number): number[] {
  evaluator.evaluate(t, 0, jet, t);
  return [jet[0], jet[1], jet[2]];
}

/** A vertex to be. */
export class DraftVertex {
  private keeper: DraftVertex | undefined = undefined;
  private record: VertexRecord | undefined = undefined;

  constructor(readonly point: Coordinates) {}

  /** The vertex that this one has been merged into, or itself. */
  kept(): DraftVertex {
    let kept = this.keeper;
    if (!kept) return this;
    while (kept.keeper) kept = kept.keeper;
    return (this.keeper = kept);
  }

  /** Makes another vertex one with this. */
  absorb(other: DraftVertex): void {
    if (other.kept() !== this.kept()) other.kept().keeper = this.kept();
  }

  /** The record, with a tolerance that reaches `deviation` beyond a point. */
  finish(point = this.point, deviation = 0): VertexRecord {
    const kept = this.kept();
    const record = (kept.record ??= new VertexRecord(new Pnt(kept.point[0], kept.point[1], kept.point[2]), CONFUSION));
    record.tolerance = Math.max(record.tolerance, ROOM * (distanceOf(kept.point, point) + deviation));
    return record;
  }
}

/** A vertex of an edge, with its parameter. */
export interface Stop {
  readonly t: number;
  readonly vertex: DraftVertex;
}

/** An edge to be, which may end up as several. One without a curve is degenerate. */
export class DraftEdge {
  /** Its ends and the cuts between them, ascending. */
  readonly stops: Stop[];
  /** The greatest distance of a pcurve from the curve, or from the vertex if there is none. */
  deviation = NaN;
  private records: EdgeRecord[] | undefined = undefined;

  constructor(
    readonly curve: Curve | undefined,
    readonly first: number,
    readonly last: number,
    readonly start: DraftVertex,
    readonly end: DraftVertex,
  ) {
    this.stops = [
      { t: first, vertex: start },
      { t: last, vertex: end },
    ];
    this.deviation = 0;
  }

  /** The stop at a parameter within the range: a new one, unless there is one but for rounding. */
  cutAt(t: number): Stop {
    const { stops, curve } = this;
    const slack = P_CONFUSION * (this.last - this.first);
    const i = stops.findIndex((stop) => stop.t >= t - slack);
    if (stops[i].t > t + slack) stops.splice(i, 0, { t, vertex: curve ? new DraftVertex(pointOf(curve, t)) : this.start }); // prettier-ignore
    return stops[i];
  }

  /** The records of the parts between the stops, still without pcurves. Nothing may cut the edge from here on. */
  finish(): EdgeRecord[] {
    if (this.records) return this.records;
    const { curve, stops, deviation } = this;
    const vertices = stops.map(({ t, vertex }) => vertex.finish(curve && pointOf(curve, t), deviation));
    const records: EdgeRecord[] = [];
    for (let i = 1; i < stops.length; i++) {
      const record = new EdgeRecord(Math.max(CONFUSION, ROOM * deviation));
      record.curve = curve;
      record.first = stops[i - 1].t;
      record.last = stops[i].t;
      record.degenerated = !curve;
      if (vertices[i - 1] === vertices[i]) record.flags |= FLAG.closed;
      record.append(new Vertex(vertices[i - 1], IDENTITY, 'forward'));
      record.append(new Vertex(vertices[i], IDENTITY, 'reversed'));
      records.push(record);
    }
    return (this.records = records);
  }
}

/** An edge as a loop runs along it. */
export interface EdgeUse {
  readonly edge: DraftEdge;
  readonly isReversed: boolean;
}
