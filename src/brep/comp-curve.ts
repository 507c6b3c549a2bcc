import { AbscissaPoint } from '../cpnts/abscissa-point.js';
import { CurveView } from '../geom/curves/curve-view.js';
import type { CurveEvaluator } from '../geom/evaluators/curve-evaluator.js';
import { trimRange } from '../geom/geometry.js';
import { SPACE_3D } from '../geom/space.js';
import type { Space3d } from '../gp/space.js';
import { intervalOf } from '../math/search.js';
import { checkBoolean, checkFinite, checkNonNegative } from '../standard/checks.js';
import { ConstructionError } from '../standard/errors.js';
import { scaleOf } from '../topo/location.js';
import { checkShapeOf, EdgeCurve, type Edge, type Wire } from '../topo/shape.js';
import { TopExp } from '../topo/top-exp.js';
import { connectedEdges } from '../topo/wire-explorer.js';

/** An edge between two knots. Its own parameter runs evenly from `start` to `end`. */
interface Span {
  readonly edge: Edge;
  readonly curve: CurveEvaluator;
  readonly start: number;
  readonly end: number;
}

/**
 * A wire as one curve, as OCCT's `BRepAdaptor_CompCurve`. It runs along the edges in connected order, and passes over
 * the degenerate ones. Between two knots its parameter runs in step with that of an edge. It is never periodic.
 */
export class CompCurve extends CurveView<Space3d> {
  private readonly chain: ChainEvaluator;
  /** −1 on a reversed curve. */
  private readonly sense: number = 1;

  /**
   * @param knotByCurvilinearAbscissa - Whether the knots are the lengths along the wire, and not 0, 1, 2 and so on. On
   * lines and circles the parameter is then the arc length.
   */
  constructor(wire: Wire, knotByCurvilinearAbscissa?: boolean);
  /** The part from `first` to `last`. Either is taken for a knot if it is within `tolerance` of one. */
  constructor(wire: Wire, knotByCurvilinearAbscissa: boolean, first: number, last: number, tolerance?: number);
  constructor(
    private readonly wire: Wire,
    isByLength = false,
    first?: number,
    last?: number,
    tolerance = 0,
  ) {
    const chain = chainOf(checkShapeOf('wire', wire), checkBoolean('knotByCurvilinearAbscissa', isByLength));
    const { knots } = chain;
    let range = { first: 0, last: knots[knots.length - 1], period: 0 };
    checkNonNegative('tolerance', tolerance);
    if (first !== undefined || last !== undefined) {
      const snapped = (u: number): number => knots.find((knot) => Math.abs(knot - u) <= tolerance) ?? u;
      range = trimRange(
        range,
        'first',
        snapped(checkFinite('first', first)),
        'last',
        snapped(checkFinite('last', last)),
      );
    }
    super(SPACE_3D, chain, range);
    this.chain = chain;
  }

  /** The wire that the curve was made from. */
  Wire(): Wire {
    return this.wire;
  }

  /** The edge at a parameter, with its own parameter there. At a knot it is the later edge of the wire. */
  Edge(u: number): { readonly edge: Edge; readonly parameter: number } {
    const along = this.sense * checkFinite('u', u);
    const index = intervalOf(this.chain.knots, along);
    return { edge: this.chain.spans[index].edge, parameter: this.chain.parameterOn(index, along) };
  }

  override Reversed(): this {
    return super.Reversed().copyWith({ sense: -this.sense });
  }
}

function chainOf(wire: Wire, isByLength: boolean): ChainEvaluator {
  const spans: Span[] = [];
  const knots = [0];
  const edges = connectedEdges(wire).filter((edge) => !edge.record.degenerated);
  const curves = edges.map((edge) => new EdgeCurve(edge));
  curves.forEach((curve, i) => {
    const { first, last } = curve.range;
    if (!Number.isFinite(last - first)) throw new ConstructionError('wire must be bounded, but has an unbounded edge');
    if (i > 0) checkJoined(curves[i - 1], curve);
    const knot = knots[spans.length] + (isByLength ? AbscissaPoint.Length(curve) : 1);
    if (knot === knots[spans.length]) return;
    const [start, end] = endsOf(curve);
    spans.push({ edge: edges[i], curve: curve.evaluator, start, end });
    knots.push(knot);
  });
  if (spans.length === 0) throw new ConstructionError('wire must have an edge of some length, but has none');
  return new ChainEvaluator(spans, knots);
}

/** The parameters at which a wire enters and leaves an edge. */
function endsOf(curve: EdgeCurve): [start: number, end: number] {
  const { first, last } = curve.range;
  return curve.Edge().orientation === 'reversed' ? [last, first] : [first, last];
}

/** Edges are joined if they share a vertex, or meet within their tolerances. */
function checkJoined(before: EdgeCurve, after: EdgeCurve): void {
  const [end, start] = [TopExp.LastVertex(before.Edge(), true), TopExp.FirstVertex(after.Edge(), true)];
  if (end && start?.IsSame(end)) return;
  const gap = before.Value(endsOf(before)[1]).Distance(after.Value(endsOf(after)[0]));
  const [a, b] = [end ?? before.Edge(), start ?? after.Edge()].map(
    ({ record, location }) => record.tolerance * Math.abs(scaleOf(location)),
  );
  if (gap > a + b) throw new ConstructionError(`wire must be one run of edges, but has a gap of ${gap}`);
}

/** Curves one after another. */
class ChainEvaluator implements CurveEvaluator {
  readonly type = 'other';

  constructor(
    readonly spans: readonly Span[],
    readonly knots: readonly number[],
  ) {}

  /** The parameter on the edge of a span. It is exact at both knots. */
  parameterOn(index: number, u: number): number {
    const { start, end } = this.spans[index];
    const share = (u - this.knots[index]) / (this.knots[index + 1] - this.knots[index]);
    return (1 - share) * start + share * end;
  }

  evaluate(u: number, order: number, out: Float64Array, near: number): void {
    const index = intervalOf(this.knots, near);
    const { curve, start, end } = this.spans[index];
    // At a knot the edge's curve may have a corner too, of which the side within the edge counts.
    const side = this.parameterOn(index, near) + (near === this.knots[index] ? 1e-12 * (end - start) : 0);
    curve.evaluate(this.parameterOn(index, u), order, out, side);
    const rate = this.rateOn(index);
    for (let k = 1, factor = rate; k <= order; k++, factor *= rate) {
      for (let i = 3 * k; i < 3 * k + 3; i++) out[i] *= factor;
    }
  }

  breaks(first: number, last: number, order: number): number[] {
    const { spans, knots } = this;
    const found: number[] = [];
    const add = (u: number): unknown => u > (found.at(-1) ?? first) && u < last && found.push(u);
    for (let i = intervalOf(knots, first); i < spans.length && knots[i] < last; i++) {
      const { curve, start, end } = spans[i];
      if (i > 0 && order > 0) add(knots[i]);
      const own = curve.breaks(Math.min(start, end), Math.max(start, end), order);
      const rate = this.rateOn(i);
      for (const t of rate < 0 ? own.slice().reverse() : own)
        add(Math.min(knots[i] + (t - start) / rate, knots[i + 1]));
    }
    return found;
  }

  private rateOn(index: number): number {
    const { start, end } = this.spans[index];
    return (end - start) / (this.knots[index + 1] - this.knots[index]);
  }
}
