export { BRepBndLib } from '../brep/bnd-lib.js';
export type { MakeShape } from '../brep/history.js';
export { CompCurve } from '../brep/comp-curve.js';
export { FaceClassifier, SolidClassifier, type Classifier } from '../brep/classify/classifiers.js';
export { ShapeIntersector, type ShapeHit, type Transition } from '../brep/classify/shape-intersector.js';
export { DistShapeShape, type ShapeDistance, type Support } from '../brep/distance/dist-shape-shape.js';
export type { State } from '../brep/region.js';
