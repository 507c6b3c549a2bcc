export type { CentralConic, CircleIn, Conic, ParabolaIn } from './conic.js';
export { Circle, Circle2d, Ellipse, Ellipse2d, Hyperbola, Hyperbola2d, Parabola, Parabola2d } from './conics.js';
export { CurveOnSurface, type CurveView } from './curve-view.js';
export { ParametricCurve, type Curve, type Curve2d, type CurveD1, type CurveD2, type CurveD3 } from './curve.js';
export { OffsetSurface, RectangularTrimmedSurface } from './derived-surface.js';
export {
  ConicalSurface,
  CylindricalSurface,
  Plane,
  SphericalSurface,
  ToroidalSurface,
  type ElementarySurface,
} from './elementary-surface.js';
export type { Bounds } from './evaluators/surface-evaluator.js';
export type { Geometry } from './geometry.js';
export { Line, Line2d, type LineIn } from './line.js';
export { OffsetCurve, OffsetCurve2d, type OffsetCurveIn } from './offset-curve.js';
export type { Poles } from './poles.js';
export { BezierCurve, BezierCurve2d, BSplineCurve, BSplineCurve2d } from './spline-curve.js';
export type { BezierCurveIn, BSplineCurveData, BSplineCurveIn, SplineCurve } from './spline-curve.js';
export { BezierSurface, BSplineSurface } from './spline-surface.js';
export type { BSplineSurfaceData, Grid, SplineSurface } from './spline-surface.js';
export { Surface, type SurfaceD1, type SurfaceD2, type SurfaceD3 } from './surface.js';
export { SurfaceOfLinearExtrusion, SurfaceOfRevolution } from './swept-surface.js';
export { TrimmedCurve, TrimmedCurve2d, type TrimmedCurveIn } from './trimmed-curve.js';
export { UserCurve, UserCurve2d, type CurveDefinition } from './user-curve.js';
