// A section of a loft, with a parameter of its own that runs once along it, from 0 to 1. Points that the loft joins have
// the same parameter in every section.
import { arcLength } from '../../cpnts/length/arc-length.js';
import type { Pnt } from '../../gp/3d/pnt.js';
import { Vec } from '../../gp/3d/vec.js';
import { countUpTo } from '../../math/search.js';
import type { Chain } from '../chain.js';
import type { Piece } from '../drafts.js';
import { pointsOn, type ProfileEdge, type ProfileVertex } from '../profile.js';

/** A part of an edge, from one of its parameters to a greater or a lesser one. An end within the edge has no vertex. */
export interface Arc {
  readonly edge: ProfileEdge & Piece;
  readonly from: number;
  readonly to: number;
  readonly start: ProfileVertex | undefined;
  readonly end: ProfileVertex | undefined;
}

/** Parameters of sections that differ by less than this are one. */
export const SAME_STOP = 1e-9;

/** The point at a share of the way along an arc. */
export function pointOnArc({ edge, from, to }: Arc, share: number): Pnt {
  return edge.curve.Value(share === 1 ? to : from + share * (to - from));
}

/** The part of its curve that an arc is. */
export function pieceOf({ edge, from, to }: Arc): Piece {
  return { curve: edge.curve, first: Math.min(from, to), last: Math.max(from, to) };
}

/** Points all along some arcs, in their order. */
export function pointsAlong(arcs: readonly Arc[]): Pnt[] {
  return arcs.flatMap((arc) => (arc.from < arc.to ? pointsOn(pieceOf(arc)) : pointsOn(pieceOf(arc)).reverse()));
}

/** The vector of the area within a polygon, about which that runs counter-clockwise. */
export function areaWithin(points: readonly Pnt[]): Vec {
  const arms = points.map((point) => new Vec(points[0], point));
  return arms
    .slice(1)
    .reduce((sum, arm, i) => sum.Added(arms[i].Crossed(arm)), arms[0])
    .Divided(2);
}

/** A row of arcs. */
export class Section {
  /** @param stops - The parameter at the start of each arc, and then at the end. Those of a closed one may start anywhere. */
  constructor(
    readonly arcs: readonly Arc[],
    readonly stops: readonly number[],
    readonly isClosed: boolean,
    /** The centre of its length. */
    readonly centre: Pnt,
    /** The vector of the area within it. */
    readonly area: Vec,
  ) {}

  /** The section of a chain, whose parameter at each vertex is the share of the length so far. */
  static of({ parts, links, isClosed }: Chain): Section {
    const arcs = links.map(({ edge, isForward }): Arc => {
      const arc = {
        edge,
        from: edge.first,
        to: edge.last,
        start: parts.vertices[edge.start],
        end: parts.vertices[edge.end],
      };
      return isForward ? arc : reversedArc(arc);
    });
    const lengths = [0];
    for (const { edge } of links) lengths.push(lengths.at(-1)! + arcLength(edge.curve, edge.first, edge.last, 1e-9));
    const points = pointsAlong(arcs);
    let [moment, length] = [new Vec(0, 0, 0), 0];
    for (let i = 1; i < points.length; i++) {
      const step = points[i - 1].Distance(points[i]);
      moment = moment.Added(new Vec(points[0], points[i - 1]).Added(new Vec(points[0], points[i])).Multiplied(step));
      length += step;
    }
    const stops = lengths.map((sum) => sum / lengths.at(-1)!);
    return new Section(arcs, stops, isClosed, points[0].Translated(moment.Divided(2 * length)), areaWithin(points));
  }

  /** The same curve, with other arcs or parameters. */
  with(arcs: readonly Arc[], stops: readonly number[]): Section {
    return new Section(arcs, stops, this.isClosed, this.centre, this.area);
  }

  reversed(): Section {
    const stops = this.stops.map((stop) => 1 - stop).reverse();
    return new Section(this.arcs.map(reversedArc).reverse(), stops, this.isClosed, this.centre, this.area.Reversed());
  }

  pointAt(parameter: number): Pnt {
    const [i, at] = this.locate(parameter);
    return pointOnArc(this.arcs[i], (at - this.stops[i]) / (this.stops[i + 1] - this.stops[i]));
  }

  /** The part between two parameters that have no stop between them. */
  arcBetween(low: number, high: number): Arc {
    const [i, middle] = this.locate((low + high) / 2);
    const { edge, from, to, start, end } = this.arcs[i];
    const [first, last] = [this.stops[i], this.stops[i + 1]];
    const [a, b] = [middle - (high - low) / 2, middle + (high - low) / 2];
    const within = (at: number): number => from + ((to - from) * (at - first)) / (last - first);
    const [isAtStart, isAtEnd] = [a - first < 2 * SAME_STOP, last - b < 2 * SAME_STOP];
    return {
      edge,
      from: isAtStart ? from : within(a),
      to: isAtEnd ? to : within(b),
      start: isAtStart ? start : undefined,
      end: isAtEnd ? end : undefined,
    };
  }

  /** The arc that holds a parameter, and that parameter as the stops count it. */
  private locate(parameter: number): [arc: number, parameter: number] {
    const { stops } = this;
    const at = this.isClosed ? parameter - Math.floor(parameter - stops[0]) : parameter;
    return [Math.max(1, Math.min(this.arcs.length, countUpTo(stops, at))) - 1, at];
  }
}

function reversedArc({ edge, from, to, start, end }: Arc): Arc {
  return { edge, from: to, to: from, start: end, end: start };
}
