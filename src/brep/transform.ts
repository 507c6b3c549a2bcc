// Copies of shapes with a transformation baked into their geometry.
//
// Let G(k) be a scaling by k about the origin, a point reflection too if k is negative, followed by the transformation
// to bake. A location L of scale s is split by
//
//     G(k) · L = L′ · G(k·s),
//
// which leaves L′ rigid. So the copy keeps L′ as its location, and what L places is baked with G(k·s). A record is copied
// once for each scale at which it occurs, and instances stay shared. L′ is made factor by factor, so that locations which
// were equal, however they were multiplied out, are equal again: that keeps edges on their faces.
import type { Curve } from '../geom/curves/curve.js';
import { mapInPlace } from '../geom/evaluators/mapped.js';
import type { Surface } from '../geom/surfaces/surface.js';
import { Pnt } from '../gp/3d/pnt.js';
import { Trsf } from '../gp/3d/trsf.js';
import { OutOfRangeError } from '../standard/errors.js';
import { CONFUSION } from '../standard/precision.js';
import { recordsOf } from '../topo/copy.js';
import { reverse } from '../topo/kinds.js';
import { IDENTITY, Location, scaleOf, snappedScale, type Datum } from '../topo/location.js';
import { scaledPCurve, surfaceScales, type ParameterScales } from '../topo/placed-parameters.js';
import { Polygon3D, PolygonOnTriangulation, Triangulation } from '../topo/records/poly.js';
import { EdgeRecord, FaceRecord, ShapeRecord, VertexRecord } from '../topo/records/records.js';
import { shapeOf, type Shape } from '../topo/shape.js';

/** A changed copy of a shape, with its history. */
export interface ShapeCopy<S extends Shape> {
  readonly shape: S;
  /** What a sub-shape, placed and oriented as in the original, has become. A face that was mirrored comes reversed. */
  imageOf<T extends Shape>(part: T): T;
}

/** A copy with a transformation and the shape's own location baked into its geometry. Its parts keep rigid locations. */
export function transformedCopy<S extends Shape>(shape: S, trsf: Trsf): ShapeCopy<S> {
  const baker = new Baker(recordsOf(shape), trsf.Multiplied(shape.location.Transformation()));
  const imageOf = <T extends Shape>(part: T): T => baker.imageOf(part.Moved(shape.location.Inverted()));
  return { shape: imageOf(shape), imageOf };
}

/** The same shape with every location rigid. All that no scale or mirror touches is shared with the original. */
export function bakeScales<S extends Shape>(shape: S, records = recordsOf(shape)): ShapeCopy<S> {
  if (shape.location.isRigid && [...records].every(hasRigidLocations)) return { shape, imageOf: (part) => part };
  const baker = new Baker(records, undefined);
  return { shape: baker.imageOf(shape), imageOf: (part) => baker.imageOf(part) };
}

const isRigidlyPlaced = ({ location }: { readonly location: Location }): boolean => location.isRigid;

const hasMirroredSurface = (face: FaceRecord): boolean => scaleOf(face.surfaceLocation) < 0;

function hasRigidLocations(record: ShapeRecord): boolean {
  if (!record.children.every(isRigidlyPlaced)) return false;
  if (record instanceof VertexRecord) return record.parameters?.every(isRigidlyPlaced) ?? true;
  if (record instanceof FaceRecord) return record.surfaceLocation.isRigid;
  if (!(record instanceof EdgeRecord)) return true;
  return (
    record.curveLocation.isRigid &&
    record.polygonLocation.isRigid &&
    record.pcurves.items.every(isRigidlyPlaced) &&
    (record.polygons?.items.every(isRigidlyPlaced) ?? true) &&
    (record.regularities?.every(({ location1, location2 }) => location1.isRigid && location2.isRigid) ?? true)
  );
}

/** The records that may be made beyond two for each original. A few lines of nested scales could ask for billions. */
const MAX_EXTRA_COPIES = 250_000;

/** Scales that differ by this share or less are one, reached by products in another order. */
const SCALE_RESOLUTION = 1e-13;

