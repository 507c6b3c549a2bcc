// Newton's method on the gaps themselves, for circles that touch two cycles and have their centre on a third. The closed
// forms work in squares of lengths, so beside a huge circle they lose twice the digits that the data has lost.
import { norm } from '../../gp/numbers.js';
import { allAllow, heightOver, type Cycle } from './cycle.js';
import { ROUNDING, type Findings } from './findings.js';

const MAX_STEPS = 8;

/** A function of the centre, with its gradient. */
type Slope = readonly [value: number, dx: number, dy: number];

/** How far a point is outside a round cycle's circle. */
export function gapOf(c: Cycle, x: number, y: number): number {
  return norm(x - c.x, y - c.y) - Math.abs(c.radius);
}

/** The radius with which a circle about (x, y) touches a cycle. `sign` is that of the radius plus the cycle's own. */
function radiusAt(c: Cycle, sign: number, x: number, y: number): Slope {
  if (c.isLine) return [heightOver(c, x, y), c.nx, c.ny];
  const distance = norm(x - c.x, y - c.y);
  return [sign * distance - c.radius, (sign * (x - c.x)) / distance, (sign * (y - c.y)) / distance];
}

/** Adds the circles of a draft that are smaller than `most`, each moved for as long as that closes its gaps. */
export function addPolished(found: Findings, draft: Findings, a: Cycle, b: Cycle, on: Cycle, most = Infinity): void {
  const locus = { ...on, radius: Math.abs(on.radius) };
  for (let i = 0; i < draft.count; i++) {
    const { x, y, radius, branches } = draft.at(i);
    const [signA, signB] = [Math.sign(radius + a.radius), Math.sign(radius + b.radius)];
    const noise = ROUNDING * Math.max(radius, Math.abs(x), Math.abs(y));
    let best = { x, y, radius, miss: Infinity };
    for (let step = 0, [s, t] = [x, y]; step < MAX_STEPS; step++) {
      const [[ra, ax, ay], [rb, bx, by]] = [radiusAt(a, signA, s, t), radiusAt(b, signB, s, t)];
      const [off, ox, oy] = radiusAt(locus, 1, s, t);
      const miss = Math.max(Math.abs(ra - rb), Math.abs(off));
      if (!(miss < best.miss)) break;
      best = { x: s, y: t, radius: a.reach <= b.reach ? ra : rb, miss };
      // A double root is a tangency within the tolerance, where Newton's method has nothing to find.
      if (miss <= noise || (miss <= found.tolerance && (branches & (branches - 1)) !== 0)) break;
      const determinant = (ax - bx) * oy - (ay - by) * ox;
      s -= ((ra - rb) * oy - off * (ay - by)) / determinant;
      t -= (off * (ax - bx) - (ra - rb) * ox) / determinant;
    }
    if (best.radius < most && allAllow(a, b, on, best.radius, found.tolerance)) {
      found.addCircle(best.x, best.y, best.radius, branches);
    }
  }
}
