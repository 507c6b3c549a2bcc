export { MakeChamfer, MakeFillet, type LocalOperation } from '../blend/fillet/operations.js';
