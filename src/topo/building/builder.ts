import type { Curve, Curve2d } from '../../geom/curves/curve.js';
import type { Surface } from '../../geom/surfaces/surface.js';
import { checkPnt, Pnt } from '../../gp/3d/pnt.js';
import { checkBoolean, checkFinite, checkNonNegative, checkOneOf } from '../../standard/checks.js';
import { CONTINUITIES, type Continuity } from '../../standard/continuity.js';
import { DomainError } from '../../standard/errors.js';
import { CONFUSION } from '../../standard/precision.js';
import { isBetween, storedPCurve, supportOf } from '../brep-tool.js';
import { IDENTITY, placed, type Location } from '../location.js';
import type { Polygon3D, PolygonOnTriangulation, Triangulation } from '../records/poly.js';
import { EdgeRecord, FaceRecord, FLAG, ShapeRecord, VertexRecord } from '../records/records.js';
import { checkShape, checkShapeOf, CompSolid, Compound, Edge, Face, Shell, Solid, Vertex, Wire } from '../shape.js';
import type { Shape } from '../shape.js';
import {
  checkRange,
  raised,
  relativeTo,
  setParameterOnEdge,
  setParameters,
  setRange,
  updateEdge,
  updateFace,
} from './updates.js';

/**
 * Makes shapes and fills in their records, as OCCT's `BRep_Builder`. It checks its arguments, but not that the
 * geometry of the parts fits together.
 *
 * An update changes a record, and so every shape that shares it. Geometry is given where it is to be, whatever the
 * location of the shape that gets it. The tolerance of a vertex or an edge starts at `Precision.Confusion()`, and only
 * ever grows. Parameters are those of the stored curves and surfaces, which a location that scales does not change.
 */
export class BRepBuilder {
  /** A vertex at a point. */
  MakeVertex(point: Pnt, tolerance?: number): Vertex {
    const record = new VertexRecord(checkPnt('point', point), raised(CONFUSION, tolerance));
    return new Vertex(record, IDENTITY, 'forward');
  }

  /** An edge with no geometry yet. */
  MakeEdge(): Edge;
  /** An edge along the whole of a curve, with no vertices yet. */
  MakeEdge(curve: Curve, tolerance?: number): Edge;
  /** The same with the curve at a location. */
  MakeEdge(curve: Curve, location: Location, tolerance?: number): Edge;
  /** An edge that is only a polyline. */
  MakeEdge(polygon: Polygon3D): Edge;
  /** An edge that is only a row of nodes of a triangulation. */
  MakeEdge(polygon: PolygonOnTriangulation, triangulation: Triangulation, location?: Location): Edge;
  MakeEdge(...args: unknown[]): Edge {
    const edge = new Edge(new EdgeRecord(CONFUSION), IDENTITY, 'forward');
    if (args.length > 0) updateEdge(edge, args);
    return edge;
  }

  /** An empty wire. */
  MakeWire(): Wire {
    return new Wire(new ShapeRecord('wire'), IDENTITY, 'forward');
  }

  /** A face with no geometry yet. */
  MakeFace(): Face;
  /** A face on a surface. Until it gets a wire, it is the whole surface. */
  MakeFace(surface: Surface, tolerance?: number): Face;
  /** The same with the surface at a location. */
  MakeFace(surface: Surface, location: Location, tolerance?: number): Face;
  /** A face that is only triangles. */
  MakeFace(triangulation: Triangulation): Face;
  MakeFace(...args: unknown[]): Face {
    const face = new Face(new FaceRecord(CONFUSION), IDENTITY, 'forward');
    if (args.length > 0) updateFace(face, args);
    return face;
  }

  /** An empty shell. */
  MakeShell(): Shell {
    return new Shell(new ShapeRecord('shell'), IDENTITY, 'forward');
  }

  /** An empty solid. */
  MakeSolid(): Solid {
    return new Solid(new ShapeRecord('solid'), IDENTITY, 'forward');
  }

  /** An empty composite solid. */
  MakeCompSolid(): CompSolid {
    return new CompSolid(new ShapeRecord('compsolid'), IDENTITY, 'forward');
  }

