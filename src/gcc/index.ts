export { Circ2d2TanRad } from './circ2d-2tan-rad.js';
export type { CircleConstruction } from './circle-construction.js';
export type { Construction, Tangency } from './construction.js';
export { GccEnt, QualifiedCirc, QualifiedLin } from './qualified.js';
export type { Position, Qualified, QualifiedOf, TangentArgument } from './qualified.js';
