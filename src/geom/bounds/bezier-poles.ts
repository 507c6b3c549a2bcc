// Poles whose convex hull holds a part of a spline.
import { Scratch } from '../evaluators/curve-evaluator.js';
import type { SplineSurfaceEvaluator } from '../evaluators/spline-surface.js';
import type { SplineEvaluator } from '../evaluators/spline.js';
import type { Bounds } from '../evaluators/surface-evaluator.js';
import type { KnotVector } from '../splines/knot-vector.js';

/** A part of one piece of a spline, in the parameters of its first period. */
export interface PiecePart {
  readonly piece: number;
  readonly from: number;
  readonly to: number;
}

/**
 * Takes a grid of poles as `ControlNet.load` writes them: homogeneous, and measured from the spline's first pole.
 * The u index varies fastest, and a curve has one row.
 */
export type PoleVisitor = (poles: Float64Array, uCount: number, vCount: number) => void;

/** Up to so many pieces, each gets its Bézier poles. More share the spline's own, which hold them less closely. */
const FEW_PIECES = 4;

const scratch = /* @__PURE__ */ new Scratch();

/** The pieces that a range runs through, in order, for one period at most. The end pieces reach on past the domain. */
export function partsOf(knots: KnotVector, first: number, last: number): PiecePart[] {
  const { stops, range } = knots;
  if (range.period > 0 && last - first > range.period) [first, last] = [range.first, range.last];
  let shift = knots.shift(first);
  const parts: PiecePart[] = [];
  for (let from = first - shift, piece = knots.locate(from); ; from = stops[piece]) {
    const isLast = piece === stops.length - 2;
    const to = Math.min(isLast && !knots.periodic ? Infinity : stops[piece + 1], last - shift);
    parts.push({ piece, from, to });
    if (!(to < last - shift)) return parts;
    if (isLast) shift += range.period;
    piece = isLast ? 0 : piece + 1;
  }
}

/** Writes the Bézier poles of a part of a curve's piece, in the form that a `PoleVisitor` takes. */
export function bezierPoles({ knots, net }: SplineEvaluator, { piece, from, to }: PiecePart, out: Float64Array): void {
  for (let j = 0; j <= knots.degree; j++) net.load(knots.poleIndex(piece, j), out, j * net.stride);
  knots.toBezier(piece, from, to, out, 0, net.stride);
}

/** Writes the Bézier poles of a part of a surface's patch, in the form that a `PoleVisitor` takes. */
export function bezierPatch(surface: SplineSurfaceEvaluator, u: PiecePart, v: PiecePart, out: Float64Array): void {
  const { uKnots, vKnots, net } = surface;
  const width = (uKnots.degree + 1) * net.stride;
  for (let j = 0; j <= vKnots.degree; j++) {
    for (let i = 0; i <= uKnots.degree; i++) {
      const index = uKnots.poleIndex(u.piece, i) * vKnots.poleCount + vKnots.poleIndex(v.piece, j);
      net.load(index, out, j * width + i * net.stride);
    }
  }
  vKnots.toBezier(v.piece, v.from, v.to, out, 0, width);
  uKnots.toBezier(u.piece, u.from, u.to, out, 0, net.stride, vKnots.degree + 1);
}

/** Visits rows of poles that together hold a part of a curve. Past the domain their weights may be negative. */
export function forEachCurveHull(curve: SplineEvaluator, first: number, last: number, visit: PoleVisitor): void {
  const { knots, net } = curve;
  const parts = partsOf(knots, first, last);
  const isMany = parts.length > FEW_PIECES;
  for (const part of isMany ? [parts[0], parts[parts.length - 1]] : parts) {
    const poles = scratch.take((knots.degree + 1) * net.stride);
    bezierPoles(curve, part, poles);
    visit(poles, knots.degree + 1, 1);
  }
  if (!isMany) return;
  const indices = poleIndices(knots, parts.slice(1, -1));
  const poles = scratch.take(indices.length * net.stride);
  indices.forEach((index, i) => net.load(index, poles, i * net.stride));
  visit(poles, indices.length, 1);
}

/** Visits grids of poles that together hold a part of a surface. Past the domain their weights may be negative. */
export function forEachSurfaceHull(surface: SplineSurfaceEvaluator, bounds: Bounds, visit: PoleVisitor): void {
  const { uKnots, vKnots, net } = surface;
  const [us, vs] = [partsOf(uKnots, bounds.u1, bounds.u2), partsOf(vKnots, bounds.v1, bounds.v2)];
  const isMany = us.length * vs.length > FEW_PIECES;
  const isPast = ({ first, last }: KnotVector, { from, to }: PiecePart): boolean => from < first || to > last;
  const vsPast = vs.filter((v) => isPast(vKnots, v));
  for (const u of us) {
    for (const v of isMany && !isPast(uKnots, u) ? vsPast : vs) {
      const poles = scratch.take((uKnots.degree + 1) * (vKnots.degree + 1) * net.stride);
      bezierPatch(surface, u, v, poles);
      visit(poles, uKnots.degree + 1, vKnots.degree + 1);
    }
  }
  if (!isMany) return;
  const [rows, columns] = [poleIndices(uKnots, us), poleIndices(vKnots, vs)];
  const poles = new Float64Array(rows.length * columns.length * net.stride);
  let at = -net.stride;
  for (const j of columns) for (const i of rows) net.load(i * vKnots.poleCount + j, poles, (at += net.stride));
  visit(poles, rows.length, columns.length);
}

/** The poles that shape a run of pieces, in order. */
function poleIndices(knots: KnotVector, parts: readonly PiecePart[]): number[] {
  const { degree, poleCount } = knots;
  const indices: number[] = [];
  let before = -1;
  for (const { piece } of parts) {
    const start = knots.poleIndex(piece, 0);
    // A periodic spline may have fewer poles than one piece uses, and then only their order matters.
    const added = before < 0 || poleCount <= degree ? degree + 1 : (start - before + poleCount) % poleCount;
    for (let j = degree + 1 - added; j <= degree; j++) indices.push(knots.poleIndex(piece, j));
    before = start;
  }
  return indices;
}
