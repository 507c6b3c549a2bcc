import { expect, test } from 'vitest';
import { expectNear } from '../support/near.js';
import { perimeter } from '../cpnts/support.js';
import { runExample } from '../support/run-example.js';

test('toolpath.js goes once round its boss at a constant feed', async () => {
  const { program, setpoints, printed } = await runExample('toolpath');

  const length = perimeter(40, 15) + 6 * Math.PI;
  expect(printed).toContain(`${length.toFixed(3)} mm`);
  expect(setpoints.length / 2).toBe(Math.ceil(length / 0.08) + 1);
  // A chord of 0.08 on a radius of 8.6 or more is shorter than its arc by less than 3e-7.
  for (let i = 2; i < setpoints.length - 2; i += 2) {
    expectNear(Math.hypot(setpoints[i] - setpoints[i - 2], setpoints[i + 1] - setpoints[i - 1]), 0.08, 3e-7);
  }
  expect(printed).toContain(`after 5 s: X${setpoints[2500].toFixed(4)} Y${setpoints[2501].toFixed(4)}`);
  expect(program[0]).toBe('G0 X43.0000 Y0.0000');
  expect(program.at(-1)).toMatch(/^G1 X43.0000 Y-?0.0000$/);
});
