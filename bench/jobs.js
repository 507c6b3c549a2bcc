// The jobs: their cases, and how a list of answers to them is judged. The tangent circles were found in exact
// arithmetic, the lengths by converged quadrature, and the volumes by closed forms or a slow, separate integrator.
import { PARTS, readLines } from '../test/parts/parts.js';
import { CUTS, FILLETS } from './cases/models.js';
import { curveOf } from './engines/tscade.js';
import { KronrodSingleIntegration } from '../dist/index.js';

const tangents = readLines(new URL('cases/tangents.jsonl', import.meta.url));
const curves = readLines(new URL('cases/curves.jsonl', import.meta.url));
const { PI } = Math;

const polynomials = [
  [0, 3, 1],
  [0, 5, 2],
  [0, 5, 3],
  [1, 3, 3],
  [1, 7, 3],
  [2, 5, 4],
  [3, 7, 3],
  [0, 12, 3],
].map(
  // prettier-ignore
  ([order, degree, dimension]) => ({
    name: `degree ${degree}, ${dimension}D, derivatives to ${order}`,
    order,
    degree,
    dimension,
    coefficients: Array.from({ length: (degree + 1) * dimension }, (_, i) => 2 + Math.sin(i * i)),
  }),
);

const primitives = [
  { name: 'box', sizes: [3, 4, 5], volume: 60 },
  { name: 'cylinder', sizes: [2, 7], angle: 2 * PI, volume: 28 * PI },
  { name: 'cylinder', sizes: [2, 7], angle: 4, volume: 56 },
  { name: 'sphere', sizes: [3], angle: 2 * PI, volume: 36 * PI },
  { name: 'sphere', sizes: [3], angle: 4, volume: 72 },
  { name: 'torus', sizes: [5, 2], angle: 2 * PI, volume: 40 * PI * PI },
  { name: 'torus', sizes: [5, 2], angle: 4, volume: 80 * PI },
];

const worst = (measure) => (cases, answers) => Math.max(...cases.map((c, i) => measure(c, answers[i])));
const worstError = (exact) => (cases, answers) =>
  `error ${worst((c, answer) => Math.abs(answer / exact(c) - 1))(cases, answers).toExponential(0)}`;
const shareRight = (isRight) => (cases, answers) =>
  `${cases.filter((c, i) => isRight(c, answers[i])).length} of ${cases.length} right`;
const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);

const circlesRight = shareRight(
  ({ solutions }, found) =>
    found.length === solutions.length &&
    solutions.every(([x, y, r]) =>
      found.some((f) => Math.hypot(f[0] - x, f[1] - y, f[2] - r) <= 1e-5 * Math.max(1, r)),
    ),
);

/** The first coordinate at 3/8, in integers. */
function exactValue({ degree, dimension, coefficients }) {
  let total = 0n;
  for (let k = 0; k <= degree; k++) {
    total += BigInt(coefficients[k * dimension] * 2 ** 60) * 3n ** BigInt(k) * 8n ** BigInt(degree - k);
  }
  return Number(total) / 2 ** 60 / 8 ** degree;
}

const pairs = (parameters) => parameters.slice(1).map((to, i) => [parameters[i], to]);

/** How far the steps are from equal, as a share of the length, by quadrature that shares nothing with the job. */
function unevenness(c, parameters) {
  const curve = curveOf(c.curve);
  const speed = (u) => curve.D1(u).d1.Magnitude();
  const lengthOf = ([from, to]) => {
    const stops = [from, ...curve.Intervals('CN').filter((u) => u > from && u < to), to];
    return sum(pairs(stops).map(([a, b]) => new KronrodSingleIntegration(speed, a, b, 21, 1e-13).Value()));
  };
  return Math.max(...pairs(parameters).map((step) => Math.abs(lengthOf(step) / c.length - 1 / 99)));
}

/** The farthest that samples of the curve lie from their chords, in deflections. */
function overshoot(c, parameters) {
  const curve = curveOf(c.curve);
  let farthest = 0;
  for (const [from, to] of pairs(parameters)) {
    const [a, b] = [curve.Value(from).Coord(), curve.Value(to).Coord()];
    const chord = b.map((x, k) => x - a[k]);
    for (let i = 1; i < 64; i++) {
      const p = curve.Value(from + ((to - from) * i) / 64).Coord().map((x, k) => x - a[k]); // prettier-ignore
      const t = Math.min(1, Math.max(0, sum(p.map((x, k) => x * chord[k])) / sum(chord.map((x) => x * x)) || 0));
      farthest = Math.max(farthest, Math.hypot(...p.map((x, k) => x - t * chord[k])));
    }
  }
  return farthest / c.deflection;
}

const ofAlgo = (algo) => tangents.filter((c) => c.algo === algo && !c.isSpecial);
const volumeError = worstError((c) => c.volume.mass);

/** `work` names what an engine does, and `repeats` how often it does so in one timing. */
export const JOBS = {
  'two-tangents': { work: 'tangents', repeats: 20, cases: ofAlgo('Circ2d2TanRad'), judge: circlesRight },
  'three-tangents': { work: 'tangents', repeats: 20, cases: ofAlgo('Circ2d3Tan'), judge: circlesRight },
  'special-tangents': {
    work: 'tangents',
    repeats: 20,
    cases: tangents.filter((c) => c.isSpecial),
    judge: circlesRight,
  },
  polynomial: { work: 'polynomial', repeats: 2000, cases: polynomials, judge: worstError(exactValue) },
  length: { work: 'length', cases: curves, judge: worstError((c) => c.length) },
  spacing: {
    work: 'spacing',
    cases: curves,
    judge: (cases, rows) => `error ${worst(unevenness)(cases, rows).toExponential(0)}`,
  },
  deflection: {
    work: 'deflection',
    cases: curves,
    judge: (cases, rows) =>
      `${worst(overshoot)(cases, rows).toFixed(2)} d, ${sum(rows.map((row) => row.length - 1))} chords`,
  },
  primitives: { work: 'primitive', cases: primitives, judge: worstError((c) => c.volume) },
  read: { work: 'read', cases: PARTS, judge: shareRight((c, faces) => faces === c.counts.face) },
  volume: { work: 'volume', cases: PARTS, judge: volumeError },
  'volume-vs-coarse': { work: 'coarseVolume', cases: PARTS, judge: volumeError },
  mesh: { work: 'mesh', cases: PARTS, judge: (_, counts) => `${sum(counts)} triangles` },
  cut: { work: 'cut', cases: CUTS, judge: worstError((c) => c.volume) },
  fillet: { work: 'fillet', cases: FILLETS, judge: worstError((c) => c.volume) },
};
