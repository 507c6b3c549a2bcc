// From the bytes of a STEP file to triangles, beside occt-import-js, which is OCCT's reader and mesher in WebAssembly.
// `npm run bench:step` runs it. Both get the same files, which tscade writes.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { gzipSync } from 'node:zlib';
import * as K from '../dist/index.js';
import { bundleSize } from '../scripts/bundles.js';
import { printRow, showTime, timeCases } from './timing.js';

const require = createRequire(import.meta.url);
const { MakeBox, MakeCylinder, MakeSphere, MakeTorus } = K.BRepPrimAPI;
const ANGLE = 0.5;
const shift = (x, y, z) => K.Trsf.Translation(new K.Vec(x, y, z));
const grid = (count, make) => Array.from({ length: count * count }, (_, i) => make(i % count, Math.floor(i / count)));
const part = (name, shape) => new K.Assembly({ name, shape, color: [0.6, 0.6, 0.8] });
const bracket = K.BRepTools.Read(readFileSync(new URL('../examples/bracket.brep', import.meta.url)));

function drilledPlate() {
  const holes = grid(12, (i, j) => MakeCylinder(3, 10).Moved(shift(10 * i + 5, 10 * j + 5, -2)));
  return part('plate', new K.Cut(MakeBox(120, 120, 5), holes).Shape());
}

function roundParts() {
  const shapeAt = (i, j) => ((i + j) % 2 ? MakeSphere(4 + i / 2) : MakeTorus(6, 1 + j / 2));
  return new K.Assembly({
    children: grid(5, (i, j) => part(`part ${i} ${j}`, shapeAt(i, j)).Moved(shift(20 * i, 20 * j, 0))),
  });
}

function wavySheet() {
  const knots = [...Array(18).keys()];
  const multiplicities = knots.map((knot) => (knot % 17 === 0 ? 4 : 1));
  const row = (i) =>
    Array.from({ length: 20 }, (_, j) => new K.Pnt(5 * i, 5 * j, 4 * Math.sin(i / 2) * Math.cos(j / 3)));
  const poles = Array.from({ length: 20 }, (_, i) => row(i));
  const surface = new K.BSplineSurface({
    poles,
    uKnots: knots,
    vKnots: knots,
    uMultiplicities: multiplicities,
    vMultiplicities: multiplicities,
    uDegree: 3,
    vDegree: 3,
  });
  return part('sheet', new K.FaceBuilder(surface).Face());
}

function brackets() {
  const one = part('bracket', bracket);
  return new K.Assembly({ children: grid(5, (i, j) => one.Moved(shift(90 * i, 60 * j, 0))) });
}

const cases = Object.entries({
  'the bracket': part('bracket', bracket),
  'a plate with 144 holes': drilledPlate(),
  '25 spheres and tori': roundParts(),
  'a spline of 20 × 20 poles': wavySheet(),
  '25 instances of the bracket': brackets(),
}).map(([name, assembly]) => ({
  name,
  bytes: new TextEncoder().encode(K.STEPCAFControl.Write(assembly)),
  deflection: Math.sqrt(K.BRepBndLib.Add(assembly.Shape()).SquareExtent()) / 1000,
}));

/** Both give placed triangles with normals, and each part's name and colours. */
function ours({ bytes, deflection }) {
  const run = () => {
    const assembly = K.STEPCAFControl.Read(bytes);
    return {
      parts: assembly.Parts(),
      mesh: new K.IncrementalMesh(assembly.Shape(), deflection, ANGLE).ThisSolution(1),
    };
  };
  return { run, answer: ({ mesh }) => mesh.indices.length / 3 };
}

const occt = await require('occt-import-js')();
function theirs({ bytes, deflection }) {
  const options = { linearDeflectionType: 'absolute_value', linearDeflection: deflection, angularDeflection: ANGLE };
  const answer = ({ meshes }) => meshes.reduce((sum, { index }) => sum + index.array.length / 3, 0);
  return { run: () => occt.ReadStepFile(bytes, options), answer };
}

const kB = (bytes) => `${Math.round(bytes / 1000)} kB`;
const [mine, other] = [ours, theirs].map((prepare) => timeCases(cases, prepare, 5));
printRow(['file', 'size', 'tscade', 'triangles', 'occt-import-js', 'triangles', 'ratio'], true);
cases.forEach(({ name, bytes }, i) => {
  const cells = [mine[i], other[i]].flatMap(({ time, answer }) => [showTime(time), answer]);
  printRow([name, kB(bytes.length), ...cells, `${(other[i].time / mine[i].time).toFixed(1)}×`]);
});
const files = ['js', 'wasm'].map((end) => readFileSync(require.resolve(`occt-import-js/dist/occt-import-js.${end}`)));
const download = files.reduce((sum, file) => sum + gzipSync(file, { level: 9 }).length, 0);
const bundle = await bundleSize({ code: "export { STEPCAFControl, IncrementalMesh } from 'tscade';" });
console.log(`\nDownload, gzipped: tscade ${kB(bundle)}, occt-import-js ${kB(download)}`);
