// Where a face reaches farther than its edges: the peaks of each coordinate over the surface, if they are in the face.
import { LineEvaluator } from '../geom/evaluators/analytic.js';
import type { Bounds, SurfaceEvaluator } from '../geom/evaluators/surface-evaluator.js';
import { ExtrudedEvaluator, PlaneEvaluator, RevolvedEvaluator } from '../geom/evaluators/swept.js';
import { DomainError } from '../standard/errors.js';
import { faceBoundary, type BoundaryEdge } from '../topo/face-geometry.js';
import type { FaceRecord } from '../topo/records.js';
import { arcsOf, isOnLeft, type Arc } from './arcs.js';
import { Extent } from './extent.js';
import { coordinateAt, subdivide, turningPoints } from '../geom/evaluators/sampling.js';

type Height = (u: number, v: number) => number;

const point = /* @__PURE__ */ new Float64Array(3);

/** Adds the inside of a face, under a 3×4 matrix, to an extent that already holds its edges. */
export function addBulges(face: FaceRecord, m: readonly number[], extent: Extent): void {
  const { evaluator } = face.surface!;
  const hasEdges = face.children.some((wire) => wire.record.children.length > 0);
  if (hasEdges && isRuled(evaluator)) return;
  const boundary = faceBoundary(face);
  const bounds = boundary.length > 0 ? boundsOf(boundary) : face.surface!.Bounds();
  const { u1, u2, v1, v2 } = bounds;
  if (!Number.isFinite(u2 - u1 + (v2 - v1))) throw new DomainError('shape must be bounded, but has an unbounded face');

  const us = subdivide([u1, ...evaluator.breaks(0, u1, u2, Infinity), u2], 4, 16);
  const vs = subdivide([v1, ...evaluator.breaks(1, v1, v2, Infinity), v2], 4, 16);
  const points = new Float64Array(3 * us.length * vs.length);
  for (let j = 0, at = 0; j < vs.length; j++) {
    for (let i = 0; i < us.length; i++, at += 3) {
      evaluator.evaluate(us[i], vs[j], 0, point);
      points.set(point, at);
    }
  }
  let arcs: Arc[] | undefined;
  const isInFace = (u: number, v: number): boolean => {
    arcs ??= boundary.flatMap(({ curve, first, last, edge }) =>
      arcsOf({ curve: curve.evaluator, first, last, isForward: edge.orientation === 'forward' }),
    );
    return boundary.length === 0 || isOnLeft(arcs, u, v);
  };

  for (let axis = 0; axis < 3; axis++) {
    for (const sign of [1, -1]) {
      const [a, b, c, d] = m.slice(4 * axis, 4 * axis + 4).map((entry) => sign * entry);
      const heightAt = (xyz: Float64Array, at: number): number => a * xyz[at] + b * xyz[at + 1] + c * xyz[at + 2] + d;
      const height: Height = (u, v) => (evaluator.evaluate(u, v, 0, point), heightAt(point, 0));
      const reached = (): number => (sign > 0 ? extent.max[axis] : -extent.min[axis]);
      forEachSummit(
        us.length,
        vs.length,
        (i, j) => heightAt(points, 3 * (j * us.length + i)),
        reached,
        (i, j) => {
          const peak = climb(height, us[i], vs[j], stepAt(us, i), stepAt(vs, j), bounds);
          if (peak.height > reached() && isInFace(peak.u, peak.v)) extent.add(axis, sign * peak.height);
        },
      );
    }
  }
}

/** Whether a straight line runs through each point of a surface, which takes any peak on to the boundary. */
function isRuled(surface: SurfaceEvaluator): boolean {
  if (surface instanceof RevolvedEvaluator) return surface.profile instanceof LineEvaluator;
  return surface instanceof PlaneEvaluator || surface instanceof ExtrudedEvaluator;
}

function boundsOf(boundary: readonly BoundaryEdge[]): Bounds {
  const extent = new Extent();
  for (const { curve, first, last } of boundary) {
    for (const axis of [0, 1]) {
      for (const t of turningPoints(curve.evaluator, axis, first, last)) {
        extent.add(axis, coordinateAt(curve.evaluator, axis, t));
      }
    }
  }
  return { u1: extent.min[0], u2: extent.max[0], v1: extent.min[1], v2: extent.max[1] };
}

function stepAt(stops: readonly number[], i: number): number {
  return (stops[Math.min(i + 1, stops.length - 1)] - stops[Math.max(i - 1, 0)]) / 4;
}

/**
 * Visits each node of a grid that no neighbour tops, if a peak near it might pass what is `reached`. Between the nodes
 * a surface rises by far less than it falls from one to the next.
 */
function forEachSummit(
  columns: number,
  rows: number,
  heightAt: (i: number, j: number) => number,
  reached: () => number,
  visit: (i: number, j: number) => void,
): void {
  for (let j = 0; j < rows; j++) {
    for (let i = 0; i < columns; i++) {
      const height = heightAt(i, j);
      let [lowest, highest] = [height, height];
      // Three nodes each way, at a border too: two alone may be level on either side of a peak.
      const [left, bottom] = [Math.min(Math.max(i - 1, 0), columns - 3), Math.min(Math.max(j - 1, 0), rows - 3)];
      for (let l = bottom; l < bottom + 3; l++) {
        for (let k = left; k < left + 3; k++) {
          lowest = Math.min(lowest, heightAt(k, l));
          if (Math.abs(k - i) <= 1 && Math.abs(l - j) <= 1) highest = Math.max(highest, heightAt(k, l));
        }
      }
      // All the nodes at a pole are one point, and rounding must not choose among them.
      const noise = 1e-14 * (Math.abs(height) + (highest - lowest));
      if (highest <= height + noise && 2 * height - lowest > reached() + noise) visit(i, j);
    }
  }
}

/**
 * The peak above a point. Each round looks at eight neighbours and at the top of the paraboloid through them, goes to
 * the highest, and closes in unless that is a neighbour. The paraboloid makes it quick along a slanting ridge, and the
 * neighbours make it sure along a crease and at the bounds.
 */
function climb(height: Height, u: number, v: number, du: number, dv: number, { u1, u2, v1, v2 }: Bounds) {
  let best = { u, v, height: height(u, v) };
  for (let round = 0, scale = 1; round < 200 && scale > 1e-8; round++) {
    const centre = best;
    const look = (i: number, j: number): number => {
      const s = Math.min(u2, Math.max(u1, centre.u + i * scale * du));
      const t = Math.min(v2, Math.max(v1, centre.v + j * scale * dv));
      const found = height(s, t);
      if (found > best.height) best = { u: s, v: t, height: found };
      return found;
    };
    const [east, west, north, south] = [look(1, 0), look(-1, 0), look(0, 1), look(0, -1)];
    const huv = (look(1, 1) + look(-1, -1) - look(1, -1) - look(-1, 1)) / 4;
    const hasMoved = best !== centre;
    const [gu, gv] = [(east - west) / 2, (north - south) / 2];
    const [huu, hvv] = [east + west - 2 * centre.height, north + south - 2 * centre.height];
    const determinant = huu * hvv - huv * huv;
    if (determinant > 0 && huu < 0) look((gv * huv - gu * hvv) / determinant, (gu * huv - gv * huu) / determinant);
    scale = hasMoved ? Math.min(1, 2 * scale) : scale / 8;
  }
  return best;
}
