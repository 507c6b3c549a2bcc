// Faces from closed wires: in their plane, or on a given surface.
import { Plane } from '../geom/surfaces/elementary-surface.js';
import { sampleCurve } from '../geom/evaluators/sampling.js';
import { Surface } from '../geom/surfaces/surface.js';
import { Ax2 } from '../gp/3d/ax2.js';
import { Dir } from '../gp/3d/dir.js';
import type { Pnt } from '../gp/3d/pnt.js';
import { Vec } from '../gp/3d/vec.js';
import { checkArray } from '../standard/checks.js';
import { ConstructionError } from '../standard/errors.js';
import { BRepTool } from '../topo/brep-tool.js';
import { BRepBuilder } from '../topo/building/builder.js';
import { signOf } from '../topo/kinds.js';
import { refuseIf } from '../topo/refusals.js';
import { checkShapeOf, Edge, EdgeCurve, Shape, type Face, type Wire } from '../topo/shape.js';
import { TopExp } from '../topo/top-exp.js';
import { greatest } from '../brep/arcs.js';
import { Assembler } from './assembler.js';
import { FaceBuilder, type FaceBounds } from './face-builder.js';
import { arrangeLoops, type LoopEdge } from './loops.js';
import { endsOf, reachOf } from './make-wire.js';
import { faceOnSurface } from './on-surface/face.js';

/** The wires of a face are numbered from 0, the outer one. */
const nameOf = (index: number): string => (index === 0 ? 'outer' : `holes[${index - 1}]`);

function refuse(index: number, fault: string): never {
  throw new ConstructionError(`${nameOf(index)} must ${fault}`);
}

/**
 * The planar face within a closed wire or edge, less any holes. Its normal is the one about which `outer` runs
 * counter-clockwise, and the holes may run either way. Throws a `ConstructionError` if the wires are open, out of one
 * plane or crossed, or if a hole is not within the face.
 */
export function MakeFace(outer: Wire | Edge, holes?: readonly (Wire | Edge)[]): Face;
/**
 * The face that closed wires or edges bound on any surface, with the normal of that. It gets the pcurves, seams and
 * degenerate edges that it needs. Where a wire has a face on either side, as on a sphere, it is the one on the left of the
 * first wire; otherwise they may run either way. Throws a `ConstructionError` if they are off the surface, cross, or do not
 * bound one face.
 */
export function MakeFace(surface: Surface, wires: Wire | Edge | readonly (Wire | Edge)[]): Face;
/** The face on a rectangle in the (u, v) of a surface, or on all of a bounded one. */
export function MakeFace(surface: Surface, ...bounds: FaceBounds): Face;
export function MakeFace(first: unknown, ...rest: unknown[]): Face {
  const [second] = rest;
  if (!(first instanceof Surface)) return planarFace(first, second === undefined ? [] : (second as unknown[]));
  if (second === undefined) return new FaceBuilder(first).Face();
  if (typeof second === 'number') return new FaceBuilder(first, ...(rest as FaceBounds)).Face();
  refuseIf(rest[1] === false, 'inside', 'the face is always bounded');
  const wires = second instanceof Shape ? [second] : Array.from(checkArray('wires', second as unknown[], 1));
  return faceOnSurface(
    first,
    wires.map((wire, i) => toWire(`wires[${i}]`, wire)),
  );
}

function toWire(name: string, shape: unknown): Wire {
  return shape instanceof Edge ? new Assembler().wire([shape], true) : checkShapeOf('wire', shape, name);
}

function planarFace(outer: unknown, holes: readonly unknown[]): Face {
  const wires = [outer, ...Array.from(checkArray('holes', holes))].map((shape, i) => toWire(nameOf(i), shape));
  const loops = wires.map(loopEdgesOf);
  const tolerance = greatest(wires.flatMap((wire) => TopExp.MapShapes(wire, 'vertex').map(reachOf)));
  const points = loops.map((edges) => edges.flatMap((edge) => edge.points));
  const frame = frameThrough(points[0], tolerance);
  points.forEach((row, i) => {
    const gap = greatest(row.map((point) => Math.abs(frame.heightOf(point))));
    if (gap > tolerance) refuse(i, `lie in the plane of the face, but is ${gap} from it`);
  });

  const nestings = arrangeLoops(loops, frame, tolerance, (a, b) =>
    refuse(Math.max(a, b), `not cross ${a === b ? 'itself' : nameOf(Math.min(a, b))}, but does`),
  );
  const sense = nestings[0].isCounterClockwise;
  const oriented = nestings.map(({ isHole, isCounterClockwise }, i) => {
    if (i > 0 && !isHole) refuse(i, 'be within outer and in no other hole, but is not');
    return i > 0 && isCounterClockwise === sense ? wires[i].Reversed() : wires[i];
  });
  const plane = new Plane(frame.location, sense ? frame.direction : frame.direction.Reversed());
  return new Assembler().face(new BRepBuilder().MakeFace(plane), oriented);
}

/** The edges that bound a closed wire, each with some of its points. */
function loopEdgesOf(wire: Wire, index: number): (LoopEdge & { readonly points: Pnt[] })[] {
  if (!BRepTool.IsClosed(wire)) refuse(index, 'be closed, but is open');
  const edges = (wire.Children() as Edge[]).filter((edge) => signOf(edge.orientation) && !edge.record.degenerated);
  if (edges.length === 0) refuse(index, 'enclose some area, but is a single point');
  return edges.map((edge) => {
    const ends = endsOf(nameOf(index), edge).map(BRepTool.Pnt);
    const placed = new EdgeCurve(edge);
    const { evaluator: curve, range } = placed;
    const points = sampleCurve(curve, range.first, range.last).map((t) => placed.Value(t));
    return { ...range, curve, isForward: edge.orientation === 'forward', ends, points };
  });
}

/** The plane of a large triangle of the points, which rounding tips the least. */
function frameThrough(points: readonly Pnt[], tolerance: number): Ax2 {
  const spokes = points.map((point) => new Vec(points[0], point));
  const longest = (vectors: Vec[]): Vec => vectors.reduce((a, b) => (b.Magnitude() > a.Magnitude() ? b : a));
  const base = longest(spokes);
  const normal = longest(spokes.map((spoke) => base.Crossed(spoke)));
  if (normal.Magnitude() <= tolerance * base.Magnitude()) refuse(0, 'enclose some area, but is all in one line');
  return new Ax2(points[0], new Dir(normal));
}
