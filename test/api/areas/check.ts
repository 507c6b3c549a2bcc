import * as K from 'tscade';

const triangle = () => K.BRepBuilderAPI.MakePolygon([new K.Pnt(0, 0, 0), new K.Pnt(1, 0, 0), new K.Pnt(0, 1, 0)], true);

/** Further good arguments, picked by type. */
export const samples = {
  joinedFaces: () => K.TopExp.MapShapes(K.BRepPrimAPI.MakeBox(1, 1, 1), 'face'),
  openSewing: () => new K.Sewing(K.BRepBuilderAPI.MakeFace(triangle())),
};

/** Good arguments that trial would not find, by call. */
export const given = {};

/** Calls and parameters that may be infinite. */
export const open = [];
