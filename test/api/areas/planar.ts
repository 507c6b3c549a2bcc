import * as K from 'tscade';

const square = () =>
  K.BRepBuilderAPI.MakePolygon([new K.Pnt(0, 0, 0), new K.Pnt(9, 0, 0), new K.Pnt(9, 9, 0), new K.Pnt(0, 9, 0)], true);

const profile = square();
const [vertex] = K.TopExp.MapShapes(profile, 'vertex');

/** Further good arguments, picked by type. */
export const samples = {
  noCorners: () => [],
};

/** Good arguments that trial would not find, by call. */
export const given = {
  'new MakeFillet2d': [profile, [vertex], 1],
  'DXF.Write': [square(), {}],
  'SVG.Write': [square(), {}],
};

/** Calls and parameters that may be infinite. */
export const open = [];
