// Where to start a fit, so that it ends at the least cost of all and not merely at a local one.
import { norm, TWO_PI } from '../../../gp/numbers.js';
import { symmetricEigen3 } from '../../../math/eigen.js';
import { arcAt, refine, type Arc, type Refined } from './refine.js';

/** The cost has rival minima only when the residuals are a fair part of the cloud's size. This is well below that. */
const SCATTERED = 0.03;

/** The search among them looks at no more points than this, and then tries its few best finds on all. */
const SAMPLE = 500;
const FINALISTS = 3;

/** Its centres lie on a spiral, whose turns widen from the middle of the cloud out to a nearly straight arc. */
const CENTRES = 640;
const SPOKES = 32;

/**
 * The circle and the straight line of least algebraic distance. The circle is Taubin's: with z = x² + y² of mean 1, the
 * arcs are k·(z − 1)/2 + b·x + c·y = 0 for unit vectors (k, b, c), and the least sum of squares of the left side is an
 * eigenvector.
 */
export function algebraicFits(xy: Float64Array): [circle: Arc, line: Arc] {
  let zz = 0, xx = 0, yy = 0, zx = 0, zy = 0, mixed = 0; // prettier-ignore
  for (let i = 0; i < xy.length; i += 2) {
    const x = xy[i];
    const y = xy[i + 1];
    const z = (x * x + y * y - 1) / 2;
    zz += z * z;
    xx += x * x;
    yy += y * y;
    zx += z * x;
    zy += z * y;
    mixed += x * y;
  }
  const [curvature, b, c] = symmetricEigen3(zz, xx, yy, zx, zy, mixed).vectors[0];
  return [
    arcAt(Math.atan2(-c, -b), -curvature / (1 + norm(b, c)), curvature),
    arcAt(Math.atan2(-2 * mixed, yy - xx) / 2, 0, 0),
  ];
}

/** The best circle about a centre, given by its angle and distance from the origin, and that circle's cost. */
export function fitAbout(xy: Float64Array, angle: number, distance: number): { arc: Arc; cost: number } {
  const [nx, ny] = [Math.cos(angle), Math.sin(angle)];
  let sum = 0;
  let squares = 0;
  for (let i = 0; i < xy.length; i += 2) {
    const beyond = norm(xy[i] - distance * nx, xy[i + 1] - distance * ny) - distance;
    sum += beyond;
    squares += beyond * beyond;
  }
  const mean = sum / (xy.length / 2);
  return {
    arc: arcAt(angle, -mean, 1 / (distance + mean)),
    cost: squares - sum * mean,
  };
}

/** Some of the points, picked by the golden ratio so that no period in their order is met in step. */
function sampleOf(xy: Float64Array): Float64Array {
  const count = xy.length / 2;
  if (count <= SAMPLE) return xy;
  const pick = (n: number): number => Math.floor(((n * 0.6180339887498949) % 1) * count);
  return Float64Array.from({ length: 2 * SAMPLE }, (_, i) => xy[2 * pick(i >> 1) + (i & 1)]);
}

/** The circles about those centres of the spiral that fit no worse than their four neighbours. */
function valleys(xy: Float64Array): { arc: Arc }[] {
  const fits = Array.from({ length: CENTRES }, (_, i) =>
    fitAbout(xy, (TWO_PI * i) / SPOKES, Math.tan(((i + 0.5) / CENTRES) * (Math.PI / 2))),
  );
  return fits.filter(({ cost }, i) => ![-SPOKES, -1, 1, SPOKES].some((step) => fits[i + step]?.cost < cost));
}

/** The best arc for points in the frame of a `Cloud`, given their algebraic circle. */
export function search(xy: Float64Array, start: Arc, tolerance: number, maxIterations: number): Refined {
  let best = refine(xy, start, tolerance, maxIterations);
  if (best.cost <= (SCATTERED ** 2 * xy.length) / 2) return best;
  const sample = sampleOf(xy);
  const isClearlyLess = (cost: number, other: number): boolean => cost < other * (1 - 1e-10);
  const finalists = valleys(sample)
    .map(({ arc }) => refine(sample, arc, tolerance, maxIterations))
    .sort((p, q) => p.cost - q.cost)
    .filter(({ cost }, i, all) => i === 0 || isClearlyLess(all[i - 1].cost, cost))
    .slice(0, FINALISTS);
  for (const finalist of finalists) {
    const rival = sample === xy ? finalist : refine(xy, finalist.arc, tolerance, maxIterations);
    if (isClearlyLess(rival.cost, best.cost)) best = rival;
  }
  return best;
}
