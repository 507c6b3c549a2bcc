import * as K from 'tscade';

export const { MakeArc, MakeEdge, MakeFace, MakePolygon, MakeWire } = K.BRepBuilderAPI;

export const at = (x, y, z = 0) => new K.Pnt(x, y, z);
export const axes = (x, y) => new K.Ax2(at(x, y), new K.Dir(0, 0, 1), new K.Dir(1, 0, 0));
export const circle = (x, y, radius) => MakeEdge(new K.Circle(axes(x, y), radius));
export const ellipse = (major, minor) => new K.Ellipse(axes(0, 0), major, minor);
export const path = (...points) => MakePolygon(points.map(([x, y]) => at(x, y)));
export const polygon = (...points) => path(...points, points[0]);
export const rectangle = (x1, y1, x2, y2) => polygon([x1, y1], [x2, y1], [x2, y2], [x1, y2]);

export const curvesOf = (shape) => K.TopExp.MapShapes(shape, 'edge').map((edge) => new K.EdgeCurve(edge));
export const kindsOf = (shape) =>
  curvesOf(shape)
    .map((curve) => curve.GetType())
    .sort();
export const lengthOf = (shape) => K.BRepGProp.LinearProperties(shape).Mass();
export const areaOf = (...faces) => faces.reduce((sum, face) => sum + K.BRepGProp.SurfaceProperties(face).Mass(), 0);
export const vertexAt = (shape, x, y) =>
  K.TopExp.MapShapes(shape, 'vertex').find((vertex) => K.BRepTool.Pnt(vertex).Distance(at(x, y)) < 1e-9);
export const distanceTo = (curves, point) =>
  Math.min(...curves.map((curve) => new K.ProjectPointOnCurve(point, curve).LowerDistance()));
export const samplesOf = (shape) =>
  curvesOf(shape).flatMap((curve) =>
    [0, 0.2, 0.5, 0.9].map((t) => curve.Value((1 - t) * curve.FirstParameter() + t * curve.LastParameter())),
  );

/** A turn out of the XY plane, after a scale that may mirror. */
export const tilt = (scale = 1) =>
  K.Trsf.Rotation(new K.Ax1(at(5, -3, 9), new K.Dir(1, 2, 3)), 1).Multiplied(K.Trsf.Scale(at(1, 2), scale));
