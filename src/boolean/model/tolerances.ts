// What counts as touching, in each attempt at a boolean.
import { diagonalOf } from '../../bnd/box.js';
import { CONFUSION, ROUNDING_NOISE } from '../../standard/precision.js';
import type { Operand } from './operand.js';

/** The share of the size that no tolerance of a result passes, unless the input is looser. */
const PROMISED_SHARE = 1e-5;

/** How many times looser than the loosest input, or the fuzzy value, a result may be. */
const GROWTH = 4;

/** The share of the size to which sections are fitted, where that is more than half of `CONFUSION`. */
const FITTING_SHARE = 2e-9;

/** A part that has a tolerance. */
interface Toleranced {
  readonly tolerance: number;
}

/** The tolerances of one attempt. */
export class Tolerances {
  /**
   * @param trust - The share of their own tolerances that parts are taken at.
   * @param fuzzy - What is added to that.
   * @param accuracy - The goal of fitted curves.
   * @param most - The loosest tolerance that the result may have.
   * @param loosest - The loosest tolerance among the operands.
   */
  constructor(
    private readonly trust: number,
    readonly fuzzy: number,
    readonly accuracy: number,
    readonly most: number,
    private readonly loosest: number,
  ) {}

  /** The gap up to which two parts touch. */
  between(a: Toleranced, b: Toleranced): number {
    return this.trust * Math.max(a.tolerance, b.tolerance) + this.fuzzy;
  }

  /** The gap up to which surfaces coincide or touch. A face's own tolerance is often far looser than its surface is known. */
  betweenSurfaces(): number {
    return this.trust * CONFUSION + this.fuzzy;
  }

  /** The widest gap. */
  widest(): number {
    return this.trust * Math.max(this.loosest, this.accuracy) + this.fuzzy;
  }
}

/**
 * The attempts in order. A gap that is near the tolerance counts as none in one place and as some in the next, and the
 * decisions then contradict each other. So each further attempt moves the tolerance well away, up or down.
 */
export function attemptsAt(a: Operand, b: Operand, fuzzy: number): Tolerances[] {
  const size = Math.min(diagonalOf(a.box), diagonalOf(b.box));
  const noise = ROUNDING_NOISE * Math.max(...[...a.box, ...b.box].map(Math.abs));
  const loosest = [a, b].flatMap(({ nodes }) => nodes).reduce((most, node) => Math.max(most, node.tolerance), 0);
  const most = Math.max(PROMISED_SHARE * size, GROWTH * Math.max(loosest, fuzzy, noise));
  const accuracy = Math.max(CONFUSION / 2, FITTING_SHARE * size, noise);
  const attempt = (trust: number, more: number, fitting = accuracy): Tolerances =>
    new Tolerances(trust, Math.max(fuzzy, noise, more), fitting, most, loosest);
  const fine = Math.max(accuracy / 50, noise);
  return [
    attempt(1, 0),
    attempt(1, most / 30),
    attempt(0.02, 0, fine),
    attempt(1, most / 2.5),
    attempt(1, most / 8),
    attempt(0.2, 0, fine),
  ];
}
