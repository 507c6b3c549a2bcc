// Which solution has which colour. The state holds that, so that a link shows the same colours to everyone.
import type { Circ2d } from 'tscade';
import { construct, hasSteadyKeys } from './construct.js';
import type { Solved } from './constructions.js';
import type { State } from './state.js';

/** A solution before a change and the same one after it, by their indices from 0. */
type Pair = readonly [before: number, after: number];

/** The change in a solution past which all count much alike, as a share of the radius of the circle of centres. */
const FAR = 0.1;

const keysOf = (found: Solved): string[] => (found.IsDone() ? Array.from(found, (_, i) => found.BranchKey(i + 1)) : []);

/** The number of the colour of each of some solutions. They are in order unless the state says otherwise. */
export function coloursOf({ colours }: State, count: number): readonly number[] {
  return colours.length === count ? colours : Array.from({ length: count }, (_, i) => i);
}

function pairByKey(before: Solved, after: Solved): Pair[] {
  const keys = keysOf(after);
  return keysOf(before).flatMap((key, i): Pair[] => (keys.includes(key) ? [[i, keys.indexOf(key)]] : []));
}

/**
 * As many pairs as there can be, with the least sum of costs. There are at most four on each side, so all ways are
 * tried. Taking the cheapest pair first would swap two close circles that move the same way.
 */
function cheapest(from: number[], to: number[], cost: (pair: Pair) => number): Pair[] {
  if (from.length === 0 || to.length === 0) return [];
  const [first, ...rest] = from;
  const ways = to.map((j, k): Pair[] => [[first, j], ...cheapest(rest, to.toSpliced(k, 1), cost)]);
  if (from.length > to.length) ways.push(cheapest(rest, to, cost));
  const total = (way: Pair[]): number => way.reduce((sum, pair) => sum + cost(pair), 0);
  return ways.reduce((best, way) => (total(way) < total(best) ? way : best));
}

/** Pairs the circles whose keys have the same letters, so that they change least. Their centres are on a circle of a radius. */
function pairByNearness(before: Solved, after: Solved, radius: number): Pair[] {
  const [from, to] = [before, after].map((found) => keysOf(found).map((key) => key.slice(0, -1)));
  const those = (all: string[], letters: string): number[] => all.flatMap((each, i) => (each === letters ? i : []));
  const circle = (found: Solved, i: number): Circ2d => found.ThisSolution(i + 1) as Circ2d;
  const cost = ([i, j]: Pair): number => {
    const [a, b] = [circle(before, i), circle(after, j)];
    const square = a.Location().SquareDistance(b.Location()) + (a.Radius() - b.Radius()) ** 2;
    // It levels off, or one circle that ends as another begins far away would shift the colours of those between.
    return square / (square + (FAR * radius) ** 2);
  };
  return [...new Set(from)].flatMap((letters) => cheapest(those(from, letters), those(to, letters), cost));
}

/** The state, with the colours that its solutions had in the state before it. A new solution takes a free one. */
export function keepColours(state: State, earlier: State): State {
  if (state.make !== earlier.make) return { ...state, colours: [] };
  const [before, after] = [construct(earlier).found, construct(state).found];
  const old = coloursOf(earlier, keysOf(before).length);
  const colours = keysOf(after).map(() => -1);
  const pairs = hasSteadyKeys(state) ? pairByKey(before, after) : pairByNearness(before, after, state.c.radius);
  for (const [i, j] of pairs) colours[j] = old[i];
  colours.forEach((colour, j) => {
    if (colour < 0) colours[j] = [j, ...colours.keys()].find((free) => !colours.includes(free))!;
  });
  return { ...state, colours: colours.every((colour, j) => colour === j) ? [] : colours };
}
