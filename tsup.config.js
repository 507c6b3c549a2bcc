import { defineConfig } from 'tsup';
import layers from './layers.json' with { type: 'json' };

const folders = layers.flat().filter((folder) => folder !== 'cli');
const library = { index: 'src/index.ts', ...Object.fromEntries(folders.map((f) => [f, `src/${f}/index.ts`])) };

// Splitting puts each class in one shared chunk, so that every subpath hands out the very same class.
const shared = { target: 'es2022', splitting: true, clean: true };
const types = { entry: library, compilerOptions: { ignoreDeprecations: '6.0' } };

export default defineConfig({
  ...shared,
  entry: { ...library, cli: 'src/cli/bin.ts' },
  format: ['esm', 'cjs'],
  dts: types,
});
