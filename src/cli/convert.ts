// The commands that write a file.
import { parse, UsageError } from './arguments.js';
import { causeOf, checkReplaceable, isSameFile, writeWhole } from './files.js';
import { FORMAT_NAMES, formatOfName, FORMATS, type Format } from './formats.js';
import { readModel, UNIT_OPTIONS, type Reading } from './model.js';
import { OUTPUTS, type Settings } from './outputs.js';
import { printable, type Terminal } from './terminal.js';

/** The names of files that hold exact shapes, which STL must not pass for. */
const MODEL_FILE = /\.(bre?p|rle|ste?p|ige?s)$/i;

/** The options that only some formats take. */
const FORMATS_OF_OPTION: Readonly<Partial<Record<string, readonly Format[]>>> = {
  deflection: ['stl', 'glb'],
  angle: ['stl', 'glb'],
  ascii: ['stl'],
  schema: ['step'],
  up: ['glb'],
  unit: ['step', 'brep', 'stl'],
};

/** `tscade mesh`. Returns the exit code. */
export async function mesh(args: readonly string[], terminal: Terminal): Promise<number> {
  const line = parse(args, ['deflection', 'angle'], ['ascii', 'partial'], UNIT_OPTIONS);
  const { files, numbers, flags } = line;
  if (files.length !== 2) throw new UsageError(`mesh needs two files, IN and OUT.stl, but has ${files.length}`);
  const output = files[1];
  if (output === '-' || MODEL_FILE.test(output)) throw new UsageError(`the output must be an STL file, not ${output}`);
  return write(files, 'stl', line, { ...numbers, ...flags }, terminal);
}

/** `tscade convert`. Returns the exit code. */
export async function convert(args: readonly string[], terminal: Terminal): Promise<number> {
  const choices = { ...UNIT_OPTIONS, to: FORMAT_NAMES, schema: ['AP214', 'AP242'], up: ['y', 'z'] } as const;
  const { files, numbers, flags, words } = parse(args, ['deflection', 'angle'], ['ascii', 'partial'], choices);
  if (files.length !== 2) throw new UsageError(`convert needs two files, IN and OUT, but has ${files.length}`);
  const format = formatFor(files[1], words.to);
  const settings = { ...numbers, ...flags, ...words };
  const idle = Object.keys(settings).find((option) => FORMATS_OF_OPTION[option]?.includes(format) === false);
  if (idle) throw new UsageError(`--${idle} does not apply to ${FORMATS[format].noun}`);
  // The writer of STEP converts lengths itself.
  return write(
    files,
    format,
    { flags, words: format === 'step' ? { ...words, unit: undefined } : words },
    settings,
    terminal,
  );
}

function formatFor(output: string, asked: Format | undefined): Format {
  const named = formatOfName(output);
  const format = asked ?? named;
  if (output === '-') throw new UsageError('the output must be a file, not -');
  if (!format)
    throw new UsageError(`the output must be named .step, .brep, .stl or .glb unless --to is given, but is ${output}`);
  if (named === format || !(named || MODEL_FILE.test(output))) return format;
  throw new UsageError(`the output must be named as ${FORMATS[format].noun}, not ${output}`);
}

async function write(
  [input, output]: readonly string[],
  format: Format,
  reading: Reading,
  settings: Settings,
  terminal: Terminal,
): Promise<number> {
  if (settings.angle! > Math.PI) throw new UsageError(`--angle is in radians, so at most π, but is ${settings.angle}`);
  let atFault = input;
  try {
    if (isSameFile(input, output)) throw new Error('the output would replace it');
    atFault = output;
    checkReplaceable(output, format);
    atFault = input;
    const { assembly } = await readModel(input, reading, terminal);
    const onProgress = (fraction: number): void => terminal.progress(`${input}: meshing`, fraction);
    const { chunks, summary, warning } = OUTPUTS[format](assembly, { ...settings, onProgress });
    atFault = output;
    await writeWhole(output, format, chunks);
    if (warning) terminal.complain(`${input}: warning: ${warning}`);
    terminal.print(`${printable(output)}: ${summary}`);
    return 0;
  } catch (error) {
    terminal.complain(`${atFault}: ${causeOf(error)}`);
    return 1;
  }
}
