// A face on any surface, by Green's theorem: ∬ f du dv = ∮ F dv, where F is the integral of f from the face's least u.
//
//     │ whole │ whole │ pat╲      The knots in u cut the face into columns. A piece of the boundary integrates only
//     │ cell  │ cell  │ ch  ╲     the patch from the left side of its own column. What it adds to the columns further
//     ├───────┼───────┼──────╲    left is a band of v. The bands of all the pieces mostly cancel, and what is left of
//     │ whole │ whole │ patch │   them is integrated once, cell by cell.
import type { BoundaryCurve } from '../../brep/coedge.js';
import type { CurveForm, SurfaceForm } from '../../geom/analytic-form.js';
import { LineEvaluator } from '../../geom/evaluators/analytic.js';
import type { CurveEvaluator } from '../../geom/evaluators/curve-evaluator.js';
import type { OffsetSurfaceEvaluator } from '../../geom/evaluators/offset-surface.js';
import { innerKnots, splitAtKnots } from '../../geom/evaluators/on-surface.js';
import type { SurfaceEvaluator, ParametricDirection } from '../../geom/evaluators/surface-evaluator.js';
import type { Rule } from '../../math/quadrature/gauss.js';
import { countUpTo } from '../../math/search.js';
import { addBoundary, isIsoline } from './boundary.js';
import { Bands } from './bands.js';
import { cutAtFolds } from './folds.js';
import { Integrand } from './integrand.js';
import type { Moments } from './moments.js';

const jet = /* @__PURE__ */ new Float64Array(9);

/** A row of an offset surface that takes this many samples is likely to cross a fold. */
const SLOW_ROW = 100;

/** What a sample of a folded surface takes from the budget. It is slow, and many more would seldom reach the goal. */
const FOLDED_COST = 4;

/** A piece of the boundary within one cell, with the v of its ends and the u of its middle. */
interface Piece {
  readonly path: CurveForm;
  readonly first: number;
  readonly last: number;
  readonly sign: number;
  readonly v1: number;
  readonly v2: number;
  readonly u: number;
  /** About how far it runs in v, back and forth. */
  readonly height: number;
}

/** The inner integral, along u at one v. */
class RowIntegrand extends Integrand {
  surface!: SurfaceEvaluator;
  v = 0;
  /** The surface, if it is an offset whose area is wanted, and whether its rows are being cut at folds. */
  private offset: OffsetSurfaceEvaluator | undefined = undefined;
  private isFolded = false;

  start(surface: SurfaceForm): void {
    this.surface = surface;
    this.offset = surface.type === 'offset' && !this.job.isVolume ? surface : undefined;
    this.isFolded = false;
    this.cost = 1;
  }

  /** As `integrate`. */
  addRow(from: number, to: number, into: Moments, factor: number, allowance: number): void {
    const { job, offset } = this;
    const { budget } = job;
    if (!offset || !this.isFolded || budget <= 0) {
      this.integrate(from, to, into, factor, allowance);
      if (offset && budget - job.budget > SLOW_ROW) this.isFolded = true;
      return;
    }
    const cuts = cutAtFolds(offset, from, to, this.v);
    if (cuts.length > 2) this.cost = FOLDED_COST;
    for (let i = 1; i < cuts.length; i++)
      this.integrate(cuts[i - 1], cuts[i], into, factor, allowance / (cuts.length - 1));
  }

  protected sample(middle: number, half: number, { nodes, weights }: Rule): void {
    for (let i = 0; i < nodes.length; i++) {
      this.addSample(this.surface, middle + half * nodes[i], this.v, half * weights[i], this.panel);
      this.mark(i);
    }
  }

  addSample(surface: SurfaceEvaluator, u: number, v: number, weight: number, into: Moments): void {
    const { job } = this;
    surface.evaluate(u, v, 1, jet);
    const nx = jet[4] * jet[8] - jet[5] * jet[7];
    const ny = jet[5] * jet[6] - jet[3] * jet[8];
    const nz = jet[3] * jet[7] - jet[4] * jet[6];
    job.addSurfacePoint(into, weight, jet[0] - job.x, jet[1] - job.y, jet[2] - job.z, nx, ny, nz);
  }
}

/** The outer integral, along the right side of a patch. */
export class PatchIntegrand extends Integrand {
  private readonly row = new RowIntegrand(this.job);
  private path!: CurveEvaluator;
  private left = 0;
  private exactInV = Infinity;
  /** An area in (u, v) that is a fair share of the face for one patch, and one that is lost in rounding. */
  private share = 0;
  private negligible = 0;
  /** The error allowed to a unit of area in (u, v), and to a unit of the path's parameter in the patch at hand. */
  private allowancePerArea = 0;
  private allowancePerStep = 0;

