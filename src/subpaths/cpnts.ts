export { AbscissaPoint } from '../cpnts/abscissa-point.js';
export type { CurveLike, CurvePoint } from '../cpnts/arguments.js';
export { MyGaussFunction, MyRootFunction } from '../cpnts/functions.js';
export { PointRow } from '../cpnts/point-row.js';
export { UniformAbscissa, type Spacing } from '../cpnts/uniform-abscissa.js';
export { UniformDeflection } from '../cpnts/uniform-deflection.js';
