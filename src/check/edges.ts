// Whether the descriptions of an edge agree: its vertices, its 3D curve, and its pcurve on a face.
import type { Coedge } from '../brep/coedge.js';
import type { FaceDomain } from '../brep/face-domain.js';
import { distanceOf, magnitudeOf } from '../extrema/minimum.js';
import { curveForm, isConic, surfaceForm, type CurveForm } from '../geom/analytic-form.js';
import type { CurveEvaluator } from '../geom/evaluators/curve-evaluator.js';
import { mapInPlace } from '../geom/evaluators/mapped.js';
import type { Range } from '../geom/geometry.js';
import { Pnt } from '../gp/3d/pnt.js';
import { P_CONFUSION, ROUNDING_NOISE } from '../standard/precision.js';
import { polylineOf } from '../topo/edge-geometry.js';
import { areEqual, placed, scaleOf, trsfOf, type Location } from '../topo/location.js';
import type { Edge, Shape, Vertex } from '../topo/shape.js';
import { lengthText, type Report } from './fault.js';

/** The equal steps at which a free-form edge must be within its tolerance. Other kernels measure tolerances there. */
const STEPS = 22;

/** Between those steps it is looked at in each span, and may be off by this many times its tolerance. */
const LENIENCY = 4;

const onCurve = /* @__PURE__ */ new Float64Array(3);
const onSurface = /* @__PURE__ */ new Float64Array(3);

/** The placed point of a vertex. */
export function pointOf({ record, location }: Vertex): Pnt {
  return placed(record.point, location);
}

/** The tolerance of a vertex or an edge, as a length where it is placed. */
export function toleranceOf({ record, location }: Vertex | Edge): number {
  return record.tolerance * Math.abs(scaleOf(location));
}

/** The point of a shape's first vertex, if it has any. */
export function somePointOf(shape: Shape): Pnt | undefined {
  if (shape.record.type === 'vertex') return pointOf(shape as Vertex);
  const child = shape.record.children.at(0);
  return child && somePointOf(child.within(shape));
}

/** The vertex at the first or the last parameter of an edge, placed with the edge. */
export function vertexAt(edge: Edge, isFirst: boolean): Vertex | undefined {
  const orientation = isFirst ? 'forward' : 'reversed';
  for (const vertex of edge.record.children) {
    if (vertex.orientation !== orientation) continue;
    const { location } = edge;
    return (location.factorCount === 0 ? vertex : vertex.within({ location, orientation: 'forward' })) as Vertex;
  }
  return undefined;
}

/** The point of a face at a parameter of a pcurve, in the frame of the face's record. */
export function pointOnFace(domain: FaceDomain, pcurve: CurveEvaluator, t: number): Pnt {
  evaluateOnFace(domain, pcurve, t);
  return new Pnt(onSurface[0], onSurface[1], onSurface[2]);
}

function evaluateOnFace({ surface, location }: FaceDomain, pcurve: CurveEvaluator, t: number): void {
  pcurve.evaluate(t, 0, onSurface, t);
  surface.evaluator.evaluate(onSurface[0], onSurface[1], 0, onSurface);
  place(onSurface, location);
}

function place(point: Float64Array, location: Location): void {
  const trsf = trsfOf(location);
  if (trsf) mapInPlace(trsf.m, point, 0);
}

function isWithin({ first, last, period }: Range, from: number, to: number): boolean {
  const slack = P_CONFUSION * Math.max(1, Math.min(to - from, 1e6));
  return period > 0 ? to - from <= period + slack : from >= first - slack && to <= last + slack;
}

/** Checks an edge by itself: its curve, its range and its vertices. */
export function checkEdge(edge: Edge, report: Report): void {
  const { record } = edge;
  const { curve, first, last } = record;
  if (!curve) {
    const isMeshOnly = record.pcurves.items.length === 0 && polylineOf(edge);
    if (!record.degenerated && !isMeshOnly) report('no-geometry', edge, somePointOf(edge), 'an edge has no 3D curve');
    return;
  }
  if (!(first < last) || !isWithin(curve.range, first, last)) {
    const fault = first < last ? 'goes beyond its curve' : 'is empty';
    return report('bad-range', edge, somePointOf(edge), `the range of an edge, from ${first} to ${last}, ${fault}`);
  }
  const location = edge.location.Multiplied(record.curveLocation);
  for (const child of record.children as Vertex[]) {
    const t = child.orientation === 'forward' ? first : child.orientation === 'reversed' ? last : innerParameter(child, edge); // prettier-ignore
    if (t === undefined) continue;
    const vertex = edge.location.factorCount === 0 ? child : child.within(edge);
    const point = pointOf(vertex);
    curve.evaluator.evaluate(t, 0, onCurve, t);
    place(onCurve, location);
    const gap = Math.sqrt((point.x - onCurve[0]) ** 2 + (point.y - onCurve[1]) ** 2 + (point.z - onCurve[2]) ** 2);
    const [own, edges] = [toleranceOf(vertex), toleranceOf(edge)];
    if (!(gap <= Math.max(own, edges) + ROUNDING_NOISE * magnitudeOf(onCurve))) {
      report('vertex-off-edge', vertex, point, `a vertex is ${lengthText(gap)} off its edge, ${past(own)}`);
    } else if (isLooser(edges, own)) {
      const message = `the tolerance of a vertex, ${lengthText(own)}, is below that of its edge, ${lengthText(edges)}`;
      report('bad-tolerance', vertex, point, message);
    }
  }
}

