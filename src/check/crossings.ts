// Whether the coedges of a face meet anywhere but at the vertices that they share.
import { BoxTree } from '../bnd/box-tree.js';
import { boxesMeet, diagonalOf, type Box } from '../bnd/box.js';
import type { FaceDomain } from '../brep/face-domain.js';
import { nearestOnCurve } from '../extrema/curve/nearest.js';
import { isConic } from '../geom/analytic-form.js';
import { angleTo } from '../geom/bounds/cone.js';
import { tangentCone } from '../geom/bounds/tangent-cones.js';
import type { Pnt } from '../gp/3d/pnt.js';
import { CurvePart } from '../intersect/curve-part.js';
import type { CurveContacts } from '../intersect/curves/contacts.js';
import { intersectCurves, intersectSelf } from '../intersect/curves/curve-curve.js';
import { areEqual } from '../topo/location.js';
import type { Shape, Vertex } from '../topo/shape.js';
import { pointOf, pointOnFace, toleranceOf } from './edges.js';
import type { Report } from './fault.js';
import type { Link } from './link.js';

/** Pcurves meet where they come within this share of the face's size in (u, v). */
const CONTACT = 1e-10;

/** Up to this many coedges, trying all pairs of boxes costs less than a tree. */
const FEW = 24;

/** Where the way from a contact to a vertex is looked at. */
const SHARES = [0, 0.25, 0.5, 0.75];

const jet = /* @__PURE__ */ new Float64Array(3);

/** `IsSame`, unchecked. */
export function isSame(a: Shape | undefined, b: Shape | undefined): boolean {
  return a !== undefined && a.record === b?.record && areEqual(a.location, b.location);
}

/** Reports the coedges that cross or touch, and returns whether none do. `box` holds them all. */
export function checkCrossings(domain: FaceDomain, links: readonly Link[], box: Box, report: Report): boolean {
  const contact = CONTACT * diagonalOf(box);
  let isClear = true;
  const judge = (a: Link, b: Link, contacts: CurveContacts): void => {
    const t = firstCrossing(domain, a, b, contacts);
    if (t === undefined) return;
    isClear = false;
    const [{ wire }, point] = [a.coedge, pointOnFace(domain, a.path, t)];
    if (wire === b.coedge.wire) report('self-crossing-wire', wire, point, 'a wire crosses or touches itself');
    else report('crossing-wires', b.coedge.wire, point, 'two wires of a face cross or touch');
  };
  const compare = (i: number, j: number): void => {
    const a = links[i], b = links[j]; // prettier-ignore
    if (a.coedge.edge.record.degenerated || b.coedge.edge.record.degenerated) return;
    if (isSame(a.coedge.edge, b.coedge.edge) || goesOn(a, b) || goesOn(b, a)) return;
    judge(a, b, intersectCurves(partOf(a), partOf(b), contact));
  };

  for (const link of links) {
    if (link.path.type === 'line' || isConic(link.path) || link.coedge.edge.record.degenerated) continue;
    if (coneOf(link).angle >= Math.PI / 2) judge(link, link, intersectSelf(partOf(link), contact));
  }
  if (links.length > FEW) {
    const tree = new BoxTree(links.map((link) => link.box));
    tree.forEachPair(tree, contact, compare);
  } else {
    for (let j = 1; j < links.length; j++) {
      for (let i = 0; i < j; i++) if (boxesMeet(links[i].box, links[j].box, contact)) compare(i, j);
    }
  }
  return isClear;
}

function partOf(link: Link): CurvePart {
  return (link.part ??= new CurvePart(link.path, link.coedge.first, link.coedge.last));
}

function coneOf(link: Link): NonNullable<Link['cone']> {
  return (link.cone ??= tangentCone(link.path, link.coedge.first, link.coedge.last));
}

/** Whether `b` follows `a`, and both keep advancing in some one direction, so that they cannot meet again. */
function goesOn(a: Link, b: Link): boolean {
  if (a.next !== b) return false;
  const sign = a.coedge.isReversed === b.coedge.isReversed ? 1 : -1;
  if (a.path.type === 'line' && b.path.type === 'line') {
    const f = a.path.frame, g = b.path.frame; // prettier-ignore
    return 1e3 * Math.abs(f[3] * g[4] - f[4] * g[3]) > -sign * (f[3] * g[3] + f[4] * g[4]);
  }
  const p = coneOf(a), q = coneOf(b); // prettier-ignore
  return p.angle + q.angle + angleTo(p, sign * q.x, sign * q.y, 0) < 3.1;
}

