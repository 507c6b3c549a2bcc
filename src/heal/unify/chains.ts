// The runs of edges that lie on one curve, and meet at vertices that nothing else needs.
import { dotAt } from '../../gp/numbers.js';
import { distanceOf, magnitudeOf } from '../../extrema/minimum.js';
import { curveForm } from '../../geom/analytic-form.js';
import type { Curve, Curve2d } from '../../geom/curves/curve.js';
import { TrimmedCurve, TrimmedCurve2d } from '../../geom/curves/trimmed-curve.js';
import type { CurveEvaluator } from '../../geom/evaluators/curve-evaluator.js';
import type { Range } from '../../geom/geometry.js';
import { invertOnCurve } from '../../extrema/curve/nearest.js';
import { P_CONFUSION, ROUNDING_NOISE } from '../../standard/precision.js';
import { IDENTITY } from '../../topo/location.js';
import { curveIn } from '../edge-curves.js';
import { areAlike, type EdgeNode, type Incidence, type VertexNode } from './incidence.js';
import type { Settings } from './settings.js';

/** An edge as a piece of a chain. */
export interface Piece {
  readonly edge: EdgeNode;
  /** Whether it runs against the chain. */
  readonly isReversed: boolean;
}

/** Edges end to end, which are to be one. */
export interface Chain {
  readonly pieces: readonly Piece[];
  /** The piece whose place the new edge takes. It runs with the chain. */
  readonly seed: EdgeNode;
  /** The range on the seed's curve. None if the pieces are different splines. */
  readonly range: readonly [first: number, last: number] | undefined;
  /** How far the pieces are from that curve. */
  readonly gap: number;
}

const own = /* @__PURE__ */ new Float64Array(6);
const other = /* @__PURE__ */ new Float64Array(6);

/** The curve that a curve is trimmed from, or itself. */
export function untrimmed<C extends Curve | Curve2d>(curve: C): C {
  return curve instanceof TrimmedCurve || curve instanceof TrimmedCurve2d ? (curve.BasisCurve() as C) : curve;
}

/** Whether a curve has all parameters from `first` to `last`, and no point twice. */
export function covers(range: Range, first: number, last: number): boolean {
  if (range.period > 0) return last - first <= range.period + P_CONFUSION;
  return first >= range.first - P_CONFUSION && last <= range.last + P_CONFUSION;
}

function typeOf({ shape }: EdgeNode): string | undefined {
  return shape.record.curve && curveForm(shape.record.curve.evaluator).type;
}

/** Whether a vertex only parts two edges of one kind that are in the same wires. */
function isSpare({ edges, isFixed }: VertexNode): boolean {
  if (edges.length !== 2 || isFixed) return false;
  const [a, b] = edges;
  if (a === b || a.isFixed || b.isFixed || !a.first || !a.last || !b.first || !b.last) return false;
  return areAlike(a.wires, b.wires) && typeOf(a) !== undefined && typeOf(a) === typeOf(b);
}

/** The chains of two or more edges. */
export function chainsOf({ vertices }: Incidence, settings: Settings): Chain[] {
  const chains: Chain[] = [];
  const taken = new Set<EdgeNode>();
  for (const vertex of vertices) {
    if (!isSpare(vertex)) continue;
    for (const seed of vertex.edges) {
      if (taken.has(seed)) continue;
      taken.add(seed);
      const isJoined = settings.concatBSplines && typeOf(seed) === 'spline';
      const chain = new Growth(seed, taken, settings, isJoined).chain();
      if (chain.pieces.length > 1) chains.push(chain);
    }
  }
  return chains;
}

/** A chain as it grows from one edge. Each further edge is compared with that one's curve, so that no error adds up. */
class Growth {
  private readonly curve: CurveEvaluator;
  private readonly whole: Range;
  private readonly range: [first: number, last: number];
  private gap = 0;
  private isOnOneCurve = true;