/** Files hold tolerances to a few digits only. */
function isLooser(tolerance: number, other: number): boolean {
  return tolerance > 1.001 * other;
}

function past(tolerance: number): string {
  return `past its tolerance of ${lengthText(tolerance)}`;
}

function innerParameter({ record, location }: Vertex, { record: { curve, curveLocation } }: Edge): number | undefined {
  return record.parameters?.find(
    (at) => at.on === 'curve' && at.curve === curve && areEqual(location.Multiplied(at.location), curveLocation),
  )?.u;
}

/** Checks that a pcurve follows its edge, and returns whether it does. */
export function checkCoedge(domain: FaceDomain, coedge: Coedge, report: Report): boolean {
  const { edge, first, last } = coedge;
  const { record } = edge;
  const tolerance = toleranceOf(edge);
  if (isLooser(domain.face.tolerance, tolerance)) {
    const [own, faces] = [tolerance, domain.face.tolerance].map(lengthText);
    report('bad-tolerance', edge, somePointOf(edge), `the tolerance of an edge, ${own}, is below that of its face, ${faces}`); // prettier-ignore
  }
  if (!record.curve) return !record.degenerated || checkDegenerate(domain, coedge, report);
  if (Math.abs(first - record.first) > P_CONFUSION || Math.abs(last - record.last) > P_CONFUSION) {
    const message = `an edge runs from ${record.first} to ${record.last}, but its pcurve from ${first} to ${last}`;
    report('bad-range', edge, somePointOf(edge), message);
    return false;
  }
  const stray = strayOf(domain, coedge, tolerance);
  if (!stray) return true;
  const point = stray.gap < Infinity ? pointOnFace(domain, coedge.pcurve.evaluator, stray.t) : somePointOf(edge);
  report('edge-off-face', edge, point, `an edge is ${lengthText(stray.gap)} off its face, ${past(tolerance)}`);
  return false;
}

function checkDegenerate(domain: FaceDomain, { edge, pcurve, first, last }: Coedge, report: Report): boolean {
  const vertex = vertexAt(edge, true) ?? vertexAt(edge, false);
  if (!vertex || !(last - first < Infinity)) return true;
  const point = pointOf(vertex);
  const tolerance = Math.max(toleranceOf(vertex), toleranceOf(edge));
  for (const share of [0, 0.382, 0.7, 1]) {
    evaluateOnFace(domain, pcurve.evaluator, first + share * (last - first));
    const gap = distanceOf(onSurface, point.Coord());
    if (gap <= LENIENCY * tolerance + ROUNDING_NOISE * magnitudeOf(onSurface)) continue;
    const message = `a degenerate edge gets ${lengthText(gap)} away from its vertex, ${past(tolerance)}`;
    report('bad-degenerate-edge', edge, point, message);
    return false;
  }
  return true;
}

/** The greatest of the sampled gaps between a curve and a pcurve that are past the tolerance, if any is. */
function strayOf(domain: FaceDomain, coedge: Coedge, tolerance: number): { t: number; gap: number } | undefined {
  const { edge } = coedge;
  const curve = edge.record.curve!.evaluator;
  const pcurve = coedge.pcurve.evaluator;
  const location = edge.location.Multiplied(edge.record.curveLocation);
  // An unbounded edge is looked at along a stretch by its end, or about its origin.
  const first = coedge.first > -Infinity ? coedge.first : Math.min(coedge.last, 1) - 2;
  const last = coedge.last < Infinity ? coedge.last : Math.max(first, -1) + 2;
  let worst: { t: number; gap: number } | undefined;
  const look = (t: number, limit: number): void => {
    curve.evaluate(t, 0, onCurve, t);
    place(onCurve, location);
    evaluateOnFace(domain, pcurve, t);
    const gap = distanceOf(onCurve, onSurface);
    if (gap <= limit || gap <= limit + ROUNDING_NOISE * magnitudeOf(onCurve)) return;
    if (!worst || gap > worst.gap) worst = { t, gap: gap >= 0 ? gap : Infinity };
  };
  const steps = stepsFor(curveForm(curve), pcurve, domain);
  for (let i = 0; i <= steps; i++) look(i === steps ? last : first + (i * (last - first)) / steps, tolerance);
  if (steps < STEPS) return worst;
  for (const breaks of [curve.breaks(first, last, Infinity), pcurve.breaks(first, last, Infinity)]) {
    for (let i = 0; i <= breaks.length; i++) {
      const [from, to] = [breaks[i - 1] ?? first, breaks[i] ?? last];
      if (to - from < (2 * (last - first)) / STEPS) look((from + to) / 2, LENIENCY * tolerance);
    }
  }
  return worst;
}

/** Between two lines the distance is greatest at an end, and between two conics it has two peaks at most. */
function stepsFor(curve: CurveForm, pcurve: CurveEvaluator, { surface }: FaceDomain): number {
  const { type } = surfaceForm(surface.evaluator);
  if (curve.type !== 'line' && !isConic(curve)) return STEPS;
  if (type === 'plane') return pcurve.type !== curve.type ? STEPS : curve.type === 'line' ? 1 : 5;
  if (type !== 'cylinder' && type !== 'cone' && type !== 'sphere' && type !== 'torus') return STEPS;
  const path = curveForm(pcurve);
  if (path.type !== 'line' || Math.abs(path.frame[3] * path.frame[4]) > ROUNDING_NOISE) return STEPS;
  return curve.type === 'line' ? 2 : 5;
}
