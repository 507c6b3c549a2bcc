/**
 * The mass properties of shapes, from their exact geometry. Each call returns the shape's own properties, and also adds
 * them to `into` when that is given. An unbounded edge or face throws a `DomainError`.
 */
export * as BRepGProp from '../gprop/brep-gprop.js';
export { Cinert, MeshCinert } from '../gprop/curve-inert.js';
export { GPropDomain } from '../gprop/domain.js';
export { EdgeTool, type EdgeOrCurve } from '../gprop/edge-tool.js';
export { GPropGauss, Sinert, Vinert, VinertGK, type Reach, type Region } from '../gprop/face-inert.js';
export { GPropFace, type IsoType } from '../gprop/face.js';
export { TFunction, UFunction, type ValueType } from '../gprop/functions.js';
export { GProps, type MassProperties } from '../gprop/gprops.js';
export type { MeasureOptions, MomentFlags, VolumeOptions, VolumeOptionsGK } from '../gprop/options.js';
export { PrincipalProps } from '../gprop/principal-props.js';
