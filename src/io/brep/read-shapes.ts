import type { Curve, Curve2d } from '../../geom/curves/curve.js';
import type { Surface } from '../../geom/surfaces/surface.js';
import { CONTINUITIES, type Continuity } from '../../standard/continuity.js';
import { ORIENTATIONS, SHAPE_TYPES } from '../../topo/kinds.js';
import { IDENTITY, type Location } from '../../topo/location.js';
import type { Polygon3D, PolygonOnTriangulation, Triangulation } from '../../topo/records/poly.js';
import {
  EdgeRecord,
  FaceRecord,
  FLAG,
  ShapeRecord,
  VertexRecord,
  type VertexParameters,
} from '../../topo/records/records.js';
import { shapeOf, type Shape } from '../../topo/shape.js';
import { Ascii } from './ascii.js';
import { ORIENTATION_SIGNS, SHAPE_WORDS, type BRepVersion } from './format.js';
import { readPnt } from './read-frames.js';
import { Vocabulary, type Scanner } from './scanner.js';

/** The sections before the shapes. */
export interface Tables {
  readonly locations: readonly Location[];
  readonly curves2d: readonly Curve2d[];
  readonly curves: readonly Curve[];
  readonly polygons3d: readonly Polygon3D[];
  readonly polygons: readonly PolygonOnTriangulation[];
  readonly surfaces: readonly Surface[];
  readonly triangulations: readonly Triangulation[];
}

const CURVE = 'the number of a curve';
const CURVE_2D = 'the number of a 2D curve';
const SURFACE = 'the number of a surface';
const POLYGON = 'the number of a polygon';
const TRIANGULATION = 'the number of a triangulation';
const BOUND = "an end of an edge's range";

const TYPES = /* @__PURE__ */ new Vocabulary(SHAPE_TYPES, (type) => SHAPE_WORDS[type]);
const SIGNS = /* @__PURE__ */ new Vocabulary(ORIENTATIONS, (orientation) => ORIENTATION_SIGNS[orientation]);
const SMOOTHNESS = /* @__PURE__ */ new Vocabulary(CONTINUITIES, (continuity) => continuity);

/**
 * Reads the section of shapes. Its records are numbered backward, and each names only those above it.
 * The number 0 stands for geometry that is not in the file: what the shape can do without is then passed over.
 */
export class ShapeReader {
  private readonly records: ShapeRecord[] = [];

  constructor(
    private readonly scanner: Scanner,
    private readonly version: BRepVersion,
    private readonly tables: Tables,
    private readonly count: number,
  ) {}

  /** Reads every record, and then the shape that the file is of. */
  readAll(): Shape {
    const { scanner, records } = this;
    if (this.count === 0) throw scanner.error('the file is empty of shapes');
    while (records.length < this.count) {
      const record = this.record();
      record.flags = scanner.bits("a shape's seven flags", 7) & ~FLAG.free;
      while (!scanner.acceptByte(Ascii.Star)) record.append(this.use('a sub-shape, such as "+3 0", or "*"'));
      records.push(record);
    }
    return this.use('the whole shape, such as "+1 0"');
  }

  private use(what: string): Shape {
    const { scanner, records, count } = this;
    const orientation = scanner.choice(SIGNS, what);
    const number = scanner.integer('the number of an earlier shape', count - records.length + 1, count);
    return shapeOf(records[count - number], this.location(), orientation);
  }

  private record(): ShapeRecord {
    const type = this.scanner.choice(TYPES, 'a shape: Ve, Ed, Wi, Fa, Sh, So, CS or Co');
    if (type === 'vertex') return this.vertex();
    if (type === 'edge') return this.edge();
    return type === 'face' ? this.face() : new ShapeRecord(type);
  }

  private vertex(): VertexRecord {
    const { scanner } = this;
    const tolerance = this.tolerance();
    const vertex = new VertexRecord(readPnt(scanner), tolerance);
    for (;;) {
      const u = scanner.real("a vertex's parameter");
      const kind = scanner.integer("the kind of a vertex's parameter", 0, 3);
      if (kind === 0) return vertex;
      const parameters = this.vertexParameters(kind, u);
      if (parameters) (vertex.parameters ??= []).push(parameters);
    }
  }

