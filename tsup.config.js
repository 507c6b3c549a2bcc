// The kernel is one file, which loads in half the time of many. Each subpath is a front that picks names from it, so
// all of them hand out the very same classes.
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { buildSync } from 'esbuild';
import { defineConfig } from 'tsup';
import layers from './layers.json' with { type: 'json' };
import manifest from './package.json' with { type: 'json' };
import { classNames, constantBindings } from './scripts/bindings.js';

const folders = layers.flat().filter((folder) => folder !== 'cli');
const subpaths = Object.fromEntries(folders.map((folder) => [folder, `src/${folder}/index.ts`]));
const dependencies = Object.keys(manifest.dependencies);
const common = {
  target: 'es2022',
  splitting: false,
  dts: { entry: { index: 'src/index.ts', ...subpaths }, compilerOptions: { ignoreDeprecations: '6.0' } },
};

function namesIn(folder) {
  const { metafile } = buildSync({ entryPoints: [subpaths[folder]], format: 'esm', write: false, metafile: true });
  return Object.values(metafile.outputs)[0].exports;
}

function writeFronts(extension, frontOf) {
  for (const folder of folders) writeFileSync(`dist/${folder}.${extension}`, frontOf(namesIn(folder).join(', ')));
}

rmSync('dist', { recursive: true, force: true });

export default defineConfig([
  {
    ...common,
    format: 'esm',
    entry: { index: 'src/index.ts', triangulators: 'src/mesh/triangulators.ts', cli: 'src/cli/bin.ts' },
    external: ['./triangulators.js'],
    plugins: [classNames, constantBindings(namesIn('gp'))],
    onSuccess: async () => writeFronts('js', (names) => `export { ${names} } from './index.js';\n`),
  },
  {
    ...common,
    format: 'cjs',
    entry: ['src/index.ts'],
    // Delaunator is an ES module, which Node before 20.19 cannot `require`, so this file holds a copy of the libraries.
    noExternal: dependencies,
    banner: {
      js: dependencies.map((name) => `/*! ${name}\n${readFileSync(`node_modules/${name}/LICENSE`)}*/`).join('\n'),
    },
    plugins: [classNames],
    onSuccess: async () =>
      writeFronts('cjs', (names) => `const { ${names} } = require('./index.cjs');\nmodule.exports = { ${names} };\n`),
  },
]);
