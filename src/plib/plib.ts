import { binomial } from '../math/binomial.js';
import { checkInteger } from '../standard/checks.js';
import { MAX_DEGREE } from '../standard/limits.js';
import { ConstraintOrder, JacobiParameters, NivConstr } from './jacobi/constraints.js';
import {
  EvalPoly2Var,
  EvalPolynomial,
  NoDerivativeEvalPolynomial,
  RationalDerivative,
  RationalDerivatives,
} from './evaluate.js';
import { EvalCubicHermite, EvalLagrange, HermiteCoefficients, HermiteInterpolate } from './interpolate.js';
import { EvalLength } from './length.js';
import { CoefficientsPoles, GetPoles, NoWeights, SetPoles, Trimming, UTrimming, VTrimming } from './poles.js';

/**
 * Functions on polynomials that are held in flat arrays: `dimension` numbers a power, from the constant up.
 * None changes its arguments. An evaluator fills and returns its last argument, `out`, if it is given one.
 * @namespace
 */
export const PLib = {
  /** The binomial coefficient "`n` choose `p`", for `n` up to 25. */
  Bin: (n: number, p: number): number => binomial(checkInteger('n', n, 0, MAX_DEGREE), checkInteger('p', p, 0, n)),
  EvalPolynomial,
  NoDerivativeEvalPolynomial,
  EvalPoly2Var,
  RationalDerivative,
  RationalDerivatives,
  EvalLength,
  EvalLagrange,
  EvalCubicHermite,
  HermiteCoefficients,
  HermiteInterpolate,
  CoefficientsPoles,
  Trimming,
  UTrimming,
  VTrimming,
  SetPoles,
  GetPoles,
  NoWeights,
  /** `NoWeights` for a surface. */
  NoWeights2: NoWeights,
  NivConstr,
  ConstraintOrder,
  JacobiParameters,
} as const;