  /** An empty compound. */
  MakeCompound(): Compound {
    return new Compound(new ShapeRecord('compound'), IDENTITY, 'forward');
  }

  /**
   * Adds a component to a shape, in which it then has the location and orientation that it has now. As in OCCT, this
   * freezes the component: nothing more can be added to it or removed from it.
   */
  Add(shape: Shape, component: Shape): void {
    checkShape('shape', shape).record.append(relativeTo(shape, component));
  }

  /** Removes a component that `IsEqual` to this one from a shape that is not frozen, if there is one. */
  Remove(shape: Shape, component: Shape): void {
    const relative = relativeTo(checkShape('shape', shape), component);
    shape.record.removeAt(shape.record.children.findIndex((child) => child.IsEqual(relative)));
  }

  /** Raises a vertex's tolerance. */
  UpdateVertex(vertex: Vertex, tolerance: number): void;
  /** Moves a vertex to a point. */
  UpdateVertex(vertex: Vertex, point: Pnt, tolerance?: number): void;
  /** Sets a vertex's parameter on an edge. For an end of the edge, that is an end of its range. */
  UpdateVertex(vertex: Vertex, parameter: number, edge: Edge, tolerance?: number): void;
  /** Sets a vertex's (u, v) in a face. */
  UpdateVertex(vertex: Vertex, u: number, v: number, face: Face, tolerance?: number): void;
  UpdateVertex(vertex: Vertex, first: unknown, second?: unknown, third?: unknown, fourth?: unknown): void {
    const { record } = checkShapeOf('vertex', vertex);
    if (first instanceof Pnt) {
      record.tolerance = raised(record.tolerance, second);
      record.point = placed(first, vertex.location.Inverted());
    } else if (arguments.length <= 2) {
      record.tolerance = raised(record.tolerance, checkNonNegative('tolerance', first));
    } else if (typeof second === 'number') {
      const at = { u: checkFinite('u', first), v: checkFinite('v', second), ...supportOf(vertex, third as Face) };
      record.tolerance = raised(record.tolerance, fourth);
      setParameters(record, { on: 'surface', ...at });
    } else {
      const tolerance = raised(record.tolerance, third);
      setParameterOnEdge(vertex, checkFinite('parameter', first), second as Edge);
      record.tolerance = tolerance;
    }
  }

  /** Raises an edge's tolerance. */
  UpdateEdge(edge: Edge, tolerance: number): void;
  /** Sets an edge's 3D curve. An edge that has a range keeps it. */
  UpdateEdge(edge: Edge, curve: Curve, tolerance?: number): void;
  /** The same with the curve at a location. */
  UpdateEdge(edge: Edge, curve: Curve, location: Location, tolerance?: number): void;
  /** Sets an edge's curve in the (u, v) of a face. It gets the edge's range, if there is one. */
  UpdateEdge(edge: Edge, curve: Curve2d, face: Face, tolerance?: number): void;
  /** Makes an edge a seam of a face: `curve1` is for the forward edge in the forward face, `curve2` for the reversed. */
  UpdateEdge(edge: Edge, curve1: Curve2d, curve2: Curve2d, face: Face, tolerance?: number): void;
  /** Sets an edge's curve on a surface at a location. */
  UpdateEdge(edge: Edge, curve: Curve2d, surface: Surface, location: Location, tolerance?: number): void;
  /** Makes an edge a seam of a surface at a location. */
  UpdateEdge(edge: Edge, c1: Curve2d, c2: Curve2d, surface: Surface, location: Location, tolerance?: number): void;
  /** Sets an edge's polyline. */
  UpdateEdge(edge: Edge, polygon: Polygon3D, location?: Location): void;
  /** Sets an edge's nodes in a triangulation. */
  UpdateEdge(edge: Edge, polygon: PolygonOnTriangulation, triangulation: Triangulation, location?: Location): void;
  /** Sets the nodes of both sides of a seam. */
  UpdateEdge(
    edge: Edge,
    polygon1: PolygonOnTriangulation,
    polygon2: PolygonOnTriangulation,
    triangulation: Triangulation,
    location?: Location,
  ): void;
  UpdateEdge(edge: Edge, ...args: unknown[]): void {
    const { record } = checkShapeOf('edge', edge);
    if (typeof args[0] === 'number') record.tolerance = raised(record.tolerance, args[0]);
    else updateEdge(edge, args);
  }

