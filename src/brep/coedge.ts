// The uses of edges in a face, and their order round it.
import type { Curve2d } from '../geom/curves/curve.js';
import { Line2d } from '../geom/curves/line.js';
import type { Bounds } from '../geom/evaluators/surface-evaluator.js';
import { Dir2d } from '../gp/2d/dir2d.js';
import { Pnt2d } from '../gp/2d/pnt2d.js';
import { DomainError } from '../standard/errors.js';
import type { ShapeRecord } from '../topo/records/records.js';
import type { Edge, Wire } from '../topo/shape.js';

/** A part of a face's boundary in (u, v). Run in its direction, it has the face on its left. */
export interface BoundaryCurve {
  readonly pcurve: Curve2d;
  readonly first: number;
  readonly last: number;
  /** Whether the boundary runs from `last` to `first`. */
  readonly isReversed: boolean;
}

/** One use of an edge in a face. A seam has two. */
export interface Coedge extends BoundaryCurve {
  /** Placed and oriented in the face's record: as in the forward face at the identity. */
  readonly edge: Edge;
  /** The wire that holds the edge, likewise. */
  readonly wire: Wire;
}

const point = /* @__PURE__ */ new Float64Array(3);

function pointAt({ evaluator }: Curve2d, t: number): [u: number, v: number] {
  evaluator.evaluate(t, 0, point, t);
  return [point[0], point[1]];
}

/** Where a part of a boundary starts, in the boundary's direction. */
export function startOf({ pcurve, first, last, isReversed }: BoundaryCurve): [u: number, v: number] {
  return pointAt(pcurve, isReversed ? last : first);
}

/** Where it ends. */
export function endOf({ pcurve, first, last, isReversed }: BoundaryCurve): [u: number, v: number] {
  return pointAt(pcurve, isReversed ? first : last);
}

/** The sides of a rectangle at v1, u2, v2 and u1, anticlockwise. Each has u or v itself for its parameter. */
export function sidesOfRectangle({ u1, u2, v1, v2 }: Bounds): BoundaryCurve[] {
  if (!Number.isFinite(u2 - u1 + (v2 - v1))) throw new DomainError('the face is unbounded');
  const alongU = (v: number) => ({ pcurve: new Line2d(new Pnt2d(0, v), new Dir2d(1, 0)), first: u1, last: u2 });
  const alongV = (u: number) => ({ pcurve: new Line2d(new Pnt2d(u, 0), new Dir2d(0, 1)), first: v1, last: v2 });
  return [alongU(v1), alongV(u2), alongU(v2), alongV(u1)].map((side, i) => ({ ...side, isReversed: i > 1 }));
}

function vertexOf({ edge, isReversed }: Coedge, isStart: boolean): ShapeRecord | undefined {
  const orientation = isStart === isReversed ? 'reversed' : 'forward';
  return edge.record.children.find((vertex) => vertex.orientation === orientation)?.record;
}

/**
 * The coedges of one wire as cycles. Each goes on with the nearest in (u, v) of those that start at its vertex, or of
 * all if none does. A sound wire is one cycle, unless it touches itself.
 */
export function cyclesOf(coedges: readonly Coedge[]): Coedge[][] {
  const starts = coedges.map(startOf);
  const free = new Set(coedges.keys());
  const starting = new Map<ShapeRecord | undefined, number[]>();
  coedges.forEach((coedge, i) => {
    const vertex = vertexOf(coedge, true);
    if (!starting.get(vertex)?.push(i)) starting.set(vertex, [i]);
  });

  const successors = coedges.map((coedge, i) => {
    const [u, v] = endOf(coedge);
    const nearest = (among: Iterable<number>): number | undefined => {
      let best: number | undefined;
      let least = Infinity;
      for (const k of among) {
        // A coedge shorter than the gaps around it must not close up on itself.
        const gap = ((starts[k][0] - u) ** 2 + (starts[k][1] - v) ** 2) * (k === i ? 4 : 1);
        if (!(gap < least && free.has(k))) continue;
        best = k;
        least = gap;
        if (gap === 0) break;
      }
      return best;
    };
    const next = nearest(starting.get(vertexOf(coedge, false)) ?? []) ?? nearest(free);
    if (next === undefined) throw new DomainError('the boundary of the face is not finite');
    free.delete(next);
    return next;
  });

  const cycles: Coedge[][] = [];
  const isTaken = coedges.map(() => false);
  for (let i = 0; i < coedges.length; i++) {
    const cycle: Coedge[] = [];
    for (let k = i; !isTaken[k]; k = successors[k]) {
      isTaken[k] = true;
      cycle.push(coedges[k]);
    }
    if (cycle.length > 0) cycles.push(cycle);
  }
  return cycles;
}
