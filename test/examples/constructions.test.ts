import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { svg } from '../../scripts/draw-qualifiers.js';
import { expectNear } from '../support/near.js';
import { row } from '../gcc/support.js';
import { runExample } from '../support/run-example.js';

const { PI, asin, sqrt } = Math;

test('belt.js gives the lengths of the handbook formulas', async () => {
  const { belts, printed } = await runExample('belt');
  const length = (step) => 2 * sqrt(300 ** 2 - step ** 2) + 140 * PI + 2 * step * asin(step / 300);
  expectNear([belts.open.length, belts.crossed.length], [length(100 - 40), length(100 + 40)], 1e-10);
  expectNear(belts.open.wraps, [PI - 2 * asin(0.2), PI + 2 * asin(0.2)]);
  expect(printed).toContain(length(60).toFixed(2));
});

test('fillet-drag.js stays with the fillet above the edge and right of the boss', async () => {
  const { frames } = await runExample('fillet-drag');
  expect(frames.filter(({ fillet }) => !fillet)).toEqual([{ x: 16, y: 18 }]);
  for (const { x, y, fillet } of frames) if (fillet) expectNear(row(fillet), [x + sqrt(13 ** 2 - (y - 3) ** 2), 3, 3]);
});

test('probe-hole.js finds the bore that its readings are symmetric about', async () => {
  const { readings, diameter, centre, printed } = await runExample('probe-hole');
  const radii = Array.from({ length: 7 }, (_, i) =>
    Math.hypot(readings[2 * i] - 120.012, readings[2 * i + 1] - 44.992),
  );
  expectNear([diameter, centre], [4 + (2 * radii.reduce((a, b) => a + b)) / 7, 120.012, 44.992], 1e-4);
  expect(printed.match(/in tolerance$/gm)).toHaveLength(2);
});

test('the picture of the qualifiers is what the kernel draws now', () => {
  expect(readFileSync(new URL('../../docs/qualifiers.svg', import.meta.url), 'utf8')).toBe(svg);
});
