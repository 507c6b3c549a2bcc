import type { Rule } from '../../math/quadrature/gauss.js';
import type { Job } from './job.js';
import { Moments } from './moments.js';
import { MIN_ORDER, type Stencil } from './stencil.js';

const MAX_ORDER = 24;
const MAX_DEPTH = 40;

/** An order known to be exact is used at once if it is no higher than this. */
const CHEAP_ORDER = 7;

/**
 * The one adaptive integrator, for all ten moments of a function of one parameter. Over a surface it runs within
 * itself. It raises the order while that helps and then halves the interval, and starts each interval at the order
 * that suited the one before.
 */
export abstract class Integrand {
  /** The order to try next. */
  order = 8;
  /** An order that makes no error, if one is known. */
  exactOrder = Infinity;
  /** The sums over the interval at hand. */
  protected readonly panel = new Moments();
  /** An error of the interval at hand that its samples do not show. */
  protected unseenError = 0;
  /** What a sample takes from the job's budget. A single integral never needs as many as a double one may. */
  protected cost = 8;
  /** The rounding of the whole integral at hand. Holding a part of it to less would chase the noise of its samples. */
  private rounding = 0;
  private readonly masses: number[] = [];
  private readonly spreads: number[] = [];

  /** @param isVolume - Whether the weights are a length times the extent, and not the extent alone. */
  constructor(
    protected readonly job: Job,
    private readonly isVolume = job.isVolume,
  ) {}

  /**
   * Adds `factor` times the integral from `from` to `to`, on which the function should be smooth. Its error is within
   * the job's tolerance, or within `allowance` if that is more.
   */
  integrate(from: number, to: number, into: Moments, factor: number, allowance = 0, depth = 0): void {
    const { job, panel, exactOrder } = this;
    const half = (to - from) / 2;
    for (;;) {
      const order = exactOrder <= CHEAP_ORDER ? exactOrder : Math.min(this.order, exactOrder);
      const stencil = job.stencil(order);
      job.budget -= this.cost * stencil.nodes.length;
      panel.clear();
      this.unseenError = 0;
      this.sample(from + half, half, stencil);
      if (order === exactOrder || panel.reach === 0) break;

      const reach = Math.sqrt(panel.reach);
      const size = this.isVolume ? panel.extent * reach : panel.extent;
      const goal = job.tolerance + (2 * Number.EPSILON * job.far) / reach;
      const allowed = Math.max(allowance, goal * size);
      const error = this.errorOf(stencil) + this.unseenError;
      if (error > allowed && job.budget <= 0) job.isSpent = true;
      else if (error > allowed) {
        // On a smooth function the digits grow with the order.
        const needed = (order * Math.log(allowed / size)) / Math.log(Math.min(0.1, error / size));
        if (order < MAX_ORDER && (order < MAX_ORDER / 2 || needed < MAX_ORDER)) {
          this.order = Math.min(MAX_ORDER, 2 * order, Math.max(order + 2, Math.ceil(needed)));
          continue;
        }
        if (depth < MAX_DEPTH) {
          if (depth === 0) this.rounding = (Number.EPSILON / 2) * size;
          const each = Math.max(allowed / 2, this.rounding);
          this.integrate(from, from + half, into, factor, each, depth + 1);
          this.integrate(from + half, to, into, factor, each, depth + 1);
          return;
        }
      }
      if (error < 1e-3 * allowed && order > MIN_ORDER) this.order = order - 1;
      panel.error += error;
      break;
    }
    into.add(panel, factor);
  }

  /** Integrates from each stop to the next. An error of `noise` for each unit of the parameter is always allowed. */
  integrateRuns(
    first: number,
    breaks: readonly number[],
    last: number,
    into: Moments,
    factor: number,
    noise = 0,
  ): void {
    for (let i = 0; i <= breaks.length; i++) {
      this.job.grant();
      const from = i > 0 ? breaks[i - 1] : first;
      const to = i < breaks.length ? breaks[i] : last;
      this.integrate(from, to, into, factor, noise * (to - from));
    }
  }

  /** Adds each node's term to `panel`, and calls `mark` after it. */
  protected abstract sample(middle: number, half: number, rule: Rule): void;

  /** Notes the running sums: the mass, and a mix of the second moments that no symmetry is likely to cancel. */
  protected mark(node: number): void {
    const { mass, xx, yy, zz, xy, xz, yz } = this.panel;
    this.masses[node] = mass;
    this.spreads[node] = 0.9 * xx - 0.6 * yy + 0.2 * zz + 0.7 * xy - 0.8 * xz + 0.5 * yz;
  }

  private errorOf(stencil: Stencil): number {
    const { masses: terms, spreads } = this;
    const share = this.job.task.isMassOnly ? 0 : 1 / this.panel.reach;
    for (let i = 0, before = 0; i < stencil.nodes.length; i++) {
      const sum = terms[i] + share * spreads[i];
      terms[i] = sum - before;
      before = sum;
    }
    return stencil.errorOf(terms, !this.job.isVolume);
  }
}
