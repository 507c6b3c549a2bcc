export { OneAxis } from '../prim/one-axis.js';
export { BRepPrimAPI, type WedgeTop } from '../prim/prim-api.js';
export type { Primitive } from '../prim/primitive.js';
export { Revolution } from '../prim/revolution.js';
export { Cone, Cylinder, Sphere, Torus, type Angles } from '../prim/round-primitives.js';
export { GWedge, Wedge, type Direction, type WedgeBounds } from '../prim/wedge.js';

// These have subpaths of their own, and are offered here too.
export { BndBox } from '../bnd/bnd-box.js';
export { BRepBndLib } from '../brep/bnd-lib.js';
export { BRepBuilderAPI } from '../build/builder-api.js';
export { FaceBuilder, type FaceBounds } from '../build/face-builder.js';
export { PrimBuilder } from '../build/prim-builder.js';
