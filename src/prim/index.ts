export { OneAxis } from './one-axis.js';
export { PrimBuilder } from './prim-builder.js';
export type { Primitive } from './primitive.js';
export { Revolution } from './revolution.js';
export { Cone, Cylinder, Sphere, Torus } from './round-primitives.js';
export { GWedge, Wedge, type Direction, type WedgeBounds } from './wedge.js';
