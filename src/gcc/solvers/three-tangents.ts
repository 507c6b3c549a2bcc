// The problem of Apollonius for three cycles. Its discriminant is twice the product of the three Lie products, so two
// roots merge exactly where two of the arguments touch. That is a gap in length, which the tolerance can judge.
import { norm } from '../../gp/numbers.js';
import { ANGULAR } from '../../standard/precision.js';
import { addOnCone } from './cone.js';
import { allAllow, areSame, gapBetween, heightOver, productOf, touch, type Cycle } from './cycle.js';
import { addFamily } from './family.js';
import type { Findings } from './findings.js';
import { commonTangent, playOfTangent } from './pairs.js';

/** Adds the circles that touch three arguments, given the sides of each that may be touched. */
export function addThreeTangents(
  found: Findings,
  as: readonly Cycle[],
  bs: readonly Cycle[],
  cs: readonly Cycle[],
): void {
  const flips = Math.max(0, 16 * as[0].flip + 8 * bs[0].flip + 4 * cs[0].flip);
  let settled = 0;
  for (let i = 0; i < as.length; i++) {
    for (let j = 0; j < bs.length; j++) {
      for (let k = 0; k < cs.length; k++) {
        const branch = 16 * as[i].side + 8 * bs[j].side + 4 * cs[k].side;
        if ((settled >> branch) & 1) continue;
        if (addForSides(found, as[i], bs[j], cs[k], branch, flips)) settled |= 1 << (branch ^ flips);
      }
    }
  }
}

/** Adds the circles for one choice of sides, as a branch and the next. Returns whether that settles the flipped choice too. */
function addForSides(found: Findings, a: Cycle, b: Cycle, c: Cycle, branch: number, flips: number): boolean {
  // Each product is named for the cycle that is not in it.
  const productA = productOf(b, c);
  const productB = productOf(c, a);
  const productC = productOf(a, b);
  // A gap within the tolerance makes a product no larger than this, so most figures need no closer look.
  const small =
    found.tolerance * (Math.abs(a.radius) + Math.abs(b.radius) + Math.abs(c.radius) + found.tolerance + 1) + ANGULAR;
  const mayTouch = Math.abs(productA) <= small || Math.abs(productB) <= small || Math.abs(productC) <= small;
  if (mayTouch && addIfTouching(found, a, b, c, branch)) return false;
  if (a.isLine && b.isLine && c.isLine) {
    addInTriangle(found, a, b, c, branch);
    return false;
  }

  const discriminant = 2 * productA * productB * productC;
  if (!(discriminant > 0)) return true;
  // The apex that faces the longest side loses the fewest digits.
  const sideA = a.isLine ? -1 : Math.abs(productA);
  const sideB = b.isLine ? -1 : Math.abs(productB);
  const sideC = c.isLine ? -1 : Math.abs(productC);
  const turn = sideA >= sideB && sideA >= sideC ? 0 : sideB >= sideC ? 1 : 2;
  const apex = turn === 0 ? a : turn === 1 ? b : c;
  const next = turn === 0 ? b : turn === 1 ? c : a;
  const last = turn === 0 ? c : turn === 1 ? a : b;
  const straights = countStraights(found, apex, next, last);
  if (straights < 2) addOnCone(found, apex, next, last, discriminant, straights === 1, branch, flips);
  return true;
}

/** How many of the two roots are straight lines, within the tolerance. */
function countStraights(found: Findings, apex: Cycle, a: Cycle, b: Cycle): number {
  if (a.isLine === b.isLine) return a.isLine ? 0 : countSharedTangents(found, apex, a, b);
  // Only a parallel touches a line.
  const round = a.isLine ? b : a;
  const rise = (a.nx + b.nx) * (round.x - apex.x) + (a.ny + b.ny) * (round.y - apex.y);
  return Math.abs(rise + round.radius - apex.radius) <= found.tolerance ? 1 : 0;
}

/** How many lines touch three round cycles. */
function countSharedTangents({ tolerance }: Findings, apex: Cycle, a: Cycle, b: Cycle): number {
  // The gaps between the apex and the two common tangents of a and b are along ± across.
  const dx = b.x - a.x;
  const dy = b.y - a.y;
  const excess = a.radius - b.radius;
  const square = dx * dx + dy * dy;
  if (square < excess * excess) return 0;
  const x = apex.x - a.x;
  const y = apex.y - a.y;
  const along = excess * (dx * x + dy * y) + (apex.radius - a.radius) * square;
  const across = Math.sqrt(square - excess * excess) * (dx * y - dy * x);
  return (
    (Math.abs(along + across) <= tolerance * square ? 1 : 0) + (Math.abs(along - across) <= tolerance * square ? 1 : 0)
  );
}

/** With three lines there is no cone: the centre is as high over each. */
function addInTriangle(found: Findings, a: Cycle, b: Cycle, c: Cycle, branch: number): void {
  const bx = a.nx - b.nx;
  const by = a.ny - b.ny;
  const cx = a.nx - c.nx;
  const cy = a.ny - c.ny;
  const overB = heightOver(b, a.x, a.y);
  const overC = heightOver(c, a.x, a.y);
  const determinant = bx * cy - by * cx;
  const x = (overB * cy - overC * by) / determinant;
  const y = (overC * bx - overB * cx) / determinant;
  found.addCircle(a.x + x, a.y + y, a.nx * x + a.ny * y, 1 << branch);
}

/** Settles the case in which two of the cycles touch each other, and returns whether they do. */
function addIfTouching(found: Findings, a: Cycle, b: Cycle, c: Cycle, branch: number): boolean {
  if (touch(a, b, found.tolerance)) addTouching(found, a, b, c, branch);
  else if (touch(b, c, found.tolerance)) addTouching(found, b, c, a, branch);
  else if (touch(c, a, found.tolerance)) addTouching(found, c, a, b, branch);
  else return false;
  return true;
}

/** The case in which `a` and `b` touch each other. There is one double root at most, or a family. */
function addTouching(found: Findings, a: Cycle, b: Cycle, c: Cycle, branch: number): void {
  const { tolerance } = found;
  if (areSame(a, b, tolerance)) return addFamily(found, a, c, b, branch);
  if (a.isLine && b.isLine) return;
  const touchesA = touch(a, c, tolerance);
  const touchesB = touch(b, c, tolerance);
  if ((touchesA && touchesB) || areSame(a, c, tolerance) || areSame(b, c, tolerance)) {
    return addFamily(found, a, b, c, branch);
  }
  const add = (x: number, y: number, radius: number): void => {
    if (allAllow(a, b, c, radius, tolerance)) found.addCircle(x, y, radius, 3 << branch);
  };
  if (touchesA || touchesB) {
    // One argument touches both the others, and is itself the solution.
    const { x, y, radius } = touchesA ? a : b;
    return add(x, y, -radius);
  }
  const tangent = commonTangent(a, b);
  const gap = gapBetween(tangent, c);
  if (Math.abs(gap) <= (c.isLine ? playOfTangent(a, b, tolerance) : tolerance)) return;
  const { x, y, nx, ny } = tangent;
  const distance = norm(x - c.x, y - c.y);
  const power = c.isLine ? heightOver(c, x, y) : ((distance - c.radius) * (distance + c.radius)) / 2;
  const radius = power / productOf(tangent, c);
  add(x + radius * nx, y + radius * ny, radius);
}
