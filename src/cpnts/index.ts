export { AbscissaPoint } from './abscissa-point.js';
export type { CurveLike, CurvePoint } from './arguments.js';
export { MyGaussFunction, MyRootFunction } from './functions.js';
export { PointRow } from './point-row.js';
export { UniformAbscissa, type Spacing } from './uniform-abscissa.js';
export { UniformDeflection } from './uniform-deflection.js';
