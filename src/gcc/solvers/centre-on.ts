// The circles that touch two cycles and have their centre on a line or circle.
import { ANGULAR } from '../../standard/precision.js';
import { addOnCone } from './cone.js';
import { addOnConic } from './conic.js';
import { allAllow, areSame, heightOver, mirrored, productOf, straight, touch, type Cycle } from './cycle.js';
import { addFamily } from './family.js';
import type { Findings } from './findings.js';
import { meet, met } from './meet.js';
import { bisector, commonTangent, playOfTangent } from './pairs.js';

/** Adds the circles that touch `a` and `b` with their centre on `on`, from the given branch on. */
export function addCentredOn(found: Findings, a: Cycle, b: Cycle, on: Cycle, branch: number): void {
  const { tolerance } = found;
  // A circle with its centre on a line also touches the mirror image of whatever it touches.
  const image = on.isLine ? mirrored(b, on) : b;
  if (areSame(a, b, tolerance) || areSame(a, image, tolerance)) return addFamily(found, a, on, b, branch);
  const touched = [b, image].find((each) => touch(a, each, tolerance));
  if (a.isLine && b.isLine) {
    if (!touched) addAlong(found, bisector(a, b), a, a, b, on, branch, 1);
  } else if (touched) {
    addInPencil(found, a, touched, on, branch);
  } else {
    const apex = a.isLine ? b : a;
    const other = a.isLine ? a : b;
    if (!on.isLine) return addOnConic(found, apex, other, on, branch);
    const discriminant = productOf(a, b) * productOf(a, image);
    const straights = countStraights(apex, other, on, tolerance);
    if (discriminant > 0 && straights < 2) addOnCone(found, apex, other, on, discriminant, straights === 1, branch);
  }
}

/** How many of the two roots are straight lines, which would cross `on` at a right angle. */
function countStraights(apex: Cycle, other: Cycle, on: Cycle, tolerance: number): number {
  if (other.isLine) return Math.abs(other.nx * on.nx + other.ny * on.ny) <= ANGULAR ? 1 : 0;
  const along = (other.x - apex.x) * on.ny - (other.y - apex.y) * on.nx;
  const excess = other.radius - apex.radius;
  return (Math.abs(along + excess) <= tolerance ? 1 : 0) + (Math.abs(along - excess) <= tolerance ? 1 : 0);
}

/** The case in which `a` and `b` touch each other, so that each root is double. */
function addInPencil(found: Findings, a: Cycle, b: Cycle, on: Cycle, branch: number): void {
  const tangent = commonTangent(a, b);
  const { x, y, nx, ny } = tangent;
  if (!on.isLine || Math.abs(nx * on.nx + ny * on.ny) > playOfTangent(a, b, found.tolerance)) {
    addAlong(found, straight(x, y, -ny, nx), tangent, a, b, on, branch, 2);
  } else if (Math.abs(heightOver(on, x, y)) <= found.tolerance) {
    addFamily(found, a, b, on, branch);
  }
}

/** Adds the circles that touch the line `base` with their centre where the line `centres` crosses `on`. */
function addAlong(
  found: Findings,
  centres: Cycle,
  base: Cycle,
  a: Cycle,
  b: Cycle,
  on: Cycle,
  branch: number,
  multiplicity: number,
): void {
  const count = meet(found, centres, on, 0);
  const roots = count === 1 && !on.isLine ? 2 * multiplicity : multiplicity;
  for (let i = 0; i < count; i++) {
    const radius = heightOver(base, met[2 * i], met[2 * i + 1]);
    if (allAllow(a, b, on, radius, found.tolerance)) {
      found.addCircle(met[2 * i], met[2 * i + 1], radius, (2 ** roots - 1) << (branch + i * roots));
    }
  }
}
