import { vi } from 'vitest';

/** Runs a program of `examples/`, and returns its exports with what it printed. */
export async function runExample(name) {
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  try {
    const exports = await import(`../../examples/${name}.js`);
    return { ...exports, printed: log.mock.calls.map((values) => values.join(' ')).join('\n') };
  } finally {
    log.mockRestore();
  }
}
