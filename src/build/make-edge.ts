// Edges from curves and points. What is 2D is drawn in the XY plane.
import { curveForm, isConic } from '../geom/analytic-form.js';
import type { Conic } from '../geom/curves/conic.js';
import { Circle, Circle2d } from '../geom/curves/conics.js';
import { ParametricCurve, type Curve, type Curve2d } from '../geom/curves/curve.js';
import { trimRange, type Range } from '../geom/geometry.js';
import { Line, Line2d, type LineIn } from '../geom/curves/line.js';
import { SPACE_2D } from '../geom/space.js';
import { Circ } from '../gp/3d/circ.js';
import { Circ2d } from '../gp/2d/circ2d.js';
import { Dir } from '../gp/3d/dir.js';
import { ElCLib } from '../gp/elclib.js';
import { Lin } from '../gp/3d/lin.js';
import { Lin2d } from '../gp/2d/lin2d.js';
import { positiveAngle, TWO_PI } from '../gp/numbers.js';
import type { Space2d, Space3d } from '../gp/space.js';
import { Pnt } from '../gp/3d/pnt.js';
import { Pnt2d } from '../gp/2d/pnt2d.js';
import { Vec } from '../gp/3d/vec.js';
import { checkFinite, checkInstance, reject } from '../standard/checks.js';
import { ConstructionError } from '../standard/errors.js';
import { BRepBuilder } from '../topo/building/builder.js';
import type { Edge, Vertex } from '../topo/shape.js';
import { Assembler, toleranceNear } from './assembler.js';
import { standardAxes, to3d } from './frames.js';
import { circleThrough } from './gc.js';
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
  const [from, to] = [start.record.point, end.record.point];
  const length = from.Distance(to);
  if (length <= start.record.tolerance) {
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

/** The parameter on a curve that is given as a number, or as a point of a line or a conic. */
function toParameter(name: string, curve: Curve, at: unknown): number {
  if (!(at instanceof Pnt || at instanceof Pnt2d)) return at as number;
  const form = curveForm(curve.evaluator);
  if (form.type !== 'line' && !isConic(form)) reject(name, at, 'a parameter, since curve is no line or conic');
  const point = toPnt(name, at);
  const [x, y, z, ...axes] = form.frame;
  const step = new Vec(new Pnt(x, y, z), point);
  // The point is origin + f·A + g·B, where A and B are perpendicular, and a line has only A.
  const [f, g] = (form.type === 'line' ? [0] : [0, 3]).map((i) => {
    const axis = new Vec(axes[i], axes[i + 1], axes[i + 2]);
    return step.Dot(axis) / axis.SquareMagnitude() || 0;
  });
  let parameter = form.type === 'line' ? f : form.type === 'hyperbola' ? Math.asinh(g) : g;
  if (form.type === 'circle' || form.type === 'ellipse') {
    // On an arc, take the turn that is nearest to its middle.
    const angle = positiveAngle(Math.atan2(g, f));
    const turns = curve.IsPeriodic() ? 0 : Math.round(((curve.range.first + curve.range.last) / 2 - angle) / TWO_PI);
    parameter = angle + turns * TWO_PI;
  }
  return checkOnCurve(name, point, curve, parameter);
}

/** A parameter, checked to be that of a point. */
function checkOnCurve(name: string, point: Pnt, curve: Curve, parameter: number): number {
  const gap = curve.Value(parameter).Distance(point);
  if (gap > toleranceNear(point))
    throw new ConstructionError(`${name} must be on curve, but is ${gap} from it at ${parameter}`);
  return parameter;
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

/** The straight edge between two points. */
export function MakeEdge(from: Pnt | Pnt2d, to: Pnt | Pnt2d): Edge;
/** The part of a line or a conic between two of its points. On a circle or an ellipse it runs forward. */
export function MakeEdge(
  curve: Lin | Circ | Lin2d | Circ2d | LineIn<Space2d> | LineIn<Space3d> | Conic<Space2d> | Conic<Space3d>,
  first: Pnt | Pnt2d,
  last: Pnt | Pnt2d,
): Edge;
/** The part of a curve from one parameter to another, by default all of it. On a periodic curve it runs forward. */
export function MakeEdge(curve: Curve | Curve2d | Lin | Circ | Lin2d | Circ2d, first?: number, last?: number): Edge;
/** The same, with the points at those parameters, which are checked. */
export function MakeEdge(
  curve: Curve | Curve2d | Lin | Circ | Lin2d | Circ2d,
  from: Pnt | Pnt2d,
  to: Pnt | Pnt2d,
  first: number,
  last: number,
): Edge;
export function MakeEdge(source: unknown, from?: unknown, to?: unknown, u1?: unknown, u2?: unknown): Edge {
  if (source instanceof Pnt || source instanceof Pnt2d) {
    return segment(vertexAt(toPnt('from', source)), vertexAt(toPnt('to', from)), 'to');
  }
  const curve = toCurve(source);
  if (u1 !== undefined || u2 !== undefined) {
    const [first, last] = [checkFinite('first', u1), checkFinite('last', u2)];
    checkOnCurve('from', toPnt('from', from), curve, first);
    checkOnCurve('to', toPnt('to', to), curve, last);
    return MakeEdge(curve, first, last);
  }
  const a = from === undefined ? curve.range.first : toParameter('first', curve, from);
  const b = to === undefined ? curve.range.last : toParameter('last', curve, to);
  const range = trimRange(curve.range, 'first', a, 'last', b);
  const { first, last } = range;
  const [start, end] = [first, last].map((t) => (Number.isFinite(t) ? vertexAt(curve.Value(t)) : undefined));
  const isClosed = start && end && start.record.point.Distance(end.record.point) <= start.record.tolerance;
  if (isClosed && staysNear(curve, range, () => start.record.point, start.record.tolerance)) {
    throw new ConstructionError(`curve must have some length from ${first} to ${last}, but is a single point`);
  }
  const edge = edgeOn(curve, first, last, start, isClosed ? start : end);
  return a > b && !curve.IsPeriodic() ? edge.Reversed() : edge;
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
