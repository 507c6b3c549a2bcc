// The least box round a shape. Each side touches a vertex, a point where an edge turns back, or a peak within a face.
import { addBox, addPoint, emptyBox, enlarge, type Box } from '../bnd/box.js';
import { tightCurveBox } from '../geom/bounds/tight-box.js';
import { mapInPlace } from '../geom/evaluators/mapped.js';
import { lengthScale } from '../geom/geometry.js';
import { DomainError } from '../standard/errors.js';
import { edgeGeometry, polylineOf } from '../topo/edge-geometry.js';
import type { Location } from '../topo/location.js';
import type { ShapeRecord } from '../topo/records/records.js';
import { Edge, Face, Vertex, type Shape } from '../topo/shape.js';
import { addInteriorPeaks } from './face-box.js';
import { FaceDomain } from './face-domain.js';

/** For each part of an assembly and each way in which it is turned: its box, and the matrix that then placed it. */
type KnownBoxes = Map<ShapeRecord, Map<string, readonly [box: Box, matrix: readonly number[]]>>;

const matrixOf = (location: Location): readonly number[] => location.Transformation().m;

/** The least box that holds a shape's exact geometry. Throws a `DomainError` if the shape is unbounded. */
export function shapeBox(shape: Shape, known: KnownBoxes = new Map()): Box {
  const m = matrixOf(shape.location);
  const turn = m.filter((_, i) => i % 4 < 3).join();
  const turns = known.get(shape.record) ?? new Map<string, never>();
  known.set(shape.record, turns);
  const twin = turns.get(turn);
  if (twin) return twin[0].map((side, i) => side + (m[4 * (i % 3) + 3] - twin[1][4 * (i % 3) + 3]));
  const box = emptyBox();
  turns.set(turn, [box, m]);

  const seen = new Set<ShapeRecord>();
  const faces: Face[] = [];
  const addUnmoved = (part: Shape): void => {
    if (seen.has(part.record)) return;
    seen.add(part.record);
    for (const child of part.record.children) {
      if (child.location.IsIdentity()) addUnmoved(child.within(part));
      else addBox(box, shapeBox(child.within(part), known));
    }
    if (part instanceof Vertex) addPoints(box, part.record.point.Coord(), part.location);
    else if (part instanceof Edge) addEdge(box, part);
    else if (part instanceof Face) faces.push(part);
  };
  addUnmoved(shape);
  // Faces come last, when the edges have left few of them anything to add.
  for (const { record, location } of faces) {
    if (record.surface)
      addInteriorPeaks(new FaceDomain(record), matrixOf(location.Multiplied(record.surfaceLocation)), box);
    else if (record.triangulation) addPoints(box, record.triangulation.nodes, location);
  }
  return box;
}

/** As `shapeBox`, with each vertex, edge and face widened by its tolerance. */
export function shapeBoxWithTolerances(shape: Shape, known: KnownBoxes = new Map()): Box {
  const box = emptyBox();
  if (shape instanceof Vertex || shape instanceof Edge || shape instanceof Face) {
    const gap = shape.record.tolerance * lengthScale(shape.location.Transformation());
    addBox(box, enlarge(shapeBox(shape, known).slice(), gap));
  }
  for (const child of shape.record.children) addBox(box, shapeBoxWithTolerances(child.within(shape), known));
  return box;
}

function addEdge(box: Box, edge: Edge): void {
  if (edge.record.degenerated) return;
  const geometry = edgeGeometry(edge);
  if (!geometry) {
    const polyline = polylineOf(edge);
    return polyline && addPoints(box, polyline.points, polyline.location);
  }
  const { curve, location, first, last } = geometry;
  if (!Number.isFinite(last - first)) throw new DomainError('shape must be bounded, but has an unbounded edge');
  tightCurveBox(curve.evaluator, Math.min(first, last), Math.max(first, last), matrixOf(location), box);
}

function addPoints(box: Box, xyz: ArrayLike<number>, location: Location): void {
  const m = matrixOf(location);
  for (let at = 0; at < xyz.length; at += 3) {
    const point = [xyz[at], xyz[at + 1], xyz[at + 2]];
    mapInPlace(m, point, 0);
    addPoint(box, point[0], point[1], point[2]);
  }
}
