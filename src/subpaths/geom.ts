export type { CentralConic, CircleIn, Conic, ParabolaIn } from '../geom/curves/conic.js';
export {
  Circle,
  Circle2d,
  Ellipse,
  Ellipse2d,
  Hyperbola,
  Hyperbola2d,
  Parabola,
  Parabola2d,
} from '../geom/curves/conics.js';
export { CurveOnSurface, type CurveView } from '../geom/curves/curve-view.js';
export {
  ParametricCurve,
  type Curve,
  type Curve2d,
  type CurveD1,
  type CurveD2,
  type CurveD3,
  type CurveType,
} from '../geom/curves/curve.js';
export { OffsetSurface, RectangularTrimmedSurface } from '../geom/surfaces/derived-surface.js';
export {
  ConicalSurface,
  CylindricalSurface,
  Plane,
  SphericalSurface,
  ToroidalSurface,
  type ElementarySurface,
} from '../geom/surfaces/elementary-surface.js';
export type { Bounds } from '../geom/evaluators/surface-evaluator.js';
export type { Geometry } from '../geom/geometry.js';
export { Line, Line2d, type LineIn } from '../geom/curves/line.js';
export { OffsetCurve, OffsetCurve2d, type OffsetCurveIn } from '../geom/curves/offset-curve.js';
export type { Poles } from '../geom/splines/poles.js';
export { BezierCurve, BezierCurve2d, BSplineCurve, BSplineCurve2d } from '../geom/curves/spline-curve.js';
export type {
  BezierCurveIn,
  BSplineCurveData,
  BSplineCurveIn,
  BSplineCurveOf,
  SplineCurve,
} from '../geom/curves/spline-curve.js';
export { BezierSurface, BSplineSurface } from '../geom/surfaces/spline-surface.js';
export type { BSplineSurfaceData, Grid, SplineSurface } from '../geom/surfaces/spline-surface.js';
export type { SurfaceD1, SurfaceD2, SurfaceD3 } from '../gp/elslib.js';
export { Surface, type SurfaceType } from '../geom/surfaces/surface.js';
export { SurfaceOfLinearExtrusion, SurfaceOfRevolution } from '../geom/surfaces/swept-surface.js';
export { TrimmedCurve, TrimmedCurve2d, type TrimmedCurveIn } from '../geom/curves/trimmed-curve.js';
export { UserCurve, UserCurve2d, type CurveDefinition } from '../geom/curves/user-curve.js';
export { CLProps, CLProps2d, type CurveCurvature } from '../geom/curvature/curve-props.js';
export { SLProps, type SurfaceCurvature } from '../geom/curvature/surface-props.js';
