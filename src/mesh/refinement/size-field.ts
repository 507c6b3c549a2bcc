// How large triangles may be across a face, from the surface's curvature on a grid of cells.
import { curveForm, isConic, isRevolved, surfaceForm } from '../../geom/analytic-form.js';
import type { Bounds, SurfaceEvaluator, ParametricDirection } from '../../geom/evaluators/surface-evaluator.js';
import { norm } from '../../gp/numbers.js';
import { intervalOf } from '../../math/search.js';
import { DomainError } from '../../standard/errors.js';
import { NOT_FINITE } from '../limits.js';
import { evenly, Spacing } from '../edges/spacing.js';

/** The share of the deflection that steps aim at. What is left absorbs the change of curvature within a cell. */
const AIM = 0.88;
/** A line of (u, v) may bend within the surface by this many times the angle in one step. */
const SIDEWAYS = 1.5;
/** A straight face is this many steps long: so few that triangles follow its curved direction alone. */
const FLAT_STEPS = 0.1;
/** A chord may cut inside its line of (u, v) by this share of the distance to the next line. More tilts triangles. */
const MAX_CUT = 0.4;
const MAX_CELLS_ACROSS = 512;

// What a cell holds. A chord (Δu, Δv) strays by (A·Δu² + 2M·Δu·Δv + B·Δv²) deflections. B is negative on a saddle,
// where the two curvatures do not add up. LEAST_U is the fewest steps to a unit of u that the angle allows.
const A = 0, M = 1, B = 2, LEAST_U = 3, STEPS_U = 4, STEPS_V = 5, SPEED_U = 6, SPEED_V = 7; // prettier-ignore
// How fast a line of u or of v leaves its tangent.
const BOW_U = 8, BOW_V = 9, STRIDE = 10; // prettier-ignore

const jet = /* @__PURE__ */ new Float64Array(18);

/** Whether a surface is made of straight lines along v, each with one normal: a cylinder, a cone or an extrusion. */
export function isStraightInV(surface: SurfaceEvaluator): boolean {
  const form = surfaceForm(surface);
  if (form.type === 'offset') return isStraightInV(form.basis);
  if (!isRevolved(form)) return form.type === 'extrusion';
  const profile = curveForm(form.profile);
  if (profile.type !== 'line') return false;
  const [x, y, , dx, dy, dz] = profile.frame;
  return Math.abs((x * dy - y * dx) * dz) <= 1e-12 * (Math.abs(x) + Math.abs(y));
}

/** The steps that a face needs to a unit of u and of v. */
export class SizeField {
  /** The steps to a unit of u and of v, on average. */
  readonly meanU: number;
  readonly meanV: number;
  /** About how many triangles the whole rectangle needs. */
  readonly triangles: number;
  readonly cellCount: number;
  /**
   * For u and for v: how far a step cuts inside its line, against how far it may. Above 1, as along a thin tube,
   * neighbouring lines must have their nodes side by side, or the triangles between them fold as in Schwarz's lantern.
   */
  readonly slenderness = [0, 0];
  /** Whether the surface has knots, and so may have bumps of any size. */
  readonly hasKnots: boolean;
  private readonly us: number[];
  private readonly vs: number[];
  private readonly cells: number[] = [];

  constructor(surface: SurfaceEvaluator, { u1, u2, v1, v2 }: Bounds, deflection: number, angle: number) {
    const us = (this.us = cellStops(surface, 0, u1, u2));
    const vs = (this.vs = cellStops(surface, 1, v1, v2));
    this.hasKnots = surface.breaks(0, u1, u2, Infinity).length + surface.breaks(1, v1, v2, Infinity).length > 0;
    const { cells } = this;
    let size = 0;
    for (let j = 1; j < vs.length; j++) {
      for (let i = 1; i < us.length; i++) {
        surface.evaluate((us[i - 1] + us[i]) / 2, (vs[j - 1] + vs[j]) / 2, 2, jet);
        const at = cells.length;
        addCell(cells, AIM * deflection, angle, mostTurn(us, i), mostTurn(vs, j));
        size = Math.max(size, cells[at + SPEED_U] * (u2 - u1), cells[at + SPEED_V] * (v2 - v1));
      }
    }
    if (!Number.isFinite(size)) throw new DomainError(NOT_FINITE);
    size ||= 1;
    let alongU = 0, alongV = 0, triangles = 0; // prettier-ignore
    for (let j = 1, at = 0; j < vs.length; j++) {
      for (let i = 1; i < us.length; i++, at += STRIDE) {
        const area = (us[i] - us[i - 1]) * (vs[j] - vs[j - 1]);
        const inU = (cells[at + STEPS_U] = Math.max(cells[at + STEPS_U], (FLAT_STEPS * cells[at + SPEED_U]) / size));
        const inV = (cells[at + STEPS_V] = Math.max(cells[at + STEPS_V], (FLAT_STEPS * cells[at + SPEED_V]) / size));
        alongU += area * inU;
        alongV += area * inV;
        triangles += 2 * area * inU * inV;
        const share = STRIDE / (8 * MAX_CUT * cells.length);
        this.slenderness[0] +=
          (share * cells[at + BOW_U]) / (inU * inU * cells[at + SPEED_V] * Math.min(1 / inV, v2 - v1)) || 0;
        this.slenderness[1] +=
          (share * cells[at + BOW_V]) / (inV * inV * cells[at + SPEED_U] * Math.min(1 / inU, u2 - u1)) || 0;
      }
    }
    this.meanU = alongU / ((u2 - u1) * (v2 - v1));
    this.meanV = alongV / ((u2 - u1) * (v2 - v1));
    this.triangles = triangles;
    this.cellCount = cells.length / STRIDE;
  }

