// Where a face reaches farther than its edges: the peaks of each coordinate inside it, by branch and bound in (u, v).
import { addBox, addPoint, emptyBox, type Box } from '../bnd/box.js';
import { surfaceForm } from '../geom/analytic-form.js';
import { curveBox, surfaceBox } from '../geom/bounds/boxes.js';
import { angleTo } from '../geom/bounds/cone.js';
import { normalCone } from '../geom/bounds/tangent-cones.js';
import { branchAndBound, cutOf, excessOf, LEAST_OFFSET_PART } from '../geom/bounds/tight-box.js';
import type { CurveEvaluator } from '../geom/evaluators/curve-evaluator.js';
import { mapInPlace } from '../geom/evaluators/mapped.js';
import type { Bounds, SurfaceEvaluator } from '../geom/evaluators/surface-evaluator.js';
import { DomainError } from '../standard/errors.js';
import { ROUNDING_NOISE } from '../standard/precision.js';
import type { FaceDomain } from './face-domain.js';

/** A part of a pcurve, with its box in (u, v). */
interface Arc {
  readonly curve: CurveEvaluator;
  readonly first: number;
  readonly last: number;
  readonly box: Box;
}

/** A rectangle of (u, v) that is not outside the face. */
interface Cell {
  readonly bounds: Bounds;
  /** The parts of the boundary that may run through it. With none, it is inside. */
  readonly arcs: readonly Arc[];
  /** Holds every peak that the cell has. */
  readonly box: Box;
}

/** How often the boundary may be halved to see whether it enters one cell. */
const MAX_ARC_HALVINGS = 64;

/** The longer side of a cell is halved, unless halving the other leaves this share of the excess at most. */
const CLEARLY_LESS = 0.8;

/** Past this ratio of its sides, a cell gets thinner only if that helps its worse half too. */
const SLENDER = 1000;

/** The share of the face's range below which a side is not halved. It is well above `marginOf`. */
const LEAST_SIDE = 1e-10;

/** Adds the inside of a face, under a 3×4 matrix, to a box that already holds its edges. */
export function addInteriorPeaks(domain: FaceDomain, m: readonly number[], reached: Box): void {
  const surface = domain.surface.evaluator;
  const hasEdges = domain.face.children.some((wire) => wire.NbChildren() > 0);
  if (hasEdges && (isRuled(surface) || excessOf(surfaceBox(surface, domain.surface.Bounds(), m), reached) === 0))
    return;
  const whole = domain.bounds();
  if (!Number.isFinite(whole.u2 - whole.u1 + (whole.v2 - whole.v1))) {
    throw new DomainError('shape must be bounded, but has an unbounded face');
  }
  const search = new PeakSearch(domain, m, reached);
  const arcs = domain.coedges().map(({ pcurve, first, last }) => arcOf(pcurve.evaluator, first, last));
  branchAndBound(reached, search.cellsIn([whole], arcs), (cell) => search.halve(cell));
}

/** Whether a straight line runs through each point of a surface, which takes any peak on to the boundary. */
export function isRuled(surface: SurfaceEvaluator): boolean {
  const form = surfaceForm(surface);
  if (form.type === 'offset') return surfaceForm(form.basis).type === 'extrusion';
  if (form.type === 'revolution') return form.profile.type === 'line';
  return form.type === 'plane' || form.type === 'cylinder' || form.type === 'cone' || form.type === 'extrusion';
}

function arcOf(curve: CurveEvaluator, first: number, last: number): Arc {
  return { curve, first, last, box: curveBox(curve, first, last) };
}

class PeakSearch {
  private readonly surface: SurfaceEvaluator;
  private readonly whole: Bounds;
  private readonly hasExactBoxes: boolean;
  private readonly point = new Float64Array(3);

  constructor(
    private readonly domain: FaceDomain,
    private readonly m: readonly number[],
    private readonly reached: Box,
  ) {
    const form = surfaceForm(domain.surface.evaluator);
    this.surface = form;
    this.whole = domain.bounds();
    this.hasExactBoxes = form.type === 'sphere' || form.type === 'torus';
  }

  /** Tries both cuts, since along a ridge only one of them helps. */
  halve(cell: Cell): Cell[] | undefined {
    const { surface, whole } = this;
    const { u1, u2, v1, v2 } = cell.bounds;
    const [uShare, vShare] = [(u2 - u1) / (whole.u2 - whole.u1), (v2 - v1) / (whole.v2 - whole.v1)];
    const least = surface.type === 'offset' ? LEAST_OFFSET_PART : LEAST_SIDE;
    if (Math.max(uShare, vShare) < least) return [];
    const u = uShare < least ? NaN : cutOf(u1, u2, surface.breaks(0, u1, u2, Infinity));
    const v = vShare < least ? NaN : cutOf(v1, v2, surface.breaks(1, v1, v2, Infinity));
    const inU = Number.isNaN(u) ? undefined : [{ u1, u2: u, v1, v2 }, { u1: u, u2, v1, v2 }]; // prettier-ignore
    const inV = Number.isNaN(v) ? undefined : [{ u1, u2, v1, v2: v }, { u1, u2, v1: v, v2 }]; // prettier-ignore
    const [longer, shorter] = (uShare >= vShare ? [inU, inV] : [inV, inU]).map(
      (halves) => halves && this.cellsIn(halves, cell.arcs, cell.box),
    );
    if (!longer || !shorter) return longer ?? shorter;
    const [[a, b], [c, d]] = [longer, shorter].map((cells) => [
      ...cells.map(({ box }) => excessOf(box, this.reached)),
      0,
      0,
    ]);
    const isSlender = Math.max(uShare, vShare) > SLENDER * Math.min(uShare, vShare);
    const helps = Math.max(c, d) < CLEARLY_LESS * Math.max(a, b) || (!isSlender && c + d < CLEARLY_LESS * (a + b));
    return helps ? shorter : longer;
  }

