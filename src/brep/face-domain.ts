import { addValue, emptyBox } from '../bnd/box.js';
import { curveForm } from '../geom/analytic-form.js';
import type { Bounds } from '../geom/evaluators/surface-evaluator.js';
import type { Range } from '../geom/geometry.js';
import { DomainError, OutOfRangeError } from '../standard/errors.js';
import { CONFUSION, P_CONFUSION } from '../standard/precision.js';
import { turningValues } from './arcs.js';
import { cyclesOf, endOf, startOf, type BoundaryCurve, type Coedge } from './coedge.js';
import { FaceBoundary } from './face-boundary.js';
import { Region, type State } from './region.js';

/** How far two parameters may differ and be one: alike for u and v, or for each its own. */
export type ParametricTolerance = number | readonly [u: number, v: number];

/** The periods of its surface that a face may span, as a long thread does. */
const MAX_TURNS = 100_000;

/**
 * The part of its surface's (u, v) that a face takes up. It belongs to the face's record, so it serves every placement
 * and both orientations of the face. Each answer is worked out when it is first asked for, and kept: hold on to a
 * domain for as long as the face's edges stay as they are.
 */
export class FaceDomain extends FaceBoundary {
  private knownLoops: Coedge[][] | undefined = undefined;
  private knownBounds: Bounds | undefined = undefined;
  private region: Region | undefined = undefined;
  private poles: Coedge[] | undefined = undefined;

  /** The edges that have the face on both sides, and a pcurve. */
  internalCoedges(): Coedge[] {
    return this.gather(false);
  }

  /** The coedges of each wire that has any. */
  wires(): Coedge[][] {
    const wires: Coedge[][] = [];
    this.coedges().forEach((coedge, i, all) => {
      if (i === 0 || coedge.wire !== all[i - 1].wire) wires.push([]);
      wires[wires.length - 1].push(coedge);
    });
    return wires;
  }

  /** The coedges as cycles, in which each starts in (u, v) where the one before it ends. A sound wire is one cycle. */
  loops(): readonly (readonly Coedge[])[] {
    return (this.knownLoops ??= this.wires().flatMap(cyclesOf));
  }

  /** The least rectangle that holds the boundary. An open side is infinite. */
  bounds(): Bounds {
    return (this.knownBounds ??= this.coedges().length > 0 ? boundsOf(this.coedges()) : this.surface.Bounds());
  }

  /**
   * Where the surface's point at (u, v) is; whole periods make no difference. Seams and poles that are edges of the
   * face count as its boundary, and internal edges do not. The wires must be closed in (u, v), but for small gaps.
   */
  classify(u: number, v: number, tolerance: ParametricTolerance = P_CONFUSION): State {
    return this.locate(u, v, tolerance).state;
  }

  /** As `classify`, with the (u, v) moved by whole periods to where the face has that point, if it has. */
  locate(
    u: number,
    v: number,
    tolerance: ParametricTolerance = P_CONFUSION,
  ): { readonly state: State; readonly u: number; readonly v: number } {
    const [du, dv] = typeof tolerance === 'number' ? [tolerance, tolerance] : tolerance;
    const { uRange, vRange } = this.surface;
    const region = (this.region ??= new Region(this.loops()));
    const isOpen = region.isUnbounded || this.coedges().length === 0;
    const box = region.box();
    const vs = equivalents(v, vRange.period, box[1] - dv, box[4] + dv);
    let found = { state: (isOpen ? 'in' : 'out') as State, u, v };
    for (const s of equivalents(u, uRange.period, box[0] - du, box[3] + du)) {
      for (const t of vs) {
        const state = region.classify(s, t, du, dv);
        if (state === (isOpen ? 'out' : 'in')) return { state, u: s, v: t };
        if (state === 'on' && found.state !== 'on') found = { state, u: s, v: t };
      }
    }
    if (found.state === 'on') return found;
    if (!isOpen) return this.poleAt(u, v, du, dv) ?? found;
    const states = [stateIn(uRange, u, du), stateIn(vRange, v, dv)];
    const state = states.includes('out') ? 'out' : states.includes('on') ? 'on' : 'in';
    return { state, u: inFirstPeriod(u, uRange), v: inFirstPeriod(v, vRange) };
  }

  /** A pole is a whole line of (u, v), of which its degenerate edge may be only a part. */
  private poleAt(u: number, v: number, du: number, dv: number): { state: 'on'; u: number; v: number } | undefined {
    for (const pole of (this.poles ??= this.coedges().filter(({ edge }) => edge.record.degenerated))) {
      const [start, end] = [startOf(pole), endOf(pole)];
      const isAlongU = Math.abs(end[0] - start[0]) > Math.abs(end[1] - start[1]);
      if (isAlongU ? Math.abs(v - start[1]) > dv : Math.abs(u - start[0]) > du) continue;
      const there = isAlongU ? this.surface.Value(u, start[1]) : this.surface.Value(start[0], v);
      const gap = there.Distance(this.surface.Value(...start));
      if (gap <= Math.max(CONFUSION, pole.edge.record.tolerance)) return { state: 'on', u: start[0], v: start[1] };
    }
    return undefined;
  }
}

/** The least rectangle that holds some parts of a boundary. Only a line may be unbounded. */
export function boundsOf(curves: readonly BoundaryCurve[]): Bounds {
  const box = emptyBox();
  for (const { pcurve, first, last } of curves) {
    const form = curveForm(pcurve.evaluator);
    for (let axis = 0; axis < 2; axis++) {
      if (form.type === 'line') {
        const rate = form.frame[3 + axis];
        addValue(box, axis, form.frame[axis] + (rate && rate * first));
        addValue(box, axis, form.frame[axis] + (rate && rate * last));
      } else {
        if (!Number.isFinite(last - first)) throw new DomainError('an edge of the face is unbounded');
        const values = turningValues(form, axis, Math.min(first, last), Math.max(first, last));
        for (const value of values) addValue(box, axis, value);
      }
    }
  }
  return { u1: box[0], u2: box[3], v1: box[1], v2: box[4] };
}

/** The values from `low` to `high` that differ from one by whole periods, itself first. */
function equivalents(value: number, period: number, low: number, high: number): number[] {
  const values = value >= low && value <= high ? [value] : [];
  if (period === 0 || low > high) return values;
  const from = Math.ceil((low - value) / period);
  const count = Math.floor((high - value) / period) - from + 1;
  if (count > MAX_TURNS) throw new OutOfRangeError(`the face spans more than the limit of ${MAX_TURNS} periods`);
  for (let k = 0; k < count; k++) if (from + k !== 0) values.push(value + (from + k) * period);
  return values;
}

function inFirstPeriod(value: number, { first, period }: Range): number {
  return period > 0 ? value - period * Math.floor((value - first) / period) : value;
}

function stateIn({ first, last, period }: Range, value: number, tolerance: number): State {
  const depth = period > 0 ? Infinity : Math.min(value - first, last - value);
  return depth > tolerance ? 'in' : depth < -tolerance ? 'out' : 'on';
}
