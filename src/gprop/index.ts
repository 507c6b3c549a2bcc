export { BRepGProp } from './brep-gprop.js';
export { GProps, type MassProperties } from './gprops.js';
export type { MeasureOptions, MomentFlags, VolumeOptions, VolumeOptionsGK } from './options.js';
export { PrincipalProps } from './principal-props.js';
