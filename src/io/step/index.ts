export { Assembly, type AssemblyData, type AssemblyPart, type Color, type Omission } from '../assembly.js';
export type { LengthUnit } from '../units.js';
