import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, statSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const CACHE = fileURLToPath(new URL('../node_modules/.cache', import.meta.url));
const LIBRARIES = 'TKernel TKMath TKG2d TKG3d TKGeomBase TKBRep TKGeomAlgo TKTopAlgo TKPrim TKMesh TKBO TKFillet'.split(
  ' ',
);

/** Where OCCT is: `OCCT_PREFIX`, or conda-forge's build, which micromamba installs on first use. */
function prefixOfOcct() {
  const prefix = process.env.OCCT_PREFIX ?? `${CACHE}/occt`;
  if (!existsSync(`${prefix}/include/opencascade`)) {
    execFileSync('micromamba', ['create', '-y', '-q', '-p', prefix, '-c', 'conda-forge', 'occt=8.0.0=novtk*']);
  }
  return prefix;
}

/** OCCT 8.0, through a small program that is compiled on first use. Throws if a tool is missing. */
export function loadNative() {
  if (!existsSync('/usr/include/nlohmann/json.hpp')) throw new Error('it needs g++, nlohmann-json3-dev and micromamba');
  const source = fileURLToPath(new URL('native.cpp', import.meta.url));
  const binary = `${CACHE}/native`;
  if (!existsSync(binary) || statSync(binary).mtimeMs < statSync(source).mtimeMs) {
    mkdirSync(CACHE, { recursive: true });
    const prefix = prefixOfOcct();
    const flags = ['-std=c++17', '-O2', '-w', `-I${prefix}/include/opencascade`, `-L${prefix}/lib`];
    const links = [`-Wl,--disable-new-dtags,-rpath,${prefix}/lib`, ...LIBRARIES.map((name) => `-l${name}`)];
    execFileSync('g++', [...flags, source, '-o', binary, ...links], { stdio: 'inherit' });
  }
  return {
    name: 'native OCCT',
    time({ work, cases, repeats = 1 }, seconds) {
      const input = JSON.stringify({ work, cases, repeats, seconds });
      // OCCT may print warnings of its own before the results.
      return JSON.parse(execFileSync(binary, { input, encoding: 'utf8' }).trim().split('\n').at(-1));
    },
  };
}
