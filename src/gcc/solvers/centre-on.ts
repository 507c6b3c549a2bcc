// The circles that touch two cycles and have their centre on a line or circle.
import { ANGULAR } from '../../standard/precision.js';
import { addOnCone } from './cone.js';
import { addOnConic } from './conic.js';
import { allAllow, areSame, heightOver, mirrored, productOf, straight, touch, type Cycle } from './cycle.js';
import { addFamily } from './family.js';
import { Findings, ROUNDING } from './findings.js';
import { meet, met } from './meet.js';
import { bisector, commonTangent, playOfTangent } from './pairs.js';
import { addPolished, gapOf } from './polish.js';

/** How many times larger than what is near it a circle must be, to be a poor origin for the others. */
const HUGE = 100;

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
    addApart(found, a, b, on, image, branch);
  }
}

/** The general case, in which `a` touches neither `b` nor its image, and one of the two is round. */
function addApart(found: Findings, a: Cycle, b: Cycle, on: Cycle, image: Cycle, branch: number): void {
  // Seen from the centre of a huge circle, all else lies in one direction, and its digits are lost.
  const isSwapped =
    !a.isLine && !b.isLine && Math.abs(a.radius) > HUGE * (Math.abs(b.radius) + Math.abs(gapOf(a, b.x, b.y)));
  const [apex, other] = a.isLine || isSwapped ? [b, a] : [a, b];
  const rough = draftOf(found, a, b, on);
  if (!on.isLine) {
    addOnConic(rough, apex, other, on, branch);
    found.isFamily ||= rough.isFamily;
    return addPolished(found, rough, a, b, on);
  }
  const discriminant = productOf(a, b) * productOf(a, image);
  if (!(discriminant > 0)) return;
  const add = (to: Findings, straights: number): void => {
    if (straights < 2) addOnCone(to, apex, other, on, discriminant, straights === 1, branch, 0, isSwapped);
  };
  const straights = countStraights(apex, other, on, found.tolerance);
  add(rough, straights);
  addPolished(found, rough, a, b, on);
  const exactStraights = countStraights(apex, other, on, 4 * ROUNDING * Math.max(apex.reach, other.reach));
  if (exactStraights >= straights) return;
  const doubtful = draftOf(found, a, b, on);
  add(doubtful, exactStraights);
  addPolished(found, doubtful, a, b, on, straightRadius(Math.sqrt(2 * Math.abs(productOf(a, b))), found.tolerance));
}

/** A list for circles that are still to be polished or sifted, in the unit of the final one. */
function draftOf(found: Findings, a: Cycle, b: Cycle, on: Cycle): Findings {
  return new Findings(found.tolerance, Math.max(a.reach, b.reach, on.reach));
}

/** The radius from which an arc over a chord is straight within the tolerance. */
function straightRadius(chord: number, tolerance: number): number {
  return (chord * chord) / (8 * tolerance);
}

/**
 * How many of the two roots may be straight lines, which would cross `on` at a right angle. Where `on` is nearly the
 * bisector, such a root can as well be a circle of any size.
 */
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
  const slant = Math.abs(nx * on.nx + ny * on.ny);
  const add = (to: Findings): void => addAlong(to, straight(x, y, -ny, nx), tangent, a, b, on, branch, 2);
  if (!on.isLine || slant > playOfTangent(a, b, found.tolerance)) {
    add(found);
  } else if (Math.abs(heightOver(on, x, y)) <= found.tolerance) {
    addFamily(found, a, b, on, branch);
  } else if (slant > playOfTangent(a, b, 4 * ROUNDING * Math.max(a.reach, b.reach))) {
    // The line is the common normal within the tolerance, and yet may cross it at no great distance.
    const doubtful = draftOf(found, a, b, on);
    add(doubtful);
    const most = straightRadius(Math.max(Math.abs(a.radius), Math.abs(b.radius)), found.tolerance);
    for (let i = 0; i < doubtful.count; i++) {
      const { x, y, radius, branches } = doubtful.at(i);
      if (radius < most) found.addCircle(x, y, radius, branches);
    }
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
