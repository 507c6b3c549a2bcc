import * as K from 'tscade';

const { MakeEdge, MakeFace } = K.BRepBuilderAPI;
const [origin, y, z] = [new K.Pnt(0, 0, 0), new K.Dir(0, 1, 0), new K.Dir(0, 0, 1)];
const circleAt = (height) => MakeEdge(new K.Circle(new K.Ax2(new K.Pnt(3, 0, height), z), 1));
const disc = MakeFace(circleAt(0));
const spine = MakeEdge(new K.Pnt(3, 0, 0), new K.Pnt(3, 0, 2));

/** Further good arguments, picked by type. */
export const samples = {};

/** Good arguments that trial would not find, by call. */
export const given = {
  'BRepPrimAPI.MakePrism': [disc, new K.Vec(0, 0, 1), false, true],
  'BRepPrimAPI.MakeRevol': [disc, new K.Ax1(origin, y), 1, false],
  'new MakePrism': [disc, new K.Vec(0, 0, 1), false, true],
  'new MakeRevol': [disc, new K.Ax1(origin, y), 1, false],
  'new MakePipe': [spine, disc, {}],
  'new ThruSections': [[circleAt(0), circleAt(1)], {}],
};

/** Calls and parameters that may be infinite. */
export const open = [];