/** G(k), with what has been baked with it so far. */
interface Baking {
  readonly k: number;
  readonly trsf: Trsf;
  /** The factor on lengths. */
  readonly size: number;
  readonly isIdentity: boolean;
  readonly images: Map<object, unknown>;
}

function once<T>({ images }: Baking, original: object, make: () => T): T {
  if (!images.has(original)) images.set(original, make());
  return images.get(original) as T;
}

class Baker {
  private readonly bakings = new Map<string, Baking>();
  private readonly root: Baking;
  /** The face of each triangulation, whose surface says how its (u, v) scale. */
  private readonly owners = new Map<Triangulation | undefined, FaceRecord>();
  private copiesLeft: number;

  constructor(
    records: ReadonlySet<ShapeRecord>,
    private readonly trsf: Trsf | undefined,
  ) {
    for (const record of records) if (record instanceof FaceRecord) this.owners.set(record.triangulation, record);
    this.copiesLeft = 2 * records.size + MAX_EXTRA_COPIES;
    this.root = this.bakingAt(1);
  }

  imageOf<T extends Shape>(shape: T, outer = this.root): T {
    const [location, baking] = this.split(shape.location, outer);
    const record = once(baking, shape.record, () => this.record(shape.record, baking));
    if (record === shape.record && location === shape.location) return shape;
    // A mirror turns the normal of a surface over, against the material.
    const isTurned =
      shape.record instanceof FaceRecord && baking.trsf.IsNegative() !== hasMirroredSurface(shape.record);
    return shapeOf(record, location, isTurned ? reverse(shape.orientation) : shape.orientation) as T;
  }

  private bakingAt(k: number): Baking {
    const step = Math.round(Math.log(Math.abs(k)) / SCALE_RESOLUTION);
    const [own, ...neighbours] = [step, step - 1, step + 1].map((near) => `${k < 0} ${near}`);
    let baking = [own, ...neighbours].map((key) => this.bakings.get(key)).find((known) => known);
    if (!baking) {
      const scaling = Trsf.Scale(new Pnt(0, 0, 0), k);
      const trsf = this.trsf?.Multiplied(scaling) ?? scaling;
      const size = Math.abs(snappedScale(trsf));
      baking = { k, trsf, size, isIdentity: !this.trsf && k === 1, images: new Map() };
      this.bakings.set(own, baking);
    }
    return baking;
  }

  /** L′ and G(k·s), for a location L under G(k). */
  private split(location: Location, outer: Baking): [rigid: Location, inner: Baking] {
    if (location.factorCount === 0 || (outer.isIdentity && location.isRigid)) return [location, outer];
    let [rigid, baking] = [IDENTITY, outer];
    for (const { datum, power } of location.factors().reverse()) {
      const scale = snappedScale(datum.trsf);
      if (scale === 1) rigid = rigid.Multiplied(this.factor(datum, baking, baking).Powered(power));
      for (let i = 0; scale !== 1 && i < Math.abs(power); i++) {
        const inner = this.bakingAt(power > 0 ? baking.k * scale : baking.k / scale);
        rigid = power > 0 ? rigid.Multiplied(this.factor(datum, baking, inner)) : rigid.Divided(this.factor(datum, inner, baking)); // prettier-ignore
        baking = inner;
      }
    }
    return [rigid, baking];
  }

  private factor(datum: Datum, outer: Baking, inner: Baking): Location {
    return once(outer, datum, () => {
      if (outer.isIdentity && inner.isIdentity) return IDENTITY.after(datum, 1);
      return new Location(nearestMotion(outer.trsf.Multiplied(datum.trsf).Multiplied(inner.trsf.Inverted())));
    });
  }

