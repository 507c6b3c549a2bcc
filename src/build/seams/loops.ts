// Loops of coedges in the (u, v) of a surface, where a periodic parameter runs on from turn to turn.
import { distanceOf } from '../../extrema/minimum.js';
import type { Curve2d } from '../../geom/curves/curve.js';
import { subdivide } from '../../geom/evaluators/sampling.js';
import type { ParametricDirection } from '../../geom/evaluators/surface-evaluator.js';
import type { Surface } from '../../geom/surfaces/surface.js';
import { norm } from '../../gp/numbers.js';
import { gaussRule } from '../../math/quadrature/gauss.js';
import { CONFUSION, P_CONFUSION } from '../../standard/precision.js';
import { isoCurve } from '../iso-curve.js';
import { straight } from '../pcurves/exact.js';
import { pointOn, poleAt, polesOf, rangeOf } from '../pcurves/poles.js';
import { turnsTo } from '../pcurves/projection.js';
import { DraftEdge, DraftVertex, pointOf, type Stop } from './drafts.js';

/** Two edges that come to a pole within this share of a period of each other are one seam, or else form a cusp. */
const SAME_MERIDIAN = 1e-4;

const jet = /* @__PURE__ */ new Float64Array(6);

/** A part of an edge as a loop runs along it, from one stop to another. */
export class DraftCoedge {
  /** The whole periods to add to the pcurve. */
  readonly shift = [0, 0];
  /** The pcurve's points at the stops, without the shift. */
  readonly head: readonly number[];
  readonly tail: readonly number[];

  constructor(
    readonly edge: DraftEdge,
    readonly pcurve: Curve2d,
    readonly from: Stop,
    readonly to: Stop,
  ) {
    this.head = pointOf(pcurve, from.t);
    this.tail = pointOf(pcurve, to.t);
  }

  /** The same edge between other stops. */
  between(from: Stop, to: Stop): DraftCoedge {
    return new DraftCoedge(this.edge, this.pcurve, from, to);
  }

  /** Ascending parameters between which the pcurve is one polynomial or a short arc, at least `count` steps in all. */
  pieces(count: number): number[] {
    const { evaluator } = this.pcurve;
    const first = Math.min(this.from.t, this.to.t), last = Math.max(this.from.t, this.to.t); // prettier-ignore
    const least = evaluator.type === 'spline' || evaluator.type === 'line' ? count : count * Math.min(8, Math.ceil(last - first)); // prettier-ignore
    return subdivide([first, ...evaluator.breaks(first, last, Infinity), last], 1, least);
  }

  /** The integral along it of f(u, v) times the step in the parameter `uOrV`, by Gauss's rule between stops. */
  integrate(uOrV: number, order: number, stops: readonly number[], f: (u: number, v: number) => number): number {
    const { nodes, weights } = gaussRule(order);
    let sum = 0;
    for (let i = 1; i < stops.length; i++) {
      const half = (stops[i] - stops[i - 1]) / 2;
      for (let k = 0; k < order; k++) {
        const t = stops[i] + half * (nodes[k] - 1);
        this.pcurve.evaluator.evaluate(t, 1, jet, t);
        if (jet[3 + uOrV] !== 0) sum += half * weights[k] * jet[3 + uOrV] * f(jet[0] + this.shift[0], jet[1] + this.shift[1]); // prettier-ignore
      }
    }
    return this.from.t < this.to.t === stops[0] < stops[1] ? sum : -sum;
  }
}

/** Coedges of which each starts in space where the one before it ends. */
export type Loop = DraftCoedge[];

/** The coedge that runs along all of a new edge. */
function along(edge: DraftEdge, pcurve: Curve2d): DraftCoedge {
  return new DraftCoedge(edge, pcurve, edge.stops[0], edge.stops[1]);
}

/** A loop run the other way. */
export function reversedLoop(loop: Loop): Loop {
  return loop.map((coedge) => coedge.between(coedge.to, coedge.from)).reverse();
}

/** A degenerate edge at a vertex, from a place in (u, v) by a step. */
export function degenerate(
  surface: Surface,
  vertex: DraftVertex,
  [u, v]: readonly number[],
  du: number,
  dv: number,
): DraftCoedge {
  const length = norm(du, dv);
  const edge = new DraftEdge(undefined, 0, length, vertex, vertex);
  for (let i = 0; i <= 4; i++) {
    const point = pointOn(surface, 0, u + (i * du) / 4, v + (i * dv) / 4);
    edge.deviation = Math.max(edge.deviation, 2 * distanceOf(point, vertex.kept().point));
  }
  return along(edge, straight(u, v, du / length, dv / length, 0, 0, length));
}

/** A new edge on which the parameter `uOrV` rises from `first` to `last`, and the other is `level`. It may be a pole. */
export function isoCoedge(
  surface: Surface,
  uOrV: number,
  level: number,
  first: number,
  last: number,
  start = new DraftVertex(pointOn(surface, uOrV, first, level)),
  end = start,
): DraftCoedge {
  const origin = uOrV === 0 ? [first, level] : [level, first];
  if (
    polesOf(surface).some(
      (pole) =>
        pole.uOrV === uOrV &&
        Math.abs(pole.level + turnsTo(level, pole.level, rangeOf(surface, 1 - uOrV).period) - level) < P_CONFUSION,
    )
  ) {
    start.absorb(end);
    return degenerate(surface, start, origin, (1 - uOrV) * (last - first), uOrV * (last - first));
  }
  const [curve, error] = isoCurve(surface, uOrV as ParametricDirection, level, { first, last, period: 0 });
  const edge = new DraftEdge(curve, first, last, start, end);
  edge.deviation = error;
  return along(edge, straight(origin[0], origin[1], 1 - uOrV, uOrV, first, first, last));
}

