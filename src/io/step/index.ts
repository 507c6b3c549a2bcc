export { Assembly, type AssemblyData, type AssemblyPart, type Color, type Omission } from '../assembly.js';
export type { LengthUnit } from '../units.js';
export type { StepReadOptions } from './read/read.js';
export type { StepShapeOptions, StepWriteOptions } from './write/write.js';