  /**
   * Those of some rectangles that may hold a peak still to be reached.
   * @param within - The box of the cell that they are cut from.
   */
  cellsIn(rectangles: readonly Bounds[], boundary: readonly Arc[], within?: Box): Cell[] {
    const { surface, m, reached } = this;
    return rectangles.flatMap((bounds) => {
      const box = surfaceBox(surface, bounds, m);
      within?.forEach((side, i) => (box[i] = i < 3 ? Math.max(box[i], side) : Math.min(box[i], side)));
      if (excessOf(box, reached) === 0) return [];
      const { u1, u2, v1, v2 } = bounds;
      const arcs = arcsThrough(bounds, boundary, this.whole);
      const isCentreIn =
        (within && boundary.length === 0) || this.domain.classify((u1 + u2) / 2, (v1 + v2) / 2, 0) !== 'out';
      if (isCentreIn) this.reach((u1 + u2) / 2, (v1 + v2) / 2);
      if (arcs.length > 0) return { bounds, arcs, box: this.withoutSlopes(box, bounds) };
      if (!isCentreIn) return [];
      if (this.hasExactBoxes) addBox(reached, box);
      else for (const v of [v1, v2]) for (const u of [u1, u2]) this.reach(u, v);
      // An offset's box closes in too slowly on an edge that is level.
      const isSlow = surface.type === 'offset' && this.domain.coedges().length > 0;
      return { bounds, arcs, box: isSlow ? this.withoutSlopes(box, bounds) : box };
    });
  }

  private reach(u: number, v: number): void {
    const { point } = this;
    this.surface.evaluate(u, v, 0, point);
    mapInPlace(this.m, point, 0);
    addPoint(this.reached, point[0], point[1], point[2]);
  }

  /**
   * Empties a cell's box along each axis that no normal of the cell points along. The coordinate has no peak there, but
   * for one on a crease, and its rise beyond the boundary is of no account.
   */
  private withoutSlopes(box: Box, bounds: Bounds): Box {
    const { surface, whole, m } = this;
    const touchesCrease = (axis: 0 | 1, low: number, high: number, least: number, most: number): boolean => {
      const margin = marginOf(least, most);
      const [from, to] = [Math.max(low - margin, least), Math.min(high + margin, most)];
      return surface.breaks(axis, from, to, 1).some((at) => at < low + margin || at > high - margin);
    };
    if (touchesCrease(0, bounds.u1, bounds.u2, whole.u1, whole.u2)) return box;
    if (touchesCrease(1, bounds.v1, bounds.v2, whole.v1, whole.v2)) return box;
    const normals = normalCone(surface, bounds);
    const none = emptyBox();
    return box.map((side, i) => {
      const row = 4 * (i % 3);
      const angle = angleTo(normals, m[row], m[row + 1], m[row + 2]);
      return Math.min(angle, Math.PI - angle) > normals.angle + ROUNDING_NOISE ? none[i] : side;
    });
  }
}

/** How far rounding may take a pcurve off the side of a cell, in a face's range of one parameter. */
function marginOf(low: number, high: number): number {
  return (LEAST_SIDE / 100) * (high - low);
}

/** The parts of a boundary that may enter a rectangle, cut down to its size. One that runs along a side does not. */
function arcsThrough({ u1, u2, v1, v2 }: Bounds, boundary: readonly Arc[], whole: Bounds): Arc[] {
  const [du, dv] = [marginOf(whole.u1, whole.u2), marginOf(whole.v1, whole.v2)];
  const found: Arc[] = [];
  const queue = [...boundary];
  for (const arc of queue) {
    const { curve, first, last, box } = arc;
    if (box[0] >= u2 - du || box[3] <= u1 + du || box[1] >= v2 - dv || box[4] <= v1 + dv) continue;
    const isLarger = box[3] - box[0] > u2 - u1 || box[4] - box[1] > v2 - v1;
    const middle = (first + last) / 2;
    if (!isLarger || queue.length > boundary.length + 2 * MAX_ARC_HALVINGS) found.push(arc);
    else queue.push(arcOf(curve, first, middle), arcOf(curve, middle, last));
  }
  return found;
}
