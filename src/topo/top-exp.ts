/* eslint-disable prefer-rest-params -- The arguments of OCCT that are refused stay out of the signatures. */
import { checkBoolean, checkOneOf, reject } from '../standard/checks.js';
import { boundaryOf } from './closure.js';
import { forEachShape } from './explorer.js';
import { SHAPE_TYPES, type Orientation, type ShapeType } from './kinds.js';
import { refuseIf } from './refusals.js';
import { firstSightings, ShapeMap } from './shape-map.js';
import { checkShape, checkShapeOf, Edge, Wire, type Shape, type ShapeOfType, type Vertex } from './shape.js';

/** The two ends of an edge or a wire. An unbounded edge lacks one or both. */
export interface EndVertices {
  readonly first: Vertex | undefined;
  readonly last: Vertex | undefined;
}

/** The distinct sub-shapes of one kind, in the order in which an `Explorer` first meets them. */
function MapShapes<T extends ShapeType>(shape: Shape, type: T): ShapeOfType[T][];
/** The shape and all its distinct sub-shapes, each before its own parts. */
function MapShapes(shape: Shape): Shape[];
function MapShapes(shape: Shape, type?: ShapeType, map?: unknown): Shape[] {
  refuseIf(map !== undefined, 'map', 'it is the result');
  const found: Shape[] = [];
  const isNew = firstSightings();
  const take = (part: Shape): void => {
    if (!isNew(part)) return;
    found.push(part);
    if (type === undefined) for (const child of part.Children()) take(child);
  };
  if (type === undefined) take(checkShape('shape', shape));
  else forEachShape(shape, checkOneOf('type', type, SHAPE_TYPES), take);
  return found;
}

function mapAncestors<T extends ShapeType, A extends ShapeType>(
  shape: Shape,
  type: T,
  ancestorType: A,
  uniqueBy: 'IsSame' | 'IsEqual' | undefined,
): ShapeMap<ShapeOfType[T], ShapeOfType[A][]> {
  checkOneOf('type', type, SHAPE_TYPES);
  checkOneOf('ancestorType', ancestorType, SHAPE_TYPES);
  const map = new ShapeMap<ShapeOfType[T], ShapeOfType[A][]>();
  const listOf = (part: ShapeOfType[T]): ShapeOfType[A][] => map.get(part) ?? map.set(part, []).get(part)!;
  const sightings: Partial<Record<Orientation, (shape: Shape) => boolean>> = {};
  forEachShape(shape, ancestorType, (ancestor) => {
    const isNew = (sightings[uniqueBy === 'IsEqual' ? ancestor.orientation : 'forward'] ??= firstSightings());
    if (uniqueBy && !isNew(ancestor)) return;
    forEachShape(ancestor, type, (part) => {
      const list = listOf(part);
      if (!uniqueBy || list.at(-1) !== ancestor) list.push(ancestor);
    });
  });
  forEachShape(shape, type, listOf, ancestorType);
  return map;
}

function endVertex(edge: Edge, end: Orientation, cumOri: boolean): Vertex | undefined {
  checkShapeOf('edge', edge);
  const holder = checkBoolean('cumOri', cumOri) ? edge : edge.Oriented('forward');
  return (holder.Children() as Vertex[]).find((vertex) => vertex.orientation === end);
}

/** The first and the last vertex of an edge. With `cumOri`, those of a reversed edge are swapped. */
function Vertices(edge: Edge, cumOri?: boolean): EndVertices;
/** Where a wire starts and ends: one vertex twice if it is closed, and none if it has more than two ends. */
function Vertices(wire: Wire): EndVertices;
function Vertices(shape: Edge | Wire, cumOri = false): EndVertices {
  if (shape instanceof Edge) {
    return { first: endVertex(shape, 'forward', cumOri), last: endVertex(shape, 'reversed', cumOri) };
  }
  if (!(shape instanceof Wire)) reject('shape', shape, 'an edge or a wire');
  const ends = boundaryOf(shape, 'vertex');
  if (ends.length > 2) return { first: undefined, last: undefined };
  if (ends.length === 0) {
    const start = MapShapes(shape, 'edge').at(0);
    const first = start && endVertex(start, 'forward', true);
    return { first, last: first?.Reversed() };
  }
  const [first, last] = ['forward', 'reversed'].map((end) => ends.find((vertex) => vertex.orientation === end));
  return { first, last };
}

/**
 * Finds the parts of shapes, and what they are parts of.
 * @namespace
 */
export const TopExp = {
  MapShapes,

  /** For each sub-shape of one kind, the shapes of another kind that hold it, once for each use: a seam's face twice. */
  MapShapesAndAncestors<T extends ShapeType, A extends ShapeType>(
    shape: Shape,
    type: T,
    ancestorType: A,
  ): ShapeMap<ShapeOfType[T], ShapeOfType[A][]> {
    refuseIf(arguments[3] !== undefined, 'map', 'it is the result');
    return mapAncestors(shape, type, ancestorType, undefined);
  },

  /** As `MapShapesAndAncestors`, with each ancestor listed once; with `useOrientation`, once for each orientation. */
  MapShapesAndUniqueAncestors: <T extends ShapeType, A extends ShapeType>(
    shape: Shape,
    type: T,
    ancestorType: A,
    useOrientation = false,
  ): ShapeMap<ShapeOfType[T], ShapeOfType[A][]> =>
    mapAncestors(shape, type, ancestorType, checkBoolean('useOrientation', useOrientation) ? 'IsEqual' : 'IsSame'),

  /** The vertex at the edge's first parameter; with `cumOri`, at its last if the edge is reversed. */
  FirstVertex: (edge: Edge, cumOri = false): Vertex | undefined => endVertex(edge, 'forward', cumOri),

  /** The vertex at the edge's last parameter; with `cumOri`, at its first if the edge is reversed. */
  LastVertex: (edge: Edge, cumOri = false): Vertex | undefined => endVertex(edge, 'reversed', cumOri),

  Vertices,

  /** An end that two edges share, if any. */
  CommonVertex(edge1: Edge, edge2: Edge): Vertex | undefined {
    const ours = Vertices(checkShapeOf('edge', edge1, 'edge1'));
    const { first, last } = Vertices(checkShapeOf('edge', edge2, 'edge2'));
    return [ours.first, ours.last].find((end) => end && (first?.IsSame(end) || last?.IsSame(end)));
  },
} as const;