  /** By how much to stretch u against v near a point, for triangles of the best shape to look equilateral. */
  aspectAt(u: number, v: number): number {
    const at = this.cellAt(u, v);
    return this.cells[at + STEPS_U] / this.cells[at + STEPS_V] || this.meanU / this.meanV;
  }

  /** About how many steps a straight path in (u, v) is long. */
  stepsAlong(u0: number, v0: number, u1: number, v1: number): number {
    const at = this.cellAt((u0 + u1) / 2, (v0 + v1) / 2);
    return Math.max(Math.abs(u1 - u0) * this.cells[at + STEPS_U], Math.abs(v1 - v0) * this.cells[at + STEPS_V]);
  }

  /** How many steps across a rectangle is, by the shortest steps anywhere in it. */
  stepsAcross(u1: number, u2: number, v1: number, v2: number): number {
    const { us, vs, cells } = this;
    const firstColumn = intervalOf(us, u1);
    let most = 0;
    for (let j = intervalOf(vs, v1); j + 1 < vs.length && vs[j] < v2; j++) {
      for (let i = firstColumn; i + 1 < us.length && us[i] < u2; i++) {
        const at = STRIDE * (j * (us.length - 1) + i);
        most = Math.max(most, (u2 - u1) * cells[at + STEPS_U], (v2 - v1) * cells[at + STEPS_V]);
      }
    }
    return most;
  }

  /** The spacing in u or v of lines that are close enough all along their length, with steps so many times as long. */
  across(uOrV: ParametricDirection, stretch: number): Spacing {
    const stops = uOrV === 0 ? this.us : this.vs;
    const columns = this.us.length - 1;
    const most = stops.map(() => 0);
    for (let cell = 0; STRIDE * cell < this.cells.length; cell++) {
      const i = uOrV === 0 ? cell % columns : Math.floor(cell / columns);
      most[i] = Math.max(most[i], this.cells[STRIDE * cell + STEPS_U + uOrV]);
    }
    const spacing = new Spacing(stops[0]);
    for (let i = 1; i < stops.length; i++)
      spacing.extend(stops[i], (most[i - 1] * (stops[i] - stops[i - 1])) / stretch);
    return spacing;
  }

  /** The spacing along the row at `v`, which may use whatever deflection the distance to its neighbours leaves. */
  alongRow(below: number, v: number, above: number): Spacing {
    const { us, vs, cells } = this;
    const height = (above - below) / 2;
    const lowest = intervalOf(vs, (below + v) / 2);
    const highest = intervalOf(vs, (v + above) / 2);
    const spacing = new Spacing(us[0]);
    for (let i = 0; i + 1 < us.length; i++) {
      let most = 0;
      for (let j = lowest; j <= highest; j++) {
        const at = STRIDE * (j * (us.length - 1) + i);
        // A·w² + 2M·w·h = room, solved for 1/w.
        const room = Math.max(0.4, Math.min(1, 1 - cells[at + B] * height * height));
        const twist = cells[at + M] * height;
        most = Math.max(most, cells[at + LEAST_U], (twist + Math.sqrt(twist * twist + cells[at + A] * room)) / room);
      }
      spacing.extend(us[i + 1], most * (us[i + 1] - us[i]));
    }
    return spacing;
  }

  private cellAt(u: number, v: number): number {
    return STRIDE * (intervalOf(this.vs, v) * (this.us.length - 1) + intervalOf(this.us, u));
  }
}