  /** @param isJoined - Whether any edge will do that goes on with the same tangent. */
  constructor(
    private readonly seed: EdgeNode,
    private readonly taken: Set<EdgeNode>,
    private readonly settings: Settings,
    private readonly isJoined: boolean,
  ) {
    const { curve, first, last } = seed.shape.record;
    this.curve = curveIn(IDENTITY, seed.shape);
    this.whole = untrimmed(curve!).range;
    this.range = [first, last];
  }

  chain(): Chain {
    const { seed, range } = this;
    const onward = this.run(true);
    const pieces = [...this.run(false).reverse(), { edge: seed, isReversed: false }, ...onward];
    return { pieces, seed, range: this.isOnOneCurve ? range : undefined, gap: this.gap };
  }

  private run(isOnward: boolean): Piece[] {
    const pieces: Piece[] = [];
    let before: Piece = { edge: this.seed, isReversed: false };
    for (;;) {
      const vertex = before.isReversed === isOnward ? before.edge.first! : before.edge.last!;
      const edge = vertex.edges[vertex.edges[0] === before.edge ? 1 : 0];
      if (!isSpare(vertex) || this.taken.has(edge)) return pieces;
      const piece = { edge, isReversed: (edge.first === vertex) !== isOnward };
      if (!this.isSmooth(before, piece, isOnward)) return pieces;
      if (!this.isOnOneCurve || !this.extend(piece, isOnward)) {
        if (!this.isJoined) return pieces;
        this.isOnOneCurve = false;
      }
      this.taken.add(edge);
      pieces.push((before = piece));
    }
  }

  private isSmooth(before: Piece, piece: Piece, isOnward: boolean): boolean {
    const tangentOf = ({ edge: { shape }, isReversed }: Piece, isAtEnd: boolean, out: Float64Array): void => {
      const { first, last } = shape.record;
      const [t, far] = isAtEnd === isReversed ? [first, last] : [last, first];
      curveIn(IDENTITY, shape).evaluate(t, 1, out, t + 1e-9 * (far - t));
      const scale = (isReversed ? -1 : 1) / Math.sqrt(dotAt(out, 3, out, 3));
      for (let i = 0; i < 3; i++) out[i] = scale * out[3 + i];
    };
    tangentOf(before, isOnward, own);
    tangentOf(piece, !isOnward, other);
    return distanceOf(own, other) <= this.settings.angularTolerance + ROUNDING_NOISE;
  }

  /** Takes a piece into the range, if the seed's curve goes on along it at the same pace. */
  private extend({ edge: { shape }, isReversed }: Piece, isOnward: boolean): boolean {
    const { curve, range, whole } = this;
    const { first, last } = shape.record;
    const part = curveIn(IDENTITY, shape);
    const [near, far] = isReversed === isOnward ? [last, first] : [first, last];
    const step = isOnward ? last - first : first - last;
    // The two may overlap or leave a gap within their vertex.
    part.evaluate(near, 0, other, (near + far) / 2);
    const end = range[Number(isOnward)];
    curve.evaluate(end, 0, own, end);
    const reach = Math.min(last - first, range[1] - range[0]) / 2;
    const start = distanceOf(own, other) <= ROUNDING_NOISE * magnitudeOf(own) ? end : invertOnCurve(curve, other, end, end - reach, end + reach); // prettier-ignore
    const [low, high] = isOnward ? [range[0], start + step] : [start + step, range[1]];
    const isClosing = whole.period > 0 && high - low > whole.period && high - low < whole.period + reach;
    if (!isClosing && !covers(whole, low, high)) return false;
    const steps = curve.type === 'line' ? 1 : 7;
    let gap = this.gap;
    for (let i = 0; i <= steps; i++) {
      const [s, t] = [start + (step * i) / steps, near + ((far - near) * i) / steps];
      curve.evaluate(s, 0, own, s);
      part.evaluate(t, 0, other, t);
      gap = Math.max(gap, distanceOf(own, other));
      if (!(gap <= this.settings.linearTolerance + ROUNDING_NOISE * magnitudeOf(own))) return false;
    }
    this.gap = gap;
    range[Number(isOnward)] = !isClosing ? start + step : isOnward ? low + whole.period : high - whole.period;
    return true;
  }
}
