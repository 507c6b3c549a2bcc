// Checks the built package as its users meet it: in their bundles, and installed outside this checkout.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { test } from 'node:test';
import { fileURLToPath, pathToFileURL } from 'node:url';
import semver from 'semver';
import layers from '../layers.json' with { type: 'json' };
import { BUNDLES, bundleSize, bundleWithEsbuild, bundleWithRolldown } from './bundles.js';

/** The oldest TypeScript that the README promises to work with. */
const LEAST_TYPESCRIPT = '5.0.4';

const root = fileURLToPath(new URL('..', import.meta.url));
const { version, exports, engines } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const subpaths = Object.keys(exports).filter((path) => /^\.\/\w+$/.test(path));
const run = (cwd, command, ...args) => execFileSync(command, args, { cwd, encoding: 'utf8', stdio: 'pipe' });

for (const [name, program] of Object.entries(BUNDLES)) {
  const { budget, ceiling } = program;
  const claim = ceiling
    ? `misses its budget of ${budget} bytes, and is within a ceiling of ${ceiling}`
    : `is within its budget of ${budget} bytes`;
  test(`the bundle for ${name} ${claim}`, async (t) => {
    const size = await bundleSize(program);
    t.diagnostic(`it takes ${size} bytes by Rolldown, and ${await bundleSize(program, bundleWithEsbuild)} by esbuild`);
    assert.ok(size <= (ceiling ?? budget));
    if (ceiling) assert.ok(size > budget, 'it now meets its budget, and needs no ceiling');
  });
}

test('the programs that are weighed work once bundled', async () => {
  const load = async (name) =>
    import(`data:text/javascript,${encodeURIComponent(await bundleWithRolldown(BUNDLES[name].code))}`);
  const { BRepTools, STEPControl } = await import('tscade');
  const bracket = readFileSync(join(root, 'examples/bracket.brep'));
  // The unit circle lies 0.5 above the x axis, so a circle of radius 1 fits between them on either side.
  assert.equal((await load('fillets')).fillets(0, 1, 0, 0, 1.5, 1, 1).length, 2);
  assert.equal((await load('reading and measuring .brep')).volume(bracket).toFixed(4), '55961.2968');
  assert.ok((await load('reading and meshing STEP')).mesh(STEPControl.Write(BRepTools.Read(bracket))).IsDone());
});

test('a subpath loads no layer below its own', () => {
  const rowOf = (folder) => layers.findIndex((row) => row.includes(folder));
  const importsOf = (file, found = new Set()) => {
    for (const [, path] of readFileSync(file, 'utf8').matchAll(/^(?:import|export) .*"(\.[^"]+)";$/gm)) {
      const next = join(dirname(file), path);
      if (!found.has(next)) importsOf(next, found.add(next));
    }
    return found;
  };
  const loadedBy = (entry) =>
    [...importsOf(join(root, 'dist', entry))]
      .filter((file) => basename(dirname(file)) === 'layers')
      .map((file) => basename(file, '.js'))
      .sort();
  assert.deepEqual(loadedBy('gcc.js'), ['gcc', 'gp', 'math', 'standard']);
  for (const own of subpaths.map((path) => path.slice(2))) {
    const needless = loadedBy(`${own}.js`).filter((name) => name !== own && rowOf(name) >= rowOf(own));
    assert.deepEqual(needless, [], `tscade/${own} loads ${needless}`);
  }
});

test('every Node that `engines` names can build and test the package', () => {
  const { packages } = JSON.parse(readFileSync(join(root, 'package-lock.json'), 'utf8'));
  const stricter = Object.entries(packages).filter(
    ([, tool]) => !semver.subset(engines.node, tool.engines?.node ?? '*'),
  );
  assert.deepEqual(
    stricter.map(([name]) => name),
    [],
  );
});

test('importing does no work', async () => {
  // A bundler that does not trust `sideEffects` keeps all that might do any. Plain constants may stay.
  const external = ['delaunator', '@kninnug/*'];
  const distrust = {
    name: 'distrust',
    setup: (build) =>
      build.onResolve({ filter: /^\./ }, ({ path, resolveDir }) => ({
        path: join(resolveDir, path),
        sideEffects: true,
      })),
  };
  const kept = await bundleWithEsbuild("import './dist/index.js';", { external, plugins: [distrust] });
  assert.doesNotMatch(kept, /=>|\b(function|class|for|new)\b/);
});

