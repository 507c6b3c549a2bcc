/* eslint-disable prefer-rest-params -- The arguments of OCCT that are refused stay out of the signatures. */
import { CurveOnSurface, PlacedCurve } from '../geom/curves/curve-view.js';
import type { Curve } from '../geom/curves/curve.js';
import type { Trsf } from '../gp/3d/trsf.js';
import { checkBoolean, checkOneOf, reject } from '../standard/checks.js';
import { DomainError } from '../standard/errors.js';
import { edgeGeometry, placedCurve, type LocalCurve } from './edge-geometry.js';
import { curveOnFace, faceSurface } from './face-geometry.js';
import { compose, ORIENTATIONS, reverse, type Orientation, type ShapeType } from './kinds.js';
import { areEqual, IDENTITY, placed, toLocation, trsfOf, type Location } from './location.js';
import { edgeScale } from './placed-parameters.js';
import { FLAG, ShapeRecord, type EdgeRecord, type FaceRecord, type VertexRecord } from './records/records.js';
import { refuseIf, refuseLocation } from './refusals.js';

/**
 * A use of a shared record of topology and geometry, at a location and with an orientation. Moving or reversing a
 * shape gives a new one at once, and copies nothing. `BRepBuilder` makes shapes and fills their records.
 */
export abstract class Shape {
  /** @internal */
  declare readonly record: ShapeRecord;
  /** @internal */
  declare readonly location: Location;
  /** @internal */
  declare readonly orientation: Orientation;

  /** @internal */
  constructor(record: ShapeRecord, location: Location, orientation: Orientation) {
    if (!(record instanceof ShapeRecord)) reject('record', record, 'made by BRepBuilder, which makes all shapes');
    this.record = record;
    this.location = location;
    this.orientation = orientation;
  }

  /** The kind of shape. */
  abstract ShapeType(): ShapeType;

  /** Where the shape is placed. */
  Location(): Location {
    refuseLocation(arguments[0], 'Located gives the shape at another location');
    return this.location;
  }

  /** How the shape is oriented. */
  Orientation(): Orientation {
    refuseIf(typeof arguments[0] === 'string', 'orientation', 'Oriented gives the shape with another orientation');
    return this.orientation;
  }

  /** This shape at another location. */
  Located(location: Location | Trsf): this {
    refuseIf(arguments[1] === true, 'raiseException', 'a location may scale and mirror');
    return this.with(toLocation('location', location), this.orientation);
  }

  /** This shape moved on from where it is, by any similarity. A mirror leaves a solid's inside within it. */
  Moved(by: Location | Trsf): this {
    refuseIf(arguments[1] === true, 'raiseException', 'a location may scale and mirror');
    return this.with(toLocation('by', by).Multiplied(this.location), this.orientation);
  }

  /** This shape with another orientation. */
  Oriented(orientation: Orientation): this {
    return this.with(this.location, checkOneOf('orientation', orientation, ORIENTATIONS));
  }

  /** This shape with forward and reversed swapped. */
  Reversed(): this {
    return this.with(this.location, reverse(this.orientation));
  }

  /** This shape with forward and reversed swapped, and internal and external too. */
  Complemented(): this {
    return this.with(this.location, ORIENTATIONS[ORIENTATIONS.indexOf(this.orientation) ^ 1]);
  }

  /** This shape as it is seen within one of the given orientation. */
  Composed(orientation: Orientation): this {
    return this.with(this.location, compose(checkOneOf('orientation', orientation, ORIENTATIONS), this.orientation));
  }

  /** Whether both share one record. */
  IsPartner(other: Shape): boolean {
    return this.record === checkShape('other', other).record;
  }

  /** Whether both share one record and location, whatever their orientations. */
  IsSame(other: Shape): boolean {
    return this.IsPartner(other) && areEqual(this.location, other.location);
  }

  /** Whether both share one record, location and orientation. */
  IsEqual(other: Shape): boolean {
    return this.IsSame(other) && this.orientation === other.orientation;
  }

  /** Whether its maker marked the shape as closed. `BRepTool.IsClosed` finds out whether it is. */
  Closed(): boolean {
    refuseIf(typeof arguments[0] === 'boolean', 'flag', 'BRepBuilder.Closed sets the mark');
    return (this.record.flags & FLAG.closed) !== 0;
  }

  /** The number of direct parts. */
  NbChildren(): number {
    return this.record.children.length;
  }

  /**
   * The direct parts, placed and oriented as they are in this shape: what OCCT's `TopoDS_Iterator` gives. Without
   * `cumOri` this shape's own orientation is left out, and without `cumLoc` its location.
   */
  Children(cumOri = true, cumLoc = true): Shape[] {
    const orientation = checkBoolean('cumOri', cumOri) ? this.orientation : 'forward';
    const holder = { location: checkBoolean('cumLoc', cumLoc) ? this.location : IDENTITY, orientation };
    return this.record.children.map((child) => child.within(holder));
  }

  /** @internal This part of a record, as seen from outside a shape of that record. */
  within({ location, orientation }: Pick<Shape, 'location' | 'orientation'>): this {
    if (location.factorCount === 0 && orientation === 'forward') return this;
    return this.with(location.Multiplied(this.location), compose(orientation, this.orientation));
  }

  /** @internal */
  with(location: Location, orientation: Orientation): this {
    return shapeOf(this.record, location, orientation) as this;
  }
}

/** A point. */
export class Vertex extends Shape {
  /** @internal */
  declare readonly record: VertexRecord;

