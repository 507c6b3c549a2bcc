import { BSplineCurve2d, Pnt2d } from 'tscade';
import type { XY } from '../shell/numbers.js';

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
