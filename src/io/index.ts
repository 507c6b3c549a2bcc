export { BRepTools, type WriteOptions } from './brep-tools.js';
export type { BRepVersion } from './brep/format.js';
export { StlAPI, type StlOptions, type StlTriangles } from './stl.js';
