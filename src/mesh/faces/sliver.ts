// Faces too thin to triangulate in (u, v). They still need triangles, since the edges on their two sides have different
// nodes. So the boundary is closed in space like a zip, by clipping first the ears where it doubles back on itself.
//
//      a ────────── b ─────────── c ──╮
//      ╰── g ─────────── f ────── e ─ d        The ear at d is narrow, that at b is not.
import { norm } from '../../gp/numbers.js';
import { Heap } from '../../math/heap.js';
import type { Boundary } from './boundary.js';
import type { Nodes } from './nodes.js';

const point = /* @__PURE__ */ new Float64Array(3);

/**
 * Triangles, as three nodes each, whose boundary is that of the face. None if the face is not a sliver.
 * @param width - How wide an ear may be.
 * @param deviation - How far a new side may be from the surface.
 */
export function closeSliver(nodes: Nodes, boundary: Boundary, width: number, deviation: number): number[] | undefined {
  const { points } = boundary;
  const gap = (node: number, a: number, b: number): number => distanceToSegment(points, 3 * node, points, a, b);
  // The boundary of a whole sphere doubles back on itself too, but round the far side of the surface.
  const isOnSurface = (a: number, b: number): boolean =>
    [0.25, 0.5, 0.75].every((share) => {
      const mix = (uOrV: 0 | 1): number => (1 - share) * nodes.parameter(a, uOrV) + share * nodes.parameter(b, uOrV);
      nodes.surface.evaluate(mix(0), mix(1), 0, point);
      return distanceToSegment(point, 0, points, a, b) <= deviation;
    });

  const clip = (loop: readonly number[], triangles: number[]): boolean => {
    const before = loop.map((_, i) => (i + loop.length - 1) % loop.length);
    const after = loop.map((_, i) => (i + 1) % loop.length);
    const widths = loop.map(() => NaN);
    const ears = new Heap<number>();
    const measure = (i: number): void => {
      const a = loop[before[i]], b = loop[i], c = loop[after[i]]; // prettier-ignore
      widths[i] = Math.min(gap(a, b, c), gap(c, a, b));
      if (widths[i] <= width && isOnSurface(a, c)) ears.push(widths[i], i);
      else widths[i] = NaN;
    };
    loop.forEach((_, i) => measure(i));
    for (let left = loop.length; left > 2;) {
      const key = ears.leastKey();
      const i = ears.pop();
      if (i === undefined) return false;
      if (key !== widths[i]) continue;
      triangles.push(loop[before[i]], loop[i], loop[after[i]]);
      widths[i] = NaN;
      after[before[i]] = after[i];
      before[after[i]] = before[i];
      measure(before[i]);
      measure(after[i]);
      left--;
    }
    return true;
  };

  // Loops that are no slivers alone may be the two sides of a ring.
  const triangles: number[] = [];
  let ring: number[] = [];
  for (const loop of boundary.loops()) {
    const { length } = triangles;
    if (clip(loop, triangles)) continue;
    triangles.length = length;
    if (ring.length === 0) {
      ring = loop;
      continue;
    }
    const gaps = ring.map((node) => gap(node, loop[0], loop[0]));
    const at = gaps.reduce((nearest, value, i) => (value < gaps[nearest] ? i : nearest), 0);
    ring = [...ring.slice(0, at + 1), ...loop, loop[0], ...ring.slice(at)];
  }
  return clip(ring, triangles) ? triangles : undefined;
}

/** From the point at `at` in `xyz` to the segment between two of `points`. */
function distanceToSegment(
  xyz: ArrayLike<number>,
  at: number,
  points: readonly number[],
  a: number,
  b: number,
): number {
  const x = xyz[at] - points[3 * a], y = xyz[at + 1] - points[3 * a + 1], z = xyz[at + 2] - points[3 * a + 2]; // prettier-ignore
  const dx = points[3 * b] - points[3 * a], dy = points[3 * b + 1] - points[3 * a + 1], dz = points[3 * b + 2] - points[3 * a + 2]; // prettier-ignore
  const share = Math.max(0, Math.min(1, (x * dx + y * dy + z * dz) / (dx * dx + dy * dy + dz * dz) || 0));
  return norm(x - share * dx, y - share * dy, z - share * dz);
}
