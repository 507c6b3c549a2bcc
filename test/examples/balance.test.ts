import { expect, test } from 'vitest';
import { runExample } from '../support/run-example.js';

test('balance.js agrees with the formulas for a rod and a block', async () => {
  const { printed } = await runExample('balance');
  const [rod, block] = [0.7e-3 * Math.PI * 14 ** 2 * 300, 7.85e-3 * 100 * 30 * 30];
  const lever = rod * 150 + block * 315;
  const inertia = rod * (14 ** 2 / 4 + 300 ** 2 / 3) + block * ((100 ** 2 + 30 ** 2) / 12 + 315 ** 2);
  expect(printed.match(/[\d.]+/g)).toEqual(
    [rod + block, lever / (rod + block), inertia / lever].map((x) => x.toFixed(1)),
  );
});
