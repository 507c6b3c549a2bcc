import * as K from 'tscade';

/** Further good arguments, picked by type. */
export const samples = {
  curvesThatOverlap: () => new K.InterCurveCurve(new K.Lin2d(K.gp.OX2d()), new K.Lin2d(K.gp.OX2d())),
  curveInSurface: () => new K.IntCS(new K.Lin(K.gp.OX()), new K.Pln(K.gp.Origin(), K.gp.DZ())),
};

/** Good arguments that trial would not find, by call. */
export const given = {};

/** Calls and parameters that may be infinite. */
export const open = [];
