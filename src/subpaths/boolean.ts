export { Common, Cut, Fuse, Section, Splitter } from '../boolean/operations.js';
export type { BooleanOperation, BooleanOptions, CuttingTool } from '../boolean/operations.js';