  /** Sets a face's tolerance. */
  UpdateFace(face: Face, tolerance: number): void;
  /** Sets a face's surface. */
  UpdateFace(face: Face, surface: Surface, tolerance?: number): void;
  /** The same with the surface at a location. */
  UpdateFace(face: Face, surface: Surface, location: Location, tolerance?: number): void;
  /** Sets a face's triangles. The face's location applies to them. */
  UpdateFace(face: Face, triangulation: Triangulation): void;
  UpdateFace(face: Face, ...args: unknown[]): void {
    const { record } = checkShapeOf('face', face);
    if (typeof args[0] === 'number') record.tolerance = checkNonNegative('tolerance', args[0]);
    else updateFace(face, args);
  }

  /** Sets an edge's range on all of its curves, or with `only3d` on its 3D curve alone. */
  Range(edge: Edge, first: number, last: number, only3d?: boolean): void;
  /** Sets an edge's range on its curve on one face. */
  Range(edge: Edge, face: Face, first: number, last: number): void;
  Range(edge: Edge, ...args: unknown[]): void {
    const { record } = checkShapeOf('edge', edge);
    if (!(args[0] instanceof Face)) {
      const [first, last, only3d = false] = args;
      return setRange(record, checkRange(first, last), checkBoolean('only3d', only3d));
    }
    const range = checkRange(args[1], args[2]);
    const pcurve = storedPCurve(edge, args[0]);
    if (!pcurve) throw new DomainError('edge must have a curve on face, but has none');
    if (!record.curve && pcurve === record.pcurves.items[0]) setRange(record, range, true);
    record.pcurves.set({ ...pcurve, ...range });
  }

  /** Records how smoothly two faces meet along an edge, or one face meets itself along a seam. */
  Continuity(edge: Edge, face1: Face, face2: Face, continuity: Continuity): void {
    const { record } = checkShapeOf('edge', edge);
    const [a, b] = [supportOf(edge, face1, 'face1'), supportOf(edge, face2, 'face2')];
    checkOneOf('continuity', continuity, CONTINUITIES);
    const own = storedPCurve(edge, face1);
    if (own?.reversedCurve && own === storedPCurve(edge, face2)) return record.pcurves.set({ ...own, continuity });
    record.regularities = [
      ...(record.regularities ?? []).filter((regularity) => !isBetween(regularity, a, b)),
      { continuity, surface1: a.surface, location1: a.location, surface2: b.surface, location2: b.location },
    ];
  }

  /** Marks an edge as a single point in space, which drops its 3D curve. */
  Degenerated(edge: Edge, flag: boolean): void {
    checkShapeOf('edge', edge).record.degenerated = checkBoolean('flag', flag);
    if (flag) edge.record.curve = undefined;
  }

  /** Marks whether all of an edge's curves give the same point at the same parameter. */
  SameParameter(edge: Edge, flag: boolean): void {
    checkShapeOf('edge', edge).record.sameParameter = checkBoolean('flag', flag);
  }

  /** Marks whether an edge has the same range on all of its curves. */
  SameRange(edge: Edge, flag: boolean): void {
    checkShapeOf('edge', edge).record.sameRange = checkBoolean('flag', flag);
  }

  /** Marks whether a face is the whole of its surface. */
  NaturalRestriction(face: Face, flag: boolean): void {
    checkShapeOf('face', face).record.naturalRestriction = checkBoolean('flag', flag);
  }

  /** Sets the mark that `shape.Closed()` reads, and that files carry to other programs. */
  Closed(shape: Shape, flag: boolean): void {
    const { record } = checkShape('shape', shape);
    record.flags = checkBoolean('flag', flag) ? record.flags | FLAG.closed : record.flags & ~FLAG.closed;
  }
}
