import { bracketedRoot } from '../../../math/roots.js';
import { countUpTo } from '../../../math/search.js';
import type { Xyz } from '../../curve-part.js';
import { unresolved } from '../contacts.js';
import { dot } from '../vectors.js';
import { Leg } from './leg.js';
import type { Section } from './section.js';
import type { Branch } from './tracer.js';

/** Points are found to this share of the accuracy. */
const PRECISION = 1e-3;

/** A knot is found to this share of a leg. */
const JOINT_PRECISION = 1e-5;

/** Whether a leg lies in the ball of a junction, where the cubic stands for the curve. */
const isStub = ({ from, to }: Leg): boolean => from.sine === 0 || to.sine === 0;

/** A traced branch as a function of a parameter that is near its arc length. It is C1, and smooth on each leg. */
export class Guide {
  readonly legs: Leg[] = [];
  /** The parameters of the stations. */
  readonly stops = [0];
  readonly length: number = NaN;
  private readonly precision: number = NaN;
  private before = NaN;

  constructor(
    readonly section: Section,
    readonly branch: Branch,
  ) {
    const { stations } = branch;
    for (let i = 1; i < stations.length; i++) {
      this.legs.push(new Leg(stations[i - 1], stations[i]));
      this.stops.push(this.stops[i - 1] + this.legs[i - 1].length);
    }
    this.length = this.stops[stations.length - 1];
    this.precision = PRECISION * section.pair.accuracy;
  }

  /** The number of the leg that holds a parameter. */
  legAt(t: number): number {
    return Math.min(Math.max(countUpTo(this.stops, t), 1), this.legs.length) - 1;
  }

  /** Writes the point at `t` and, if `order` is 1, the derivative after it. At a station, `near` tells the leg. */
  sample(t: number, out: Float64Array, near: number, order: number): void {
    const { section, stops } = this;
    const index = this.legAt(near);
    const leg = this.legs[index];
    const share = (t - stops[index]) / (stops[index + 1] - stops[index]);
    if (share === 0 || share === 1 || isStub(leg)) {
      out.set(share === 1 ? leg.to.point : leg.pointAt(share));
      if (order > 0) out.set(leg.slopeAt(share), 3);
      this.before = NaN;
      return;
    }
    if (!(Math.abs(t - this.before) < leg.length / 4)) leg.hint(section, share);
    this.before = t;
    const volume = leg.solve(section, share, order > 0 ? 0 : this.precision);
    if (Number.isNaN(volume)) throw unresolved('a curve is too near to another to be fitted', leg.pointAt(share));
    out[0] = section.x;
    out[1] = section.y;
    out[2] = section.z;
    if (order === 0) return;
    const rate = dot(leg.slopeAt(share), leg.direction) / volume;
    out[3] = rate * section.tx;
    out[4] = rate * section.ty;
    out[5] = rate * section.tz;
  }

  pointAt(t: number): Xyz {
    const out = new Float64Array(3);
    this.before = NaN;
    this.sample(t, out, t, 0);
    return [out[0], out[1], out[2]];
  }

  /** The parameters at which the branch crosses a knot of either surface, ascending. */
  joints(): number[] {
    const { section } = this;
    const joints: number[] = [];
    this.legs.forEach((leg, i) => {
      for (let k = 0; k < 4 && !isStub(leg); k++) {
        const [implicit, uOrV] = [k < 2 ? section.a : section.b, k % 2 === 0 ? 0 : 1] as const;
        const [from, to] = [leg.from.feet[k], leg.to.feet[k]];
        for (const knot of implicit.knotsBetween(uOrV, from, to)) {
          const past = (share: number): number => {
            leg.hint(section, share);
            leg.solve(section, share, JOINT_PRECISION * leg.length);
            return implicit.change(uOrV, knot, uOrV === 0 ? implicit.u : implicit.v);
          };
          const share = bracketedRoot(past, 0, 1, from - knot, implicit.change(uOrV, knot, to), JOINT_PRECISION);
          if (Math.min(share, 1 - share) > 10 * JOINT_PRECISION) joints.push(this.stops[i] + share * leg.length);
        }
      }
    });
    return joints
      .sort((p, q) => p - q)
      .filter((t, i) => i === 0 || t - joints[i - 1] > JOINT_PRECISION * this.legs[this.legAt(t)].length);
  }

  /** How far a point that is near that of a parameter is from either surface. */
  errorAt(t: number, point: Xyz): number {
    const index = this.legAt(t);
    const leg = this.legs[index];
    leg.hint(this.section, (t - this.stops[index]) / leg.length);
    this.before = NaN;
    return this.section.errorAt(point);
  }

  /** How far the branch is from either surface within the balls of its junctions. */
  errorOfStubs(): number {
    let error = 0;
    this.legs.forEach((leg, i) => {
      if (!isStub(leg)) return;
      // At an apex itself there may be no foot.
      for (const share of [0.01, 0.25, 0.5, 0.75, 0.99]) {
        error = Math.max(error, 1.25 * this.errorAt(this.stops[i] + share * leg.length, leg.pointAt(share)) || 0);
      }
    });
    return error;
  }
}
