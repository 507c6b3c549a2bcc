export type { CurveOverlap } from '../intersect/curves/contacts.js';
export { InterCurveCurve, type CurveCrossing } from '../intersect/inter-curve-curve.js';
export type { Intersection } from '../intersect/intersection.js';
export { IntCS, type SurfaceCrossing, type SurfaceSegment } from '../intersect/int-cs.js';
export { IntSS } from '../intersect/int-ss.js';
