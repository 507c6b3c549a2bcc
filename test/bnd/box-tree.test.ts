import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BoxTree } from '../../src/bnd/box-tree.js';
import { emptyBox } from '../../src/bnd/box.js';

// On a coarse grid, so that boxes often touch, coincide and share their centres.
const triple = (max) => fc.array(fc.integer({ min: 0, max }), { minLength: 3, maxLength: 3 });
const box = fc.tuple(triple(9), triple(2)).map(([low, size]) => [...low, ...low.map((x, d) => x + size[d])]);
const boxes = fc.array(box, { maxLength: 40, size: 'max' });
const gaps = (a, b) => [0, 1, 2].map((d) => Math.max(0, a[d] - b[d + 3], b[d] - a[d + 3]));
const pairsOf = (as, bs) => as.flatMap((a, i) => bs.map((b, j) => ({ i, j, gaps: gaps(a, b) })));

test('it finds the items near a box', () =>
  fc.assert(
    fc.property(boxes, box, fc.nat(1), (all, probe, gap) => {
      const near = pairsOf(all, [probe]).filter((pair) => Math.max(...pair.gaps) <= gap);
      expect(new BoxTree(all).itemsNear(probe, gap)).toEqual(near.map(({ i }) => i));
    }),
  ));

test('it finds each pair that meets once, in two trees or in one', () =>
  fc.assert(
    fc.property(boxes, boxes, (as, bs) => {
      const tree = new BoxTree(as);
      for (const [others, other] of [
        [bs, new BoxTree(bs)],
        [as, tree],
      ]) {
        const found = [];
        tree.forEachPair(other, 0, (i, j) => found.push(`${i} ${j}`));
        const meeting = pairsOf(as, others).filter(
          ({ i, j, gaps }) => Math.max(...gaps) === 0 && (other !== tree || i < j),
        );
        expect(found.sort()).toEqual(meeting.map(({ i, j }) => `${i} ${j}`).sort());
      }
    }),
  ));

test('it visits items and pairs by rising distance, as far as it is asked', () =>
  fc.assert(
    fc.property(boxes, boxes, box, (as, bs, probe) => {
      const distance = (a, b) => Math.sqrt(gaps(a, b).reduce((sum, gap) => sum + gap * gap, 0));
      const within = (others) =>
        as
          .flatMap((a) => others.map((b) => distance(a, b)))
          .sort((p, q) => p - q)
          .filter((d, i) => i === 0 || d <= 3);
      const [items, pairs] = [[], []];
      new BoxTree(as).forEachNearest(probe, (i) => (items.push(distance(as[i], probe)), 3));
      new BoxTree(as).forEachNearestPair(new BoxTree(bs), (i, j) => (pairs.push(distance(as[i], bs[j])), 3));
      expect([items, pairs]).toEqual([within([probe]), within(bs)]);
    }),
  ));

test('it leaves out empty boxes, and takes unbounded ones', () => {
  const all = [-Infinity, -Infinity, -Infinity, Infinity, Infinity, Infinity];
  expect(new BoxTree([emptyBox(), all, [0, 0, 0, 1, 1, 1], all]).itemsNear([5, 5, 5, 6, 6, 6])).toEqual([1, 3]);
});
