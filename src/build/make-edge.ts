// Edges from curves and points. What is 2D is drawn in the XY plane.
import { nearestOnCurve } from '../extrema/curve/nearest.js';
import { Circle, Circle2d } from '../geom/curves/conics.js';
import { CurveOnSurface } from '../geom/curves/curve-view.js';
import { checkCurve, ParametricCurve, type Curve, type Curve2d } from '../geom/curves/curve.js';
import { trimRange, type Range } from '../geom/geometry.js';
import { Line, Line2d } from '../geom/curves/line.js';
import { SPACE_2D } from '../geom/space.js';
import { Surface } from '../geom/surfaces/surface.js';
import { Circ } from '../gp/3d/circ.js';
import { Circ2d } from '../gp/2d/circ2d.js';
import { Dir } from '../gp/3d/dir.js';
import { ElCLib } from '../gp/elclib.js';
import { Lin } from '../gp/3d/lin.js';
import { Lin2d } from '../gp/2d/lin2d.js';
import { Pnt } from '../gp/3d/pnt.js';
import { Pnt2d } from '../gp/2d/pnt2d.js';
import { Vec } from '../gp/3d/vec.js';
import { checkFinite, checkInstance } from '../standard/checks.js';
import { ConstructionError } from '../standard/errors.js';
import { BRepBuilder } from '../topo/building/builder.js';
import { BRepTool } from '../topo/brep-tool.js';
import { IDENTITY } from '../topo/location.js';
import { Vertex, type Edge } from '../topo/shape.js';
import { Assembler, toleranceNear } from './assembler.js';
import { standardAxes, to3d } from './frames.js';
import { circleThrough } from './gc.js';
import { curveInSpace } from './on-surface/curve.js';
import { sampleCurve } from '../geom/evaluators/sampling.js';

/** A point in space, or in the XY plane. */
export function toPnt(name: string, point: unknown): Pnt {
  return point instanceof Pnt2d ? new Pnt(point.x, point.y, 0) : checkInstance(name, point, Pnt, 'a Pnt or a Pnt2d');
}

/** A vertex whose tolerance allows for the rounding of its coordinates. */
export function vertexAt(point: Pnt): Vertex {
  return new BRepBuilder().MakeVertex(point, toleranceNear(point));
}

/** An edge on a curve between two vertices. It is unbounded where it has none. */
function edgeOn(curve: Curve, first: number, last: number, start?: Vertex, end?: Vertex): Edge {
  return new Assembler().edge(new BRepBuilder().MakeEdge(curve), start, first, end, last);
}

/** The straight edge between two vertices. `name` is that of the second's point. */
export function segment(start: Vertex, end: Vertex, name: string): Edge {
  const [from, to] = [BRepTool.Pnt(start), BRepTool.Pnt(end)];
  const length = from.Distance(to);
  if (length <= Math.max(start.record.tolerance, end.record.tolerance)) {
    throw new ConstructionError(`${name} must differ from the point before it, but is ${length} from it`);
  }
  return edgeOn(new Line(from, new Dir(new Vec(from, to))), 0, length, start, end);
}

function toCurve(curve: unknown): Curve {
  if (curve instanceof Lin) return new Line(curve);
  if (curve instanceof Circ) return new Circle(curve);
  if (curve instanceof Lin2d) return toCurve(new Line2d(curve));
  if (curve instanceof Circ2d) return toCurve(new Circle2d(curve));
  const checked = checkInstance<Curve | Curve2d>(
    'curve',
    curve,
    ParametricCurve,
    'a curve, a line, a circle or a point',
  );
  return checked.space === SPACE_2D ? to3d(checked as Curve2d, standardAxes()) : (checked as Curve);
}

/** An end of an edge: a point, or a vertex that the edge will share. */
type End = Pnt | Pnt2d | Vertex;

function isEnd(value: unknown): value is End {
  return value instanceof Pnt || value instanceof Pnt2d || value instanceof Vertex;
}

/** A vertex as it is, but forward, and a point as a new vertex. */
function toVertex(name: string, end: unknown): Vertex {
  return end instanceof Vertex ? end.Oriented('forward') : vertexAt(toPnt(name, end));
}

/** How far a curve is from an end at a parameter, as a share of what that end allows. */
function missOf(end: Vertex, curve: Curve, parameter: number): number {
  const point = BRepTool.Pnt(end);
  return curve.Value(parameter).Distance(point) / Math.max(end.record.tolerance, toleranceNear(point));
}

/** A parameter, checked to be that of an end. */
function checkOnCurve(name: string, end: Vertex, curve: Curve, parameter: number): number {
  if (missOf(end, curve, parameter) <= 1) return parameter;
  const gap = curve.Value(parameter).Distance(BRepTool.Pnt(end));
  throw new ConstructionError(`${name} must be on curve, but is ${gap} from it at ${parameter}`);
}

/** The parameter that is given as a number or as an end. Where the curve's own ends meet, it is `own`. */
function toParameter(name: string, curve: Curve, at: unknown, own: number): number {
  if (!isEnd(at)) return at === undefined ? own : (at as number);
  const end = toVertex(name, at);
  if (!curve.IsPeriodic() && curve.IsClosed() && missOf(end, curve, own) <= 1) return own;
  const { x, y, z } = BRepTool.Pnt(end);
  const { parameter } = nearestOnCurve(curve.evaluator, [x, y, z], curve.range.first, curve.range.last);
  return checkOnCurve(name, end, curve, parameter);
}

