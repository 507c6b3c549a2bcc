// Where to put the nodes of a curve. Planning costs the same at any deflection, so too fine a one is refused at once.
import { ConicEvaluator, LineEvaluator } from '../geom/evaluators/analytic.js';
import type { CurveEvaluator } from '../geom/evaluators/curve-evaluator.js';
import { DomainError } from '../standard/errors.js';
import { Spacing, subdivide, wholeSteps } from './spacing.js';

/** The chords that a curve needs. */
export interface ChordPlan {
  /** About how many there are. */
  readonly count: number;
  /** The parameters of their ends, ascending. */
  parameters(): number[];
}

/** A point of a curve with its derivative. */
interface Probe {
  readonly t: number;
  readonly x: number;
  readonly y: number;
  readonly z: number;
  readonly dx: number;
  readonly dy: number;
  readonly dz: number;
}

/** Between probes a curve turns no more than this, so that its curvature is about even there. */
const PROBE_TURN = 0.2;
const PROBE_DEPTH = 10;
const MAX_PROBED_PIECES = 1_000_000;
/** A tangent that jumps by more than this makes a corner, which gets a node. */
const CORNER = 0.01;
/** Chords aim at this share of the deflection, and are halved if their samples show more than the second. */
const AIM = 0.88;
const SAMPLED_SHARE = 0.96;

const jet = /* @__PURE__ */ new Float64Array(6);

/** Plans chords that stay within `deflection` of a curve, along each of which it turns by about `angle` at most. */
export function planChords(
  curve: CurveEvaluator,
  first: number,
  last: number,
  deflection: number,
  angle: number,
): ChordPlan {
  if (curve instanceof LineEvaluator) return evenPlan(first, last, 1);
  const radius = radiusOf(curve);
  if (radius === undefined) return new CurvePlan(curve, first, last, deflection, angle);
  // The sagitta of an arc of angle θ is 2r·sin²(θ/4).
  const step = Math.min(angle, 4 * Math.asin(Math.min(1, Math.sqrt(deflection / (2 * radius)))));
  return evenPlan(first, last, wholeSteps((last - first) / step));
}

function evenPlan(first: number, last: number, count: number): ChordPlan {
  return { count, parameters: () => subdivide(first, [], last, count, count) };
}

/** The radius of a curve that is a circle. */
function radiusOf(curve: CurveEvaluator): number | undefined {
  if (!(curve instanceof ConicEvaluator) || curve.kind !== 'elliptic') return undefined;
  const f = curve.frame;
  const aa = f[3] * f[3] + f[4] * f[4] + f[5] * f[5];
  const bb = f[6] * f[6] + f[7] * f[7] + f[8] * f[8];
  const ab = f[3] * f[6] + f[4] * f[7] + f[5] * f[8];
  return Math.abs(aa - bb) + Math.abs(ab) <= 1e-9 * aa ? Math.sqrt(aa) : undefined;
}

/** Spreads nodes evenly over ∫√(curvature / 8·deflection) ds, then halves the chords that still stray. */
class CurvePlan implements ChordPlan {
  readonly count: number;
  private readonly probes: Probe[] = [];
  private readonly corners: number[] = [];
  private readonly spacing: Spacing;

  constructor(
    private readonly curve: CurveEvaluator,
    first: number,
    last: number,
    private readonly deflection: number,
    angle: number,
  ) {
    const { probes, corners } = this;
    const breaks = curve.breaks(first, last, Infinity);
    const stops = subdivide(first, breaks, last, Math.ceil(8 / (breaks.length + 1)), MAX_PROBED_PIECES);
    const kinks = breaks.length > 0 ? curve.breaks(first, last, 1) : breaks;
    probes.push(this.probe(first, (first + stops[1]) / 2));
    for (let i = 1, k = 0; i < stops.length; i++) {
      const end = this.probe(stops[i], (stops[i - 1] + stops[i]) / 2);
      this.probeUpTo(end, PROBE_DEPTH);
      while (kinks[k] < end.t) k++;
      if (kinks[k] !== end.t) continue;
      const after = this.probe(end.t, (end.t + stops[i + 1]) / 2);
      if (!(turnBetween(end, after) <= CORNER)) corners.push(end.t);
      probes.push(after);
    }
    corners.push(last);

    let length = 0;
    for (let i = 1; i < probes.length; i++) length += distance(probes[i - 1], probes[i]);
    // Fitted curves have hooks too small to see, which the angle is not to follow.
    const shortest = Math.min(deflection / 10, (length * angle) / 100);
    const spacing = (this.spacing = new Spacing(first));
    for (let i = 1; i < probes.length; i++) {
      const chord = distance(probes[i - 1], probes[i]);
      const turn = turnAlong(probes[i - 1], probes[i]);
      const forDeflection = Math.sqrt((chord * turn) / (8 * AIM * deflection));
      spacing.extend(probes[i].t, chord > 0 ? Math.max(forDeflection, Math.min(turn / angle, chord / shortest)) : 0);
    }
    if (Number.isNaN(spacing.total)) throw new DomainError("an edge's curve is not finite");
    this.count = spacing.total + corners.length;
  }

