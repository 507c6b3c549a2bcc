export { BRepCheck } from '../check/brep-check.js';
