import { BSplineCurve2d, Pnt2d } from 'tscade';
import { clamp, steps, type XY } from '../shell/numbers.js';

/** A B-spline with evenly spaced knots, and the lines of code that make it from `poles`. */
export function splineOf(
  points: readonly XY[],
  wanted: number,
  periodic: boolean,
): { curve: BSplineCurve2d; code: string[] } {
  const degree = Math.min(wanted, points.length - 1);
  const spans = periodic ? points.length : points.length - degree;
  const knots = Array.from({ length: spans + 1 }, (_, i) => i);
  // Knots of full multiplicity make an open curve start and end on a pole.
  const multiplicities = knots.map((i) => (!periodic && (i === 0 || i === spans) ? degree + 1 : 1));
  const poles = points.map((point) => new Pnt2d(...point));
  return {
    curve: new BSplineCurve2d({ poles, degree, knots, multiplicities, periodic }),
    code: [
      `const [knots, multiplicities] = [[${knots.join(', ')}], [${multiplicities.join(', ')}]];`,
      `const curve = new BSplineCurve2d({ poles, knots, multiplicities, degree: ${degree}${periodic ? ', periodic: true' : ''} });`,
    ],
  };
}

/** Parameters in equal steps that are close enough to draw a spline by, with its knots among them. */
export function samplesOf(curve: BSplineCurve2d): number[] {
  const spans = curve.NbKnots() - 1;
  return steps(curve.FirstParameter(), curve.LastParameter(), spans * Math.ceil(600 / spans));
}

/** The index for a new pole: between the two that shape the nearest part of a spline of `splineOf`, or past an end. */
export function indexFor(curve: BSplineCurve2d, at: XY): number {
  const [point, samples] = [new Pnt2d(...at), samplesOf(curve)];
  const distances = samples.map((u) => curve.Value(u).Distance(point));
  const u = samples[distances.lastIndexOf(Math.min(...distances))];
  const [count, degree, last] = [curve.NbPoles(), curve.Degree(), curve.LastParameter()];
  // A pole pulls most near its Greville abscissa, the mean of `degree` knots in a row.
  if (curve.IsPeriodic()) return (Math.floor(u + (degree - 1) / 2) % count) + 1;
  const abscissa = (i: number): number =>
    Array.from({ length: degree }, (_, k) => clamp(i - k, 0, last)).reduce((sum, knot) => sum + knot) / degree;
  return u === last ? count : Array.from({ length: count }, (_, i) => abscissa(i)).findIndex((each) => each >= u);
}
