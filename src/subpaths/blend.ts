export { MakeChamfer, MakeFillet, type BlendSize } from '../blend/fillet/operations.js';
export type { LocalOperation } from '../blend/local/operation.js';
export { MakeOffsetShape, MakeThickSolid, type SolidOffsetOptions } from '../blend/offset/operations.js';
