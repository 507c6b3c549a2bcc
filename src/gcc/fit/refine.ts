// Newton's method for the circle with the least squared distances to points.
//
// A circle is held as an arc: a point q of it, the normal n there and the curvature k, so its centre is q + n/k. These
// stay finite, and pass smoothly through a straight line, as the arc flattens. For a point at u along n and v along
// the tangent from q, let P = k·(u² + v²)/2 − u. Its distance d from the arc solves d + k·d²/2 = P, so
//
//     d = 2P / (1 + w)    with  w = 1 + k·d = |(1 − k·u, k·v)|
//
// and its derivatives by a shift of q along n, a turn of n and a change of k follow from that same equation.
import { norm } from '../../gp/numbers.js';
import { symmetricEigen3, type Triple } from '../../math/eigen.js';

/** A circle or a straight line. */
export interface Arc {
  readonly x: number;
  readonly y: number;
  readonly nx: number;
  readonly ny: number;
  readonly curvature: number;
}

/** How well an arc fits. */
interface Misfit {
  /** The sum of the squared distances, and the largest distance. */
  readonly cost: number;
  readonly largest: number;
  /** The derivatives of half the cost by shift, turn and curvature. */
  readonly gradient: Triple;
  readonly hessian: Parameters<typeof symmetricEigen3>;
}

/** Where a search ended. */
export interface Refined {
  readonly arc: Arc;
  readonly cost: number;
  readonly largest: number;
  readonly iterations: number;
  readonly isConverged: boolean;
}

function misfitOf(xy: Float64Array, { x, y, nx, ny, curvature: k }: Arc): Misfit {
  let cost = 0, largest = 0, gs = 0, gt = 0, gk = 0, ss = 0, tt = 0, kk = 0, st = 0, sk = 0, tk = 0; // prettier-ignore
  for (let i = 0; i < xy.length; i += 2) {
    const u = (xy[i] - x) * nx + (xy[i + 1] - y) * ny;
    const v = (xy[i + 1] - y) * nx - (xy[i] - x) * ny;
    const square = u * u + v * v;
    const w = Math.sqrt((1 - k * u) * (1 - k * u) + k * v * k * v);
    const d = (k * square - 2 * u) / (1 + w);
    // The distance has a peak at the centre, which a point there sees as a steep but finite hill.
    const inverse = 1 / Math.max(w, 1e-6);
    const byShift = (1 - k * u) * inverse;
    const byTurn = -v * inverse;
    const byCurvature = ((square - d * d) / 2) * inverse;
    cost += d * d;
    largest = Math.max(largest, Math.abs(d));
    gs += d * byShift;
    gt += d * byTurn;
    gk += d * byCurvature;
    ss += (byShift * byShift + d * k) * inverse;
    tt += (byTurn * byTurn + d * u) * inverse;
    kk += byCurvature * (byCurvature - 2 * d * d) * inverse;
    st += byShift * byTurn * inverse;
    sk += (byShift * (byCurvature - d * d) - d * u) * inverse;
    tk += byTurn * (byCurvature - d * d) * inverse;
  }
  return { cost, largest, gradient: [gs, gt, gk], hessian: [ss, tt, kk, st, sk, tk] };
}

/** Newton's step, and the fall in cost that it promises. Where the cost curves down, the step is a stride downhill. */
function stepFrom({ gradient, hessian }: Misfit): { step: Triple; gain: number } {
  const { values, vectors } = symmetricEigen3(...hessian);
  const flat = 1e-15 * Math.max(...values.map(Math.abs));
  const step: Triple = [0, 0, 0];
  let gain = 0;
  vectors.forEach((vector, i) => {
    const slope = vector[0] * gradient[0] + vector[1] * gradient[1] + vector[2] * gradient[2];
    const isHill = values[i] < -100 * flat;
    const length = isHill ? 0.5 : Math.min(1, Math.abs(slope) / Math.max(values[i], flat));
    gain += length * (Math.abs(slope) - (isHill ? length * values[i] : 0));
    for (let j = 0; j < 3; j++) step[j] += (slope > 0 ? -length : length) * vector[j];
  });
  return { step, gain };
}

function moved({ x, y, nx, ny, curvature }: Arc, step: Triple, fraction: number): Arc {
  const [shift, turn, bend] = step.map((part) => part * fraction);
  const [mx, my] = [nx - turn * ny, ny + turn * nx];
  const length = norm(mx, my);
  return recentred({
    x: x + shift * nx,
    y: y + shift * ny,
    nx: mx / length,
    ny: my / length,
    curvature: curvature + bend,
  });
}

/** The same arc held at its point nearest the origin, if it has a clear one. Held far from the points, it moves slowly. */
function recentred(arc: Arc): Arc {
  const { x, y, nx, ny, curvature } = arc;
  const [mx, my] = [nx + curvature * x, ny + curvature * y];
  const w = norm(mx, my);
  if (w < 0.5) return arc;
  const distance = (curvature * (x * x + y * y) + 2 * (x * nx + y * ny)) / (1 + w);
  return { x: (distance * mx) / w, y: (distance * my) / w, nx: mx / w, ny: my / w, curvature };
}

/** Goes downhill from an arc until a step moves centre and radius by no more than the tolerance, or only by rounding. */
export function refine(xy: Float64Array, start: Arc, tolerance: number, maxIterations: number): Refined {
  const count = xy.length / 2;
  let arc = start;
  let misfit = misfitOf(xy, arc);
  for (let iterations = 0; ; iterations++) {
    const { step, gain } = stepFrom(misfit);
    const radius = 1 / Math.abs(arc.curvature);
    const motion = Math.abs(step[0]) + radius * (Math.abs(step[1]) + radius * Math.abs(step[2]));
    // Each distance is off by a few units in the last place, so the cost cannot show a gain below this.
    const noise = 4e-15 * Math.sqrt(count * misfit.cost) + 1e-30 * count;
    const isConverged = motion <= tolerance || gain <= noise;
    if (!isConverged && iterations === maxIterations) return { ...misfit, arc, iterations, isConverged };
    for (let fraction = 1; ; fraction /= 4) {
      const next = moved(arc, step, fraction);
      const there = misfitOf(xy, next);
      if (there.cost < misfit.cost + (isConverged ? noise : 0)) {
        [arc, misfit] = [next, there];
        break;
      }
      if (isConverged || !(fraction * gain > noise)) return { ...misfit, arc, iterations, isConverged: true };
    }
    if (isConverged) return { ...misfit, arc, iterations, isConverged };
  }
}
