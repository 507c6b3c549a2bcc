import { defineConfig } from 'vitest/config';
import page from './vite.config.js';

export default defineConfig({
  root: page.root,
  // The code that the page shows is run as it stands, and gets the same kernel.
  resolve: page.resolve,
  test: {
    include: ['test/*.test.ts'],
    globalSetup: 'test/support/serve.js',
    fileParallelism: false,
    testTimeout: 180_000,
    hookTimeout: 60_000,
    expect: { poll: { timeout: 20_000 } },
  },
});
