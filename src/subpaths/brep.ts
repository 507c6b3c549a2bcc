export { BRepBndLib } from '../brep/bnd-lib.js';
