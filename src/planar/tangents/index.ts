export { QualifiedCurve, type QualifiableCurve, type Qualification } from '../../gcc/qualified.js';
export type { CurveCircleConstruction } from './circles.js';
export type { CurveConstruction } from './construction.js';
export type { CurveLineConstruction } from './lines.js';
export type { CurveArgument } from './operand.js';
