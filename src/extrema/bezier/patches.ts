// Any bounded surface as Bézier patches: a spline's own, or stand-ins.
import { BoxTree } from '../../bnd/box-tree.js';
import { addPoint, diagonalOf, emptyBox, type Box } from '../../bnd/box.js';
import type { SurfaceForm } from '../../geom/analytic-form.js';
import type { SplineSurfaceEvaluator } from '../../geom/evaluators/spline-surface.js';
import type { Bounds, SurfaceEvaluator } from '../../geom/evaluators/surface-evaluator.js';
import type { KnotVector } from '../../geom/splines/knot-vector.js';
import { ROUNDING_NOISE } from '../../standard/precision.js';
import { beside, clamp, distanceOf, magnitudeOf } from '../minimum.js';
import { boxOfPoles, unloaded } from './chain.js';
import { combine, interpolate, interpolationScheme, isFixedSurface, STAND_IN_DEGREE } from './interpolation.js';

/** The error at which a stand-in is good, as a share of the size of the cell that it is a part of. */
const GOOD_ERROR = 1e-8;

/** How often a cell of a surface is halved at most. An offset has no polynomial near where its basis has no normal. */
const MAX_HALVINGS = 10;

/** A Bézier surface that is, or stands in for, a surface within its bounds. */
export interface Patch extends Bounds {
  /** x, y, z and the weight of each pole, with the v index varying fastest. */
  readonly poles: readonly number[];
  /** The number of poles along v. */
  readonly columns: number;
  readonly isRational: boolean;
  /** How far it may be from the surface, rounding apart. */
  readonly error: number;
}

/** The patches of a surface. */
export interface Patches {
  readonly count: number;
  /** Their boxes. */
  readonly tree: BoxTree;
  /** Visits the patch of an item, once for each turn of a periodic surface in which it lies within bounds. */
  forEachOf(item: number, bounds: Bounds, visit: (patch: Patch) => void): void;
}

const kept = /* @__PURE__ */ new WeakMap<SurfaceEvaluator, { bounds: Bounds; patches: Patches }[]>();

/** How many bounds of one surface keep their stand-ins. */
const KEPT_BOUNDS = 4;

/** Patches that cover a surface within finite bounds. */
export function patchesOf(form: SurfaceForm, bounds: Bounds): Patches {
  const { u1, u2, v1, v2 } = bounds;
  const entries = kept.get(form) ?? [];
  const known = entries.find(
    ({ bounds: b }) => form.type === 'spline' || (b.u1 === u1 && b.u2 === u2 && b.v1 === v1 && b.v2 === v2),
  );
  if (known) return known.patches;
  const patches = form.type === 'spline' ? splinePatches(form) : standInPatches(form, bounds);
  if (isFixedSurface(form))
    kept.set(form, [{ bounds: { u1, u2, v1, v2 }, patches }, ...entries.slice(0, KEPT_BOUNDS - 1)]);
  return patches;
}

/** The whole periods by which a piece can be moved to overlap a range. */
function shiftsInto({ stops, range }: KnotVector, piece: number, first: number, last: number): number[] {
  const { period } = range;
  if (period === 0)
    return (stops[piece] < last || piece === 0) && (stops[piece + 1] > first || piece === stops.length - 2) ? [0] : [];
  const shifts: number[] = [];
  const firstTurn = Math.floor((first - stops[piece + 1]) / period) + 1;
  for (let turn = firstTurn; turn < firstTurn + 2 && stops[piece] + turn * period < last; turn++)
    shifts.push(turn * period);
  return shifts;
}

