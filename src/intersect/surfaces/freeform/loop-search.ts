// Makes sure that no loop hides within a tile. A curve's tangent is the cross product of the normals, and the tangents
// of a loop are not all in one half of space (Hohmeyer, "A surface intersection algorithm based on loop detection",
// 1991). So cells are halved until a cone holds those products, and each cut is probed unless its cell has such a cone.
import { boxesMeet } from '../../../bnd/box.js';
import { angleTo, ANY_DIRECTION, coneAbout, coneOf, crossOf, type DirectionCone } from '../../../geom/bounds/cone.js';
import type { Xyz } from '../../curve-part.js';
import { unresolved } from '../contacts.js';
import { ElementaryImplicit } from '../elementary/implicit.js';
import type { Clues } from '../trace/clues.js';
import { between, dot, minus, plus } from '../vectors.js';
import type { Cell, Piece } from './cell.js';
import { CloseCells } from './close-cells.js';
import type { Probes } from './probes.js';
import { TileImplicit } from './implicit.js';

/** The most cells that are looked at, beyond so many for each pair of knot spans. */
const MAX_CELLS = 40_000;
const CELLS_PER_SPAN = 64;

/** Pieces whose cones of normals are together narrower than this angle are judged by their gap. */
const GENTLE = 0.35;

/** No cell is halved below this share of the tile's size. */
const LEAST_CELL = 1e-5;

/** Searches the first surface of a section, which is a tile. */
export class LoopSearch {
  private readonly close: CloseCells;
  private budget = MAX_CELLS;

  constructor(
    private readonly clues: Clues,
    private readonly probes: readonly Probes[],
  ) {
    this.close = new CloseCells(clues, probes);
  }

  /** Adds the seeds and touches within the tile. */
  run(): void {
    const { b } = this.clues.section;
    const { root, knots } = this.probes[0].implicit.tile;
    this.budget += CELLS_PER_SPAN * knots[0].length * knots[1].length;
    this.visit(root, b instanceof TileImplicit ? [b.tile.root] : []);
  }

  /** A cone that holds the tangents of all curves in a cell; none if there is no curve. */
  private visit(cell: Cell, candidates: readonly Cell[]): DirectionCone | undefined {
    const { b, pair } = this.clues.section;
    if (--this.budget < 0) throw unresolved('the surfaces stay too close together to be told apart', cell.centre);
    const others = b instanceof ElementaryImplicit ? [] : this.cellsNear(cell, candidates, []);
    const pieces = b instanceof ElementaryImplicit ? this.pieceNear(cell, b) : others;
    if (pieces.length === 0) return undefined;
    const cone = unionOf(pieces.map((piece) => crossOf(cell.normals(), piece.normals())));
    if (cone !== ANY_DIRECTION) return cone;
    if (cell.radius <= Math.max(LEAST_CELL * cell.tile.size, pair.tolerance)) return ANY_DIRECTION;

    if (cell.normals().angle + unionOf(pieces.map((piece) => piece.normals()))!.angle < GENTLE) {
      const nearness = (other: Cell): number => between(other.centre, cell.centre);
      const nearest = others.reduce((best, other) => (nearness(other) < nearness(best) ? other : best), others[0]);
      const verdict = this.close.judge(cell, nearest);
      if (verdict !== 'unknown') return verdict;
    }
    const whole = unionOf(cell.halves().map((half) => this.visit(half, others)));
    if (whole === ANY_DIRECTION) this.probes[0].probe(cell.cut());
    return whole;
  }

  /** The cells of the other tile that a cell may meet, halved until they are no coarser. */
  private cellsNear(cell: Cell, candidates: readonly Cell[], near: Cell[]): Cell[] {
    const { tolerance } = this.clues.section.pair;
    for (const other of candidates) {
      if (
        !boxesMeet(cell.box, other.box, tolerance) ||
        areApart(cell, other, tolerance) ||
        areApart(other, cell, tolerance)
      )
        continue;
      if (other.radius > 1.5 * cell.radius) this.cellsNear(cell, other.halves(), near);
      else near.push(other);
    }
    return near;
  }

  /** The piece of an elementary surface that a cell may meet, if any. */
  private pieceNear(cell: Cell, implicit: ElementaryImplicit): Piece[] {
    const { tolerance } = this.clues.section.pair;
    const gap = implicit.at(...cell.centre);
    if (Math.abs(gap) > cell.radius + tolerance) return [];
    const normal: Xyz = [implicit.nx, implicit.ny, implicit.nz];
    const cone = coneAbout(...normal, implicit.turnWithin(cell.centre, cell.radius));
    // The gap changes along the cell no faster than the sine between the normals.
    if (Math.abs(gap) > extentAlong(cell, normal, cone.angle) + tolerance) return [];
    return [{ centre: plus(cell.centre, normal, -gap), radius: cell.radius, normals: () => cone }];
  }
}

/** How far a piece reaches from its centre along a direction, which may turn by an angle on the way. */
function extentAlong(piece: Piece, direction: Xyz, turn: number): number {
  const normals = piece.normals();
  const angle = angleTo(normals, ...direction);
  const most = Math.min(angle, Math.PI - angle) + normals.angle + turn;
  return most < 1 ? (piece.radius * Math.sin(most)) / Math.cos(normals.angle) : Infinity;
}

/** Whether there is a gap between two pieces along the first one's mean normal. */
function areApart(first: Piece, second: Piece, tolerance: number): boolean {
  const { x, y, z } = first.normals();
  const reach = extentAlong(first, [x, y, z], 0) + Math.min(second.radius, extentAlong(second, [x, y, z], 0));
  return Math.abs(dot(minus(second.centre, first.centre), [x, y, z])) > reach + tolerance;
}

function unionOf(cones: readonly (DirectionCone | undefined)[]): DirectionCone | undefined {
  const present = cones.filter((cone) => cone !== undefined);
  if (present.length < 2) return present[0];
  return present.includes(ANY_DIRECTION)
    ? ANY_DIRECTION
    : coneOf(present.flatMap(({ x, y, z, angle }) => [x, y, z, Math.sin(angle)]));
}
