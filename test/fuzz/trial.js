// One trial of the fuzzer: damages a sample file, reads it, and measures, meshes and writes whatever is accepted.
import { readFileSync } from 'node:fs';
import { BRepGProp, BRepTools, IncrementalMesh, KernelError } from 'tscade';
import { PARTS } from '../parts/parts.js';
import { seeded } from '../support/seeded.js';

const texts = PARTS.map(({ path }) => readFileSync(path, 'latin1'));
// Small files are tried more often: they are quicker, and each of their words matters more.
const SAMPLES = texts.flatMap((text) => Array(Math.ceil(20_000 / text.length)).fill(text.split(/(\s+)/)));

const NUMBERS = '0 1 -1 2 3 7 25 26 0.5 1e-300 1e-15 1e-7 1e9 1e100 -1e100 2e100 1e308 2147483648 nan inf'.split(' ');
const WORDS = '* + - i e Ve Ed Wi Fa Sh So CS Co C0 CN 0101000 Curves TShapes \0 é'.split(' ');

/** The text of the trial with this seed. */
export function damagedText(seed) {
  const random = seeded(seed);
  const below = (count) => Math.floor(random() * count);
  const pick = (list) => list[below(list.length)];
  // Words are at the even places, and the spaces between them at the odd.
  const words = [...pick(SAMPLES)];
  const somewhere = () => 2 * below(words.length / 2);
  const scaled = (factor) => (at) => (words[at] = Number.isFinite(+words[at]) ? String(words[at] * factor()) : '0');
  const edits = [
    (at) => (words[at] = pick(NUMBERS)),
    (at) => (words[at] = pick(NUMBERS)),
    scaled(() => -1),
    scaled(() => 10 ** (below(25) - 12)),
    scaled(() => 1 + (random() - 0.5) * 10 ** -below(9)),
    (at) => (words[at] = words[at]?.replace(/\d+/, (digits) => Math.abs(+digits + pick([-2, -1, 1, 2])))),
    (at) => (words[at] = words[at]?.replace(/^[+-]/, pick('+-ie'))),
    (at) => (words[at] = words[somewhere()]),
    (at) => pick([
      () => (words[at] = pick(WORDS)),
      () => words.splice(at, 2 * below(12)),
      () => words.splice(at, 0, ...words.slice(at, at + 2 * below(12))),
      () => (words.length = at),
    ])(), // prettier-ignore
  ];
  for (let count = 1 + below(3); count > 0; count--) pick(edits)(somewhere());
  return words.join('');
}

function checkFinite(what, numbers) {
  if (!numbers.every(Number.isFinite)) throw new Error(`${what} is not finite`);
}

function unlessRefused(work) {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof KernelError)) throw error;
  }
}

/** Whether the trial's file was accepted. Throws if anything ends in a NaN, or in an error that is not the kernel's. */
export function trial(seed) {
  const shape = unlessRefused(() => BRepTools.Read(damagedText(seed)));
  if (!shape) return false;
  for (const name of ['LinearProperties', 'SurfaceProperties', 'VolumeProperties']) {
    unlessRefused(() => {
      const props = BRepGProp[name](shape);
      const moments = Object.values(props.PrincipalProperties().Moments());
      checkFinite(name, [props.Mass(), props.GetEpsilon(), ...props.CentreOfMass().Coord(), ...moments]);
    });
  }
  unlessRefused(() => {
    const mesh = new IncrementalMesh(shape).PartialMesh();
    for (const name of ['positions', 'normals', 'uvs', 'edgePositions']) checkFinite(name, mesh[name]);
    if (mesh.indices.some((node) => 3 * node >= mesh.positions.length)) throw new Error('an index is past the nodes');
  });
  // What was read can be written, and read again.
  BRepTools.Read(BRepTools.Write(shape));
  return true;
}
