// The records of polygons and triangulations.
import { Polygon3D, PolygonOnTriangulation, Triangulation } from '../../topo/records/poly.js';
import type { BRepVersion } from './format.js';
import { MAX_INTEGER, type Scanner } from './scanner.js';

const NODE = 'the number of a node';
const NODES = 'the number of nodes';
const COORDINATE = 'a coordinate of a node';
const PARAMETER = 'a parameter of a node';
const HAS_PARAMETERS = 'the flag "has parameters"';

/** Some programs write −1 for a deflection that they do not know. */
function readDeflection(scanner: Scanner): number {
  return Math.max(0, scanner.real('a deflection'));
}

/** A polyline in space. */
export function readPolygon3D(scanner: Scanner): Polygon3D {
  const count = scanner.size(NODES);
  const hasParameters = scanner.flag(HAS_PARAMETERS);
  const deflection = readDeflection(scanner);
  const nodes = scanner.reals(COORDINATE, 3 * count);
  return new Polygon3D({ nodes, parameters: hasParameters ? scanner.reals(PARAMETER, count) : undefined, deflection });
}

/** A row of nodes of a triangulation, which the edge that uses it will name. */
export function readPolygonOnTriangulation(scanner: Scanner): PolygonOnTriangulation {
  const nodes = scanner.indices(NODE, scanner.size(NODES), MAX_INTEGER);
  if (!scanner.accept('p')) scanner.expected('"p" after the nodes of a polygon');
  const deflection = readDeflection(scanner);
  const parameters = scanner.flag(HAS_PARAMETERS) ? scanner.reals(PARAMETER, nodes.length) : undefined;
  return new PolygonOnTriangulation({ nodes, parameters, deflection });
}

/** The triangles of a face. */
export function readTriangulation(scanner: Scanner, version: BRepVersion): Triangulation {
  const nodeCount = scanner.size(NODES);
  const triangleCount = scanner.size('the number of triangles');
  const hasParameters = scanner.flag(HAS_PARAMETERS);
  const hasNormals = version === 3 && scanner.flag('the flag "has normals"');
  const deflection = readDeflection(scanner);
  const nodes = scanner.reals(COORDINATE, 3 * nodeCount);
  const uvNodes = hasParameters ? scanner.reals(PARAMETER, 2 * nodeCount) : undefined;
  const triangles = scanner.indices(NODE, 3 * triangleCount, nodeCount);
  const normals = hasNormals ? scanner.reals('a coordinate of a normal', 3 * nodeCount) : undefined;
  return new Triangulation({ nodes, triangles, uvNodes, normals, deflection });
}
