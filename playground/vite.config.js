import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vite';

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));

export default defineConfig({
  root: path('.'),
  // Relative addresses, so that the built page works from any folder of any static host.
  base: './',
  resolve: { alias: { tscade: path('../src/index.ts') } },
  worker: { format: 'es' },
  // three.js is one large chunk, which only Solids loads.
  build: { target: 'es2022', chunkSizeWarningLimit: 800 },
});
