import * as K from 'tscade';

/** Further good arguments, picked by type. */
export const samples = {
  geometryBytes: () => new TextEncoder().encode(K.GeomTools.Write(new K.Line(K.gp.OX()))),
};

/** Good arguments that trial would not find, by call. */
export const given = {
  'GeomTools.Read': [K.GeomTools.Write(new K.Line(K.gp.OX())), 'curve'],
};

/** Calls and parameters that may be infinite. */
export const open = [];
