import { expect, test } from 'vitest';
import { trial } from './step-trial.js';

// STEP_TRIALS=100000 makes it a long run, and SEED starts it elsewhere.
const TRIALS = Number(process.env.STEP_TRIALS ?? 300);
const FIRST = TRIALS * Number(process.env.SEED ?? 0);

test('damaged STEP files are refused, or give finite shapes', { timeout: 100 * TRIALS }, () => {
  let accepted = 0;
  for (let seed = FIRST; seed < FIRST + TRIALS; seed++)
    expect(() => (accepted += +trial(seed)), `seed ${seed}`).not.toThrow();
  expect(accepted / TRIALS).toBeGreaterThan(0.2);
  expect(accepted / TRIALS).toBeLessThan(0.9);
});
