// Where two surfaces are close and nearly parallel, cones of their normals would have to be tiny to come apart. There
// the gap itself is looked at, on a grid of three by three: within a gentle cell it is nearly a quadratic.
import { ANY_DIRECTION, coneAbout, type DirectionCone } from '../../../geom/bounds/cone.js';
import { norm } from '../../../gp/numbers.js';
import type { Xyz } from '../../curve-part.js';
import { PARALLEL, type Clues } from '../trace/clues.js';
import type { Place } from '../trace/section.js';
import { between, blend, dot, lengthOf, minus, plus, xyzAt } from '../vectors.js';
import type { Cell } from './cell.js';
import type { Probes } from './probes.js';
import type { TileImplicit } from './implicit.js';

/** What the samples show of a change is multiplied by this, to cover what lies between them. */
const MARGIN = 1.5;

/** A common normal that is not plainly the only one is sought in cells of this share of the tile's size. */
const SMALL_CELL = 2e-3;

/** A cell that is all within the tolerance shows that the surfaces coincide if it has this share of the tile's size. */
const LARGE_CELL = 1e-2;

const MAX_NEWTON_STEPS = 40;

/** The surfaces coincide in a cell. */
export class Coincident extends Error {
  constructor(readonly point: Xyz) {
    super();
  }
}

/** The gap at a place of the first surface. */
interface GapSample extends Place {
  readonly gap: number;
  /** The cross product of the normals. */
  readonly tangent: Xyz;
  /** The derivatives of the gap in u and in v. */
  readonly slope: readonly [number, number];
}

/** Judges the cells of a tile, the first surface, that lie close to the second. */
export class CloseCells {
  private readonly implicit: TileImplicit;

  constructor(
    private readonly clues: Clues,
    private readonly probes: readonly Probes[],
  ) {
    this.implicit = probes[0].implicit;
  }

  /**
   * A cone that holds the tangents of the curves in a cell, or none if there is no curve, or else 'unknown'. If the
   * cell has a common normal, that is added to the clues.
   * @param near - A cell of the second surface that is close, if that is a tile.
   */
  judge(cell: Cell, near: Cell | undefined): DirectionCone | undefined | 'unknown' {
    const { section, tangencies } = this.clues;
    const { tolerance } = section.pair;
    const { u1, u2, v1, v2 } = cell.bounds;
    const isSmall = cell.radius <= SMALL_CELL * cell.tile.size;
    if (!isSmall && cell.knots(0).length + cell.knots(1).length > 0) return 'unknown';
    if (near) section.b.hint(near.u, near.v);
    const middle = this.gapSampleAt(cell.u, cell.v);
    const grid = [v1, cell.v, v2].flatMap((v) =>
      [u1, cell.u, u2].map(
        (u) => (section.hint(middle.feet), this.gapSampleAt(u + (cell.u - u) / 64, v + (cell.v - v) / 64)),
      ),
    );
    if (grid.some(({ gap }) => Number.isNaN(gap))) return isSmall ? ANY_DIRECTION : 'unknown';

    const gaps = grid.map(({ gap }) => (middle.gap < 0 ? -gap : gap));
    const isWithin = gaps.every((gap) => Math.abs(gap) <= tolerance);
    const steepness = lengthOf(middle.tangent);
    const change = MARGIN * Math.max(...grid.map(({ tangent }) => between(tangent, middle.tangent)));
    const isLarge = cell.radius >= LARGE_CELL * cell.tile.size;
    if (!isWithin && Math.min(...gaps) > (cell.radius * change) / 4 + (cell.radius * steepness) / 16 + tolerance)
      return undefined;
    if (!isWithin && change < steepness) return coneAbout(...middle.tangent, Math.asin(change / steepness));
    if (tangencies.some((tangency) => tangency.distanceTo(cell.centre) <= 1.5 * cell.radius)) return ANY_DIRECTION;
    if (isWithin && isLarge && section.outside(middle) <= 0) throw new Coincident(cell.centre);

    const kind = hessianKind(grid);
    if (kind === 'unclear' && !isSmall && !isWithin) return 'unknown';
    const found = this.commonNormal(cell, middle);
    if (kind === 'valley' && !isSmall && !(found && this.addTangencies(cell, found))) return 'unknown';
    if (found) this.add(cell, found);
    return ANY_DIRECTION;
  }

  private gapSampleAt(u: number, v: number): GapSample {
    const { section } = this.clues;
    const point = this.implicit.moveTo(u, v);
    const { b } = section;
    const gap = b.at(...point);
    section.sine();
    const normal: Xyz = [b.nx, b.ny, b.nz];
    const slope = [dot(normal, xyzAt(this.implicit.jet, 3)), dot(normal, xyzAt(this.implicit.jet, 6))] as const;
    return { point, feet: section.feet(), gap, tangent: [section.tx, section.ty, section.tz], slope };
  }

