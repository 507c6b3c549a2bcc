export { BRepBndLib } from '../brep/bnd-lib.js';
export { CompCurve } from '../brep/comp-curve.js';
