export { MakeOffset, type OffsetOptions } from '../planar/make-offset.js';
export { MakeFillet2d } from '../planar/make-fillet-2d.js';
export type { Corner, CornerSize } from '../planar/fillet/corners.js';
export * from '../planar/bisectors/index.js';
export * from '../planar/tangents/index.js';
