// Builds dist/: an entry for each file of src/subpaths, over one chunk for each layer. So a subpath loads only the
// layers that it needs, and a class is the same however it is reached. `--no-types` leaves the declarations out.
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { build } from 'rolldown';

const subpaths = readdirSync('src/subpaths').map((file) => basename(file, '.ts'));
const sources = { index: 'index', ...Object.fromEntries(subpaths.map((name) => [name, `subpaths/${name}`])) };
const entries = Object.fromEntries(Object.entries(sources).map(([name, source]) => [name, `src/${source}.ts`]));
/** The module of each `export * as Name` of the subpaths, by that name. */
const namespaces = new Map(
  subpaths
    .flatMap((name) => [...readFileSync(entries[name], 'utf8').matchAll(/^export \* as (\w+) from '(.+)';$/gm)])
    .map(([, name, source]) => [name, source]),
);
const dependencies = Object.keys(JSON.parse(readFileSync('package.json', 'utf8')).dependencies);

/** The chunk that a module goes into. The triangulation libraries stay apart, for bundlers to drop. */
function chunkOf(id) {
  if (/node_modules|triangulators\.ts$/.test(id.replace(process.cwd(), ''))) return 'triangulators';
  const folder = id.replace(process.cwd(), '').split(/[\\/]/).at(2);
  return [undefined, 'subpaths', 'cli', 'index.ts'].includes(folder) ? null : folder;
}

/** Gives the index its own instance of each subpath's module. Else it would import their entries, to no effect. */
const separateIndex = {
  name: 'separate-index',
  async resolveId(source, importer) {
    return importer?.endsWith('index.ts') && source.startsWith('./subpaths/')
      ? `${(await this.resolve(source, importer)).id}?index`
      : null;
  },
  load: (id) => (id.endsWith('?index') ? { code: readFileSync(id.split('?')[0], 'utf8'), moduleType: 'ts' } : null),
};

/**
 * Gives each namespace a file of its own, so that it is still a module's namespace in dist/, and a user's bundler can
 * drop the members that a program does not call. Within one chunk it would become an object that holds them all.
 */
const keepNamespaces = {
  name: 'keep-namespaces',
  buildStart() {
    for (const name of namespaces.keys()) {
      this.emitFile({ type: 'chunk', id: `namespace:${name}`, fileName: `namespaces/${name}.js` });
    }
  },
  resolveId(source, importer) {
    if (source.startsWith('namespace:')) return source;
    if (importer?.startsWith('namespace:')) return this.resolve(source, resolve(entries[subpaths[0]]));
    const [name] = [...namespaces].find(([, module]) => module === source) ?? [];
    return name && basename(dirname(importer)) === 'subpaths'
      ? { id: `./namespaces/${name}.js`, external: true }
      : null;
  },
  load: (id) => (id.startsWith('namespace:') ? `export * from '${namespaces.get(id.split(':')[1])}';` : null),
};

function buildCode(input, external, extension, output) {
  return build({
    input,
    external,
    platform: 'node',
    plugins: [separateIndex, output.format === 'esm' && keepNamespaces],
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

/** The declarations are one file, of what the public names reach. Each subpath picks its names from that. */
async function buildTypes() {
  const [{ default: ts }, { Extractor, ExtractorConfig }] = [
    await import('typescript'),
    await import('@microsoft/api-extractor'),
  ];
  const outDir = resolve('dist/declarations');
  const { options } = ts.convertCompilerOptionsFromJson(
    JSON.parse(readFileSync('tsconfig.json', 'utf8')).compilerOptions,
    resolve(),
  );
  const emitting = { ...options, noEmit: false, declaration: true, emitDeclarationOnly: true, rootDir: 'src', outDir };
  const program = ts.createProgram([entries.index], emitting);
  const faults = program.emit().diagnostics;
  if (faults.length > 0) throw new Error(ts.formatDiagnostics(faults, ts.createCompilerHost(options)));

  const configObject = ExtractorConfig.loadFile('api-extractor.json');
  Object.assign(configObject, { projectFolder: resolve(), mainEntryPointFilePath: `${outDir}/index.d.ts` });
  configObject.compiler.overrideTsconfig.files = [configObject.mainEntryPointFilePath];
  configObject.apiReport.enabled = false;
  configObject.dtsRollup = { enabled: true, untrimmedFilePath: resolve('dist/index.d.ts') };
  const config = ExtractorConfig.prepare({ configObject, packageJsonFullPath: resolve('package.json') });
  const isQuiet = (message) => (message.handled = message.category === 'console');
  if (!Extractor.invoke(config, { messageCallback: isQuiet }).succeeded)
    throw new Error('the declarations have faults');
  rmSync(outDir, { recursive: true });
  cpSync('dist/index.d.ts', 'dist/index.d.cts');

  const checker = program.getTypeChecker();
  for (const name of subpaths) {
    const names = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entries[name])));
    const list = names.map((symbol) => symbol.name).join(', ');
    writeFileSync(`dist/${name}.d.ts`, `export { ${list} } from './index.js';\n`);
    writeFileSync(`dist/${name}.d.cts`, `export { ${list} } from './index.cjs';\n`);
  }
}

rmSync('dist', { recursive: true, force: true });
await buildCode({ ...entries, cli: 'src/cli/bin.ts' }, dependencies, 'js', { format: 'esm' });
// Delaunator is an ES module, which Node before 20.19 cannot `require`, so this build holds a copy of the libraries.
const licences = dependencies.map((name) => `/*! ${name}\n${readFileSync(`node_modules/${name}/LICENSE`)}*/`);
const banner = ({ name }) => (name === 'triangulators' ? licences.join('\n') : '');
await buildCode(entries, [], 'cjs', { format: 'cjs', banner, strict: true });
if (!process.argv.includes('--no-types')) await buildTypes();
