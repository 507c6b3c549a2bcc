export type { FunctionWithDerivative, RealFunction } from '../math/function.js';
export type { Rule } from '../math/quadrature/gauss.js';
export { GaussSingleIntegration, KronrodSingleIntegration } from '../math/quadrature/integration.js';
export type { ExtendedRule } from '../math/quadrature/kronrod.js';
export { LinearSystem, SymmetricEigen, type Eigenpair } from '../math/linear-algebra.js';
export { BracketedRoot } from '../math/root-finding.js';
export { Quadrature } from '../math/quadrature/rules.js';