function splinePatches({ uKnots, vKnots, net }: SplineSurfaceEvaluator): Patches {
  const [rows, columns] = [uKnots.degree + 1, vKnots.degree + 1];
  const across = vKnots.stops.length - 1;
  const count = (uKnots.stops.length - 1) * across;
  const forEachPole = (item: number, visit: (index: number, place: number) => void): void => {
    for (let i = 0; i < rows; i++) {
      const row = uKnots.poleIndex(Math.floor(item / across), i) * vKnots.poleCount;
      for (let j = 0; j < columns; j++) visit(row + vKnots.poleIndex(item % across, j), i * columns + j);
    }
  };
  const boxOf = (item: number): Box => {
    const box = emptyBox();
    forEachPole(item, (index) =>
      addPoint(box, net.poles[3 * index], net.poles[3 * index + 1], net.poles[3 * index + 2]),
    );
    return box;
  };
  const values = new Float64Array(rows * columns * net.stride);
  const known = new Map<number, number[]>();
  const polesOf = (item: number, i: number, j: number): number[] => {
    forEachPole(item, (index, place) => net.load(index, values, place * net.stride));
    uKnots.toBezier(i, uKnots.stops[i], uKnots.stops[i + 1], values, 0, columns * net.stride);
    vKnots.toBezier(j, vKnots.stops[j], vKnots.stops[j + 1], values, 0, net.stride, rows);
    const poles = unloaded(values, rows * columns, net);
    known.set(item, poles);
    return poles;
  };
  return {
    count,
    tree: new BoxTree(Array.from({ length: count }, (_, item) => boxOf(item))),
    forEachOf(item, bounds, visit) {
      const [i, j] = [Math.floor(item / across), item % across];
      for (const du of shiftsInto(uKnots, i, bounds.u1, bounds.u2)) {
        for (const dv of shiftsInto(vKnots, j, bounds.v1, bounds.v2)) {
          const [u1, u2, v1, v2] = [
            uKnots.stops[i] + du,
            uKnots.stops[i + 1] + du,
            vKnots.stops[j] + dv,
            vKnots.stops[j + 1] + dv,
          ];
          visit({
            u1,
            u2,
            v1,
            v2,
            poles: known.get(item) ?? polesOf(item, i, j),
            columns,
            isRational: net.stride === 4,
            error: 0,
          });
        }
      }
    },
  };
}

const sample = /* @__PURE__ */ new Float64Array(3);

function standInPatches(surface: SurfaceEvaluator, bounds: Bounds): Patches {
  const { nodes, checks } = interpolationScheme();
  const columns = STAND_IN_DEGREE + 1;
  const patches: Patch[] = [];
  const add = (u1: number, u2: number, v1: number, v2: number, good: number, depth: number): void => {
    const inside = (share: number, low: number, high: number): number =>
      clamp(low + share * (high - low), beside(low, high), beside(high, low));
    const pointAt = (s: number, t: number): Float64Array => {
      surface.evaluate(inside(s, u1, u2), inside(t, v1, v2), 0, sample);
      return sample;
    };
    const poles: number[] = [];
    for (const s of nodes) for (const t of nodes) poles.push(pointAt(s, t)[0], sample[1], sample[2], 1);
    // The error each way is measured on a few lines of nodes, along which the other way has none.
    const errors = [0, 1].map((uOrV) => {
      let error = Number.MIN_VALUE;
      for (const k of [1, STAND_IN_DEGREE / 2, STAND_IN_DEGREE - 1]) {
        const line = nodes.flatMap((_, i) =>
          [0, 1, 2].map((d) => poles[4 * (uOrV ? k * columns + i : i * columns + k) + d]),
        );
        interpolate(line, 0, 3);
        for (const { at, basis } of checks) {
          error = Math.max(
            error,
            distanceOf(combine(line, 0, 3, basis), uOrV ? pointAt(nodes[k], at) : pointAt(at, nodes[k])),
          );
        }
      }
      return error;
    });
    const error = errors[0] + errors[1];
    good ||= GOOD_ERROR * diagonalOf(boxOfPoles(poles, 0)) + 16 * ROUNDING_NOISE * magnitudeOf(poles);
    if (error > good && depth < MAX_HALVINGS) {
      const [u, v] = errors[0] > errors[1] ? [(u1 + u2) / 2, undefined] : [undefined, (v1 + v2) / 2];
      add(u1, u ?? u2, v1, v ?? v2, good, depth + 1);
      add(u ?? u1, u2, v ?? v1, v2, good, depth + 1);
      return;
    }
    for (let k = 0; k < columns; k++) interpolate(poles, 4 * k * columns, 4);
    for (let k = 0; k < columns; k++) interpolate(poles, 4 * k, 4 * columns);
    patches.push({ u1, u2, v1, v2, poles, columns, isRational: false, error });
  };
  const us = [bounds.u1, ...surface.breaks(0, bounds.u1, bounds.u2, Infinity), bounds.u2];
  const vs = [bounds.v1, ...surface.breaks(1, bounds.v1, bounds.v2, Infinity), bounds.v2];
  for (let i = 1; i < us.length; i++) for (let j = 1; j < vs.length; j++) add(us[i - 1], us[i], vs[j - 1], vs[j], 0, 0);
  return {
    count: patches.length,
    tree: new BoxTree(patches.map(({ poles, error }) => boxOfPoles(poles, 2 * error))),
    forEachOf: (item, _, visit) => visit(patches[item]),
  };
}
