// One trial of the STEP fuzzer: damages a sample file, reads it, and measures and meshes whatever is accepted.
import { BRepGProp, FormatError, IncrementalMesh, KernelError, STEPCAFControl } from 'tscade';
import { assemblyText, CURVES, SOLIDS, SURFACES } from '../io/step/samples.js';
import { seeded } from '../support/seeded.js';

const SAMPLES = [assemblyText(), ...[SOLIDS, SURFACES, CURVES].flatMap(Object.values).map(([text]) => text)];
const NUMBERS = '0. 1. -1. 2 3 26 .5 1.E-300 1.E-15 1.E-7 1.E9 1.E29 -1.E29 1.E308 2147483648'.split(' ');
const WORDS = [..."$*(),;'#=.\0é", '()', "''", '.T.', '/*', 'A(1)', '#0'];

/** A text with a few seeded faults. */
export function damagedText(seed, samples = SAMPLES) {
  const random = seeded(seed);
  const pick = (list) => list[Math.floor(random() * list.length)];
  let text = pick(samples);
  const edit = (pattern, change) => {
    const found = [...text.matchAll(pattern)];
    if (found.length === 0) return;
    const { index, 0: word } = pick(found);
    text = text.slice(0, index) + change(word, pick(found)[0]) + text.slice(index + word.length);
  };
  const [number, reference] = [/(?<=[(,])-?[\d.]+(E-?\d+)?/g, /#\d+(?=[,)])/g];
  const edits = [
    () => edit(number, () => pick(NUMBERS)),
    () => edit(number, (x) => -x * 10 ** Math.floor(25 * random() - 12) * pick([1, -1])),
    () => edit(number, (x) => +x + (random() - 0.5) * 10 ** -Math.floor(9 * random())),
    () => edit(reference, (_, other) => other),
    () => edit(reference, (own) => pick([`${own},${own}`, `#${+own.slice(1) + pick([-4, -1, 1, 4])}`])),
    () => edit(/,#\d+/g, () => ''),
    () => edit(/\.[TF]\./g, (flag) => (flag === '.T.' ? '.F.' : '.T.')),
    () => edit(/\w+(?=\()/g, (_, other) => other),
    () => edit(/\([^()]*\)/g, (_, other) => pick([other, '()', '$'])),
    () =>
      pick([
        () => edit(/#\d+=.*/g, () => ''),
        () => edit(/./g, () => pick(WORDS)),
        () => (text = text.slice(0, random() * text.length)),
      ])(),
  ];
  for (let count = pick([1, 1, 2, 3]); count > 0; count--) pick(edits)();
  return text;
}

function unless(Refusal, work) {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
  }
}

function checkFinite(numbers) {
  if (!numbers.every(Number.isFinite)) throw new Error('a result is not finite');
}

/** Whether the file was accepted. Throws if reading ends in any error but a `FormatError`, or anything in a NaN. */
export function trial(seed, samples = SAMPLES) {
  const assembly = unless(FormatError, () =>
    STEPCAFControl.Read(damagedText(seed, samples), { partial: seed % 2 === 0 }),
  );
  if (!assembly) return false;
  assembly.Parts();
  unless(KernelError, () =>
    checkFinite(
      ['Linear', 'Volume'].map((kind) => BRepGProp[`${kind}Properties`](assembly.Shape(), { eps: 1e-3 }).Mass()),
    ),
  );
  unless(KernelError, () => checkFinite(new IncrementalMesh(assembly.Shape()).PartialMesh().positions));
  return true;
}