/** Whether each point of a part of a curve is near the one that is given for its parameter. */
export function staysNear(
  curve: Curve,
  { first, last }: Range,
  pointAt: (t: number) => Pnt,
  tolerance: number,
): boolean {
  return sampleCurve(curve.evaluator, first, last).every((t) => curve.Value(t).Distance(pointAt(t)) <= tolerance);
}

/** The straight edge between two points or vertices. */
export function MakeEdge(from: Pnt | Pnt2d | Vertex, to: Pnt | Pnt2d | Vertex): Edge;
/**
 * The part of a curve between two points or vertices on it. On a periodic curve it runs forward, and all the way round
 * if the two are one.
 */
export function MakeEdge(
  curve: Curve | Curve2d | Lin | Circ | Lin2d | Circ2d,
  first: Pnt | Pnt2d | Vertex,
  last: Pnt | Pnt2d | Vertex,
): Edge;
/** The part of a curve from one parameter to another, by default all of it. On a periodic curve it runs forward. */
export function MakeEdge(curve: Curve | Curve2d | Lin | Circ | Lin2d | Circ2d, first?: number, last?: number): Edge;
/** The same, with the points or vertices at those parameters, which are checked. */
export function MakeEdge(
  curve: Curve | Curve2d | Lin | Circ | Lin2d | Circ2d,
  from: Pnt | Pnt2d | Vertex,
  to: Pnt | Pnt2d | Vertex,
  first: number,
  last: number,
): Edge;
/**
 * The part of a curve that is drawn in the (u, v) of a surface, by default all of it. The edge has that pcurve, and a 3D
 * curve that is exact where it has a closed form, and a fitted spline elsewhere.
 */
export function MakeEdge(curve: Curve2d, surface: Surface, first?: number, last?: number): Edge;
/** The same between two points or vertices, and at these parameters if they are given. */
export function MakeEdge(
  curve: Curve2d,
  surface: Surface,
  from: Pnt | Vertex,
  to: Pnt | Vertex,
  first?: number,
  last?: number,
): Edge;
export function MakeEdge(source: unknown, ...rest: unknown[]): Edge {
  if (isEnd(source)) return segment(toVertex('from', source), toVertex('to', rest[0]), 'to');
  const [surface, ...bounds] = rest;
  if (!(surface instanceof Surface)) return partOf(toCurve(source), rest);
  const pcurve = checkCurve('curve', source, SPACE_2D);
  const drawn = partOf(new CurveOnSurface(pcurve, surface), bounds);
  const { record } = drawn;
  const { first, last } = record;
  const { curve, tolerance } = curveInSpace(pcurve, first, last, surface);
  record.curve = curve;
  record.tolerance = Math.max(record.tolerance, tolerance);
  record.pcurves.set({ support: surface, location: IDENTITY, curve: pcurve, reversedCurve: undefined, continuity: 'C0', first, last }); // prettier-ignore
  for (const vertex of record.children as Vertex[]) {
    if (!bounds.some((end) => end instanceof Vertex && end.IsPartner(vertex)))
      new BRepBuilder().UpdateVertex(vertex, tolerance);
  }
  return drawn;
}

/** The edge on a curve, for the arguments of `MakeEdge` that bound it. */
function partOf(curve: Curve, [from, to, u1, u2]: readonly unknown[]): Edge {
  if (u1 !== undefined || u2 !== undefined) {
    const [first, last] = [checkFinite('first', u1), checkFinite('last', u2)];
    checkOnCurve('from', toVertex('from', from), curve, first);
    checkOnCurve('to', toVertex('to', to), curve, last);
    return edgeBetween(curve, first, last, from, to);
  }
  const a = toParameter('first', curve, from, curve.range.first);
  const b = toParameter('last', curve, to, curve.range.last);
  const isWholeTurn = a === b && curve.IsPeriodic() && isEnd(from) && isEnd(to);
  return edgeBetween(curve, a, isWholeTurn ? a + curve.Period() : b, from, to);
}

/** The edge from one parameter to another. Of its two ends, those that are vertices are used, and the others made. */
function edgeBetween(curve: Curve, a: number, b: number, from: unknown, to: unknown): Edge {
  const range = trimRange(curve.range, 'first', a, 'last', b);
  const { first, last } = range;
  const isBackward = a > b && !curve.IsPeriodic();
  const given = (isBackward ? [to, from] : [from, to]).map((end) =>
    end instanceof Vertex ? end.Oriented('forward') : undefined,
  );
  let [start, end] = [first, last].map(
    (t, i) => given[i] ?? (Number.isFinite(t) ? vertexAt(curve.Value(t)) : undefined),
  );
  if (start && end && (start.IsSame(end) || missOf(start, curve, last) <= 1)) {
    const point = BRepTool.Pnt(start);
    if (staysNear(curve, range, () => point, start.record.tolerance)) {
      throw new ConstructionError(`curve must have some length from ${first} to ${last}, but is a single point`);
    }
    if (!given[1] || start.IsSame(end)) end = start;
    else if (!given[0]) start = end;
  }
  const edge = edgeOn(curve, first, last, start, end);
  return isBackward ? edge.Reversed() : edge;
}

/** The arc of a circle from one point through another to a third. */
export function MakeArc(from: Pnt | Pnt2d, through: Pnt | Pnt2d, to: Pnt | Pnt2d): Edge {
  const [start, end] = [toPnt('from', from), toPnt('to', to)];
  const circle = circleThrough(start, toPnt('through', through), end);
  // The centre of a flat arc is far away, and the arc no more exact than that centre's coordinates.
  const tolerance = toleranceNear(circle.Location());
  const [first, last] = [start, end].map((point) => new BRepBuilder().MakeVertex(point, tolerance));
  return edgeOn(new Circle(circle), 0, ElCLib.Parameter(circle, end), first, last);
}
