// B-spline curves and surfaces, with their knots given or implied.
import { BSplineCurve } from '../../../geom/curves/spline-curve.js';
import { BSplineSurface } from '../../../geom/surfaces/spline-surface.js';
import { checkInteger } from '../../../standard/checks.js';
import { MAX_DEGREE } from '../../../standard/limits.js';
import type { Context } from './context.js';
import type { Attributes } from './entity.js';

/** Knots that are this close, as a share of their range, are one. */
const SAME_KNOT = 1e-14;

/** One direction of a spline as the kernel takes it, with the file's poles that it keeps. */
interface Basis {
  readonly degree: number;
  readonly knots: number[];
  readonly multiplicities: number[];
  readonly periodic: boolean;
  readonly kept: number[];
}

/** @param given - The attributes that hold the multiplicities and the knots, if the spline has them. */
function basisOf(spline: Attributes, degreeAt: number, count: number, given: readonly [number, number]): Basis {
  const { entity } = spline;
  const degree = checkInteger('the degree', spline.number(degreeAt), 1, MAX_DEGREE);
  let values: number[];
  let counts: number[];
  if (entity.matches(/KNOTS$/)) {
    [counts, values] = [spline.numbers(given[0]), spline.numbers(given[1])];
    if (counts.length !== values.length) throw entity.error(`there are ${values.length} knots, but ${counts.length} multiplicities`); // prettier-ignore
  } else {
    const isUniform = entity.matches(/^UNIFORM/);
    const inner = entity.matches(/^BEZIER/) ? degree : 1;
    const length = isUniform ? count + degree + 1 : (count - degree - 1) / inner + 2;
    values = Array.from({ length }, (_, i) => (isUniform ? i - degree : i));
    counts = values.map((_, i) => (!isUniform && (i === 0 || i === length - 1) ? degree + 1 : inner));
  }
  const knots: number[] = [];
  const multiplicities: number[] = [];
  const noise = SAME_KNOT * Math.abs(values[values.length - 1] - values[0]);
  let sum = 0;
  values.forEach((knot, i) => {
    sum += checkInteger('a multiplicity', counts[i], 0, count + degree + 1);
    if (Math.abs(knot - knots[knots.length - 1]) <= noise) multiplicities[knots.length - 1] += counts[i];
    else if (counts[i] > 0) multiplicities[knots.push(knot) - 1] = counts[i];
  });
  // Some writers give a periodic spline as OCCT holds it, without the poles that repeat.
  const periodic = sum !== count + degree + 1;
  if (
    periodic &&
    (sum - multiplicities[0] !== count || multiplicities[0] !== multiplicities.at(-1) || multiplicities[0] > degree)
  ) {
    throw entity.error(`expected multiplicities that add up to ${count + degree + 1}, but found ${sum}`);
  }
  // A knot that counts more often than the kernel allows comes with poles that shape nothing, or that lie on the next.
  const kept: number[] = [];
  let pole = 0;
  multiplicities.forEach((own, i) => {
    const most = i === 0 || i === knots.length - 1 ? degree + 1 : degree;
    for (let k = 0; k < own; k++, pole++) if (k >= own - most && pole < count && (i < knots.length - 1 || periodic)) kept.push(pole); // prettier-ignore
    multiplicities[i] = Math.min(own, most);
  });
  const needed = multiplicities.reduce((a, b) => a + b, 0) - (periodic ? multiplicities[0] : degree + 1);
  return { degree, knots, multiplicities, periodic, kept: kept.slice(0, needed) };
}

function addPole(poles: number[], xyz: readonly number[]): void {
  poles.push(xyz[0], xyz[1], xyz[2]);
}

function isRational({ entity }: Attributes): boolean {
  return entity.matches(/^RATIONAL/);
}

/** Any kind of B-spline curve. */
export function readSplineCurve(context: Context, spline: Attributes): BSplineCurve {
  const points = spline.list(2);
  const { kept, degree, knots, multiplicities, periodic } = basisOf(spline, 1, points.values.length, [6, 7]);
  const poles: number[] = [];
  for (const i of kept) addPole(poles, context.coordinates(points, i));
  const weights = isRational(spline) ? spline.list(spline.values.length - 1) : undefined;
  return new BSplineCurve({
    degree,
    knots,
    multiplicities,
    periodic,
    poles,
    weights: weights && kept.map((i) => weights.number(i)),
  });
}

/** Any kind of B-spline surface. */
export function readSplineSurface(context: Context, spline: Attributes): BSplineSurface {
  const rows = spline.list(3);
  const width = rows.list(0).values.length;
  const u = basisOf(spline, 1, rows.values.length, [8, 10]);
  const v = basisOf(spline, 2, width, [9, 11]);
  const grid = isRational(spline) ? spline.list(spline.values.length - 1) : undefined;
  const poles: number[] = [];
  const weights: number[] = [];
  for (const i of u.kept) {
    const [row, ofRow] = [rows.list(i), grid?.list(i)];
    if (row.values.length !== width) throw spline.entity.error('the rows of poles differ in length');
    for (const j of v.kept) {
      addPole(poles, context.coordinates(row, j));
      if (ofRow) weights.push(ofRow.number(j));
    }
  }
  return new BSplineSurface({
    poles,
    weights: grid && weights,
    uKnots: u.knots,
    vKnots: v.knots,
    uMultiplicities: u.multiplicities,
    vMultiplicities: v.multiplicities,
    uDegree: u.degree,
    vDegree: v.degree,
    uPeriodic: u.periodic,
    vPeriodic: v.periodic,
  });
}
