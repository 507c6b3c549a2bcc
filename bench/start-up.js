// What it costs to begin: the download, the import, and a first call that reads the bracket and measures its volume.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { BUNDLES, bundleSize } from '../scripts/bundles.js';
import { printRow, showTime } from './timing.js';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const bracket = JSON.stringify(here('../examples/bracket.brep'));

/** The median, over fresh processes, of the times of two statements. */
function coldTimes(load, call) {
  const program = `import { readFileSync } from 'node:fs';
    const start = performance.now(); ${load}; const loaded = performance.now(); ${call};
    console.log(JSON.stringify([loaded - start, performance.now() - loaded]));`;
  const run = () =>
    JSON.parse(execFileSync(process.execPath, ['--input-type=module', '-e', program], { cwd: here('.') }));
  const runs = Array.from({ length: 7 }, run);
  return [0, 1].map((k) => showTime(runs.map((times) => times[k] / 1000).sort((a, b) => a - b)[3]));
}

/** Prints the table. */
export async function printStartUp(hasWasm) {
  const kB = (bytes) => `${(bytes / 1000).toFixed(1)} kB`;
  printRow(['kernel', 'download, gzipped', 'start-up', 'first call'], true);
  printRow([
    'tscade',
    `${kB(await bundleSize(BUNDLES.everything))}; ${kB(await bundleSize(BUNDLES.fillets))} for fillets alone`,
    ...coldTimes(
      `const K = await import('../dist/index.js')`,
      `K.BRepGProp.VolumeProperties(K.BRepTools.Read(readFileSync(${bracket}))).Mass()`,
    ),
  ]);
  if (!hasWasm) return;
  const files = ['js', 'wasm'].map((end) => here(`node_modules/replicad-opencascadejs/dist/replicad_single.${end}`));
  printRow([
    'OCCT in WebAssembly',
    kB(files.reduce((sum, file) => sum + gzipSync(readFileSync(file), { level: 9 }).length, 0)),
    ...coldTimes(`const oc = await (await import('./engines/wasm.js')).loadWasm()`, `oc.volumeOf(${bracket})`),
  ]);
}