  ShapeType(): 'vertex' {
    return 'vertex';
  }
}

/** A part of a curve. Its forward vertex is at the first parameter, and its reversed vertex at the last. */
export class Edge extends Shape {
  /** @internal */
  declare readonly record: EdgeRecord;

  ShapeType(): 'edge' {
    return 'edge';
  }

  /** @internal How algorithms on curves, which know nothing of shapes, take an edge. */
  asCurve(): Curve {
    return new EdgeCurve(this);
  }
}

/**
 * The placed, bounded curve of an edge, as OCCT's `BRepAdaptor_Curve`. It has the parameters of `BRepTool.Curve`, and
 * runs the same way whatever the edge's orientation. An edge with only a curve on a surface has one too.
 */
export class EdgeCurve extends PlacedCurve {
  /** With a face, it is the edge's curve on that face, seen in space. */
  constructor(
    private readonly edge: Edge,
    face?: Face,
  ) {
    checkShapeOf('edge', edge);
    const { curve, location, first, last } = face === undefined ? ownCurve(edge) : curveAlong(edge, face);
    super(curve, trsfOf(location), first, last);
  }

  /** The edge that the curve was made from. */
  Edge(): Edge {
    return this.edge;
  }
}

function ownCurve(edge: Edge): LocalCurve {
  const geometry = edgeGeometry(edge);
  if (!geometry) throw new DomainError('edge must have a curve, but has none');
  return edgeScale(edge) === 1 ? geometry : { ...placedCurve(edge)!, location: IDENTITY };
}

function curveAlong(edge: Edge, face: Face): LocalCurve {
  const pcurve = curveOnFace(edge, checkShapeOf('face', face));
  if (!pcurve) throw new DomainError('edge must have a curve on face, but has none');
  const { surface, location } = faceSurface(face)!;
  return { ...pcurve, curve: new CurveOnSurface(pcurve.curve, placed(surface, location)), location: IDENTITY };
}

/** Edges joined at their vertices. */
export class Wire extends Shape {
  ShapeType(): 'wire' {
    return 'wire';
  }
}

/** A part of a surface: in (u, v), what lies to the left of its wires. */
export class Face extends Shape {
  /** @internal */
  declare readonly record: FaceRecord;

  ShapeType(): 'face' {
    return 'face';
  }
}

/** Faces joined along their edges. */
export class Shell extends Shape {
  ShapeType(): 'shell' {
    return 'shell';
  }
}

/** The space behind the faces of its shells. */
export class Solid extends Shape {
  ShapeType(): 'solid' {
    return 'solid';
  }
}

/** Solids joined at their faces. */
export class CompSolid extends Shape {
  ShapeType(): 'compsolid' {
    return 'compsolid';
  }
}

/** A group of any shapes. */
export class Compound extends Shape {
  ShapeType(): 'compound' {
    return 'compound';
  }
}

/** The class of each kind of shape. */
export interface ShapeOfType {
  compound: Compound;
  compsolid: CompSolid;
  solid: Solid;
  shell: Shell;
  face: Face;
  wire: Wire;
  edge: Edge;
  vertex: Vertex;
}

/** A shape of the class that suits a record. */
export function shapeOf(record: ShapeRecord, location = IDENTITY, orientation: Orientation = 'forward'): Shape {
  switch (record.type) {
    case 'vertex':
      return new Vertex(record, location, orientation);
    case 'edge':
      return new Edge(record, location, orientation);
    case 'wire':
      return new Wire(record, location, orientation);
    case 'face':
      return new Face(record, location, orientation);
    case 'shell':
      return new Shell(record, location, orientation);
    case 'solid':
      return new Solid(record, location, orientation);
    case 'compsolid':
      return new CompSolid(record, location, orientation);
    case 'compound':
      return new Compound(record, location, orientation);
  }
}

/** Checks that a value is a shape. */
export function checkShape(name: string, value: unknown): Shape {
  return value instanceof Shape ? value : reject(name, value, 'a Shape');
}

/** Checks that a value is a shape of one kind. */
export function checkShapeOf<T extends ShapeType>(type: T, value: unknown, name: string = type): ShapeOfType[T] {
  if (value instanceof Shape && value.record.type === type) return value as ShapeOfType[T];
  return reject(name, value, `${type === 'edge' ? 'an' : 'a'} ${type}`);
}

/**
 * Checked casts from `Shape` to its subclasses. Each throws a `DomainError` for a shape of another kind.
 * @namespace
 */
export const TopoDS = {
  /** The shape as a vertex. */
  Vertex: (shape: Shape): Vertex => checkShapeOf('vertex', shape, 'shape'),
  /** The shape as an edge. */
  Edge: (shape: Shape): Edge => checkShapeOf('edge', shape, 'shape'),
  /** The shape as a wire. */
  Wire: (shape: Shape): Wire => checkShapeOf('wire', shape, 'shape'),
  /** The shape as a face. */
  Face: (shape: Shape): Face => checkShapeOf('face', shape, 'shape'),
  /** The shape as a shell. */
  Shell: (shape: Shape): Shell => checkShapeOf('shell', shape, 'shape'),
  /** The shape as a solid. */
  Solid: (shape: Shape): Solid => checkShapeOf('solid', shape, 'shape'),
  /** The shape as a composite solid. */
  CompSolid: (shape: Shape): CompSolid => checkShapeOf('compsolid', shape, 'shape'),
  /** The shape as a compound. */
  Compound: (shape: Shape): Compound => checkShapeOf('compound', shape, 'shape'),
} as const;
