// What the built package adds to a user's bundle.
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import * as esbuild from 'esbuild';
import * as rolldown from 'rolldown';

const root = fileURLToPath(new URL('..', import.meta.url));

/**
 * Programs, each with the most bytes that it may take, minified and gzipped. One that misses its `budget` is held to a
 * `ceiling` instead, just above its size, so that it cannot grow unseen.
 */
export const BUNDLES = {
  fillets: {
    budget: 10_000,
    code: `import { Circ2d, Circ2d2TanRad, GccEnt, Lin2d, Pnt2d } from 'tscade';
      export const fillets = (a, b, c, x, y, r, radius) =>
        [...new Circ2d2TanRad(GccEnt.Unqualified(new Lin2d(a, b, c)), GccEnt.Outside(new Circ2d(new Pnt2d(x, y), r)), radius)];`,
  },
  'reading and measuring .brep': {
    budget: 50_000,
    code: `import { BRepGProp, BRepTools } from 'tscade';
      export const volume = (bytes) => BRepGProp.VolumeProperties(BRepTools.Read(bytes)).Mass();`,
  },
  'reading and meshing STEP': {
    budget: 130_000,
    code: `import { IncrementalMesh, STEPControl } from 'tscade';
      export const mesh = (bytes) => new IncrementalMesh(STEPControl.Read(bytes));`,
  },
  everything: { budget: 300_000, ceiling: 375_000, code: "export * from 'tscade';" },
};

/** A program with all that it imports, minified by esbuild, for a browser. */
export async function bundleWithEsbuild(code, options = {}) {
  const stdin = { contents: code, resolveDir: root };
  const { outputFiles } = await esbuild.build({
    stdin,
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
    ...options,
  });
  return outputFiles[0].text;
}

/** The same by Rolldown, the bundler of Vite. Unlike esbuild, it drops the unused members of a re-exported namespace. */
export async function bundleWithRolldown(code) {
  const input = `${root}program.js`;
  const program = {
    name: 'program',
    resolveId: (id) => (id === input ? id : null),
    load: (id) => (id === input ? code : null),
  };
  const { output } = await rolldown.build({
    input,
    plugins: [program],
    tsconfig: false,
    write: false,
    output: { minify: true },
  });
  return output[0].code;
}

/** The gzipped bytes of one of `BUNDLES`. */
export async function bundleSize({ code }, bundle = bundleWithRolldown) {
  return gzipSync(await bundle(code)).length;
}
