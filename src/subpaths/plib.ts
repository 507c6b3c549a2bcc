export type { EndContinuity } from '../plib/jacobi/constraints.js';
export { DoubleJacobiPolynomial } from '../plib/jacobi/double-jacobi-polynomial.js';
export { HermitJacobi } from '../plib/jacobi/hermit-jacobi.js';
export { JacobiPolynomial } from '../plib/jacobi/jacobi-polynomial.js';
export { PLibBase, type BasisD1, type BasisD2, type BasisD3 } from '../plib/jacobi/plib-base.js';
export { PLib } from '../plib/plib.js';
export type { WeightedCoefficients, WeightedPoles } from '../plib/poles.js';
