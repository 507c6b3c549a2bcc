// An offset surface folds over where its distance reaches a radius of curvature. Its area element passes through zero
// there and has a kink, which halving finds only slowly. With its sign it is smooth, and a root finder is quick.
import type { OffsetSurfaceEvaluator } from '../../geom/evaluators/offset-surface.js';
import { bracketedRoot } from '../../math/roots.js';

/** The steps in which a row is searched. */
const STEPS = 12;

/** The steps of the search for the bottom of a dip between two samples. */
const DIP_STEPS = 6;

/** The u from `from` to `to`, in that order and with those two, at which a line of constant v crosses a fold. */
export function cutAtFolds(surface: OffsetSurfaceEvaluator, from: number, to: number, v: number): number[] {
  const f = (share: number): number => surface.areaRatio(from + share * (to - from), v);
  // The ends move in a little, to stay on this side of a knot.
  const shares = Array.from({ length: STEPS + 1 }, (_, i) => 1e-9 + ((1 - 2e-9) * i) / STEPS);
  const samples = shares.map((share): Sample => [share, f(share)]);
  for (let i = 1; i < STEPS; i++) {
    const low = i === 1 ? 0 : shares[i - 1] / 2 + shares[i] / 2;
    const high = i === STEPS - 1 ? 1 : shares[i] / 2 + shares[i + 1] / 2;
    const dip = signChangeInDip(f, samples.slice(i - 1, i + 2), low - 0.1 / STEPS, high + 0.1 / STEPS);
    if (dip) samples.push(dip);
  }
  samples.sort((a, b) => a[0] - b[0]);
  const cuts = [from];
  for (let i = 1; i < samples.length; i++) {
    const [[a, fa], [b, fb]] = [samples[i - 1], samples[i]];
    if (fa * fb < 0) cuts.push(from + (to - from) * bracketedRoot(f, a, b, fa, fb, 1e-9));
  }
  return [...cuts, to];
}

type Sample = readonly [x: number, value: number];

/** Where three samples dip toward zero between `low` and `high`, a sample past it, by successive parabolas. */
function signChangeInDip(f: (x: number) => number, samples: Sample[], low: number, high: number): Sample | undefined {
  const sign = Math.sign(samples[1][1]);
  for (let step = 0; step < DIP_STEPS; step++) {
    const [[a, fa], [b, fb], [c, fc]] = samples;
    const slope = (fb - fa) / (b - a);
    const bend = ((fc - fb) / (c - b) - slope) / (c - a);
    const x = (a + b - slope / bend) / 2;
    const bottom = fa + (x - a) * (slope + bend * (x - b));
    const isDip = sign * bend > 0 && x > Math.max(0, low) && x < Math.min(1, high);
    if (!isDip || sign * bottom > (step === 0 ? 0.5 : 0.1) * Math.max(sign * fa, sign * fb, sign * fc))
      return undefined;
    const value = f(x);
    if (sign * value < 0) return [x, value];
    samples = [...samples, [x, value] as const].sort((p, q) => sign * (p[1] - q[1])).slice(0, 3);
  }
  return undefined;
}
