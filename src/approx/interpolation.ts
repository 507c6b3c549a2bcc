// Splines through rows of points: the rows of a curve are single points, and those of a surface or a loft whole sections.
import { onKnots } from '../geom/splines/editing.js';
import { KnotVector, slopesAt } from '../geom/splines/knot-vector.js';
import { clampedKnots, type Points, type Spline } from '../geom/splines/spline.js';
import { BandMatrix } from '../math/band-matrix.js';

/** How a spline is to pass through its rows. */
export interface InterpolationRules {
  /** 3 by default, and less if there are too few rows. Derivatives and periodic splines need a cubic. */
  readonly degree?: number;
  /** Whether it comes back to the first row, at one more parameter than there are rows. */
  readonly periodic?: boolean;
  /** For each row, that of its derivatives if they are set. */
  readonly derivatives?: readonly (ArrayLike<number> | undefined)[];
}

/**
 * The spline with simple knots through rows at rising parameters; none if those are too close to tell apart. A cubic has
 * its knots at the parameters, but for the second and the last but one where the end is free ("not a knot"). A row with
 * derivatives has two knots, one on each side, so the spline stays C2.
 */
export function interpolateRows(
  parameters: ArrayLike<number>,
  rows: Points,
  { degree = 3, periodic = false, derivatives = [] }: InterpolationRules = {},
): Spline | undefined {
  const count = parameters.length - (periodic ? 1 : 0);
  const width = rows.values.length / count;
  const sites: number[] = [];
  const nearKnots: number[] = [];
  const values = new Float64Array((count + derivatives.filter(Boolean).length) * width);
  for (let i = 0; i < count; i++) {
    const t = parameters[i];
    for (let d = 0; d < width; d++) values[sites.length * width + d] = rows.values[i * width + d];
    sites.push(t);
    const derivative = derivatives[i];
    if (derivative) {
      values.set(derivative, sites.length * width);
      sites.push(t);
      const before = i > 0 ? t - parameters[i - 1] : parameters[count] - parameters[count - 1];
      nearKnots.push(t - before / 3, t + (parameters[i + 1] - t) / 3);
    } else nearKnots.push(t);
  }
  const [first, last] = [parameters[0], parameters[parameters.length - 1]];
  const conditions = { values, stride: rows.stride };
  if (!periodic) {
    const used = Math.min(degree, sites.length - 1);
    const stops = [first, ...(used === 3 ? nearKnots.slice(2, -2) : averagedKnots(sites, used)), last];
    return isRising(stops) ? collocate(clampedKnots(stops, used, 1), sites, conditions) : undefined;
  }
  const cubic = (knots: number[]): KnotVector =>
    new KnotVector(
      knots,
      knots.map(() => 1),
      3,
      true,
    );
  // Derivatives at the first row put a knot before it, and the spline must then be made to start at the row.
  const stops = [...nearKnots, derivatives[0] ? nearKnots[0] + (last - first) : last];
  if (!isRising(stops) || (derivatives[0] && !isRising([first, stops[1], stops.at(-1)!, last]))) return undefined;
  const spline = collocate(cubic(stops), sites, conditions);
  return spline && derivatives[0] ? onKnots(spline, cubic([first, ...stops.slice(1), last])) : spline;
}

/** De Boor's inner knots for interpolation at these sites: each the mean of `degree` of them. */
export function averagedKnots(sites: ArrayLike<number>, degree: number): number[] {
  return Array.from({ length: sites.length - degree - 1 }, (_, i) => meanOf(sites, i + 1, degree));
}

/** The parameters at which the poles have the most say, and at which interpolation is always possible. */
export function grevilleSites({ flat, degree, poleCount }: KnotVector): number[] {
  return Array.from({ length: poleCount }, (_, i) => meanOf(flat, i + 1, degree));
}

/** The spline on these knots with a row at each of as many sites as it has poles. A repeated site takes derivatives. */
export function collocate(knots: KnotVector, sites: ArrayLike<number>, rows: Points): Spline | undefined {
  const { degree, poleCount, periodic } = knots;
  const matrix = new BandMatrix(poleCount, periodic ? degree + 1 : degree, periodic);
  const basis = new Float64Array(degree + 1);
  const width = rows.values.length / poleCount;
  const rightSides = rows.values.slice();
  for (let i = 0; i < poleCount; i++) {
    const isDerivative = i > 0 && sites[i] === sites[i - 1];
    const first = isDerivative ? slopesAt(knots, sites[i], basis) : knots.basisAt(sites[i], basis);
    // All equations of one size, for the pivots to be compared.
    const scale = isDerivative ? 1 / Math.max(...basis) : 1;
    for (let j = 0; j <= degree; j++) if (basis[j] !== 0) matrix.add(i, first + j, scale * basis[j]);
    for (let d = 0; d < width; d++) {
      rightSides[i * width + d] = scale * rows.values[i * width + d] - (isDerivative ? 0 : rows.values[d]);
    }
  }
  const values = matrix.solve(rightSides);
  return values && { knots, values: fromFirstRow(values, rows.values, width), stride: rows.stride };
}

/** Poles are solved for as measured from the first row, so that data far from the origin lose no digits. This undoes that. */
export function fromFirstRow(poles: Float64Array, rows: Float64Array, width: number): Float64Array {
  for (let at = 0; at < poles.length; at += width) for (let d = 0; d < width; d++) poles[at + d] += rows[d];
  return poles;
}

/** Whether each number is finite and above the one before it. */
export function isRising(values: readonly number[]): boolean {
  return values.every((value, i) => Number.isFinite(value) && (i === 0 || value > values[i - 1]));
}

function meanOf(values: ArrayLike<number>, from: number, count: number): number {
  let sum = 0;
  for (let i = 1; i < count; i++) sum += values[from + i] - values[from];
  return values[from] + sum / count;
}
