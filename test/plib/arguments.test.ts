import { DoubleJacobiPolynomial, HermitJacobi, JacobiPolynomial, KernelError, PLib, Pnt } from 'tscade';
import { expect, test } from 'vitest';

const ones = new Array(18).fill(1);
const points = [new Pnt(1, 2, 3), new Pnt(4, 5, 6)];
const jacobi = new JacobiPolynomial(3, 'C0');
const hermit = new HermitJacobi(3, 'C0');
const double = new DoubleJacobiPolynomial(jacobi, jacobi);
const out = new Float64Array(9);

// Each call is valid as it stands; the names are those that its errors must give.
const calls = [
  [PLib, 'Bin', { n: 3, p: 1 }],
  [PLib, 'EvalPolynomial', { u: 1, order: 1, degree: 1, dimension: 2, coefficients: Float64Array.from(ones), out }],
  [PLib, 'NoDerivativeEvalPolynomial', { u: 1, degree: 1, dimension: 2, coefficients: ones, out }],
  [PLib, 'EvalPoly2Var', { u: 1, v: 1, uOrder: 1, vOrder: 1, uDegree: 1, vDegree: 1, dimension: 1, coefficients: ones, out }],
  [PLib, 'RationalDerivative', { degree: 1, order: 1, dimension: 1, derivatives: ones, all: true, out }],
  [PLib, 'RationalDerivatives', { order: 1, dimension: 1, poleDerivatives: ones, weightDerivatives: ones, out }],
  [PLib, 'EvalLength', { degree: 1, dimension: 1, coefficients: ones, u1: 0, u2: 1, tolerance: 1 }],
  [PLib, 'EvalLagrange', { u: 1, order: 1, degree: 1, dimension: 1, values: ones, parameters: [0, 1], out }],
  [PLib, 'EvalCubicHermite', { u: 1, order: 1, dimension: 1, values: ones, derivatives: ones, parameters: [0, 1], out }],
  [PLib, 'HermiteCoefficients', { first: 0, last: 1, firstOrder: 1, lastOrder: 1 }],
  [PLib, 'HermiteInterpolate', { dimension: 1, first: 0, last: 1, firstOrder: 0, lastOrder: 0, firstConstraints: [[0]], lastConstraints: [[1]] }],
  [PLib, 'CoefficientsPoles', { dimension: 1, coefficients: [1, 1], weights: [1, 1] }],
  [PLib, 'CoefficientsPoles', { coefficients: [points] }],
  [PLib, 'Trimming', { u1: 0, u2: 1, coefficients: points }],
  [PLib, 'Trimming', { u1: 0, u2: 1, dimension: 1, coefficients: [1, 1], weights: [1, 1] }],
  [PLib, 'UTrimming', { u1: 0, u2: 1, coefficients: [points], weights: [[1, 1]] }],
  [PLib, 'VTrimming', { v1: 0, v2: 1, coefficients: [points], weights: [[1, 1]] }],
  [PLib, 'SetPoles', { poles: points, weights: [1, 1] }],
  [PLib, 'GetPoles', { flat: ones, dimension: 2, rational: true }],
  [PLib, 'JacobiParameters', { constraintOrder: 'C0', maxDegree: 5, code: 1 }],
  [jacobi, 'Points', { nbGaussPoints: 8 }],
  [jacobi, 'Weights', { nbGaussPoints: 8 }],
  [jacobi, 'D0', { u: 0, out }],
  [hermit, 'D1', { u: 0, out: { values: out, d1: out } }],
  [hermit, 'ToCoefficients', { dimension: 1, degree: 3, coefficients: ones }],
  [hermit, 'MaxError', { dimension: 1, coefficients: ones, newDegree: 2 }],
  [hermit, 'AverageError', { dimension: 1, coefficients: ones, newDegree: 2 }],
  [hermit, 'ReduceDegree', { dimension: 1, maxDegree: 3, tolerance: 1, coefficients: ones }],
  [double, 'MaxErrorU', { dimension: 1, degreeU: 3, degreeV: 3, offset: 0, coefficients: ones }],
  [double, 'MaxErrorV', { dimension: 1, degreeU: 3, degreeV: 3, offset: 0, coefficients: ones }],
  [double, 'AverageError', { dimension: 1, degreeU: 3, degreeV: 3, offset: 0, coefficients: ones }],
  [double, 'MaxError', { dimension: 1, minDegreeU: 2, maxDegreeU: 3, minDegreeV: 2, maxDegreeV: 3, offset: 0, coefficients: ones, error: 0 }],
  [double, 'ReduceDegree', { dimension: 1, minDegreeU: 2, maxDegreeU: 3, minDegreeV: 2, maxDegreeV: 3, offset: 0, coefficients: ones, tolerance: 1 }],
  [double, 'WDoubleJacobiToCoefficients', { dimension: 1, degreeU: 3, degreeV: 3, coefficients: ones }],
]; // prettier-ignore

test.each(calls.map(([owner, method, args]) => [method, owner, args]))(
  '%s names each bad argument',
  (method, owner, args) => {
    owner[method](...Object.values(args));
    for (const name of Object.keys(args)) {
      for (const bad of [NaN, Infinity, -Infinity, null, '1', {}, [], ones.map(() => NaN), 1n]) {
        const call = () => owner[method](...Object.values({ ...args, [name]: bad }));
        expect(call, `${name} = ${String(bad)}`).toThrow(KernelError);
        expect(call, `${name} = ${String(bad)}`).toThrow(name);
      }
    }
  },
);
