import { bakeScales } from '../../brep/transform.js';
import type { Curve, Curve2d } from '../../geom/curves/curve.js';
import type { Surface } from '../../geom/surfaces/surface.js';
import { OutOfRangeError } from '../../standard/errors.js';
import { recordsOf } from '../../topo/copy.js';
import type { Datum, Location } from '../../topo/location.js';
import { PlacedMap } from '../../topo/records/placed-map.js';
import type { Polygon3D, PolygonOnTriangulation, Triangulation } from '../../topo/records/poly.js';
import { EdgeRecord, FaceRecord, FLAG, VertexRecord } from '../../topo/records/records.js';
import type { PCurve, ShapeRecord, VertexParameters } from '../../topo/records/records.js';
import type { Shape } from '../../topo/shape.js';
import { writablePCurve } from './fitted-pcurve.js';
import { MAX_FILE_SIZE, ORIENTATION_SIGNS, SHAPE_WORDS, type BRepVersion } from './format.js';
import { coordinates, curveRecord, flags, real, reals, surfaceRecord } from './write-geometry.js';
import { polygon3dRecord, polygonRecord, triangulationRecord } from './write-geometry.js';

/** How `BRepTools.Write` writes. */
export interface WriteOptions {
  /** 3 by default. OCCT before 7.6 reads only 1 and 2, which leave out the normals of triangulations. */
  readonly version?: BRepVersion;
  /** Whether to write the triangles that the shape has. True by default. Faces that have nothing else keep theirs. */
  readonly triangles?: boolean;
}

/** A section of the file, which numbers its items from 1 as they are first named. */
class Table<T> {
  readonly records: string[] = [];
  private readonly numbers = new Map<T, number>();

  constructor(
    readonly name: string,
    private readonly recordOf: (item: T) => string,
  ) {}

  /** 0 for none. */
  numberOf(item: T | undefined): number {
    if (item === undefined) return 0;
    let number = this.numbers.get(item);
    if (number === undefined) this.numbers.set(item, (number = this.records.push(this.recordOf(item))));
    return number;
  }
}

/** Writes one shape. The shapes come last in the file but are written first, which fills the tables before them. */
export class BRepWriter {
  private readonly locations = new Table<Datum>('Locations', ({ trsf: { m } }) =>
    ['1', ...[0, 4, 8].map((row) => reals(m.slice(row, row + 4)))].join('\n'),
  );
  /** Equal locations must have one number, however they were multiplied out. */
  private readonly products = new PlacedMap<undefined, number>();
  private readonly curves2d = new Table<Curve2d>('Curve2ds', (curve) => curveRecord(this.pcurves.get(curve) ?? curve));
  /** The splines that stand in for pcurves. */
  private readonly pcurves = new Map<Curve2d, Curve2d>();
  private readonly curves = new Table<Curve>('Curves', curveRecord);
  private readonly polygons3d = new Table<Polygon3D>('Polygon3D', polygon3dRecord);
  private readonly polygons = new Table<PolygonOnTriangulation>('PolygonOnTriangulations', polygonRecord);
  private readonly surfaces = new Table<Surface>('Surfaces', surfaceRecord);
  private readonly triangulations = new Table<Triangulation>('Triangulations', (triangulation) =>
    triangulationRecord(triangulation, this.version),
  );
  private readonly shapeNumbers = new Map<ShapeRecord, number>();
  private readonly shape: Shape;
  private readonly records: readonly ShapeRecord[];

  constructor(
    shape: Shape,
    private readonly version: BRepVersion,
  ) {
    const records = recordsOf(shape);
    // OCCT takes no location that scales or mirrors.
    this.shape = bakeScales(shape, records).shape;
    this.records = [...(this.shape === shape ? records : recordsOf(this.shape))];
  }

  /** The whole file. */
  text(): string {
    const { records } = this;
    for (const record of records) if (record instanceof EdgeRecord) this.fitPCurves(record);
    records.forEach((record, i) => this.shapeNumbers.set(record, records.length - i));
    const shapes = { name: 'TShapes', records: records.map((record) => this.record(record)) };
    const whole = this.use(this.shape);

    const { version, locations, curves2d, curves, polygons3d, polygons, surfaces, triangulations } = this;
    const lines = [
      'DBRep_DrawableShape\n',
      `CASCADE Topology V${version}, (c) ${version === 3 ? 'Open Cascade' : 'Matra-Datavision'}`,
      ...[locations, curves2d, curves, polygons3d, polygons, surfaces, triangulations, shapes].map((section) => [
        `${section === shapes ? '\n' : ''}${section.name} ${section.records.length}`,
        ...section.records,
      ]),
      `\n${whole}\n`,
    ].flat();
    if (lines.reduce((size, line) => size + line.length + 1, 0) > MAX_FILE_SIZE) {
      throw new OutOfRangeError(`the file would be larger than the limit of ${MAX_FILE_SIZE / 1e6} MB`);
    }
    return lines.join('\n');
  }

