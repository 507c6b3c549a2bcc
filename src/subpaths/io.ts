export { BRepTools, type WriteOptions } from '../io/brep-tools.js';
export type { BRepVersion } from '../io/brep/format.js';
export type { FileContents } from '../io/bytes.js';
export { GeomTools, type GeometryOfKind } from '../io/geom-tools.js';
export { StlAPI, type StlOptions, type StlTriangles } from '../io/stl.js';
export * from '../io/step/index.js';
export * from '../io/drawing/index.js';
export * from '../io/gltf/index.js';
