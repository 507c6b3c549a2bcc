// The first nodes inside a curved face: rows along u, spaced by the curvature, that keep clear of the boundary.
import type { Boundary } from './boundary.js';
import { NODE, U, V, type Nodes } from './nodes.js';
import type { SizeField } from './size-field.js';
import { intervalOf } from './spacing.js';

/** A row keeps this share of the way to its neighbours free of the boundary. */
const CLEARANCE = 0.3;

/** The stretch of a row that a segment comes close to, and by how much the winding number changes across it. */
interface Obstacle {
  readonly from: number;
  readonly to: number;
  readonly winding: number;
}

/** Adds the nodes. */
export function addSeeds(nodes: Nodes, boundary: Boundary, field: SizeField): void {
  const rows = field.rows();
  if (rows.length <= 2) return;
  const obstacles = obstaclesOn(rows, nodes.values, boundary);
  for (let j = 1; j + 1 < rows.length; j++) {
    const spacing = field.alongRow(rows[j - 1], rows[j], rows[j + 1]);
    const us: number[] = [];
    let winding = 0;
    let reached = -Infinity;
    for (const obstacle of obstacles[j].sort((a, b) => a.from - b.from)) {
      if (winding === 1 && obstacle.from > reached) spacing.divide(reached, obstacle.from, us);
      winding += obstacle.winding;
      reached = Math.max(reached, obstacle.to);
    }
    for (const u of us) nodes.add(u, rows[j], false);
  }
}

function obstaclesOn(rows: readonly number[], values: Float64Array, { next, sides }: Boundary): Obstacle[][] {
  const obstacles = rows.map((): Obstacle[] => []);
  for (let a = 0; a < next.length; a++) {
    if (next[a] < 0) continue;
    const u0 = values[NODE * a + U], v0 = values[NODE * a + V]; // prettier-ignore
    const u1 = values[NODE * next[a] + U], v1 = values[NODE * next[a] + V]; // prettier-ignore
    const low = Math.min(v0, v1), high = Math.max(v0, v1); // prettier-ignore
    for (let j = Math.max(1, intervalOf(rows, low)); j + 1 < rows.length && rows[j - 1] < high; j++) {
      const v = rows[j];
      const bottom = Math.max(low, v - CLEARANCE * (v - rows[j - 1]));
      const top = Math.min(high, v + CLEARANCE * (rows[j + 1] - v));
      if (bottom > top) continue;
      const p = low < high ? u0 + ((u1 - u0) * (bottom - v0)) / (v1 - v0) : u0;
      const q = low < high ? u0 + ((u1 - u0) * (top - v0)) / (v1 - v0) : u1;
      const winding = sides[a].next ? Number(v0 > v) - Number(v1 > v) : 0;
      obstacles[j].push({ from: Math.min(p, q), to: Math.max(p, q), winding });
    }
  }
  return obstacles;
}
