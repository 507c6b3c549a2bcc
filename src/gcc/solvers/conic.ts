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
import { bracketedRoot } from '../../math/roots.js';
import { levelOf } from './cone.js';
import { allAllow, type Cycle } from './cycle.js';
import { ROUNDING, type Findings } from './findings.js';
import { derivativeOf, rootsWithinOne } from './polynomial.js';

/** A point of the conic, in its frame. */
interface Place {
  readonly angle: number;
  readonly x: number;
  readonly y: number;
  readonly rho: number;
  /** Its distance outside the circle. */
  readonly gap: number;
}

/** The conic and the circle, in the conic's frame. */
class Figure {
  /** The direction of the frame's X axis. */
  readonly ux: number;
  readonly uy: number;
  /** The angle at which an open conic comes in from infinity; NaN for an ellipse. */
  readonly pole: number;
  /** The gap that rounding alone can cause. */
  readonly noise: number;
  private readonly level: number;
  private readonly plus: number;
  private readonly minus: number;
  private readonly x: number;
  private readonly y: number;
  private readonly radius: number;

  constructor(apex: Cycle, other: Cycle, on: Cycle) {
    const [dx, dy] = other.isLine ? [-other.nx, -other.ny] : [other.x - apex.x, other.y - apex.y];
    const d = norm(dx, dy);
    const e = other.isLine ? d : other.radius - apex.radius;
    this.ux = d > 0 ? dx / d : 1;
    this.uy = d > 0 ? dy / d : 0;
    this.plus = e + d;
    this.minus = e - d;
    this.level = other.isLine ? levelOf(apex, other) : (-this.plus * this.minus) / 2;
    this.pole = -Math.atan2(Math.sqrt(this.plus), Math.sqrt(d - e));
    this.x = (on.x - apex.x) * this.ux + (on.y - apex.y) * this.uy;
    this.y = (on.y - apex.y) * this.ux - (on.x - apex.x) * this.uy;
    this.radius = on.radius;
    this.noise = 16 * ROUNDING * Math.max(apex.reach, other.reach, on.reach);
  }

  placeAt(angle: number): Place {
    const [c, s] = [Math.cos(angle), Math.sin(angle)];
    const rho = this.level / (this.plus * c * c + this.minus * s * s || 1e-100 * this.level);
    const [x, y] = [rho * (c - s) * (c + s), 2 * rho * c * s];
    return { angle, x, y, rho, gap: norm(x - this.x, y - this.y) - this.radius };
  }

  /** The crossing between two places on opposite sides of the circle. Dividing by ρ keeps the gap finite. */
  placeBetween(from: Place, to: Place): Place {
    const measure = ({ gap, rho }: Place): number => gap / Math.abs(rho);
    const at = (angle: number): number => measure(this.placeAt(angle));
    return this.placeAt(bracketedRoot(at, from.angle, to.angle, measure(from), measure(to), 1e-18));
  }

  /**
   * The angles at which roots can merge, the more of them the earlier: four at a vertex, three where the quartic's
   * second derivative is 0, two where its first is. The half of the conic round tan ψ = ∞ is searched in cot ψ.
   */
  landmarks(): number[] {
    const { level, plus, minus, x, y, radius } = this;
    // The step from the circle's centre to the conic, times the denominator, is (x0 + x2·t², y0 + y1·t + y2·t²).
    const [x0, x2, y0, y1, y2] = [level - x * plus, -level - x * minus, -y * plus, 2 * level, -y * minus];
    const [r0, r2] = [radius * plus, radius * minus];
    const quartic = [
      x0 * x0 + y0 * y0 - r0 * r0,
      2 * y0 * y1,
      2 * (x0 * x2 + y0 * y2 - r0 * r2) + y1 * y1,
      2 * y1 * y2,
      x2 * x2 + y2 * y2 - r2 * r2,
    ];
    const [bends, turns]: number[][] = [[], []];
    for (const inTangent of [true, false]) {
      const slope = derivativeOf(inTangent ? quartic : quartic.reverse());
      const bend = derivativeOf(slope);
      const atBends = rootsWithinOne(bend, rootsWithinOne(derivativeOf(bend), []));
      const angleOf = (t: number): number => (inTangent ? Math.atan(t) : Math.PI / 2 - Math.atan(t));
      bends.push(...atBends.map(angleOf));
      turns.push(...rootsWithinOne(slope, atBends).map(angleOf));
    }
    return [0, Math.PI / 2, ...bends, ...turns, -Math.PI / 4, Math.PI / 4];
  }
}

/** The roots once round the conic from `start`, which must be clear of the circle. A double root is there twice. */
function rootsFrom(start: Place, landmarks: readonly number[], figure: Figure, found: Findings): Place[] {
  const ranked = landmarks.map((angle) =>
    figure.placeAt(angle - Math.PI * Math.floor((angle - start.angle) / Math.PI)),
  );
  const inOrder = [...ranked].sort((p, q) => p.angle - q.angle);
  const roots: Place[] = [];
  let clear = start;
  // The landmarks since the last clear one. They touch the circle, so between them they are one solution.
  let run: Place[] = [];
  for (const place of [...inOrder, { ...start, angle: start.angle + Math.PI }]) {
    if (Math.abs(place.gap) <= found.tolerance) {
      run.push(place);
      continue;
    }
    const crosses = place.gap > 0 !== clear.gap > 0;
    if (crosses || run.length > 0) {
      const exact = ranked.find((each) => run.includes(each) && Math.abs(each.gap) <= figure.noise);
      const nearest = run.sort((p, q) => Math.abs(p.gap) - Math.abs(q.gap))[0];
      const best = exact ?? (crosses ? figure.placeBetween(clear, place) : nearest);
      roots.push(best);
      if (!crosses) roots.push(best);
    }
    clear = place;
    run = [];
  }
  return roots;
}

/**
 * Adds the circles that touch `apex` and `other`, which must not touch each other, with their centre on the circle
 * `on`. Roots are numbered along the conic: 0 to 3 on an open branch with ρ > 0, else 4 to 7. So when the two cycles
 * pass through touching, and one conic turns into another, the new roots seldom take the numbers of the old.
 */
export function addOnConic(found: Findings, apex: Cycle, other: Cycle, on: Cycle, branch: number): void {
  const figure = new Figure(apex, other, on);
  const isOpen = !Number.isNaN(figure.pole);
  const landmarks = figure.landmarks();
  if (isOpen && !other.isLine) landmarks.push(-figure.pole);
  const start = isOpen
    ? figure.placeAt(figure.pole)
    : landmarks.map((angle) => figure.placeAt(angle)).reduce((p, q) => (Math.abs(q.gap) > Math.abs(p.gap) ? q : p));
  const isAllowed = (radius: number): boolean => allAllow(apex, other, on, radius, found.tolerance);
  if (Math.abs(start.gap) <= found.tolerance) {
    // The conic is the circle itself.
    const radius = start.rho - apex.radius;
    if (radius > found.tolerance && isAllowed(radius)) found.isFamily = true;
    return;
  }

  const roots = rootsFrom(start, landmarks, figure, found);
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
    const { ux, uy } = figure;
    if (isAllowed(radius)) {
      found.addCircle(apex.x + (x * ux - y * uy), apex.y + (x * uy + y * ux), radius, 1 << (branch + root));
    }
  }
}
