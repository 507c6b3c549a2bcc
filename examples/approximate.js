// Turns half a turn of a helix, which no polynomial is, into a Bézier curve of the least degree within a tolerance.
// The curve keeps the helix's end points and end tangents, so that such pieces join smoothly.
import { BezierCurve, HermitJacobi, JacobiPolynomial, PLib, Pnt } from 'tscade';

const TOLERANCE = 1e-4;
const MAX_DEGREE = 14;
const XYZ = [0, 1, 2];

// The bases live on [-1, 1], so the helix is given there: its radius is 10, and it rises by 6.
const RATE = Math.PI / 2;
const helix = (t) => [10 * Math.cos(RATE * t), 10 * Math.sin(RATE * t), 3 * t];
const tangent = (t) => [-10 * RATE * Math.sin(RATE * t), 10 * RATE * Math.cos(RATE * t), 3];

const { nbGaussPoints, workDegree } = PLib.JacobiParameters('C1', MAX_DEGREE, 1);
const basis = new HermitJacobi(workDegree, 'C1');
const jacobi = new JacobiPolynomial(workDegree, 'C1');

// 1. Hold the ends: the first four terms are the point and the tangent at -1, then those at 1.
const ends = [helix(-1), tangent(-1), helix(1), tangent(1)];
const terms = new Float64Array(3 * (workDegree + 1));
terms.set(ends.flat());

// 2. Project what they leave on the other terms. Those are orthonormal, so each coefficient is one integral.
const cubic = basis.ToCoefficients(3, 3, terms);
const remainder = (t) => PLib.NoDerivativeEvalPolynomial(t, 3, 3, cubic).map((held, d) => helix(t)[d] - held);
const weights = jacobi.Weights(nbGaussPoints);
jacobi.Points(nbGaussPoints).forEach((t, i) => {
  // Each point stands for t and -t, but the first is 0 and counts once.
  const right = remainder(t);
  const left = i === 0 ? [0, 0, 0] : remainder(-t);
  for (let k = 0; ends.length + k <= workDegree; k++) {
    for (const d of XYZ) terms[3 * (ends.length + k) + d] += weights[i][k] * (right[d] + (-1) ** k * left[d]);
  }
});

// 3. Drop as many terms as the tolerance allows.
const { newDegree, maxError } = basis.ReduceDegree(3, MAX_DEGREE, TOLERANCE, terms);

// 4. Go from the basis to powers of t, from [-1, 1] to [0, 1], and from powers to poles.
const powers = basis.ToCoefficients(3, newDegree, terms);
const { coefficients } = PLib.Trimming(-1, 1, 3, powers);
const { poles } = PLib.GetPoles(PLib.CoefficientsPoles(3, coefficients).poles, 3);
export const curve = new BezierCurve(poles);

const gaps = Array.from({ length: 1001 }, (_, i) => curve.Value(i / 1000).Distance(new Pnt(...helix(i / 500 - 1))));
console.log(`degree ${newDegree}, down from ${workDegree}`);
console.log(`error bound ${maxError.toExponential(2)}, measured ${Math.max(...gaps).toExponential(2)}`);