  /** Newton's method on the gap's gradient, in half sides of the cell. Along a level valley it does not move. */
  private commonNormal(cell: Cell, start: GapSample): GapSample | undefined {
    const { u1, u2, v1, v2 } = cell.bounds;
    const [hu, hv, h] = [(u2 - u1) / 2, (v2 - v1) / 2, 1e-4];
    this.clues.section.hint(start.feet);
    let [s, t, here, best] = [0, 0, start, start];
    const slopeAt = (ds: number, dt: number): readonly number[] =>
      this.gapSampleAt(cell.u + (s + ds) * hu, cell.v + (t + dt) * hv).slope;
    for (let count = 0; count < MAX_NEWTON_STEPS; count++) {
      const [p, q] = [here.slope[0] * hu, here.slope[1] * hv];
      const [inS, inT] = [slopeAt(h, 0), slopeAt(0, h)];
      const [a, b, c] = [(inS[0] * hu - p) / h, (inS[1] * hv - q + inT[0] * hu - p) / (2 * h), (inT[1] * hv - q) / h];
      const [determinant, square] = [a * c - b * b, a * a + 2 * b * b + c * c];
      const [ds, dt] =
        Math.abs(determinant) > 1e-6 * square
          ? [(b * q - c * p) / determinant, (b * p - a * q) / determinant]
          : [-(a * p + b * q) / square, -(b * p + c * q) / square];
      [s, t] = [s + ds, t + dt];
      if (!(Math.max(Math.abs(s), Math.abs(t)) < 3)) break;
      here = this.gapSampleAt(cell.u + s * hu, cell.v + t * hv);
      if (lengthOf(here.tangent) < lengthOf(best.tangent)) best = here;
      if (norm(ds, dt) < 1e-11 || (count > 3 && here !== best)) break;
    }
    return lengthOf(best.tangent) <= PARALLEL ? best : undefined;
  }

  /** Probes the lines through a touch on both tiles, and says whether the surfaces touch along one. */
  private addTangencies(cell: Cell, { point, feet, gap }: GapSample): boolean {
    const { tangencies, section } = this.clues;
    if (Math.abs(gap) > section.pair.tolerance) return false;
    const count = tangencies.length;
    this.probes.forEach((probes, i) => {
      const { tile } = probes.implicit;
      for (const uOrV of [0, 1] as const) {
        if (tangencies.length > count) return;
        const level = feet[2 * i + uOrV];
        const [first] = tile.knots[uOrV];
        const within =
          tile.periods[uOrV] > 0
            ? level - tile.periods[uOrV] * Math.floor((level - first) / tile.periods[uOrV])
            : level;
        if (within >= first && within <= tile.knots[uOrV].at(-1)!)
          probes.probe(tile.isoLine(uOrV, within, tile.operand.bounds));
      }
    });
    return tangencies.some((tangency) => tangency.distanceTo(point) <= cell.radius);
  }

  private add(cell: Cell, found: GapSample): void {
    const { section, touches, hazards } = this.clues;
    const { tolerance, radius } = section.pair;
    const { point, feet } = found;
    const gap = Math.abs(found.gap);
    if (section.outside(found) > cell.radius) return;
    if (gap <= tolerance) {
      const size = Math.min(cell.radius / Math.max(cell.normals().angle, 1e-3), 2 * radius);
      touches.push({ point, feet, gap, size });
    } else if (hazards.every((hazard) => between(hazard, point) > tolerance)) hazards.push(point);
    if (feet[0] > cell.bounds.u1 && feet[0] < cell.bounds.u2)
      this.probes[0].probe(cell.tile.isoLine(0, feet[0], cell.bounds));
  }
}

/**
 * Whether the gradient is so nearly linear on a grid that it has one root at most; or nearly linear, but the same along
 * some direction; or neither.
 */
function hessianKind(grid: readonly GapSample[]): 'regular' | 'valley' | 'unclear' {
  const tangents = grid.map(({ tangent }) => tangent);
  const [inU, inV] = [blend(tangents[5], 0.5, tangents[3], -0.5), blend(tangents[7], 0.5, tangents[1], -0.5)];
  const misses = tangents.map((tangent, k) =>
    between(minus(tangent, tangents[4]), plus(blend(inU, (k % 3) - 1, inV, 0), inV, Math.floor(k / 3) - 1)),
  );
  const [uu, uv, vv] = [dot(inU, inU), dot(inU, inV), dot(inV, inV)];
  const greatest = Math.sqrt(uu + vv);
  const least = Math.sqrt(Math.max(0, uu * vv - uv * uv)) / greatest;
  const miss = Math.max(...misses);
  return miss < least / 4 ? 'regular' : miss < greatest / 4 ? 'valley' : 'unclear';
}
