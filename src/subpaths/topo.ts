export { BRepTool, type EdgeRange } from '../topo/brep-tool.js';
export { BRepBuilder } from '../topo/building/builder.js';
export type { LocalCurve } from '../topo/edge-geometry.js';
export { Explorer } from '../topo/explorer.js';
export type { CurveInFace, LocalSurface } from '../topo/face-geometry.js';
export type { Orientation, ShapeType } from '../topo/kinds.js';
export { Location } from '../topo/location.js';
export { Polygon3D, PolygonOnTriangulation, Triangulation } from '../topo/records/poly.js';
export type { Polygon, PolygonData, TriangulationData } from '../topo/records/poly.js';
export { ShapeMap } from '../topo/shape-map.js';
export {
  CompSolid,
  Compound,
  Edge,
  EdgeCurve,
  Face,
  Shape,
  Shell,
  Solid,
  TopoDS,
  Vertex,
  Wire,
} from '../topo/shape.js';
export type { ShapeOfType } from '../topo/shape.js';
export { TopExp, type EndVertices } from '../topo/top-exp.js';
export { WireExplorer } from '../topo/wire-explorer.js';
