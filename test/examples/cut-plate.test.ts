import { expect, test } from 'vitest';
import { runExample } from '../support/run-example.js';

test('cut-plate.js rounds its bracket, and cuts half a kerf outside it', async () => {
  const { drawing, printed } = await runExample('cut-plate');

  const { PI } = Math;
  // Five corners lose material and one gains it. The outline's offset is 2π·0.1 longer, and each hole's as much shorter.
  expect(printed).toContain(`part: ${(2400 - 4 * 25 * (1 - PI / 4) - 27 * PI).toFixed(2)} mm²`);
  expect(printed).toContain(`cut: ${(280 - 6 * (10 - 2.5 * PI) + 0.2 * PI + 6 * PI * 2.9).toFixed(2)} mm in 4 loops`);
  expect(drawing.match(/^LWPOLYLINE$/gm)).toHaveLength(2);
  expect(drawing.match(/^ 40\n2\.9$/gm)).toHaveLength(3);
});
