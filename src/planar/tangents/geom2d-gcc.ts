import { GccEnt } from '../../gcc/qualified.js';

export { Circ2d2TanRad, Circ2d3Tan } from './circles.js';
export { Lin2d2Tan, Lin2dTanObl } from './lines.js';

/** In any way: `GccEnt.Unqualified`. */
export const Unqualified: typeof GccEnt.Unqualified = (curve) => GccEnt.Unqualified(curve);

/** On the left of the curve, and less bent than it: `GccEnt.Enclosing`. */
export const Enclosing: typeof GccEnt.Enclosing = (curve) => GccEnt.Enclosing(curve);

/** On the left of the curve, and not round it: `GccEnt.Enclosed`. */
export const Enclosed: typeof GccEnt.Enclosed = (curve) => GccEnt.Enclosed(curve);

/** On the right of the curve: `GccEnt.Outside`. */
export const Outside: typeof GccEnt.Outside = (curve) => GccEnt.Outside(curve);
