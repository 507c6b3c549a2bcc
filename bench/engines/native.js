import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';

const PACKAGES = 'g++ libocct-modeling-algorithms-dev libocct-visualization-dev libtbb-dev nlohmann-json3-dev';
const HEADERS = ['/usr/include/opencascade/NCollection_AliasedArray.hxx', '/usr/include/nlohmann/json.hpp'];
const LIBRARIES = 'TKernel TKMath TKG2d TKG3d TKGeomBase TKBRep TKGeomAlgo TKTopAlgo TKPrim TKMesh'.split(' ');

/** Debian's OCCT, through a small program that is compiled on first use. Throws if a package is missing. */
export function loadNative() {
  if (!HEADERS.every(existsSync)) throw new Error(`it needs Debian's packages: apt-get install ${PACKAGES}`);
  const source = fileURLToPath(new URL('native.cpp', import.meta.url));
  const binary = fileURLToPath(new URL('../node_modules/.cache/native', import.meta.url));
  if (!existsSync(binary) || statSync(binary).mtimeMs < statSync(source).mtimeMs) {
    mkdirSync(dirname(binary), { recursive: true });
    const flags = ['-std=c++17', '-O2', '-w', '-I/usr/include/opencascade'];
    execFileSync('g++', [...flags, source, '-o', binary, ...LIBRARIES.map((name) => `-l${name}`)], {
      stdio: 'inherit',
    });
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
