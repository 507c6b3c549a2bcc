// Newton's method for a circle that touches two or three spirals. Each step takes the circle that touches the tangents
// at the contacts, and then moves each contact to where its normal would pass through that centre.
import { norm } from '../../../gp/numbers.js';
import { ROUNDING_NOISE } from '../../../standard/precision.js';
import type { Sample, Spiral } from './spirals.js';

/** Enough for a double root, to which the error only halves at each step. */
const MAX_STEPS = 48;

/** A place on a spiral, and the side of it on which the centre lies: 1 for the left, −1 for the right. */
export interface Contact {
  readonly spiral: Spiral;
  readonly side: number;
  readonly at: Sample;
}

/** A circle, and how nearly it touches. */
export interface Touch {
  readonly x: number;
  readonly y: number;
  readonly radius: number;
  readonly contacts: readonly Contact[];
  /** The greatest distance of the centre from where a contact would have it. */
  readonly miss: number;
}

/**
 * Two contacts whose tangents are parallel, so that they make one equation. The place of the second is taken by
 * another: that the tangents stay parallel or, if `isPinned`, that the first stays where it is.
 */
export interface Doubling {
  readonly kept: number;
  readonly dropped: number;
  readonly isPinned: boolean;
}

/** a·x + b·y + c·radius = d. */
type Equation = readonly [a: number, b: number, c: number, d: number];

/** The best circle met on the way from some contacts. The radius is given if there are only two. */
export function settle(start: readonly Contact[], radius: number, doubling?: Doubling): Touch | undefined {
  let contacts = start;
  let best: Touch | undefined;
  let lastMove = Infinity;
  for (let step = 0, setbacks = 0; step < MAX_STEPS && setbacks < 3; step++) {
    const touch = circleAt(contacts, radius, doubling);
    if (!touch) break;
    const { x, y } = touch;
    radius = touch.radius;
    let move = 0;
    const moved = contacts.map(({ spiral, side, at }, i) => {
      const along = at.tx * (x - at.x) + at.ty * (y - at.y);
      move = Math.max(move, Math.abs(along));
      const t = at.t + along / (at.speed * (1 - side * radius * at.curvature));
      const isStill = !Number.isFinite(t) || (doubling?.isPinned && i === doubling.kept);
      return isStill
        ? contacts[i]
        : { spiral, side, at: spiral.at(Math.min(Math.max(t, spiral.start.t), spiral.end.t)) };
    });
    if (move < lastMove) [best, lastMove] = [touch, move];
    else setbacks++;
    if (move <= (ROUNDING_NOISE / 10) * (norm(x, y) + Math.abs(radius))) break;
    contacts = moved;
  }
  return best;
}

function circleAt(contacts: readonly Contact[], given: number, doubling: Doubling | undefined): Touch | undefined {
  const { x: x0, y: y0 } = contacts[0].at;
  const rows = contacts.map(({ side, at }): Equation => [
    -at.ty,
    at.tx,
    -side,
    at.tx * (at.y - y0) - at.ty * (at.x - x0),
  ]);
  if (rows.length === 2) rows.push([0, 0, 1, given]);
  if (doubling) {
    const [a, b] = [contacts[doubling.kept], contacts[doubling.dropped]];
    // As the centre moves along a tangent, that tangent turns at the curvature of the offset.
    const rate = ({ side, at }: Contact): number => at.curvature / (1 - side * given * at.curvature);
    const [p, q] = doubling.isPinned ? [1, 0] : [rate(a), rate(b)];
    const along = ({ at }: Contact): number => at.tx * (at.x - x0) + at.ty * (at.y - y0);
    const [u, v] = [a.at, b.at];
    const angle = doubling.isPinned ? 0 : Math.atan((u.tx * v.ty - u.ty * v.tx) / (u.tx * v.tx + u.ty * v.ty));
    rows[doubling.dropped] = [p * u.tx - q * v.tx, p * u.ty - q * v.ty, 0, p * along(a) - q * along(b) + angle];
  }
  // The first row has ±1 for the radius, which it takes out of the other two.
  const [first] = rows;
  const [e, f] = [rows[1], rows[2]].map((row) => row.map((entry, k) => entry - row[2] * first[2] * first[k]));
  const determinant = e[0] * f[1] - e[1] * f[0];
  const dx = (e[3] * f[1] - e[1] * f[3]) / determinant;
  const dy = (e[0] * f[3] - e[3] * f[0]) / determinant;
  const radius = contacts.length === 2 ? given : first[2] * (first[3] - first[0] * dx - first[1] * dy);
  let miss = 0;
  for (const { side, at } of contacts) {
    miss = Math.max(miss, norm(at.x - x0 - side * radius * at.ty - dx, at.y - y0 + side * radius * at.tx - dy));
  }
  return miss < Infinity ? { x: x0 + dx, y: y0 + dy, radius, contacts, miss } : undefined;
}