test('only a bundle that meshes holds the triangulation libraries', async () => {
  const hasThem = async (names) =>
    /delaunator/.test(await bundleWithEsbuild(`export { ${names} } from 'tscade';`, { minify: false }));
  assert.equal(await hasThem('BRepTools, BRepGProp, StlAPI, Cylinder'), false);
  assert.equal(await hasThem('IncrementalMesh'), true);
});

const USE = `
  const circle = new gcc.Circ2d3Tan(new all.Pnt2d(0, 0), new all.Pnt2d(6, 0), new all.Pnt2d(0, 8)).ThisSolution(1);
  const mesh = new all.IncrementalMesh(new all.Sphere(1).Solid()).ThisSolution(1);
  console.log(circle.constructor.name, circle.Radius().toFixed(6), mesh.indices.length > 0);`;
const sameClasses = (load) => `
  for (const path of ${JSON.stringify(subpaths)}) {
    const part = ${load}('tscade' + path.slice(1));
    for (const name in part) if (part[name] !== all[name]) throw new Error(name + ' differs in ' + path);
  }`;
const IMPORTS = "import * as all from 'tscade'; import * as gcc from 'tscade/gcc';";
const TYPED = `${IMPORTS} ${USE}\n// @ts-expect-error\nnew all.Pnt2d('0', 0);\n`;
const PROGRAMS = {
  'use.mjs': IMPORTS + USE + sameClasses('await import'),
  'use.cjs': `const all = require('tscade'), gcc = require('tscade/gcc');${USE}${sameClasses('require')}`,
  'both.mjs': `${IMPORTS} import { createRequire } from 'node:module';
    const other = createRequire(import.meta.url)('tscade');
    try { new all.Pnt(0, 0, 0).Distance(new other.Pnt(1, 0, 0)); } catch (error) { console.log(error.message); }`,
  'use.mts': TYPED,
  'use.cts': TYPED,
};

function checkInstalled(t, sourceIn) {
  const home = mkdtempSync(join(tmpdir(), 'tscade-'));
  t.after(() => rmSync(home, { recursive: true }));
  writeFileSync(join(home, 'package.json'), '{}');
  for (const [name, code] of Object.entries(PROGRAMS)) writeFileSync(join(home, name), code);
  run(
    home,
    'npm',
    'install',
    '--no-audit',
    '--no-fund',
    '--prefer-offline',
    sourceIn(home),
    `typescript@${LEAST_TYPESCRIPT}`,
  );

  for (const name of ['use.mjs', 'use.cjs']) assert.equal(run(home, 'node', name), 'Circ2d 5.000000 true\n');
  assert.match(run(home, 'node', 'both.mjs'), /must be a Pnt, but is an instance of Pnt from another copy of tscade/);
  for (const tsc of [root, home].map((project) => join(project, 'node_modules/typescript/bin/tsc'))) {
    run(home, 'node', tsc, '--strict', '--noEmit', '--target', 'es2022', '--module', 'nodenext', 'use.mts', 'use.cts');
  }
  const tscade = (...args) => run(home, 'npx', '--no', '--', 'tscade', ...args);
  assert.equal(tscade('--version'), `${version}\n`);
  assert.match(tscade('props', join(root, 'examples/bracket.brep')), /volume +55961\.2968\n/);
}

test('it works from a tarball', (t) =>
  checkInstalled(t, (home) => {
    run(root, 'npm', 'pack', '--ignore-scripts', '--pack-destination', home);
    const tarball = join(home, `tscade-${version}.tgz`);
    run(root, 'npx', 'publint', '--strict', tarball);
    // The subpaths need `exports`, which the resolution of Node 10 does not know.
    run(root, 'npx', 'attw', '--profile', 'node16', tarball);
    return tarball;
  }));

// This installs all the tools and builds again, which takes over a minute.
test('its last commit works from a git URL', { skip: !process.argv.includes('--git') }, (t) =>
  checkInstalled(t, () => `git+${pathToFileURL(root)}`),
);
