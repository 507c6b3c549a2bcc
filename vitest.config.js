import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const src = fileURLToPath(new URL('src', import.meta.url));

export default defineConfig({
  // Tests, examples and the manual name the package as its users do, and get the source.
  resolve: {
    alias: [
      { find: /^tscade$/, replacement: `${src}/index.ts` },
      { find: /^tscade\/(\w+)$/, replacement: `${src}/subpaths/$1.ts` },
    ],
  },
  test: {
    include: ['test/**/*.test.ts'],
    setupFiles: ['test/support/setup.ts'],
    testTimeout: 120_000,
    // Loading and warming up the kernel anew for each file would take longer than the tests do.
    isolate: false,
    maxWorkers: '100%',
  },
});
