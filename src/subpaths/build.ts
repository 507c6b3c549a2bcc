export { BRepBuilderAPI } from '../build/builder-api.js';
export { FaceBuilder, type FaceBounds } from '../build/face-builder.js';
export { GC, GCE2d } from '../build/gc.js';
export { PrimBuilder } from '../build/prim-builder.js';
export type { HelixOptions } from '../build/on-surface/helix.js';
