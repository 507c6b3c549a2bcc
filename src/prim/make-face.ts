// Planar faces from closed wires.
import { Plane } from '../geom/elementary-surface.js';
import { mapped } from '../geom/evaluators/mapped.js';
import { Ax3 } from '../gp/ax3.js';
import { Dir } from '../gp/dir.js';
import type { Pnt } from '../gp/pnt.js';
import { Trsf } from '../gp/trsf.js';
import { Vec } from '../gp/vec.js';
import { checkArray } from '../standard/checks.js';
import { ConstructionError } from '../standard/errors.js';
import { BRepTool } from '../topo/brep-tool.js';
import { BRepBuilder } from '../topo/builder.js';
import { signOf } from '../topo/kinds.js';
import { checkShapeOf, EdgeCurve, type Edge, type Face, type Vertex, type Wire } from '../topo/shape.js';
import { TopExp } from '../topo/top-exp.js';
import type { Stretch } from './arcs.js';
import { arrangeLoops, TILT } from './loops.js';
import { MakeWire, reachOf } from './make-wire.js';
import { sampleCurve } from '../geom/evaluators/sampling.js';

/** A closed wire, with what is needed to find its plane. */
interface Contour {
  readonly name: string;
  readonly wire: Wire;
  readonly curves: readonly EdgeCurve[];
  readonly points: readonly Pnt[];
  readonly tolerance: number;
}

/**
 * The planar face within a closed wire or edge, less any holes. Its normal is the one about which `outer` runs
 * counter-clockwise, and the holes may run either way. Throws a `ConstructionError` if the wires are open, out of one
 * plane or crossed, or if a hole is not within the face.
 */
export function MakeFace(outer: Wire | Edge, holes: readonly (Wire | Edge)[] = []): Face {
  const contours = [
    contourOf('outer', outer),
    ...Array.from(checkArray('holes', holes), (hole, i) => contourOf(`holes[${i}]`, hole)),
  ];
  const tolerance = contours.reduce((most, contour) => Math.max(most, contour.tolerance), 0);
  const frame = frameThrough(contours[0].points, tolerance);
  for (const { name, points } of contours) {
    const gap = points.reduce((most, point) => Math.max(most, Math.abs(frame.heightOf(point))), 0);
    if (gap > tolerance)
      throw new ConstructionError(`${name} must lie in the plane of the face, but is ${gap} from it`);
  }

  const toPlane = Trsf.Transformation(frame.Rotated(frame.Axis(), TILT));
  const loops = contours.map(({ curves }) => curves.map((curve) => stretchOf(curve, toPlane)));
  const lies = arrangeLoops(loops, tolerance, (a, b) => {
    const other = a === b ? 'itself' : contours[Math.min(a, b)].name;
    throw new ConstructionError(`${contours[Math.max(a, b)].name} must not cross ${other}, but does`);
  });
  const stray = lies.findIndex(({ isHole }, i) => i > 0 && !isHole);
  if (stray > 0)
    throw new ConstructionError(`${contours[stray].name} must be within outer and in no other hole, but is not`);

  const builder = new BRepBuilder();
  const sense = lies[0].isCounterClockwise;
  const normal = sense ? frame.direction : frame.direction.Reversed();
  const face = builder.MakeFace(new Plane(frame.location, normal));
  contours.forEach(({ wire }, i) => {
    builder.Add(face, i > 0 && lies[i].isCounterClockwise === sense ? wire.Reversed() : wire);
  });
  return face;
}

function contourOf(name: string, shape: Wire | Edge): Contour {
  const isEdge = (shape as Edge | undefined)?.record?.type === 'edge';
  if (!isEdge) checkShapeOf('wire', shape, name);
  const edges = (isEdge ? [shape] : shape.Children()) as Edge[];
  const isBounded = edges.every((edge) => TopExp.FirstVertex(edge) && TopExp.LastVertex(edge));
  if (!isBounded || !BRepTool.IsClosed(shape)) throw new ConstructionError(`${name} must be closed, but is open`);
  const curves = edges
    .filter((edge) => signOf(edge.orientation) !== 0 && !edge.record.degenerated)
    .map((edge) => new EdgeCurve(edge));
  const points = curves.flatMap((curve) =>
    sampleCurve(curve.evaluator, curve.range.first, curve.range.last).map((t) => curve.Value(t)),
  );
  if (points.length === 0) throw new ConstructionError(`${name} must enclose some area, but is a single point`);
  const tolerance = TopExp.MapShapes(shape, 'vertex').reduce((most, vertex) => Math.max(most, reachOf(vertex)), 0);
  return { name, wire: isEdge ? MakeWire([shape]) : (shape as Wire), curves, points, tolerance };
}

/** The plane of a large triangle of the points, which rounding tips the least. */
function frameThrough(points: readonly Pnt[], tolerance: number): Ax3 {
  const spokes = points.map((point) => new Vec(points[0], point));
  const longest = (vectors: Vec[]): Vec =>
    vectors.reduce((a, b) => (b.SquareMagnitude() > a.SquareMagnitude() ? b : a));
  const base = longest(spokes);
  const normal = longest(spokes.map((spoke) => base.Crossed(spoke)));
  if (normal.Magnitude() > tolerance * base.Magnitude()) return new Ax3(points[0], new Dir(normal));
  throw new ConstructionError('outer must enclose some area, but is all in one line');
}

function stretchOf(curve: EdgeCurve, toPlane: Trsf): Stretch {
  const edge = curve.Edge();
  const { first, last } = TopExp.Vertices(edge);
  const levelOf = (vertex: Vertex | undefined): number => BRepTool.Pnt(vertex!).Transformed(toPlane).y;
  return {
    ...curve.range,
    curve: mapped(curve.evaluator, toPlane.m),
    isForward: edge.orientation === 'forward',
    levels: [levelOf(first), levelOf(last)],
  };
}
