import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const src = fileURLToPath(new URL('src', import.meta.url));

/** The tests that import modules for what they do on loading. */
const programs = ['test/{cli,examples}/*.test.ts', 'test/manual.test.ts'];

export default defineConfig({
  // Tests, examples and the manual name the package as its users do, and get the source.
  resolve: {
    alias: [
      { find: /^tscade$/, replacement: `${src}/index.ts` },
      { find: /^tscade\/(\w+)$/, replacement: `${src}/subpaths/$1.ts` },
    ],
  },
  test: {
    setupFiles: ['test/support/setup.ts'],
    testTimeout: 120_000,
    maxWorkers: '100%',
    projects: [
      // Loading and warming up the kernel anew for each file would take longer than the tests do.
      { extends: true, test: { name: 'kernel', include: ['test/**/*.test.ts'], exclude: programs, isolate: false } },
      { extends: true, test: { name: 'programs', include: programs } },
    ],
  },
});
