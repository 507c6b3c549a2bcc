import { expect, test } from 'vitest';
import { trial } from './trial.js';

test('a damaged file ends in finite results or in a KernelError', () => {
  const accepted = Array.from({ length: 400 }, (_, seed) => seed).filter((seed) => {
    try {
      return trial(seed);
    } catch (cause) {
      throw new Error(`seed ${seed}`, { cause });
    }
  });
  // Damage that is always refused, or never, would try only the reader or only the rest.
  expect(accepted.length).toBeGreaterThan(80);
  expect(accepted.length).toBeLessThan(320);
});
