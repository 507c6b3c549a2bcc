import { expect } from 'vitest';

/** Matches text that the manual promises, in which "…" stands for any further text. */
export function promised(text) {
  const pattern = text.replace(/[.*+?^${}()|[\]\\]/g, '\\$&').replaceAll('…', '.*');
  return expect.stringMatching(new RegExp(`^${pattern}$`));
}
