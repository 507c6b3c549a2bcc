// The nearest points of two shapes' vertices, edges and faces.
import { boxDistance, diagonalOf, enlarge } from '../../bnd/box.js';
import { curveCurveMinima } from '../../extrema/curve-curve.js';
import { curveMinima, UNRESOLVED } from '../../extrema/curve/nearest.js';
import { distanceOf, magnitudeOf } from '../../extrema/minimum.js';
import { somewhereIn } from '../../geom/geometry.js';
import { mapped } from '../../geom/evaluators/mapped.js';
import { UNMOVED } from '../../geom/bounds/boxes.js';
import { CurvePart, type Xyz } from '../../intersect/curve-part.js';
import { intersectCurveSurface } from '../../intersect/curve-surface/curve-surface.js';
import { DomainError, NotDoneError } from '../../standard/errors.js';
import { CONFUSION, ROUNDING_NOISE } from '../../standard/precision.js';
import type { EdgeElement, FaceElement } from '../classify/elements.js';
import { searchInterior } from './interior.js';
import type { Element, PointElement, ShapeIndex } from './shape-index.js';
import { isSettledByBorders } from './symmetry.js';

/** The share of the shapes' size within which an edge counts as meeting a surface; what stays farther is searched for. */
const MEETING = 1e-10;

/** A point of an element, with its stored parameters: an edge's is `u`. */
export interface Place {
  readonly element: Element;
  readonly point: Xyz;
  readonly u: number;
  readonly v: number;
}

/** A place on each shape, at which the distance between their elements has a local minimum. */
export interface Contact {
  readonly first: Place;
  readonly second: Place;
  readonly distance: number;
  /** `false` if it stands for a whole stretch at that distance. */
  readonly isIsolated: boolean;
}

/** Takes the places on two elements, in the order of those. */
type Offer = (a: Place, b: Place, isIsolated: boolean, distance?: number) => void;

/** How many parameters a point of an element has. */
export const dimensionOf = ({ kind }: Element): number => (kind === 'vertex' ? 0 : kind === 'edge' ? 1 : 2);

/** The place of a point element. */
export const placeOf = (element: PointElement): Place => ({
  element,
  point: element.point,
  u: element.u,
  v: element.v,
});

/**
 * One search. With no `limit` it finds one nearest contact, and with one, all up to that distance. Throws a
 * `NotDoneError` if some geometry is too wild to follow.
 */
export class ContactSearch {
  readonly contacts: Contact[] = [];
  private least = Infinity;
  /** What rounding makes of the least distance. */
  private noise = 0;

  constructor(
    private readonly first: ShapeIndex,
    private readonly second: ShapeIndex,
    private readonly limit?: number,
  ) {
    // Insides come last, when the borders have left few of them near enough.
    const insides: (() => void)[] = [];
    first.tree.forEachNearestPair(second.tree, (i, j) => {
      const isSwapped = dimensionOf(first.elements[i]) > dimensionOf(second.elements[j]);
      const [a, b] = isSwapped ? [second.elements[j], first.elements[i]] : [first.elements[i], second.elements[j]];
      const offer: Offer = (p, q, ...rest) => (isSwapped ? this.offer(q, p, ...rest) : this.offer(p, q, ...rest));
      if (a.kind === 'vertex') this.fromPoint(a, b, offer);
      else if (a.kind === 'edge' && b.kind === 'edge') betweenEdges(a, b, offer);
      else if (b.kind === 'face') {
        if (!isBounded(a) && !isBounded(b))
          throw new DomainError('an unbounded face has no distance to what is unbounded too');
        if (a.kind === 'edge') addCrossings(a, b, offer);
        if (!isSettledByBorders(a, b)) insides.push(() => this.betweenInsides(a, b, isSwapped, offer));
      }
      return this.reach();
    });
    for (const search of insides) search();
  }

  private reach(): number {
    return this.limit ?? this.least - this.noise;
  }

  private offer(first: Place, second: Place, isIsolated: boolean, gap = distanceOf(first.point, second.point)): void {
    const noise = ROUNDING_NOISE * (magnitudeOf(first.point) + magnitudeOf(second.point)) + Number.MIN_VALUE;
    const distance = gap <= noise ? 0 : gap;
    const contact = { first, second, distance, isIsolated };
    if (this.limit !== undefined && distance <= this.limit) this.contacts.push(contact);
    if (!(distance < this.least)) return;
    [this.least, this.noise] = [distance, noise];
    if (this.limit === undefined) this.contacts[0] = contact;
  }

