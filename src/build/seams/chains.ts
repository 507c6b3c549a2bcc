// Edges put end to end by where their vertices are, whatever their order and their flags say.
import { distanceOf } from '../../extrema/minimum.js';
import { ConstructionError } from '../../standard/errors.js';
import { pointOf, type DraftVertex, type EdgeUse } from './drafts.js';

/** The widest gap in a loop that a vertex's tolerance is made to cover, as a share of the loop's size. */
const WIDEST_GAP = 0.01;

/** The comparisons after which a loop that is out of order is given up. */
const MAX_COMPARISONS = 1e8;

const startOf = ({ edge, isReversed }: EdgeUse): DraftVertex => (isReversed ? edge.end : edge.start).kept();
const endOf = ({ edge, isReversed }: EdgeUse): DraftVertex => (isReversed ? edge.start : edge.end).kept();
const turned = ({ edge, isReversed }: EdgeUse): EdgeUse => ({ edge, isReversed: !isReversed });

/** A loop run the other way. */
export function reversedUses(uses: readonly EdgeUse[]): EdgeUse[] {
  return uses.map(turned).reverse();
}

/**
 * The closed chains of some edges, each running as most of its edges do. Vertices that meet are merged.
 * @param precision - The distance within which two vertices surely meet.
 */
export function chainsOf(uses: readonly EdgeUse[], precision: number): (readonly EdgeUse[])[] {
  if (uses.every((use, i) => endOf(use) === startOf(uses[(i + 1) % uses.length]))) return uses.length > 0 ? [uses] : [];
  const origin = startOf(uses[0]).point;
  let size = 0;
  for (const { edge } of uses)
    size = Math.max(size, distanceOf(origin, pointOf(edge.curve!, (edge.first + edge.last) / 2)));
  const left = new Set(uses.keys());
  const chains: EdgeUse[][] = [];
  let comparisons = 0;
  for (const first of left) {
    left.delete(first);
    const chain = [uses[first]];
    let turns = 0;
    for (;;) {
      const end = endOf(chain[chain.length - 1]);
      const gapTo = (vertex: DraftVertex): number => (vertex === end ? 0 : distanceOf(end.point, vertex.point) + 1e-3 * precision); // prettier-ignore
      // Of equals, going on comes before closing, and closing before turning an edge round.
      let [next, isTurned, least] = [-1, false, gapTo(startOf(chain[0]))];
      for (const i of left) {
        const [ahead, back] = [gapTo(startOf(uses[i])), gapTo(endOf(uses[i])) + 1e-2 * precision];
        if (ahead < least || (ahead === least && next < 0)) [next, isTurned, least] = [i, false, ahead];
        if (back < least) [next, isTurned, least] = [i, true, back];
        if (next >= 0 && !isTurned && least < 1e-2 * precision) break;
        if (++comparisons > MAX_COMPARISONS) throw new ConstructionError('too many edges of a loop are out of order');
      }
      if (!(least <= Math.max(2 * precision, WIDEST_GAP * size))) {
        throw new ConstructionError(`a loop is open at (${Array.from(end.point).join(', ')})`);
      }
      const use = next < 0 ? chain[0] : isTurned ? turned(uses[next]) : uses[next];
      end.absorb(startOf(use));
      if (!left.delete(next)) break;
      chain.push(use);
      if (isTurned) turns++;
    }
    chains.push(2 * turns > chain.length ? reversedUses(chain) : chain);
  }
  return chains;
}
