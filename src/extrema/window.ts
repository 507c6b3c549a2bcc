import { clamp, FEW_ROUNDINGS } from './minimum.js';

/** How often the reach is doubled before a distance counts as never growing. */
const MAX_DOUBLINGS = 48;

/** For how many doublings in a row a distance must grow, or stay as it is, for the rest to be left out. */
const STEADY_DOUBLINGS = 3;

/** The share by which a distance that is constant may waver. */
const WAVER = 1e-12;

/**
 * A finite part of a range, past which a distance only grows or stays as it is, as far as steps of doubling length
 * show. There is none if the distance keeps falling or swinging, as along an asymptote or an endless winding.
 */
export function finiteWindow(
  distanceAt: (t: number) => number,
  first: number,
  last: number,
): [number, number] | undefined {
  const start = clamp(0, first, last);
  const reach = (sign: number): number => {
    let before = distanceAt(start);
    for (let i = 0, least = before, steady = 0; i < MAX_DOUBLINGS; i++) {
      const t = start + sign * 2 ** i;
      const distance = distanceAt(t);
      if (!Number.isFinite(distance)) break;
      const isLevel = Math.abs(distance - before) <= WAVER * distance + 100 * FEW_ROUNDINGS * Math.abs(t);
      steady = (isLevel ? i > STEADY_DOUBLINGS || distance === 0 : distance > 1.5 * before && distance > 2 * least)
        ? steady + 1
        : 0;
      if (steady === STEADY_DOUBLINGS) return t;
      least = Math.min(least, (before = distance));
    }
    return NaN;
  };
  const low = first === -Infinity ? reach(-1) : first;
  const high = last === Infinity ? reach(1) : last;
  return Number.isFinite(high - low) ? [low, high] : undefined;
}
