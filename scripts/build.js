// Builds dist/: an entry for each file of src/subpaths, over one chunk for each layer. So a subpath loads only the
// layers that it needs, and a class is the same however it is reached. `--no-types` leaves the declarations out.
import { execFileSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename } from 'node:path';
import { build } from 'rolldown';

const subpaths = readdirSync('src/subpaths').map((file) => basename(file, '.ts'));
const sources = { index: 'index', ...Object.fromEntries(subpaths.map((name) => [name, `subpaths/${name}`])) };
const entries = Object.fromEntries(Object.entries(sources).map(([name, source]) => [name, `src/${source}.ts`]));
const dependencies = Object.keys(JSON.parse(readFileSync('package.json', 'utf8')).dependencies);

/** The chunk that a module goes into. The triangulation libraries stay apart, for bundlers to drop. */
function chunkOf(id) {
  if (/node_modules|triangulators\.ts$/.test(id.replace(process.cwd(), ''))) return 'triangulators';
  const folder = id.replace(process.cwd(), '').split(/[\\/]/).at(2);
  return ['subpaths', 'cli', 'index.ts'].includes(folder) ? null : folder;
}

function buildCode(input, external, extension, output) {
  return build({
    input,
    external,
    platform: 'node',
    preserveEntrySignatures: 'allow-extension',
    // The `paths` of tsconfig.json lead to declarations, so its one option that shapes the code is given here instead.
    tsconfig: false,
    transform: {
      target: 'es2022',
      assumptions: { setPublicClassFields: true },
      typescript: { removeClassFieldsWithoutInitializer: true },
    },
    output: {
      dir: 'dist',
      entryFileNames: `[name].${extension}`,
      chunkFileNames: `layers/[name].${extension}`,
      codeSplitting: { includeDependenciesRecursively: false, groups: [{ name: chunkOf, debugName: 'layers' }] },
      minifyInternalExports: false,
      comments: { jsdoc: false },
      ...output,
    },
  });
}

/** TypeScript takes a declaration's kind of module from the nearest package.json, so each kind gets its own copy. */
function buildTypes() {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  const flags = ['--noEmit', 'false', '--declaration', '--emitDeclarationOnly', '--rootDir', 'src'];
  execFileSync(process.execPath, [tsc, ...flags, '--outDir', 'dist/types/esm'], { stdio: 'inherit' });
  rmSync('dist/types/esm/cli', { recursive: true });
  cpSync('dist/types/esm', 'dist/types/cjs', { recursive: true });
  writeFileSync('dist/types/cjs/package.json', '{ "type": "commonjs" }\n');
  for (const [name, source] of Object.entries(sources)) {
    writeFileSync(`dist/${name}.d.ts`, `export * from './types/esm/${source}.js';\n`);
    writeFileSync(`dist/${name}.d.cts`, `export * from './types/cjs/${source}.js';\n`);
  }
}

rmSync('dist', { recursive: true, force: true });
await buildCode({ ...entries, cli: 'src/cli/bin.ts' }, dependencies, 'js', { format: 'esm' });
// Delaunator is an ES module, which Node before 20.19 cannot `require`, so this build holds a copy of the libraries.
const licences = dependencies.map((name) => `/*! ${name}\n${readFileSync(`node_modules/${name}/LICENSE`)}*/`);
const banner = ({ name }) => (name === 'triangulators' ? licences.join('\n') : '');
await buildCode(entries, [], 'cjs', { format: 'cjs', banner, strict: true });
if (!process.argv.includes('--no-types')) buildTypes();
