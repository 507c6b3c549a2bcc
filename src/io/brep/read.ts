// The sections of a file. Each is a table whose records later ones name by their numbers.
import { checkFactorCount, IDENTITY, Location, MAX_LOCATION_POWER } from '../../topo/location.js';
import type { Shape } from '../../topo/shape.js';
import type { FileContents } from '../bytes.js';
import type { BRepVersion } from './format.js';
import { readTrsf } from './read-frames.js';
import { readCurve, readCurve2d, readSurface } from './read-geometry.js';
import { readPolygon3D, readPolygonOnTriangulation, readTriangulation } from './read-poly.js';
import { ShapeReader } from './read-shapes.js';
import { MAX_INTEGER, scan, type Scanner } from './scanner.js';
import { openSource } from './source.js';

/** The factors, in a whole file, that come of naming products within products. A few lines could ask for billions. */
const MAX_EXPANDED_FACTORS = 1_000_000;

/** The shape in a text .brep file. */
export function readBRep(data: FileContents): Shape {
  const { bytes, start, version } = openSource(data);
  return scan(bytes, start, (scanner) => readSections(scanner, version));
}

function readSections(scanner: Scanner, version: BRepVersion): Shape {
  const tables = {
    locations: readLocations(scanner),
    curves2d: readTable(scanner, 'Curve2ds', readCurve2d),
    curves: readTable(scanner, 'Curves', readCurve),
    polygons3d: readTable(scanner, 'Polygon3D', readPolygon3D),
    polygons: readTable(scanner, 'PolygonOnTriangulations', readPolygonOnTriangulation),
    surfaces: readTable(scanner, 'Surfaces', readSurface),
    triangulations: readTable(scanner, 'Triangulations', () => readTriangulation(scanner, version)),
  };
  const shape = new ShapeReader(scanner, version, tables, readHeading(scanner, 'TShapes')).readAll();
  // Programs leave odd things after the end. Only another shape would be missed.
  if (scanner.seek('TShapes')) throw scanner.error('expected the end of the file, but found a second shape');
  return shape;
}

/** The name of a section, and the number of records that it claims. */
function readHeading(scanner: Scanner, name: string): number {
  if (!scanner.accept(name)) scanner.expected(`the section "${name}"`);
  return scanner.integer('the number of records in the section', 0, MAX_INTEGER);
}

function readTable<T>(scanner: Scanner, name: string, readRecord: (scanner: Scanner) => T): T[] {
  const table: T[] = [];
  for (const count = readHeading(scanner, name); table.length < count; scanner.release()) {
    table.push(readRecord(scanner));
  }
  return table;
}

function readLocations(scanner: Scanner): Location[] {
  const table: Location[] = [];
  const nextFactor = (): Location | undefined => scanner.optionalItem('the number of an earlier location', table);
  let expanded = 0;
  for (const count = readHeading(scanner, 'Locations'); table.length < count;) {
    if (scanner.integer('the kind of a location', 1, 2) === 1) {
      table.push(new Location(readTrsf(scanner)));
      continue;
    }
    const factors: Location[] = [];
    for (let base = nextFactor(); base; base = nextFactor()) {
      const power = scanner.integer('a power of a location within the limit', -MAX_LOCATION_POWER, MAX_LOCATION_POWER);
      const factor = base.Powered(power);
      if (base.factorCount > 1 && (expanded += factor.factorCount + base.factorCount) > MAX_EXPANDED_FACTORS) {
        throw scanner.error(`products of locations expand to more than the limit of ${MAX_EXPANDED_FACTORS} factors`);
      }
      checkFactorCount(factors.push(factor));
    }
    // The first factor listed applies first.
    table.push(factors.reduceRight((product, factor) => product.Multiplied(factor), IDENTITY));
  }
  return table;
}
