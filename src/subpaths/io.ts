/** Reads and writes OCCT's text .brep format. The calls take and give a file's contents, so they work in a browser too. */
export * as BRepTools from '../io/brep-tools.js';
/** STEP files as shapes. */
export * as STEPControl from '../io/step/step-control.js';
/** STEP files as assemblies, with their names and colours. */
export * as STEPCAFControl from '../io/step/step-caf-control.js';
export type { WriteOptions } from '../io/brep/write.js';
export type { BRepVersion } from '../io/brep/format.js';
export type { FileBytes, FileContents } from '../io/bytes.js';
export { GeomTools, type GeometryOfKind } from '../io/geom-tools.js';
export { StlAPI, type StlOptions, type StlTriangles } from '../io/stl.js';
export * from '../io/step/index.js';
export * from '../io/drawing/index.js';
export * from '../io/gltf/index.js';