/** Cuts u or v into cells, in each of which the curvature is about even. */
function cellStops(surface: SurfaceEvaluator, uOrV: ParametricDirection, first: number, last: number): number[] {
  const form = surfaceForm(surface);
  const basis = form.type === 'offset' ? surfaceForm(form.basis) : form;
  if (uOrV === 0 ? isRevolved(basis) : isStraightInV(basis)) return [first, last];
  const breaks = surface.breaks(uOrV, first, last, Infinity);
  const degree = basis.type === 'spline' ? (uOrV === 0 ? basis.uKnots : basis.vKnots).degree : 3;
  const isRound = isRevolved(basis) && isConic(curveForm(basis.profile));
  const least = isRound ? Math.ceil(5 * (last - first)) : basis.type === 'spline' ? 3 * degree : 24;
  const parts = Math.max(Math.ceil(Math.min(least, MAX_CELLS_ACROSS) / (breaks.length + 1)), Math.ceil(degree / 3));
  if (breaks.length === 0) return evenly(first, last, parts);
  const ends = [first, ...breaks, last];
  const stops = ends.slice(1).flatMap((end, i) => evenly(ends[i], end, parts).slice(0, -1));
  const stride = Math.ceil(stops.length / MAX_CELLS_ACROSS);
  return [...stops.filter((_, i) => i % stride === 0), last];
}

/** Near a cusp the normal turns at any rate, but by half a turn in all. Only a lone cell can hold whole turns. */
function mostTurn(stops: readonly number[], i: number): number {
  return stops.length > 2 ? Math.PI / (stops[i] - stops[i - 1]) : Infinity;
}

/** Appends the cell of the derivatives in `jet`, believing no faster turns in u and in v than those given. */
function addCell(cells: number[], deflection: number, angle: number, mostU: number, mostV: number): void {
  const E = dot(3, 3), F = dot(3, 6), G = dot(6, 6); // prettier-ignore
  const x = jet[4] * jet[8] - jet[5] * jet[7];
  const y = jet[5] * jet[6] - jet[3] * jet[8];
  const z = jet[3] * jet[7] - jet[4] * jet[6];
  const square = x * x + y * y + z * z;
  const speedU = Math.sqrt(E), speedV = Math.sqrt(G); // prettier-ignore
  if (!(square > 1e-20 * E * G && square < Infinity)) {
    cells.push(0, 0, 0, 0, 0, 0, speedU, speedV, 0, 0);
    return;
  }
  // The second fundamental form.
  const inverse = 1 / Math.sqrt(square);
  const L = (x * jet[9] + y * jet[10] + z * jet[11]) * inverse;
  const T = (x * jet[12] + y * jet[13] + z * jet[14]) * inverse;
  const N = (x * jet[15] + y * jet[16] + z * jet[17]) * inverse;

  // How fast the normal turns, by Weingarten's equations, and how the lines of (u, v) bend within the surface.
  const turnU = Math.sqrt(Math.max(0, G * L * L - 2 * F * L * T + E * T * T)) * inverse;
  const turnV = Math.sqrt(Math.max(0, G * T * T - 2 * F * T * N + E * N * N)) * inverse;
  const bendU = (Math.abs(E * dot(9, 6) - F * dot(9, 3)) * inverse) / speedU;
  const bendV = (Math.abs(G * dot(15, 3) - F * dot(15, 6)) * inverse) / speedV;
  // A chord that cuts a bend by s = bend·w²/8 meets the curvature κ across it, and so strays by κ·s²/2, or by s.
  const cutU = Math.sqrt((bendU / 8) * Math.min(Math.sqrt((2 * Math.abs(N)) / (G * deflection)), 1.5 / deflection));
  const cutV = Math.sqrt((bendV / 8) * Math.min(Math.sqrt((2 * Math.abs(L)) / (E * deflection)), 1.5 / deflection));
  const leastU = Math.max(Math.min(mostU, Math.max(turnU, bendU / (speedU * SIDEWAYS))) / angle, cutU);
  const leastV = Math.max(Math.min(mostV, Math.max(turnV, bendV / (speedV * SIDEWAYS))) / angle, cutV);

  // The largest cell w × h within the deflection has a·w² = b·h². Twist alone would leave its shape open, so it
  // counts as some curvature in the directions that have less.
  const a = Math.abs(L) / (8 * deflection), m = Math.abs(T) / (8 * deflection), b = Math.abs(N) / (8 * deflection); // prettier-ignore
  const isSaddle = L * N < 0;
  const a1 = Math.max(a, Math.min((m * speedU) / speedV, (m * m) / b) || 0);
  const b1 = Math.max(b, Math.min((m * speedV) / speedU, (m * m) / a) || 0);
  const ofU = a / a1 || 0, ofV = b / b1 || 0; // prettier-ignore
  const sum = (isSaddle ? Math.max(ofU, ofV) : ofU + ofV) + ((2 * m) / Math.sqrt(a1 * b1) || 0);
  const stepsU = Math.max(leastU, Math.sqrt(a1 * sum));
  const stepsV = Math.max(leastV, Math.sqrt(b1 * sum));
  cells.push(a, m, isSaddle ? -b : b, leastU, stepsU, stepsV, speedU, speedV, norm(L, bendU), norm(N, bendV));
}

function dot(i: number, j: number): number {
  return jet[i] * jet[j] + jet[i + 1] * jet[j + 1] + jet[i + 2] * jet[j + 2];
}
