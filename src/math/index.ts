export type { FunctionWithDerivative, RealFunction } from './function.js';
export type { Rule } from './gauss.js';
export { GaussSingleIntegration, KronrodSingleIntegration } from './integration.js';
export type { ExtendedRule } from './kronrod.js';
export { LinearSystem, SymmetricEigen, type Eigenpair } from './linear-algebra.js';
export { BracketedRoot } from './root-finding.js';
export { Quadrature } from './rules.js';
