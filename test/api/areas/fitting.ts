import * as K from 'tscade';

const points = () => [new K.Pnt(0, 0, 0), new K.Pnt(1, 0, 0), new K.Pnt(1, 1, 0)];

/** Further good arguments, picked by type. */
export const samples = {
  knottedCurve: () => new K.Interpolate(points()).Curve().InsertedKnots([0.5, 1.5]),
  knottedCurve2d: () =>
    new K.BSplineCurve2d({ poles: [0, 0, 1, 0, 1, 1], knots: [0, 1, 2], multiplicities: [2, 1, 2], degree: 1 }),
  knottedSurface: () =>
    K.GeomConvert.SurfaceToBSplineSurface(new K.SphericalSurface(new K.Ax3(points()[0], new K.Dir(0, 0, 1)), 1)),
  curvesInARow: () => [new K.BezierCurve(points())],
  curvesInARow2d: () => [new K.BezierCurve2d([0, 0, 1, 1])],
};

/** Good arguments that trial would not find, by call. */
export const given = {
  'new Interpolate': [points(), {}],
  'new PointsToBSpline': [points(), {}],
};

/** Calls and parameters that may be infinite. */
export const open = [];
