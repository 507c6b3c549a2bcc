export { GeomConvert } from '../approx/geom-convert.js';
export { Interpolate, PointsToBSpline } from '../approx/points-to-curve.js';
export type {
  CurveFromPoints,
  CurveThrough,
  InterpolateOptions,
  PointsToBSplineOptions,
} from '../approx/points-to-curve.js';
export { PointsToBSplineSurface, type PointsToBSplineSurfaceOptions } from '../approx/points-to-surface.js';