  private vertexParameters(kind: number, u: number): VertexParameters | undefined {
    const { scanner, tables } = this;
    if (kind === 1) {
      const curve = scanner.optionalItem(CURVE, tables.curves);
      const location = this.location();
      return curve && { on: 'curve', u, curve, location };
    }
    const curve = kind === 2 ? scanner.optionalItem(CURVE_2D, tables.curves2d) : undefined;
    const v = kind === 3 ? scanner.real("a vertex's parameter") : NaN;
    const surface = scanner.optionalItem(SURFACE, tables.surfaces);
    const location = this.location();
    if (kind === 3) return surface && { on: 'surface', u, v, surface, location };
    return curve && surface && { on: 'pcurve', u, curve, surface, location };
  }

  private edge(): EdgeRecord {
    const { scanner, tables } = this;
    const edge = new EdgeRecord(this.tolerance());
    edge.sameParameter = scanner.flag('the flag "same parameter"');
    edge.sameRange = scanner.flag('the flag "same range"');
    edge.degenerated = scanner.flag('the flag "degenerated"');
    for (;;) {
      const kind = scanner.integer("the kind of an edge's geometry", 0, 7);
      switch (kind) {
        case 0:
          return edge;
        case 1:
          edge.curve = scanner.item(CURVE, tables.curves);
          edge.curveLocation = this.location();
          edge.first = scanner.bound(BOUND);
          edge.last = scanner.bound(BOUND);
          break;
        case 2:
        case 3:
          this.addPCurve(edge, kind === 3);
          break;
        case 4:
          this.addRegularity(edge);
          break;
        case 5:
          edge.polygon = scanner.optionalItem(POLYGON, tables.polygons3d);
          edge.polygonLocation = this.location();
          break;
        default:
          this.addPolygon(edge, kind === 7);
      }
    }
  }

  private addPCurve(edge: EdgeRecord, isSeam: boolean): void {
    const { scanner } = this;
    const { curves2d, surfaces } = this.tables;
    const curve = scanner.item(CURVE_2D, curves2d);
    const reversedCurve = isSeam ? curves2d[scanner.integer(CURVE_2D, 1, curves2d.length, true) - 1] : undefined;
    const continuity = isSeam ? this.continuity() : 'C0';
    const support = scanner.item(SURFACE, surfaces);
    const location = this.location();
    const first = scanner.bound(BOUND);
    const last = scanner.bound(BOUND);
    // The curve gives these again.
    if (this.version === 2) scanner.few("the (u, v) of an edge's end", 4);
    edge.pcurves.set({ support, location, curve, reversedCurve, continuity, first, last });
    if (!Number.isNaN(edge.first)) return;
    edge.first = first;
    edge.last = last;
  }

  private addRegularity(edge: EdgeRecord): void {
    const continuity = this.continuity();
    const surface1 = this.scanner.optionalItem(SURFACE, this.tables.surfaces);
    const location1 = this.location();
    const surface2 = this.scanner.optionalItem(SURFACE, this.tables.surfaces);
    const location2 = this.location();
    if (surface1 && surface2) (edge.regularities ??= []).push({ continuity, surface1, location1, surface2, location2 });
  }

  private addPolygon(edge: EdgeRecord, isSeam: boolean): void {
    const { scanner, tables } = this;
    const polygon = scanner.optionalItem(POLYGON, tables.polygons);
    const second = isSeam ? scanner.optionalItem(POLYGON, tables.polygons) : undefined;
    const support = scanner.optionalItem(TRIANGULATION, tables.triangulations);
    const location = this.location();
    if (!polygon || !support) return;
    edge.setPolygon({
      support,
      location,
      polygon: polygon.checkOn(support),
      reversedPolygon: second?.checkOn(support),
    });
  }

  private face(): FaceRecord {
    const { scanner, tables } = this;
    const naturalRestriction = scanner.flag('the flag "natural restriction"');
    const face = new FaceRecord(this.tolerance());
    face.naturalRestriction = naturalRestriction;
    face.surface = scanner.optionalItem(SURFACE, tables.surfaces);
    face.surfaceLocation = this.location();
    if (scanner.accept('2')) face.triangulation = scanner.optionalItem(TRIANGULATION, tables.triangulations);
    return face;
  }

  private location(): Location {
    return this.scanner.optionalItem('the number of a location', this.tables.locations) ?? IDENTITY;
  }

  private continuity(): Continuity {
    return this.scanner.choice(SMOOTHNESS, 'a continuity, such as C0');
  }

  private tolerance(): number {
    const tolerance = this.scanner.real('a tolerance');
    if (tolerance < 0) throw this.scanner.error(`expected a tolerance of 0 or more, but found ${tolerance}`);
    return tolerance;
  }
}
