// Newton's method for the circle with the least squared distances to points.
//
// A circle is held as an arc: a point q of it, the normal n there and the curvature k, so its centre is q + n/k. These
// stay finite, and pass smoothly through a straight line, as the arc flattens. For a point at u along n and v along
// the tangent from q, let P = k·(u² + v²)/2 − u. Its distance d from the arc solves d + k·d²/2 = P, so
//
//     d = 2P / (1 + w)    with  w = 1 + k·d = |(1 − k·u, k·v)|
//
// and its derivatives by a shift of q along n, a turn of n and a change of k follow from that same equation.
import { norm } from '../../../gp/numbers.js';
import { symmetricEigen3 } from '../../../math/eigen.js';

/** A circle or a straight line. Its normal is at `angle` from the X direction. */
export interface Arc {
  readonly x: number;
  readonly y: number;
  readonly angle: number;
  readonly curvature: number;
}

/** The arc whose normal runs through the origin, held at `offset` along it. */
export function arcAt(angle: number, offset: number, curvature: number): Arc {
  return { x: offset * Math.cos(angle), y: offset * Math.sin(angle), angle, curvature };
}

/** An arc, with how well it fits and how to make it fit better. */
export interface Trial {
  readonly arc: Arc;
  /** The sum of the squared distances, and the largest distance. */
  readonly cost: number;
  readonly largest: number;
  /** Newton's step in shift, turn and curvature, and the fall in cost that it promises. */
  readonly step: readonly number[];
  readonly gain: number;
}

/** Where a search ended. */
export interface Refined extends Trial {
  readonly iterations: number;
  readonly isConverged: boolean;
}

/** Measures an arc against the points. Where the cost curves down, the step is a stride downhill. */
export function trialOf(xy: Float64Array, arc: Arc): Trial {
  const { x, y, angle, curvature: k } = arc;
  const [nx, ny] = [Math.cos(angle), Math.sin(angle)];
  // Beside the cost, the first and second derivatives of half of it by shift, turn and curvature.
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
  const { values, vectors } = symmetricEigen3(ss, tt, kk, st, sk, tk);
  const flat = 1e-15 * Math.max(-values[0], values[2]);
  const step = [0, 0, 0];
  let gain = 0;
  vectors.forEach((vector, i) => {
    const slope = vector[0] * gs + vector[1] * gt + vector[2] * gk;
    const isHill = values[i] < -100 * flat;
    const length = isHill ? 0.5 : Math.min(1, Math.abs(slope) / Math.max(values[i], flat));
    gain += length * (Math.abs(slope) - (isHill ? length * values[i] : 0));
    for (let j = 0; j < 3; j++) step[j] += (slope > 0 ? -length : length) * vector[j];
  });
  return { arc, cost, largest, step, gain };
}

/** The arc after a fraction of its step. */
function moved({ arc, step }: Trial, fraction: number): Arc {
  const [shift, turn, bend] = step.map((part) => part * fraction);
  const x = arc.x + shift * Math.cos(arc.angle);
  const y = arc.y + shift * Math.sin(arc.angle);
  const angle = arc.angle + turn;
  const curvature = arc.curvature + bend;
  const [nx, ny] = [Math.cos(angle), Math.sin(angle)];
  // Held far from the points it would move slowly, so hold it nearest the origin, if it has a clear such point.
  const [mx, my] = [nx + curvature * x, ny + curvature * y];
  const w = norm(mx, my);
  if (w < 0.5) return { x, y, angle, curvature };
  return arcAt(Math.atan2(my, mx), (curvature * (x * x + y * y) + 2 * (x * nx + y * ny)) / (1 + w), curvature);
}

/** Goes downhill from an arc until a step moves centre and radius by no more than the tolerance, or only by rounding. */
export function refine(xy: Float64Array, start: Arc, tolerance: number, maxIterations: number): Refined {
  const count = xy.length / 2;
  let best = trialOf(xy, start);
  for (let iterations = 0; ; iterations++) {
    const [shift, turn, bend] = best.step.map(Math.abs);
    const radius = 1 / Math.abs(best.arc.curvature);
    // Each distance is off by a few units in the last place, so the cost cannot show a gain below this.
    const noise = 4e-15 * Math.sqrt(count * best.cost) + 1e-30 * count;
    let isConverged = shift + radius * (turn + radius * bend) <= tolerance || best.gain <= noise;
    if (!isConverged && iterations === maxIterations) return { ...best, iterations, isConverged };
    for (let fraction = 1; ; fraction /= 4) {
      const next = trialOf(xy, moved(best, fraction));
      if (next.cost < best.cost + (isConverged ? noise : 0)) best = next;
      else isConverged ||= !(fraction * best.gain > noise);
      if (isConverged) return { ...best, iterations, isConverged };
      if (best === next) break;
    }
  }
}
