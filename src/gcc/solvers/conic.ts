// Two tangents with the centre on a circle: the one construction that needs a quartic.
//
// The centres of the circles that touch a round cycle (the apex) and another cycle form a conic with a focus at the
// apex's centre. Put the focus at the origin and the X axis along the plane's normal (d, 0, e) of cone.ts. At the polar
// angle 2ψ, with c = cos ψ and s = sin ψ, the centre and ρ = r + the apex's radius are
//
//     (x, y, ρ) = level · (c² − s², 2cs, 1) / ((e + d)·c² + (e − d)·s²)
//
// and lying on the given circle is a quartic in tan ψ. Its roots are not taken from its coefficients, which would split
// a multiple root by a root of the rounding error. Its turning points only divide the conic into arcs with one root at
// most; the gap between conic and circle, a length, decides the rest.
import { norm } from '../../gp/numbers.js';
import { signChanges } from '../../math/polynomial.js';
import { bracketedRoot } from '../../math/roots.js';
import { levelOf } from './cone.js';
import { allAllow, type Cycle } from './cycle.js';
import { ROUNDING, type Findings } from './findings.js';

/** A point of the conic, in its frame. */
interface Place {
  readonly angle: number;
  readonly x: number;
  readonly y: number;
  readonly rho: number;
  /** Its distance outside the circle. */
  readonly gap: number;
}

/**
 * The angles at which the roots of a quartic in tan ψ can merge, the more of them the earlier: four at a vertex, three
 * where its second derivative is 0, two where its first is. The half round tan ψ = ∞ is searched in cot ψ.
 */
function landmarksOf(quartic: number[]): number[] {
  const [inTangent, inCotangent] = [quartic, quartic.toReversed()].map((p) => signChanges(p, -1, 1, 1e-18));
  const merges = [2, 1].flatMap((order) => [
    ...inTangent[order].map(Math.atan),
    ...inCotangent[order].map((t) => Math.atan2(1, t)),
  ]);
  return [0, Math.PI / 2, ...merges, -Math.PI / 4, Math.PI / 4];
}

/**
 * The roots once round the conic from `start`, which must be clear of the circle. A double root is there twice.
 * @param noise - The gap that rounding alone can cause.
 */
function rootsFrom(
  start: Place,
  landmarks: readonly number[],
  placeAt: (angle: number) => Place,
  tolerance: number,
  noise: number,
): Place[] {
  // Dividing by ρ keeps the gap finite.
  const measure = ({ gap, rho }: Place): number => gap / Math.abs(rho);
  const crossing = (from: Place, to: Place): Place =>
    placeAt(bracketedRoot((angle) => measure(placeAt(angle)), from.angle, to.angle, measure(from), measure(to), 1e-18));
  const ranked = landmarks.map((angle) => placeAt(angle - Math.PI * Math.floor((angle - start.angle) / Math.PI)));
  const clears = ranked.filter(({ gap }) => Math.abs(gap) > tolerance).sort((p, q) => p.angle - q.angle);
  return [...clears, { ...start, angle: start.angle + Math.PI }].flatMap((to, i) => {
    const from = clears[i - 1] ?? start;
    // The landmarks between two clear ones touch the circle, so together they are one solution.
    const run = ranked.filter(({ angle }) => angle > from.angle && angle < to.angle);
    const exact = run.find(({ gap }) => Math.abs(gap) <= noise);
    if (from.gap > 0 !== to.gap > 0) return exact ?? crossing(from, to);
    const nearest = exact ?? run.sort((p, q) => Math.abs(p.gap) - Math.abs(q.gap))[0];
    return nearest ? [nearest, nearest] : [];
  });
}

/**
 * Adds the circles that touch `apex` and `other`, which must not touch each other, with their centre on the circle
 * `on`. Roots are numbered along the conic: 0 to 3 on an open branch with ρ > 0, else 4 to 7. So when the two cycles
 * pass through touching, and one conic turns into another, the new roots seldom take the numbers of the old.
 */
export function addOnConic(found: Findings, apex: Cycle, other: Cycle, on: Cycle, branch: number): void {
  const { tolerance } = found;
  const [dx, dy] = other.isLine ? [-other.nx, -other.ny] : [other.x - apex.x, other.y - apex.y];
  const d = norm(dx, dy);
  const e = other.isLine ? d : other.radius - apex.radius;
  const [ux, uy] = d > 0 ? [dx / d, dy / d] : [1, 0];
  const [plus, minus] = [e + d, e - d];
  const level = other.isLine ? levelOf(apex, other) : (-plus * minus) / 2;
  const cx = (on.x - apex.x) * ux + (on.y - apex.y) * uy;
  const cy = (on.y - apex.y) * ux - (on.x - apex.x) * uy;
  const placeAt = (angle: number): Place => {
    const [c, s] = [Math.cos(angle), Math.sin(angle)];
    const rho = level / (plus * c * c + minus * s * s || 1e-100 * level);
    const [x, y] = [rho * (c - s) * (c + s), 2 * rho * c * s];
    return { angle, x, y, rho, gap: norm(x - cx, y - cy) - on.radius };
  };

  // The step from the circle's centre to the conic, times the denominator, is (x0 + x2·t², y0 + y1·t + y2·t²).
  const [x0, x2, y0, y1, y2] = [level - cx * plus, -level - cx * minus, -cy * plus, 2 * level, -cy * minus];
  const [r0, r2] = [on.radius * plus, on.radius * minus];
  const landmarks = landmarksOf([
    x0 * x0 + y0 * y0 - r0 * r0,
    2 * y0 * y1,
    2 * (x0 * x2 + y0 * y2 - r0 * r2) + y1 * y1,
    2 * y1 * y2,
    x2 * x2 + y2 * y2 - r2 * r2,
  ]);
  // The angle at which an open conic goes out to infinity; NaN for an ellipse.
  const pole = Math.atan2(Math.sqrt(plus), Math.sqrt(d - e));
  const isOpen = pole >= 0;
  if (isOpen && !other.isLine) landmarks.push(pole);
  const start = isOpen ? placeAt(-pole) : landmarks.map(placeAt).sort((p, q) => Math.abs(q.gap) - Math.abs(p.gap))[0];
  const isAllowed = (radius: number): boolean => radius > tolerance && allAllow(apex, other, on, radius, tolerance);
  if (Math.abs(start.gap) <= tolerance) {
    // The conic is the circle itself.
    found.isFamily ||= isAllowed(start.rho - apex.radius);
    return;
  }

  const noise = 16 * ROUNDING * Math.max(apex.reach, other.reach, on.reach);
  const roots = rootsFrom(start, landmarks, placeAt, tolerance, noise);
  if (!isOpen) {
    // An ellipse has no ends, so count from where it enters the circle. If it does so twice, the two arcs outside
    // face opposite ends of the major axis, and the rise over each tells which.
    if (start.gap < 0) roots.push(...roots.splice(0, 1));
    if (roots.length === 4 && roots[0].y < roots[3].y) roots.push(...roots.splice(0, 2));
  }
  const next = [0, 4];
  for (const { x, y, rho } of roots) {
    const root = next[isOpen && rho > 0 ? 0 : 1]++;
    const radius = rho - apex.radius;
    if (isAllowed(radius)) {
      found.addCircle(apex.x + (x * ux - y * uy), apex.y + (x * uy + y * ux), radius, 1 << (branch + root));
    }
  }
}
