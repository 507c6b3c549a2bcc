import { describe, expect, test } from 'vitest';
import { expectRelative } from '../support/near.js';
import { DONE, REFUSED } from './cases.js';
import { faultsOf, partsOf, perform, PLACEMENTS, volumeOf } from './shapes.js';

const placements = Object.values(PLACEMENTS);

/** Each case runs in one placement, in turn. */
const inTurn = (cases) => cases.map((one, i) => [`${one.kind}: ${one.name}`, one, placements[i % placements.length]]);

describe('what is done', () => {
  test.each(inTurn(DONE))('%s', (_, one, placement) => {
    const shape = perform(one, placement).Shape();

    expect(faultsOf(shape)).toEqual([]);
    expectRelative(volumeOf(shape), one.expected * placement[1] ** 3, 1e-6);
    if (one.count) expect(partsOf(shape, 'face')).toHaveLength(one.count);
  });
});

describe('what is refused, with the place', () => {
  test.each(inTurn(REFUSED))('%s', (_, one, placement) => {
    const made = perform(one, placement);

    expect(made.IsDone()).toBe(false);
    expect(() => made.Shape()).toThrow(one.expected);
    expect(() => made.Shape()).toThrow(/at \(.+, .+, .+\)/);
  });
});
