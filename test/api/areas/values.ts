import * as K from 'tscade';

/** Further good arguments, picked by type. */
export const samples = {
  secondLin2d: () => K.Lin2d.FromSlope(-3, 7),
};

/** Good arguments that trial would not find, by call. */
export const given = {
  'BRepBuilderAPI.MakeEdge': [new K.Lin(K.gp.OX()), K.gp.Origin(), new K.Pnt(2, 0, 0), 0, 2],
};

/** Calls and parameters that may be infinite. */
export const open = [/#(VMin|VMax) /];