  /** Fills the job's sums with a face. */
  addFace(surface: SurfaceForm, boundary: readonly BoundaryCurve[]): void {
    const { job, row } = this;
    const pieces: Piece[] = [];
    const box = { u1: Infinity, u2: -Infinity, v1: Infinity, v2: -Infinity };
    addBoundary(boundary, {
      addPath: (path, first, last, sign) => this.cut(surface, path, first, last, sign, pieces, box),
    });
    if (pieces.length === 0) return;
    row.start(surface);
    row.exactOrder = exactOrder(surface, 0, job.isVolume);
    this.exactInV = exactOrder(surface, 1, job.isVolume);
    const area = (box.u2 - box.u1) * (box.v2 - box.v1);
    this.share = area / (4 * pieces.length);
    this.negligible = 1e-16 * this.share;
    this.allowancePerArea = job.tolerance * this.densityAt(surface, (box.u1 + box.u2) / 2, (box.v1 + box.v2) / 2, area);

    const knots = innerKnots(surface, 0, box.u1, box.u2, Infinity);
    const columns: Piece[][] = [];
    for (const piece of pieces) (columns[countUpTo(knots, piece.u)] ??= []).push(piece);
    const bands = new Bands(1e-5 * (box.v2 - box.v1));
    for (let column = knots.length; column >= 0; column--) {
      const left = (this.left = column > 0 ? knots[column - 1] : box.u1);
      if (column < knots.length) this.addBands(surface, bands, knots[column]);
      for (const { path, first, last, sign, v1, v2, u, height } of columns[column] ?? []) {
        this.addPatch(path, first, last, sign, height * Math.abs(u - left));
        if (column > 0) bands.add(v1, v2, sign);
      }
    }
  }

  protected sample(middle: number, half: number, { nodes, weights }: Rule): void {
    const { path, row, left, panel } = this;
    for (let i = 0; i < nodes.length; i++) {
      path.evaluate(middle + half * nodes[i], 1, jet, middle);
      const weight = half * weights[i] * jet[4];
      row.v = jet[1];
      if (!(Math.abs(weight * (jet[0] - left)) <= this.negligible)) {
        row.addRow(left, jet[0], panel, weight, this.allowancePerStep / Math.abs(2 * jet[4]));
      }
      this.mark(i);
    }
  }

  /** Cuts a path where it or the surface changes its formula, and widens the box to hold it. */
  private cut(
    surface: SurfaceEvaluator,
    path: CurveForm,
    first: number,
    last: number,
    sign: number,
    pieces: Piece[],
    box: Record<'u1' | 'u2' | 'v1' | 'v2', number>,
  ): void {
    if (isIsoline(path, 1)) return;
    const stops = splitAtKnots(path, surface, first, last, Infinity);
    const vAt = (t: number): number => {
      path.evaluate(t, 0, jet, t);
      box.u1 = Math.min(box.u1, jet[0]);
      box.u2 = Math.max(box.u2, jet[0]);
      box.v1 = Math.min(box.v1, jet[1]);
      box.v2 = Math.max(box.v2, jet[1]);
      return jet[1];
    };
    for (let i = 1, v1 = vAt(first); i < stops.length; i++) {
      const v2 = vAt(stops[i]);
      const v = vAt((stops[i - 1] + stops[i]) / 2);
      const height = Math.abs(v - v1) + Math.abs(v2 - v);
      pieces.push({ path, first: stops[i - 1], last: stops[i], sign, v1, v2, u: jet[0], height });
      v1 = v2;
    }
  }

  private addBands(surface: SurfaceEvaluator, bands: Bands, right: number): void {
    const side = new LineEvaluator([right, 0, 0, 0, 1, 0]);
    for (const { from, to, count } of bands.list()) {
      let low = from;
      for (const high of [...innerKnots(surface, 1, from, to, Infinity), to]) {
        this.addPatch(side, low, high, count, (high - low) * (right - this.left));
        low = high;
      }
    }
  }

  /** @param area - About the patch's area in (u, v). A small patch needs fewer digits of its own. */
  private addPatch(path: CurveForm, first: number, last: number, factor: number, area: number): void {
    const isUpright = isIsoline(path, 0);
    if (isUpright && area <= 100 * this.negligible) return;
    this.path = path;
    this.exactOrder = isUpright ? this.exactInV : Infinity;
    const allowance = this.allowancePerArea * Math.max(area, this.share);
    this.allowancePerStep = allowance / (last - first);
    this.job.grant();
    this.integrate(first, last, this.job.sums, factor, allowance);
  }

  /** About the size of the weights on a face, against which those beside a pole need few digits. */
  private densityAt(surface: SurfaceEvaluator, u: number, v: number, area: number): number {
    const { job, row } = this;
    const probe = this.panel.clear();
    row.addSample(surface, u, v, 1, probe);
    return probe.extent * (job.isVolume ? Math.max(Math.sqrt(probe.reach), Math.sqrt(probe.extent * area) / 4) : 1);
  }
}

/**
 * The order that makes no error between two knots, or `Infinity`. A volume's weight has a degree below 3p on a
 * polynomial surface of degree p, and its second moments one below 5p.
 */
export function exactOrder(surface: SurfaceForm, uOrV: ParametricDirection, isVolume: boolean): number {
  if (surface.type === 'plane' || (surface.type === 'extrusion' && uOrV === 1)) return 2;
  if (!(isVolume && surface.type === 'spline' && !surface.net.weights)) return Infinity;
  return Math.ceil(2.5 * (uOrV === 0 ? surface.uKnots : surface.vKnots).degree);
}
