// B-spline curves and surfaces. The format has no periodic ones, and readers differ over those that are not clamped.
import type { SplineSurfaceEvaluator } from '../../../geom/evaluators/spline-surface.js';
import type { Bounds, ParametricDirection } from '../../../geom/evaluators/surface-evaluator.js';
import type { ControlNet } from '../../../geom/splines/control-net.js';
import { segment } from '../../../geom/splines/editing.js';
import type { KnotVector } from '../../../geom/splines/knot-vector.js';
import { editedPatch, netOf, patchOf, splineOf } from '../../../geom/splines/spline.js';
import { P_CONFUSION } from '../../../standard/precision.js';
import { list, real, type Entities, type Matrix, type Ref } from './entities.js';

/** Some parameters of a curve. */
export interface Interval {
  readonly first: number;
  readonly last: number;
}

function isClamped({ periodic, multiplicities, degree }: KnotVector): boolean {
  return !periodic && multiplicities[0] > degree && multiplicities[multiplicities.length - 1] > degree;
}

/** An interval with each end at a knot if it is very near one, where a cut would leave a sliver of a span. */
function snapped(knots: KnotVector, first: number, last: number): Interval {
  const snap = (u: number): number => {
    const shift = knots.shift(u);
    const piece = knots.locate(u - shift);
    const near = knots.stops.slice(piece, piece + 2).find((stop) => Math.abs(stop + shift - u) <= P_CONFUSION * (last - first)); // prettier-ignore
    return near === undefined ? u : near + shift;
  };
  return { first: snap(first), last: snap(last) };
}

/** Adds a part of a spline curve. Its ends are those of the part, so no reader has to search for them. */
export function addSplineCurve(out: Entities, knots: KnotVector, net: ControlNet, range: Interval, m: Matrix): Ref {
  const part = snapped(knots, range.first, range.last);
  if (!(isClamped(knots) && part.first === knots.first && part.last === knots.last)) {
    const cut = segment(splineOf(knots, net), part);
    [knots, net] = [cut.knots, netOf(cut)];
  }
  const poles: Ref[] = [];
  for (let at = 0; at < net.poles.length; at += 3) poles.push(out.point(net.poles, at, m));
  const curve = `${knots.degree},${list(poles)},.UNSPECIFIED.,.F.,.F.`;
  const vector = `${list(knots.multiplicities)},\n${list(knots.knots.map(real))},.UNSPECIFIED.`;
  if (!net.weights) return out.add(`B_SPLINE_CURVE_WITH_KNOTS('',${curve},\n${vector})`);
  return out.add(
    `(BOUNDED_CURVE() B_SPLINE_CURVE(${curve})\nB_SPLINE_CURVE_WITH_KNOTS(${vector}) CURVE() GEOMETRIC_REPRESENTATION_ITEM()\n` +
      `RATIONAL_B_SPLINE_CURVE(${list(Array.from(net.weights, real))}) REPRESENTATION_ITEM(''))`,
  );
}

/**
 * The parameters to write of a spline that a face uses from `low` to `high`. Of a periodic one they are a whole period:
 * its own if that holds the face, and else one with the face in its middle.
 */
export function windowOf(knots: KnotVector, low: number, high: number): Interval {
  const { first, last, period } = knots.range;
  const shift = knots.shift((low + high) / 2);
  const slack = WINDOW_SLACK * period;
  if (period === 0 || (low - shift >= first - slack && high - shift <= last + slack)) return { first, last };
  if (high - low > period + slack) return snapped(knots, low, high);
  const start = snapped(knots, (low + high - period) / 2, (low + high + period) / 2).first;
  return { first: start, last: start + period };
}

/** The share of a period by which the pcurves of a face may stray past its seam. */
const WINDOW_SLACK = 1e-4;

/** Adds a spline surface, which must hold the bounds of a face. Those are asked for only if it is periodic. */
export function addSplineSurface(
  out: Entities,
  surface: Pick<SplineSurfaceEvaluator, 'uKnots' | 'vKnots' | 'net'>,
  boundsOf: () => Bounds,
  m: Matrix,
): Ref {
  let { uKnots, vKnots, net } = surface;
  if (!isClamped(uKnots) || !isClamped(vKnots)) {
    let patch = patchOf(surface as SplineSurfaceEvaluator);
    for (const uOrV of [0, 1] satisfies ParametricDirection[]) {
      const knots = patch.knots[uOrV];
      if (isClamped(knots)) continue;
      const bounds = knots.periodic ? boundsOf() : undefined;
      const part = !bounds ? knots : uOrV === 0 ? windowOf(knots, bounds.u1, bounds.u2) : windowOf(knots, bounds.v1, bounds.v2); // prettier-ignore
      patch = editedPatch(patch, uOrV, (spline) => segment(spline, part));
    }
    [[uKnots, vKnots], net] = [patch.knots, netOf(patch)];
  }
  const { poles, weights } = net;
  const grid = (entry: (index: number) => string): string => {
    const rows: string[] = [];
    for (let i = 0, index = 0; i < uKnots.poleCount; i++) {
      const row: string[] = [];
      for (let j = 0; j < vKnots.poleCount; j++) row.push(entry(index++));
      rows.push(list(row));
    }
    return `(${rows.join(',\n')})`;
  };
  const spline = `${uKnots.degree},${vKnots.degree},${grid((i) => out.point(poles, 3 * i, m))},.UNSPECIFIED.,.F.,.F.,.F.`;
  const lists = [uKnots.multiplicities, vKnots.multiplicities, uKnots.knots.map(real), vKnots.knots.map(real)];
  const vectors = `${lists.map(list).join(',\n')},.UNSPECIFIED.`;
  if (!weights) return out.add(`B_SPLINE_SURFACE_WITH_KNOTS('',${spline},\n${vectors})`);
  return out.add(
    `(BOUNDED_SURFACE() B_SPLINE_SURFACE(${spline})\nB_SPLINE_SURFACE_WITH_KNOTS(${vectors}) GEOMETRIC_REPRESENTATION_ITEM()\n` +
      `RATIONAL_B_SPLINE_SURFACE(${grid((i) => real(weights[i]))}) REPRESENTATION_ITEM('') SURFACE())`,
  );
}
