// Lines that touch round cycles. A line has the inner side of a cycle on its left, so with n its left normal it
// touches the cycle (p, R) at p + R·n.
import { Dir2d } from '../../gp/2d/dir2d.js';
import { Lin2d } from '../../gp/2d/lin2d.js';
import { Pnt2d } from '../../gp/2d/pnt2d.js';
import { areSame, distanceBetween, type Cycle } from './cycle.js';
import { usableTolerance } from './findings.js';

/** A line that was found, with the branches that it stands for. */
export interface FoundLine {
  readonly line: Lin2d;
  branches: number;
}

/** Adds the line of a unit direction that touches a cycle, unless it is there already. */
function addLine(
  found: FoundLine[],
  { x, y, radius }: Cycle,
  dx: number,
  dy: number,
  branch: number,
  gap: number,
): void {
  const line = new Lin2d(new Pnt2d(x - radius * dy, y + radius * dx), new Dir2d(dx, dy));
  const twin = found.find(
    (other) => other.line.location.IsEqual(line.location, 2 * gap) && other.line.IsParallel(line),
  );
  if (twin) twin.branches |= 1 << branch;
  else found.push({ line, branches: 1 << branch });
}

/** The lines of a unit direction that touch an argument. */
export function linesAlong(one: readonly Cycle[], dx: number, dy: number, tolerance: number): FoundLine[] {
  const gap = usableTolerance(tolerance, one[0].reach);
  const found: FoundLine[] = [];
  for (const a of one) addLine(found, a, dx, dy, 16 * a.side, gap);
  return found;
}

/** The lines that touch first one argument and then another; `undefined` if they are a family. */
export function linesBetween(one: readonly Cycle[], two: readonly Cycle[], tolerance: number): FoundLine[] | undefined {
  const gap = usableTolerance(tolerance, Math.max(one[0].reach, two[0].reach));
  const found: FoundLine[] = [];
  for (const a of one) {
    for (const b of two) {
      if (areSame(a, b, gap)) return undefined;
      const distance = distanceBetween(a, b);
      const excess = a.radius - b.radius;
      const toNest = distance - Math.abs(excess);
      if (toNest < -gap) continue;
      // The line is turned from the way between the centres by the angle whose sine is excess / distance.
      const sine = toNest <= gap ? Math.sign(excess) : excess / distance;
      const cosine = toNest <= gap ? 0 : Math.sqrt((toNest / distance) * (1 + Math.abs(sine)));
      const ux = (b.x - a.x) / distance;
      const uy = (b.y - a.y) / distance;
      addLine(found, a, cosine * ux + sine * uy, cosine * uy - sine * ux, 16 * a.side + 8 * b.side, gap);
    }
  }
  return found;
}