  /** This comes first, as a vertex may name a pcurve before its edge does. */
  private fitPCurves({ pcurves, tolerance }: EdgeRecord): void {
    for (const use of pcurves.items) {
      for (const curve of [use.curve, use.reversedCurve]) {
        const writable = curve && writablePCurve(curve, use, tolerance);
        if (writable !== curve) this.pcurves.set(curve!, writable!);
      }
    }
  }

  private use({ record, location, orientation }: Shape): string {
    return `${ORIENTATION_SIGNS[orientation]}${this.shapeNumbers.get(record)} ${this.location(location)}`;
  }

  private location(location: Location): number {
    if (location.factorCount === 0 || (location.factorCount === 1 && location.power === 1)) {
      return this.locations.numberOf(location.datum);
    }
    let number = this.products.get(undefined, location);
    if (number === undefined) {
      const factors = location.factors().map(({ datum, power }) => `${this.locations.numberOf(datum)} ${power}`);
      this.products.set(undefined, location, (number = this.locations.records.push(`2 ${factors.join(' ')} 0`)));
    }
    return number;
  }

  private record(record: ShapeRecord): string {
    const lines = [SHAPE_WORDS[record.type]];
    if (record instanceof VertexRecord) lines.push(this.vertex(record));
    if (record instanceof EdgeRecord) lines.push(this.edge(record));
    if (record instanceof FaceRecord) lines.push(this.face(record));
    // OCCT looks for a face's triangles on the very next line, which is otherwise blank.
    lines.push(record instanceof FaceRecord && record.triangulation ? `2 ${this.triangulations.numberOf(record.triangulation)}` : ''); // prettier-ignore
    const bits = record === this.shape.record ? record.flags | FLAG.free : record.flags;
    lines.push(bits.toString(2).padStart(7, '0'), [...record.children.map((child) => this.use(child)), '*'].join(' '));
    return lines.join('\n');
  }

  private vertex({ tolerance, point, parameters = [] }: VertexRecord): string {
    const lines = parameters.map((at) => `${real(at.u)} ${this.carrier(at)} ${this.location(at.location)}`);
    return [real(tolerance), coordinates(point), ...lines, '0 0'].join('\n');
  }

  private carrier(at: VertexParameters): string {
    if (at.on === 'curve') return `1 ${this.curves.numberOf(at.curve)}`;
    const surface = this.surfaces.numberOf(at.surface);
    return at.on === 'pcurve' ? `2 ${this.curves2d.numberOf(at.curve)} ${surface}` : `3 ${real(at.v)} ${surface}`;
  }

  private edge(edge: EdgeRecord): string {
    const lines = [` ${real(edge.tolerance)} ${flags(edge.sameParameter, edge.sameRange, edge.degenerated)}`];
    if (edge.curve) {
      const range = reals([edge.first, edge.last]);
      lines.push(`1 ${this.curves.numberOf(edge.curve)} ${this.location(edge.curveLocation)} ${range}`);
    }
    for (const pcurve of edge.pcurves.items) lines.push(this.pcurve(pcurve));
    for (const { continuity, surface1, location1, surface2, location2 } of edge.regularities ?? []) {
      lines.push(`4 ${continuity} ${this.surface(surface1, location1)} ${this.surface(surface2, location2)}`);
    }
    if (edge.polygon) lines.push(`5 ${this.polygons3d.numberOf(edge.polygon)} ${this.location(edge.polygonLocation)}`);
    for (const { polygon, reversedPolygon, support, location } of edge.polygons?.items ?? []) {
      const first = this.polygons.numberOf(polygon);
      const head = reversedPolygon ? `7 ${first} ${this.polygons.numberOf(reversedPolygon)}` : `6 ${first}`;
      lines.push(`${head} ${this.triangulations.numberOf(support)} ${this.location(location)}`);
    }
    return [...lines, '0'].join('\n');
  }

  private pcurve({ curve, reversedCurve, continuity, support, location, first, last }: PCurve): string {
    const number = this.curves2d.numberOf(curve);
    const head = reversedCurve ? `3 ${number} ${this.curves2d.numberOf(reversedCurve)}${continuity}` : `2 ${number}`;
    const line = `${head} ${this.surface(support, location)} ${reals([first, last])}`;
    if (this.version !== 2) return line;
    // A seam gives the ends of its second curve. An open end has no point.
    const ends = [first, last].map((u) =>
      Number.isFinite(u) ? coordinates((reversedCurve ?? curve).Value(u)) : '0 0',
    );
    return `${line}\n${ends.join(' ')}`;
  }

  private face({ naturalRestriction, tolerance, surface, surfaceLocation }: FaceRecord): string {
    return `${flags(naturalRestriction)} ${real(tolerance)} ${this.surface(surface, surfaceLocation)}`;
  }

  private surface(surface: Surface | undefined, location: Location): string {
    return `${this.surfaces.numberOf(surface)} ${this.location(location)}`;
  }
}
