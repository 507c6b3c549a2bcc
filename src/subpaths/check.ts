export { BRepCheck } from '../check/brep-check.js';
export { BRepCheckAnalyzer } from '../check/analyzer.js';
export type { Fault, FaultKind } from '../check/fault.js';
