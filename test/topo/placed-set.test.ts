import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as K from 'tscade';
import { PlacedSet } from '../../src/topo/records/placed-set.js';

test('a placed set finds new what a search with IsEqual does not find', () => {
  const datums = [1, 2, 3].map((x) => new K.Location(K.Trsf.Translation(new K.Vec(x, 0, 0))));
  const step = fc.tuple(fc.nat(2), fc.nat(), fc.nat(2), fc.integer({ min: -2, max: 2 }));
  const property = fc.property(fc.array(step, { minLength: 100, maxLength: 200 }), (steps) => {
    const set = new PlacedSet();
    const locations = [new K.Location()];
    const members = [];
    for (const [key, earlier, datum, power] of steps) {
      const location = locations[earlier % locations.length].Multiplied(datums[datum].Powered(power));
      expect(set.add(key, location)).toBe(!members.some(([k, at]) => k === key && at.IsEqual(location)));
      locations.push(location);
      members.push([key, location]);
    }
  });
  fc.assert(property, { numRuns: 30 });
});