  private record(record: ShapeRecord, baking: Baking): ShapeRecord {
    const children = record.children.map((child) => this.imageOf(child, baking));
    const isUntouched = baking.isIdentity && children.every((child, i) => child === record.children[i]);
    if (isUntouched && hasRigidLocations(record)) return record;
    if (this.copiesLeft-- === 0) {
      throw new OutOfRangeError(`baking the scales takes more than the limit of ${MAX_EXTRA_COPIES} copies of parts`);
    }
    const copy = this.emptyRecord(record, baking);
    copy.flags = record.flags;
    for (const child of children) copy.append(child);
    return copy;
  }

  private emptyRecord(record: ShapeRecord, baking: Baking): ShapeRecord {
    if (record instanceof VertexRecord) return this.vertex(record, baking);
    if (record instanceof EdgeRecord) return this.edge(record, baking);
    return record instanceof FaceRecord ? this.face(record, baking) : new ShapeRecord(record.type);
  }

  /** A curve or surface at a location: its image, the image's location, and the factor on its lengths. */
  private geometry<G extends Curve | Surface>(geometry: G, at: Location, outer: Baking): [G, Location, number] {
    const [location, baking] = this.split(at, outer);
    const image = baking.isIdentity ? geometry : once(baking, geometry, () => geometry.Transformed(baking.trsf) as G);
    return [image, location, baking.size];
  }

  private vertex({ point, tolerance, parameters }: VertexRecord, baking: Baking): VertexRecord {
    const copy = new VertexRecord(point.Transformed(baking.trsf), scaledTolerance(tolerance, baking));
    // Parameters on a pcurve scale as their edge does, which adds them again.
    for (const at of parameters ?? []) {
      if (at.on === 'curve') {
        const [curve, location, size] = this.geometry(at.curve, at.location, baking);
        (copy.parameters ??= []).push({ on: 'curve', u: at.u * (curve.hasLengthParameter() ? size : 1), curve, location }); // prettier-ignore
      } else if (at.on === 'surface') {
        const [surface, location, size] = this.geometry(at.surface, at.location, baking);
        const { u, v } = surfaceScales(surface, size);
        (copy.parameters ??= []).push({ on: 'surface', u: u * at.u, v: v * at.v, surface, location });
      }
    }
    return copy;
  }

  private edge(record: EdgeRecord, baking: Baking): EdgeRecord {
    const { sameParameter, sameRange, degenerated, polygon } = record;
    const copy = new EdgeRecord(scaledTolerance(record.tolerance, baking));
    let t = 1;
    if (record.curve) {
      const [curve, curveLocation, size] = this.geometry(record.curve, record.curveLocation, baking);
      Object.assign(copy, { curve, curveLocation });
      if (curve.hasLengthParameter()) t = size;
    }
    Object.assign(copy, { first: t * record.first, last: t * record.last, sameParameter, sameRange, degenerated });

    for (const pcurve of record.pcurves.items) {
      const [support, location, size] = this.geometry(pcurve.support, pcurve.location, baking);
      const scales: ParameterScales = { t, ...surfaceScales(support, size) };
      const { curve, first, last } = scaledPCurve(pcurve, scales);
      const reversedCurve = pcurve.reversedCurve && scaledPCurve({ ...pcurve, curve: pcurve.reversedCurve }, scales).curve; // prettier-ignore
      copy.pcurves.set({ support, location, curve, reversedCurve, continuity: pcurve.continuity, first, last });
    }
    this.addPCurveParameters(record, copy, t, baking);
    copy.regularities = record.regularities?.map((regularity) => {
      const [surface1, location1] = this.geometry(regularity.surface1, regularity.location1, baking);
      const [surface2, location2] = this.geometry(regularity.surface2, regularity.location2, baking);
      return { continuity: regularity.continuity, surface1, location1, surface2, location2 };
    });

    if (polygon) {
      const [location, inner] = this.split(record.polygonLocation, baking);
      copy.polygon = new Polygon3D({ ...scaledPolygon(polygon, t, inner), nodes: mappedPoints(polygon.nodes, inner.trsf.m) }); // prettier-ignore
      copy.polygonLocation = location;
    }
    for (const item of record.polygons?.items ?? []) {
      const [location, inner] = this.split(item.location, baking);
      const imageOf = (nodes: PolygonOnTriangulation) => new PolygonOnTriangulation(scaledPolygon(nodes, t, inner));
      const reversedPolygon = item.reversedPolygon && imageOf(item.reversedPolygon);
      const support = this.triangulation(item.support, inner);
      copy.setPolygon({ support, location, polygon: imageOf(item.polygon), reversedPolygon });
    }
    return copy;
  }