/** Shifts each coedge to where the one before it ends, and gives the periods that the loop winds through in u and v. */
export function align(surface: Surface, loop: Loop): number[] {
  const winding = [0, 0];
  for (let uOrV = 0; uOrV < 2; uOrV++) {
    const { period } = rangeOf(surface, uOrV);
    if (period === 0) continue;
    let reached = loop[0].head[uOrV];
    for (const { shift, head, tail } of loop)
      reached = tail[uOrV] + (shift[uOrV] = turnsTo(reached, head[uOrV], period));
    winding[uOrV] = Math.round((reached - loop[0].head[uOrV]) / period);
  }
  return winding;
}

/**
 * A loop with a degenerate edge wherever it comes to a pole. That edge keeps the face on its left: it runs toward rising u
 * if the face lies above it, by up to one period.
 */
export function withPoles(surface: Surface, loop: Loop): Loop {
  if (polesOf(surface).length === 0) return loop;
  const result: Loop = [];
  const doubtful: [index: number, uOrV: number, sign: number, instead: Loop][] = [];
  loop.forEach((coedge, i) => {
    result.push(coedge);
    const next = loop[(i + 1) % loop.length];
    const { tail, to } = coedge;
    const { point } = to.vertex;
    const gap = distanceOf(point, pointOn(surface, 0, tail[0], tail[1]));
    const pole = poleAt(surface, point, 10 * CONFUSION + 2 * (gap + coedge.edge.deviation + next.edge.deviation));
    if (!pole) return;
    const { uOrV } = pole;
    const step = [0, 1].map((k) => next.head[k] - tail[k] + turnsTo(tail[k], next.head[k], rangeOf(surface, k).period));
    const across = (): Loop => (Math.abs(step[uOrV]) > P_CONFUSION ? [degenerate(surface, to.vertex, tail, step[0], step[1])] : []); // prettier-ignore
    const { period } = rangeOf(surface, uOrV);
    const inside = pointOf(coedge.pcurve, (coedge.from.t + to.t) / 2);
    const sign = inside[1 - uOrV] > tail[1 - uOrV] === (uOrV === 0) ? 1 : -1;
    const isDoubtful = Math.abs(step[uOrV]) < SAME_MERIDIAN * period;
    if (isDoubtful && next.edge !== coedge.edge) doubtful.push([result.length, uOrV, sign, across()]);
    if (isDoubtful || sign * step[uOrV] < 0) step[uOrV] += sign * period;
    result.push(...across());
  });
  // A whole turn between two edges stands only if the loop needs it to close.
  for (const [index, uOrV, sign, instead] of doubtful.slice(0, 4).reverse()) {
    if (sign * align(surface, result)[uOrV] > 0) result.splice(index, 1, ...instead);
  }
  return result;
}

/**
 * The integral round an aligned loop of one parameter times the step in the other, `uOrV`. For `uOrV` 1 it is the area on
 * the left of a closed loop, and for a loop that winds round it is the period times the mean level.
 */
export function momentOf(loop: Loop, uOrV: number, isClosed: boolean): number {
  const other = 1 - uOrV;
  const base = isClosed ? loop[0].head[other] + loop[0].shift[other] : 0;
  const level = (u: number, v: number): number => (uOrV === 0 ? v : u) - base;
  let sum = 0;
  for (let i = 0; i < loop.length; i++) {
    const coedge = loop[i];
    const { head, tail, shift } = coedge;
    if (coedge.pcurve.evaluator.type !== 'line') sum += coedge.integrate(uOrV, 5, coedge.pieces(1), level);
    else sum += ((head[other] + tail[other]) / 2 + shift[other] - base) * (tail[uOrV] - head[uOrV]);
    const next = loop[(i + 1) % loop.length];
    if (isClosed)
      sum += (tail[other] + shift[other] - base) * (next.head[uOrV] + next.shift[uOrV] - tail[uOrV] - shift[uOrV]);
  }
  return sum;
}

/** An aligned loop as a polygon, which is enough to tell where it lies among other loops. */
export class Outline {
  readonly low = [Infinity, Infinity];
  readonly high = [-Infinity, -Infinity];
  readonly points: number[][] = [];

  constructor(readonly loop: Loop) {
    for (const coedge of loop) {
      const { pcurve, shift } = coedge;
      const stops = coedge.pieces(pcurve.evaluator.type === 'line' ? 1 : pcurve.evaluator.type === 'spline' ? 16 : 4);
      for (const t of coedge.from.t < coedge.to.t ? stops : stops.reverse()) {
        const point = pointOf(pcurve, t);
        for (let k = 0; k < 2; k++) {
          this.low[k] = Math.min(this.low[k], (point[k] += shift[k]));
          this.high[k] = Math.max(this.high[k], point[k]);
        }
        this.points.push(point);
      }
    }
  }

  /** The middle of its range in one parameter. */
  centre(uOrV: number): number {
    return (this.low[uOrV] + this.high[uOrV]) / 2;
  }

  /** Whether most of another outline, moved by a step, is within this one. */
  holds({ points }: Outline, du = 0, dv = 0): boolean {
    let votes = 0;
    for (const share of [0.1, 0.45, 0.8]) {
      const [u, v] = points[Math.floor(share * points.length)];
      let isInside = false;
      this.points.forEach((b, i, all) => {
        const a = all.at(i - 1)!;
        if (a[1] > v + dv !== b[1] > v + dv && a[0] + ((v + dv - a[1]) * (b[0] - a[0])) / (b[1] - a[1]) > u + du) isInside = !isInside; // prettier-ignore
      });
      votes += isInside ? 1 : -1;
    }
    return votes > 0;
  }
}
