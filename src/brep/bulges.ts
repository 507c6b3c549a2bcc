// Where a face reaches farther than its edges: the peaks of each coordinate over the surface, if they are in the face.
import { LineEvaluator } from '../geom/evaluators/analytic.js';
import { subdivide } from '../geom/evaluators/sampling.js';
import type { SurfaceEvaluator, Way } from '../geom/evaluators/surface-evaluator.js';
import { ExtrudedEvaluator, PlaneEvaluator, RevolvedEvaluator } from '../geom/evaluators/swept.js';
import { DomainError } from '../standard/errors.js';
import { faceBoundary } from '../topo/face-geometry.js';
import type { FaceRecord } from '../topo/records/records.js';
import { arcsOf, greatest, isOnLeft, least, turningValues } from './arcs.js';

/** How far something reaches each way: its greatest x, y, z, −x, −y and −z. */
export type Extent = number[];

/** A point of a surface, with how far it reaches one way. */
type Spot = readonly [u: number, v: number, height: number];

/** How far the point at `at` in an array reaches one way, under a 3×4 matrix. */
export function heightOf(m: readonly number[], way: number, xyz: ArrayLike<number>, at: number): number {
  const row = 4 * (way % 3);
  const height = m[row] * xyz[at] + m[row + 1] * xyz[at + 1] + m[row + 2] * xyz[at + 2] + m[row + 3];
  return way < 3 ? height : -height;
}

/** Adds the inside of a face, under a 3×4 matrix, to an extent that already holds its edges. */
export function addBulges(face: FaceRecord, m: readonly number[], extent: Extent): void {
  const { evaluator, uRange, vRange } = face.surface!;
  if (isRuled(evaluator) && face.children.some((wire) => wire.NbChildren() > 0)) return;
  const boundary = faceBoundary(face);
  const arcs = boundary.flatMap(({ curve, first, last, edge }) =>
    arcsOf(curve.evaluator, first, last, edge.orientation === 'forward'),
  );
  const [us, vs] = [uRange, vRange].map(({ first, last }, axis) => {
    const values = boundary.flatMap(({ curve, first, last }) => turningValues(curve.evaluator, axis, first, last));
    if (values.length > 0) [first, last] = [least(values), greatest(values)];
    if (!Number.isFinite(last - first)) throw new DomainError('shape must be bounded, but has an unbounded face');
    return subdivide([first, ...evaluator.breaks(axis as Way, first, last, Infinity), last], 4, 16);
  });
  const point = new Float64Array(3);
  const pointAt = (u: number, v: number) => (evaluator.evaluate(u, v, 0, point), point);
  const grid = us.map((u) => vs.flatMap((v) => [...pointAt(u, v)]));

  for (let way = 0; way < 6; way++) {
    const spotAt = (u: number, v: number): Spot => {
      [u, v] = [clamp(u, us[0], us.at(-1)!), clamp(v, vs[0], vs.at(-1)!)];
      return [u, v, heightOf(m, way, pointAt(u, v), 0)];
    };
    const heights = grid.map((row) => vs.map((_, j) => heightOf(m, way, row, 3 * j)));
    us.forEach((u, i) => {
      vs.forEach((v, j) => {
        if (!mayPass(heights, i, j, extent[way])) return;
        const [s, t, height] = climb(spotAt, spotAt(u, v), stepAt(us, i), stepAt(vs, j));
        if (height > extent[way] && (boundary.length === 0 || isOnLeft(arcs, s, t))) extent[way] = height;
      });
    });
  }
}

const clamp = (value: number, min: number, max: number): number => Math.min(Math.max(value, min), max);

/** Whether a straight line runs through each point of a surface, which takes any peak on to the boundary. */
function isRuled(surface: SurfaceEvaluator): boolean {
  if (surface instanceof RevolvedEvaluator) return surface.profile instanceof LineEvaluator;
  return surface instanceof PlaneEvaluator || surface instanceof ExtrudedEvaluator;
}

function stepAt(stops: readonly number[], i: number): number {
  return ((stops[i + 1] ?? stops[i]) - (stops[i - 1] ?? stops[i])) / 4;
}

/**
 * Whether no neighbour tops a node of a grid, and a peak near it might pass what is `reached`. Between the nodes a
 * surface rises by far less than it falls from one to the next.
 */
function mayPass(heights: number[][], i: number, j: number, reached: number): boolean {
  const height = heights[i][j];
  let [lowest, highest] = [height, height];
  // Three nodes each way, at a border too: two alone may be level on either side of a peak.
  const [left, bottom] = [clamp(i - 1, 0, heights.length - 3), clamp(j - 1, 0, heights[0].length - 3)];
  for (let k = left; k < left + 3; k++) {
    for (let l = bottom; l < bottom + 3; l++) {
      lowest = Math.min(lowest, heights[k][l]);
      if (Math.abs(k - i) <= 1 && Math.abs(l - j) <= 1) highest = Math.max(highest, heights[k][l]);
    }
  }
  // All the nodes at a pole are one point, and rounding must not choose among them.
  const noise = 1e-14 * (Math.abs(height) + (highest - lowest));
  return highest <= height + noise && 2 * height - lowest > reached + noise;
}

/**
 * The peak above a point. Each round looks at eight neighbours and at the top of the paraboloid through them, goes to
 * the highest, and closes in unless that is a neighbour. The paraboloid makes it quick along a slanting ridge, and the
 * neighbours make it sure along a crease and at the bounds.
 */
function climb(spotAt: (u: number, v: number) => Spot, best: Spot, du: number, dv: number): Spot {
  for (let round = 0, scale = 1; round < 200 && scale > 1e-8; round++) {
    const [u, v, height] = best;
    const look = (i: number, j: number): number => {
      const spot = spotAt(u + i * scale * du, v + j * scale * dv);
      if (spot[2] > best[2]) best = spot;
      return spot[2];
    };
    const [east, west, north, south] = [look(1, 0), look(-1, 0), look(0, 1), look(0, -1)];
    const huv = (look(1, 1) + look(-1, -1) - look(1, -1) - look(-1, 1)) / 4;
    const hasMoved = best[2] > height;
    const [gu, gv] = [(east - west) / 2, (north - south) / 2];
    const [huu, hvv] = [east + west - 2 * height, north + south - 2 * height];
    const determinant = huu * hvv - huv * huv;
    if (determinant > 0 && huu < 0) look((gv * huv - gu * hvv) / determinant, (gu * huv - gv * huu) / determinant);
    scale = hasMoved ? Math.min(1, 2 * scale) : scale / 8;
  }
  return best;
}