  /** Gives the copies of an edge's vertices their parameters on the copy's pcurves. */
  private addPCurveParameters(record: EdgeRecord, copy: EdgeRecord, t: number, baking: Baking): void {
    for (const vertex of record.children) {
      const original = vertex.record as VertexRecord;
      for (const at of original.parameters ?? []) {
        const index = record.pcurves.items.findIndex(({ curve, reversedCurve }) => at.on === 'pcurve' && (at.curve === curve || at.curve === reversedCurve)); // prettier-ignore
        const image = this.imageOf(vertex, baking);
        if (index < 0 || image.record === original) continue;
        const { curve, support: surface, location } = copy.pcurves.items[index];
        const parameters = ((image.record as VertexRecord).parameters ??= []);
        parameters.push({ on: 'pcurve', u: t * at.u, curve, surface, location: location.Predivided(image.location) });
      }
    }
  }

  private face(record: FaceRecord, baking: Baking): FaceRecord {
    const copy = new FaceRecord(scaledTolerance(record.tolerance, baking));
    copy.naturalRestriction = record.naturalRestriction;
    if (record.surface) [copy.surface, copy.surfaceLocation] = this.geometry(record.surface, record.surfaceLocation, baking); // prettier-ignore
    copy.triangulation = record.triangulation && this.triangulation(record.triangulation, baking);
    return copy;
  }

  /** The triangles and normals follow the baked surface's normal, which each mirror turns over. */
  private triangulation(original: Triangulation, baking: Baking): Triangulation {
    const face = this.owners.get(original);
    if (baking.isIdentity && (!face || face.surfaceLocation.isRigid)) return original;
    return once(baking, original, () => {
      const { nodes, triangles, uvNodes, normals } = original;
      const { trsf, size } = baking;
      const { u, v } = face?.surface
        ? surfaceScales(face.surface, size * scaleOf(face.surfaceLocation))
        : { u: 1, v: 1 };
      const sense = face && hasMirroredSurface(face) ? -1 : 1;
      const turn = trsf.m.map((entry, i) => (i % 4 === 3 ? 0 : (sense * entry) / trsf.ScaleFactor()));
      return new Triangulation({
        nodes: mappedPoints(nodes, trsf.m),
        triangles: sense > 0 ? triangles : triangles.map((_, i) => triangles[i + 2 - 2 * (i % 3)]),
        uvNodes: uvNodes?.map((value, i) => value * (i % 2 === 0 ? u : v)),
        normals: normals && mappedPoints(normals, turn),
        deflection: size * original.Deflection(),
      });
    });
  }
}

/** A transformation that is rigid but for rounding, with a scale of exactly 1. */
function nearestMotion(trsf: Trsf): Trsf {
  return Trsf.Scale(new Pnt(trsf.m[3], trsf.m[7], trsf.m[11]), 1 / trsf.ScaleFactor()).Multiplied(trsf);
}

/** Shrinking takes no tolerance below the default. */
function scaledTolerance(tolerance: number, { size }: Baking): number {
  return Math.max(size * tolerance, Math.min(tolerance, CONFUSION));
}

function scaledPolygon(polygon: Polygon3D | PolygonOnTriangulation, t: number, { size }: Baking) {
  const parameters = polygon.parameters?.map((parameter) => t * parameter);
  return { nodes: polygon.nodes, parameters, deflection: size * polygon.Deflection() };
}

function mappedPoints(points: Float64Array, matrix: readonly number[]): Float64Array {
  const image = points.slice();
  for (let i = 0; i < image.length; i += 3) mapInPlace(matrix, image.subarray(i, i + 3), 0);
  return image;
}
