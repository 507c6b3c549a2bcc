export type { EndContinuity } from './constraints.js';
export { DoubleJacobiPolynomial } from './double-jacobi-polynomial.js';
export { HermitJacobi } from './hermit-jacobi.js';
export { JacobiPolynomial } from './jacobi-polynomial.js';
export { PLibBase, type BasisD1, type BasisD2, type BasisD3 } from './plib-base.js';
export { PLib } from './plib.js';
export type { WeightedCoefficients, WeightedPoles } from './poles.js';
