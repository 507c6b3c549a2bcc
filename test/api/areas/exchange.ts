import * as K from 'tscade';
import { assemblyText } from '../../io/step/samples.js';

/** Further good arguments, picked by type. */
export const samples = {
  assembly: () => new K.Assembly({ name: 'box', shape: K.BRepPrimAPI.MakeBox(1, 2, 3) }),
};

/** Good arguments that trial would not find, by call. */
export const given = {
  'STEPControl.Read': [assemblyText(), {}],
  'STEPCAFControl.Read': [assemblyText(), {}],
  'Assembly#Colored': [[1, 0, 0], 0.5],
};

/** Calls and parameters that may be infinite. */
export const open = [];
