import { expect, test } from 'vitest';
import { expectNear } from '../support/near.js';
import { samples } from '../plib/support.js';
import { runExample } from '../support/run-example.js';

test('approximate.js follows its helix within the tolerance, and keeps its ends', async () => {
  const { curve, printed } = await runExample('approximate');

  const gaps = samples(400).map((t) => {
    const point = curve.Value((t + 1) / 2);
    const angle = (Math.PI / 2) * t;
    return Math.hypot(point.X() - 10 * Math.cos(angle), point.Y() - 10 * Math.sin(angle), point.Z() - 3 * t);
  });
  const bound = Number(/bound (\S+),/.exec(printed)[1]);
  expect(Math.max(...gaps)).toBeLessThanOrEqual(bound * 1.005);
  expect(bound).toBeLessThan(1e-4);
  expect(curve.Degree()).toBeLessThan(10);
  expectNear(
    Object.values(curve.D1(0)),
    [
      [0, -10, -3],
      [10 * Math.PI, 0, 6],
    ],
    1e-11,
  );
  expectNear(
    Object.values(curve.D1(1)),
    [
      [0, 10, 3],
      [-10 * Math.PI, 0, 6],
    ],
    1e-11,
  );
});
