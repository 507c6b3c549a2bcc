import { expect, test } from 'vitest';
import { runExample } from '../support/run-example.js';

test('tour.js builds and measures the part, and finds both circles', async () => {
  const { PI } = Math;
  // Steiner's formula for the rounded block, and Pappus's rule for the two rims of the hole.
  const block = 36 * 26 * 6 + 2 * 2 * (36 * 26 + 36 * 6 + 26 * 6) + 4 * PI * (36 + 26 + 6) + (32 * PI) / 3;
  const rim = 2 * PI * (4 * 6 - PI * (7 - 8 / (3 * PI)));
  const { printed } = await runExample('tour');
  expect(printed).toContain(`${(block - 250 * PI - 2 * rim).toFixed(4)}\n`);
  expect(printed).toMatch(/centre +20\.0000 {2}15\.0000 {2}5\.0000/);
  expect(printed).toContain(`centre ${Math.sqrt(48).toFixed(4)}  2.0000`);
  expect(printed).toContain(`centre -${Math.sqrt(48).toFixed(4)}  2.0000`);
});
