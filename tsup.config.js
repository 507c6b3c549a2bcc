import { defineConfig } from 'tsup';
import layers from './layers.json' with { type: 'json' };

const folders = layers.flat().filter((folder) => folder !== 'cli');
const library = { index: 'src/index.ts', ...Object.fromEntries(folders.map((f) => [f, `src/${f}/index.ts`])) };

/** esbuild calls a class that names itself `_Pnt2d`, and `console.log` would print that. */
const keepClassNames = {
  name: 'keep-class-names',
  renderChunk(code) {
    const renamed = new Set(code.match(/(?<= = class )_[A-Z]\w*/g));
    const anonymous = code.replace(/ = class _[A-Z]\w*/g, ' = class');
    return { code: anonymous.replace(/\b_[A-Z]\w*/g, (name) => (renamed.has(name) ? name.slice(1) : name)) };
  },
};

export default defineConfig({
  entry: { ...library, cli: 'src/cli/bin.ts' },
  format: ['esm', 'cjs'],
  target: 'es2022',
  // Splitting puts each class in one shared chunk, so that every subpath hands out the very same class.
  splitting: true,
  clean: true,
  // No chunk does any work on import, and a bare import of one would draw a warning from the user's bundler.
  treeshake: { moduleSideEffects: false },
  plugins: [keepClassNames],
  dts: { entry: library, compilerOptions: { ignoreDeprecations: '6.0' } },
});
