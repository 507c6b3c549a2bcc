export { BndBox } from '../bnd/bnd-box.js';
