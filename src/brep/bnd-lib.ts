// The least box round a shape. Each side touches a vertex, a point where an edge turns back, or the top of a bulge
// within a face.
import { mapped } from '../geom/evaluators/mapped.js';
import { Pnt } from '../gp/3d/pnt.js';
import { checkInstance } from '../standard/checks.js';
import { DomainError } from '../standard/errors.js';
import { edgeGeometry, polylineOf } from '../topo/edge-geometry.js';
import type { Location } from '../topo/location.js';
import type { ShapeRecord } from '../topo/records/records.js';
import { checkShape, Edge, Face, Vertex, type Shape } from '../topo/shape.js';
import { greatest, least, turningValues } from './arcs.js';
import { BndBox } from '../bnd/bnd-box.js';
import { addBulges, heightOf, type Extent } from './bulges.js';

const matrixOf = (location: Location): readonly number[] => location.Transformation().m;

/**
 * The extent of a shape.
 * @param known - That of each part of an assembly, for each way in which it is turned, with where it then was.
 */
function extentOf(shape: Shape, known: Map<ShapeRecord, Map<string, number[][]>>): Extent {
  const m = matrixOf(shape.location);
  const turn = m.filter((_, i) => i % 4 < 3).join();
  const turns = known.get(shape.record) ?? new Map<string, number[][]>();
  known.set(shape.record, turns);
  const extent = Array<number>(6).fill(-Infinity);
  const origin = extent.map((_, way) => heightOf(m, way, [0, 0, 0], 0));
  const twin = turns.get(turn);
  if (twin) return twin[0].map((reach, way) => reach + (origin[way] - twin[1][way]));
  turns.set(turn, [extent, origin]);

  const add = (reach: number, way: number) => (extent[way] = Math.max(extent[way], reach));
  const addPoints = (xyz: ArrayLike<number>, location: Location): void => {
    const m = matrixOf(location);
    for (let at = 0; at < xyz.length; at += 3) for (let way = 0; way < 6; way++) add(heightOf(m, way, xyz, at), way);
  };
  const seen = new Set<ShapeRecord>();
  /** Adds a part that is at the shape's own location. */
  const addPart = (part: Shape): void => {
    if (seen.has(part.record)) return;
    seen.add(part.record);
    for (const child of part.record.children) {
      if (child.location.IsIdentity()) addPart(child.within(part));
      else extentOf(child.within(part), known).forEach(add);
    }
    if (part instanceof Vertex) addPoints(part.record.point.Coord(), part.location);
    if (part instanceof Face) {
      const { record, location } = part;
      if (record.surface) addBulges(record, matrixOf(location.Multiplied(record.surfaceLocation)), extent);
      else if (record.triangulation) addPoints(record.triangulation.nodes, location);
    }
    if (!(part instanceof Edge) || part.record.degenerated) return;
    const geometry = edgeGeometry(part);
    if (!geometry) {
      const polyline = polylineOf(part);
      return polyline && addPoints(polyline.points, polyline.location);
    }
    const { curve, location, first, last } = geometry;
    if (!Number.isFinite(last - first)) throw new DomainError('shape must be bounded, but has an unbounded edge');
    for (const axis of [0, 1, 2]) {
      const values = turningValues(mapped(curve.evaluator, matrixOf(location)), axis, first, last);
      add(greatest(values), axis);
      add(-least(values), axis + 3);
    }
  };
  addPart(shape);
  return extent;
}

function Add(shape: Shape, box = new BndBox()): BndBox {
  checkInstance('box', box, BndBox, 'a BndBox');
  const [x, y, z, ...back] = extentOf(checkShape('shape', shape), new Map());
  return x === -Infinity ? box : box.Added(new Pnt(x, y, z)).Added(new Pnt(0 - back[0], 0 - back[1], 0 - back[2]));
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
