// The first nodes inside a curved face: rows along u, spaced by the curvature, that keep clear of the boundary.
import type { ParametricDirection } from '../../geom/evaluators/surface-evaluator.js';
import { intervalOf } from '../../math/search.js';
import { OutOfRangeError } from '../../standard/errors.js';
import type { Boundary } from '../faces/boundary.js';
import { MAX_TRIANGLES } from '../limits.js';
import { NODE, rangeOf, U, V, type Nodes } from '../faces/nodes.js';
import type { Extent } from '../faces/extent.js';
import type { SizeField } from './size-field.js';

/** A row keeps this share of the way to its neighbours free of the boundary. */
const CLEARANCE = 0.3;

/** Between the nodes of its edges, the steps of a slender face may be this much longer before it needs lines of its own. */
const SLACK = 1.25;

/** The stretch of a row that a segment comes close to, and by how much the winding number changes across it. */
interface Obstacle {
  readonly from: number;
  readonly to: number;
  readonly winding: number;
}

/**
 * The values of u or v at which a face has lines of nodes, from the first to the last. If it is slender that way they
 * go through the nodes of its long sides, and where one of those lacks a node on a line, it is asked for one.
 */
export function linesOf(
  uOrV: ParametricDirection,
  nodes: Nodes,
  boundary: Boundary,
  field: SizeField,
  maySplit: boolean,
): number[] {
  const [first, last] = rangeOf(nodes.bounds, uOrV);
  const density = uOrV === 0 ? field.meanU : field.meanV;
  const slenderness = field.slenderness[uOrV];
  const longSideNodes =
    slenderness <= 1
      ? []
      : [...boundary.next.keys()].filter((node) => {
          const { startU, startV, endU, endV, discrete } = boundary.coedges[node];
          const steps = [Math.abs(endU - startU) * field.meanU, Math.abs(endV - startV) * field.meanV];
          return discrete.curve && boundary.next[node] >= 0 && steps[uOrV] > Math.max(1, steps[1 - uOrV]);
        });
  // A node x and y steps from the ends of a chord beside it stands out by 4xy times as much as a step does.
  const tolerance = 0.25 / (Math.max(4, slenderness) * density);
  const spacing = field.across(uOrV, longSideNodes.length > 0 ? SLACK : 1);
  const lines = [first];
  for (const value of [...longSideNodes.map((node) => nodes.parameter(node, uOrV)).sort((a, b) => a - b), last]) {
    const previous = lines[lines.length - 1];
    if (value !== last && !(value - previous > tolerance && last - value > tolerance)) continue;
    if (previous === last) break;
    spacing.divide(previous, value, lines);
    lines.push(value);
  }
  for (const node of maySplit ? longSideNodes : []) {
    const from = nodes.parameter(node, uOrV);
    const to = nodes.parameter(boundary.next[node], uOrV);
    for (let i = intervalOf(lines, Math.min(from, to)) + 1; lines[i] < Math.max(from, to); i++) {
      const standsOut = 4 * (lines[i] - from) * (to - lines[i]) * density * density * slenderness;
      const isApart = Math.min(Math.abs(lines[i] - from), Math.abs(to - lines[i])) > 2 * tolerance;
      if (standsOut > 1 && isApart) boundary.askToSplit(node, (lines[i] - from) / (to - from));
    }
  }
  return lines;
}

/** Adds nodes along the rows: on the columns if there are any, and otherwise as far apart as each row allows. */
export function addSeeds(
  nodes: Nodes,
  boundary: Boundary,
  field: SizeField,
  extent: Extent,
  rows: readonly number[],
  columns: readonly number[] | undefined,
): void {
  // The rows are as close as the worst place in each needs, so a spike can ask for far more than the estimate saw.
  const { u1, u2, v1, v2, area } = extent;
  const count = (rows.length * (columns?.length ?? field.meanU * (u2 - u1)) * area) / ((u2 - u1) * (v2 - v1));
  if (2 * count > MAX_TRIANGLES) throw new OutOfRangeError(`the face needs more than ${MAX_TRIANGLES} triangles`);
  const obstacles = obstaclesOn(rows, nodes.values, boundary);
  for (let j = 1; j + 1 < rows.length; j++) {
    const us: number[] = [];
    const spacing = columns ? undefined : field.alongRow(rows[j - 1], rows[j], rows[j + 1]);
    let winding = 0;
    let reached = -Infinity;
    for (const { from, to, winding: change } of obstacles[j].sort((a, b) => a.from - b.from)) {
      if (winding === 1 && from > reached) {
        if (spacing) spacing.divide(reached, from, us);
        else addColumns(columns!, reached, from, us);
      }
      winding += change;
      reached = Math.max(reached, to);
    }
    for (const u of us) nodes.add(u, rows[j], false);
  }
}

function addColumns(columns: readonly number[], from: number, to: number, out: number[]): void {
  for (let i = intervalOf(columns, from) + 1; columns[i] + CLEARANCE * (columns[i + 1] - columns[i]) < to; i++) {
    if (columns[i] - CLEARANCE * (columns[i] - columns[i - 1]) > from) out.push(columns[i]);
  }
}

function obstaclesOn(rows: readonly number[], values: Float64Array, { next, coedges }: Boundary): Obstacle[][] {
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
      const winding = coedges[a].next ? Number(v0 > v) - Number(v1 > v) : 0;
      obstacles[j].push({ from: Math.min(p, q), to: Math.max(p, q), winding });
    }
  }
  return obstacles;
}
