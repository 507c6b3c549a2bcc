export { BRepBuilderAPI } from '../build/builder-api.js';
export { FaceBuilder, type FaceBounds } from '../build/face-builder.js';
export { PrimBuilder } from '../build/prim-builder.js';