  parameters(): number[] {
    const { probes } = this;
    const planned = [probes[0].t];
    for (const corner of this.corners) {
      this.spacing.divide(planned[planned.length - 1], corner, planned);
      planned.push(corner);
    }
    const parameters = [planned[0]];
    let next = 0;
    let start = probes[0];
    const reach = (end: Probe, depth: number): void => {
      while (next < probes.length && probes[next].t <= start.t) next++;
      const middle = this.probeAt(start, end, 0.5);
      let worst = offChord(middle, start, end);
      for (let i = next; i < probes.length && probes[i].t < end.t; i++)
        worst = Math.max(worst, offChord(probes[i], start, end));
      if (worst > this.deflection / 2) {
        worst = Math.max(
          worst,
          offChord(this.probeAt(start, end, 0.35), start, end),
          offChord(this.probeAt(start, end, 0.65), start, end),
        );
      }
      if (worst > SAMPLED_SHARE * this.deflection && depth > 0) {
        reach(middle, depth - 1);
        reach(end, depth - 1);
      } else {
        parameters.push(end.t);
        start = end;
      }
    };
    for (let i = 1; i < planned.length; i++) reach(this.probe(planned[i], planned[i]), PROBE_DEPTH);
    return parameters;
  }

  private probeUpTo(end: Probe, depth: number): void {
    const start = this.probes[this.probes.length - 1];
    if (depth > 0 && this.probes.length < MAX_PROBED_PIECES && turnAlong(start, end) > PROBE_TURN) {
      this.probeUpTo(this.probeAt(start, end, 0.5), depth - 1);
      this.probeUpTo(end, depth - 1);
    } else {
      this.probes.push(end);
    }
  }

  private probeAt(start: Probe, end: Probe, share: number): Probe {
    const t = start.t + share * (end.t - start.t);
    return this.probe(t, t);
  }

  private probe(t: number, near: number): Probe {
    this.curve.evaluate(t, 1, jet, near);
    return { t, x: jet[0], y: jet[1], z: jet[2], dx: jet[3], dy: jet[4], dz: jet[5] };
  }
}

function distance(a: Probe, b: Probe): number {
  return Math.sqrt((b.x - a.x) ** 2 + (b.y - a.y) ** 2 + (b.z - a.z) ** 2);
}

/** The angle between a tangent and a vector, as the distance between their directions. NaN if either is null. */
function turnTo({ dx, dy, dz }: Probe, x: number, y: number, z: number): number {
  const cos = (dx * x + dy * y + dz * z) / Math.sqrt((dx * dx + dy * dy + dz * dz) * (x * x + y * y + z * z));
  return Math.sqrt(Math.max(0, 2 - 2 * cos));
}

function turnBetween(a: Probe, b: Probe): number {
  return turnTo(a, b.dx, b.dy, b.dz);
}

/** From tangent to chord to tangent, which also sees an S whose end tangents agree. */
function turnAlong(a: Probe, b: Probe): number {
  const x = b.x - a.x, y = b.y - a.y, z = b.z - a.z; // prettier-ignore
  return (turnTo(a, x, y, z) || 0) + (turnTo(b, x, y, z) || 0);
}

/** The distance from a point to a segment. */
function offChord(p: Probe, a: Probe, b: Probe): number {
  const x = b.x - a.x, y = b.y - a.y, z = b.z - a.z; // prettier-ignore
  const px = p.x - a.x, py = p.y - a.y, pz = p.z - a.z; // prettier-ignore
  const along = Math.max(0, Math.min(1, (px * x + py * y + pz * z) / (x * x + y * y + z * z) || 0));
  return Math.sqrt((px - along * x) ** 2 + (py - along * y) ** 2 + (pz - along * z) ** 2);
}
