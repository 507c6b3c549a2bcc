// What the built package adds to a user's bundle.
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';

/** Programs, each with the most bytes that it may take, minified and gzipped. */
export const BUNDLES = {
  fillets: { budget: 10_000, code: "export { Circ2d2TanRad, Pnt2d, Lin2d, Circ2d, GccEnt } from 'tscade';" },
  'reading and measuring .brep': { budget: 50_000, code: "export { BRepTools, BRepGProp } from 'tscade';" },
  everything: { budget: 300_000, code: "export * from 'tscade';" },
};

/** A program with all that it imports, minified, for a browser. */
export async function bundle(code, options = {}) {
  const stdin = { contents: code, resolveDir: fileURLToPath(new URL('..', import.meta.url)) };
  const { outputFiles } = await build({ stdin, bundle: true, minify: true, format: 'esm', write: false, ...options });
  return outputFiles[0].text;
}

/** The bytes of one of `BUNDLES`. */
export async function bundleSize({ code }) {
  return gzipSync(await bundle(code)).length;
}
