export { MakeOffset, type OffsetOptions } from '../planar/make-offset.js';
export { MakeFillet2d } from '../planar/make-fillet-2d.js';
export type { Corner, CornerSize } from '../planar/fillet/corners.js';
export * from '../planar/bisectors/index.js';
export * from '../planar/tangents/index.js';
/** Circles and lines that touch any 2D curves. */
export * as Geom2dGcc from '../planar/tangents/geom2d-gcc.js';
