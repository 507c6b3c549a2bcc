export {
  CurveApproaches,
  ExtremaCurveCurve,
  LocateExtCC,
  type CurveApproach,
  type ParameterPair,
  type PointPair,
} from '../extrema/extrema-curve-curve.js';
export { NearestSolutions } from '../extrema/nearest-solutions.js';
export {
  CurveProjections,
  LocateExtPC,
  ProjectPointOnCurve,
  type CurveProjection,
} from '../extrema/project-point-on-curve.js';
export {
  GenLocateExtPS,
  ProjectPointOnSurf,
  SurfaceProjections,
  type SurfaceProjection,
} from '../extrema/project-point-on-surf.js';
export type { AnyCurve } from '../geom/curves/curve-like.js';