/** The parameter on `a` of the first contact that no vertex accounts for. */
function firstCrossing(domain: FaceDomain, a: Link, b: Link, { points, overlaps }: CurveContacts): number | undefined {
  for (const { onFirst, onSecond } of points) if (!isAtVertex(domain, a, onFirst, b, onSecond)) return onFirst;
  for (const { onFirst, onSecond } of overlaps) {
    const isExcused = [0, 1].every((end) => isAtVertex(domain, a, onFirst[end], b, onSecond[end]));
    if (!isExcused || isFold(domain, a, onFirst, b, onSecond)) return (onFirst[0] + onFirst[1]) / 2;
  }
  return undefined;
}

/** The vertices of a coedge, each with its parameter. */
function endsOf({ coedge: { first, last, isReversed }, from, to }: Link): [Vertex | undefined, number][] {
  return [
    [from, isReversed ? last : first],
    [to, isReversed ? first : last],
  ];
}

function isInBall(point: Pnt, vertex: Vertex, link: Link): boolean {
  return point.Distance(pointOf(vertex)) <= toleranceOf(vertex) + toleranceOf(link.coedge.edge);
}

/**
 * Whether a contact is no more than the meeting of two edges at a vertex: it is within the tolerance of a vertex of
 * each, or the edges stay within their tolerances of each other all the way from it to a vertex that they share.
 */
function isAtVertex(domain: FaceDomain, a: Link, s: number, b: Link, t: number): boolean {
  const point = pointOnFace(domain, a.path, s);
  const isNear = (link: Link, vertex: Vertex | undefined): boolean => !!vertex && isInBall(point, vertex, link);
  if ((isNear(a, a.from) || isNear(a, a.to)) && (isNear(b, b.from) || isNear(b, b.to))) return true;
  const tolerance = toleranceOf(a.coedge.edge) + toleranceOf(b.coedge.edge);
  // An edge that meets itself makes no loop that counts if that is within its tolerance.
  if (a === b) return SHARES.every((x) => pointOnFace(domain, a.path, s + x * (t - s)).Distance(point) <= tolerance);

  const runTogether = (vertex: Vertex, sEnd: number, tEnd: number): boolean =>
    SHARES.every((share) => {
      const at = s + share * (sEnd - s);
      const here = pointOnFace(domain, a.path, at);
      if (isInBall(here, vertex, a)) return true;
      a.path.evaluate(at, 0, jet, at);
      const { parameter } = nearestOnCurve(b.path, [jet[0], jet[1], 0], Math.min(t, tEnd), Math.max(t, tEnd));
      return here.Distance(pointOnFace(domain, b.path, parameter)) <= tolerance + toleranceOf(vertex);
    });
  return endsOf(a).some(([vertex, sEnd]) =>
    endsOf(b).some(([other, tEnd]) => isSame(vertex, other) && runTogether(vertex!, sEnd, tEnd)),
  );
}

/**
 * Whether an overlap is one edge lying along the other. Tangent edges part again before either ends, unless one is
 * as short as the stretch on which two tangent curves of the other's size cannot be told apart.
 */
function isFold(domain: FaceDomain, a: Link, onA: readonly number[], b: Link, onB: readonly number[]): boolean {
  const isWhole = ({ coedge: { first, last } }: Link, [from, to]: readonly number[]): boolean =>
    Math.abs(to - from) > 0.999 * (last - first);
  if (!isWhole(a, onA) && !isWhole(b, onB)) return false;
  const lengthOf = ({ path, coedge: { first, last } }: Link): number => {
    const [start, middle, end] = [first, (first + last) / 2, last].map((t) => pointOnFace(domain, path, t));
    return start.Distance(middle) + middle.Distance(end);
  };
  const lengths = [a, b].map(lengthOf);
  const tolerance = toleranceOf(a.coedge.edge) + toleranceOf(b.coedge.edge);
  return Math.min(...lengths) > 2 * tolerance + Math.sqrt(tolerance * Math.max(...lengths));
}
