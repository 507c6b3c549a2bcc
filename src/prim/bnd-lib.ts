// The least box round a shape. Each side touches a vertex, a point where an edge turns back, or the top of a bulge
// within a face.
import { mapped } from '../geom/evaluators/mapped.js';
import { Pnt } from '../gp/pnt.js';
import { checkInstance } from '../standard/checks.js';
import { DomainError } from '../standard/errors.js';
import { edgeGeometry } from '../topo/edge-geometry.js';
import type { Location } from '../topo/location.js';
import type { ShapeRecord } from '../topo/records.js';
import { checkShape, Edge, Face, Vertex, type Shape } from '../topo/shape.js';
import { BndBox } from './bnd-box.js';
import { addBulges } from './bulges.js';
import { Extent } from './extent.js';
import { coordinateAt, turningPoints } from '../geom/evaluators/sampling.js';

const matrixOf = (location: Location): readonly number[] => location.Transformation().m;

class Bounder {
  /** The extent of each part of an assembly about its own origin, for each way in which it is turned. */
  private readonly known = new Map<ShapeRecord, Map<string, Extent>>();

  /** Adds a shape and its parts, but none of those `seen` at its location. */
  add(shape: Shape, extent: Extent, seen = new Set<ShapeRecord>()): void {
    if (seen.has(shape.record)) return;
    seen.add(shape.record);
    for (const child of shape.record.children) {
      if (child.location.factorCount === 0) this.add(child.within(shape), extent, seen);
      else this.addPlaced(child.within(shape), extent);
    }
    if (shape instanceof Vertex) extent.addPoints(shape.record.point.Coord(), matrixOf(shape.location));
    else if (shape instanceof Edge) addEdge(shape, extent);
    else if (shape instanceof Face) addFace(shape, extent);
  }

  private addPlaced(shape: Shape, extent: Extent): void {
    const m = matrixOf(shape.location);
    const turn = m.filter((_, i) => i % 4 < 3).join();
    const turns = this.known.get(shape.record) ?? new Map<string, Extent>();
    this.known.set(shape.record, turns);
    let own = turns.get(turn);
    if (!own) {
      turns.set(turn, (own = new Extent([m[3], m[7], m[11]])));
      this.add(shape, own);
    }
    extent.addMoved(own, [m[3], m[7], m[11]]);
  }
}

function addEdge(edge: Edge, extent: Extent): void {
  const { polygon, polygonLocation, degenerated } = edge.record;
  const geometry = edgeGeometry(edge);
  if (!geometry && polygon) extent.addPoints(polygon.nodes, matrixOf(edge.location.Multiplied(polygonLocation)));
  if (!geometry || degenerated) return;
  const { first, last } = geometry;
  if (!Number.isFinite(last - first)) throw new DomainError('shape must be bounded, but has an unbounded edge');
  const curve = mapped(geometry.curve.evaluator, matrixOf(geometry.location));
  for (let axis = 0; axis < 3; axis++) {
    for (const t of turningPoints(curve, axis, first, last)) extent.add(axis, coordinateAt(curve, axis, t));
  }
}

function addFace({ record, location }: Face, extent: Extent): void {
  if (record.surface) addBulges(record, matrixOf(location.Multiplied(record.surfaceLocation)), extent);
  else if (record.triangulation) extent.addPoints(record.triangulation.nodes, matrixOf(location));
}

function Add(shape: Shape, box = new BndBox()): BndBox {
  checkShape('shape', shape);
  checkInstance('box', box, BndBox, 'a BndBox');
  const extent = new Extent();
  new Bounder().add(shape, extent);
  const { min, max } = extent;
  return min[0] > max[0]
    ? box
    : box.Added(new BndBox(new Pnt(min[0], min[1], min[2]), new Pnt(max[0], max[1], max[2])));
}

/**
 * Bounding boxes of shapes.
 * @namespace
 */
export const BRepBndLib = {
  /**
   * The least box that holds a shape's exact geometry, and `box` if that is given. It is not widened by tolerances.
   * Throws a `DomainError` if the shape is unbounded.
   */
  Add,

  /** The same as `Add`, which in OCCT gives a looser box. */
  AddOptimal: Add,
} as const;