  private fromPoint(a: PointElement, b: Element, offer: Offer): void {
    const from = placeOf(a);
    if (b.kind === 'vertex') return offer(from, placeOf(b), true);
    if (b.kind === 'face') {
      for (const { u, v, isIsolated } of b.feetOf(a.point, this.reach())) offer(from, placeOn(b, u, v), isIsolated);
      return;
    }
    const minima = resolved(curveMinima(b.part.curve, a.point, b.part.first, b.part.last, 'nearest'));
    for (const { parameter, isIsolated } of minima) offer(from, placeOn(b, parameter), isIsolated);
  }

  private betweenInsides(a: EdgeElement | FaceElement, b: FaceElement, isSwapped: boolean, offer: Offer): void {
    if (boxDistance(a.box, b.box) > this.reach()) return;
    // Of what is unbounded, only that part matters which is no farther from the other than some point of it is.
    const bounded = isBounded(a) ? a : b;
    const within = enlarge([...bounded.box], Math.min(this.reach(), distanceOf(anyPointOf(a), anyPointOf(b))));
    const [ofA, ofB] = isSwapped ? [this.second, this.first] : [this.first, this.second];
    searchInterior(ofA.cellOf(a, within), ofB.cellOf(b, within), {
      reach: () => this.reach(),
      wantsCrossings: () => a.kind === 'face' && this.least > 0,
      offer: ({ at: [s, t, u, v], distance, isIsolated }) => {
        if (distance <= this.reach() && isIn(a, s, t) && isIn(b, u, v))
          offer(placeOn(a, s, t), placeOn(b, u, v), isIsolated);
      },
    });
  }
}

function betweenEdges(a: EdgeElement, b: EdgeElement, offer: Offer): void {
  const bounds = { u1: a.part.first, u2: a.part.last, v1: b.part.first, v2: b.part.last };
  for (const { u, v, isIsolated } of resolved(curveCurveMinima(a.part.curve, b.part.curve, bounds, 'nearest'))) {
    offer(placeOn(a, u), placeOn(b, v), isIsolated);
  }
}

function addCrossings(edge: EdgeElement, face: FaceElement, offer: Offer): void {
  const tolerance = Math.min(CONFUSION, MEETING * Math.min(diagonalOf(edge.box), diagonalOf(face.box)));
  if (boxDistance(edge.box, face.box) > tolerance) return;
  const { curve, first, last } = edge.part;
  const part = face.inverse === UNMOVED ? edge.part : new CurvePart(mapped(curve, face.inverse), first, last);
  const { points, overlaps } = intersectCurveSurface(part, face.part, tolerance / face.scale);
  for (const { w, u, v, isTangent } of points) {
    if (isIn(face, u, v)) offer(placeOn(edge, w), placeOn(face, u, v), true, isTangent ? undefined : 0);
  }
  for (const { w, u, v } of overlaps.flatMap(({ from, to }) => [from, to])) {
    if (Number.isFinite(w) && isIn(face, u, v)) offer(placeOn(edge, w), placeOn(face, u, v), false);
  }
}

function placeOn(element: EdgeElement | FaceElement, u: number, v = NaN): Place {
  return { element, point: element.kind === 'edge' ? element.part.pointAt(u) : element.pointAt(u, v), u, v };
}

function anyPointOf(element: EdgeElement | FaceElement): Xyz {
  if (element.kind === 'edge') return element.part.pointAt(somewhereIn(element.part));
  if (element.edges.length > 0) return anyPointOf(element.edges[0]);
  const { u1, u2, v1, v2 } = element.part.bounds;
  return element.pointAt(somewhereIn({ first: u1, last: u2 }), somewhereIn({ first: v1, last: v2 }));
}

function isIn(element: EdgeElement | FaceElement, u: number, v: number): boolean {
  return element.kind === 'edge' || element.domain.classify(u, v, 0) !== 'out';
}

function isBounded({ box }: Element): boolean {
  return diagonalOf(box) < Infinity;
}

function resolved<T>(minima: T[]): T[] {
  if (minima.length === 0) throw new NotDoneError(`no nearest point of an edge: ${UNRESOLVED}`);
  return minima;
}
