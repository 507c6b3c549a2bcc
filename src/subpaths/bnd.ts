export { BndBox, type BoxLimits } from '../bnd/bnd-box.js';
