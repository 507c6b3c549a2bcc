// An input file of any format, as an assembly in the unit that is asked for.
import { basename } from 'node:path';
import { Pnt } from '../gp/3d/pnt.js';
import { Trsf } from '../gp/3d/trsf.js';
import { Assembly } from '../io/assembly.js';
import * as BRepTools from '../io/brep-tools.js';
import { readStep } from '../io/step/read/read.js';
import { StlAPI } from '../io/stl.js';
import { millimetresIn, type LengthUnit } from '../io/units.js';
import type { Arguments } from './arguments.js';
import { readBytes } from './files.js';
import { formatOf } from './formats.js';
import type { Terminal } from './terminal.js';

const UNITS = [
  'nm',
  'um',
  'mm',
  'cm',
  'dm',
  'm',
  'km',
  'mil',
  'inch',
  'foot',
  'yard',
  'mile',
] as const satisfies LengthUnit[];

/** The options of every command that take a word. */
export const UNIT_OPTIONS = { unit: UNITS, 'input-unit': UNITS };

/** What a command line says about reading. */
export type Reading = Pick<Arguments<never, 'partial', typeof UNIT_OPTIONS>, 'flags' | 'words'>;

/** What a file holds. */
export interface Model {
  /** A file that is not STEP is one part, with the file's name. */
  readonly assembly: Assembly;
  readonly isStep: boolean;
}

/** A unit as it is printed. */
export function unitText(unit: LengthUnit): string {
  return typeof unit === 'number' ? `units of ${unit} mm` : unit;
}

/** Reads a file, or standard input for `-`, and warns of what `--partial` has left out. */
export async function readModel(path: string, { flags, words }: Reading, terminal: Terminal): Promise<Model> {
  const bytes = await readBytes(path, terminal);
  const format = formatOf(bytes);
  if (format === 'glb') throw new Error('this is a glTF file, which can be written but not read');
  if (format === 'step') {
    const onProgress = (fraction: number): void => terminal.progress(`${path}: reading`, fraction);
    const assembly = readStep(bytes, { unit: words.unit, partial: flags.partial, onProgress });
    for (const { message } of assembly.Omissions()) terminal.complain(`${path}: warning: left out: ${message}`);
    return { assembly, isStep: true };
  }
  // What is of no known format goes to the reader of .brep, which says what it seems to be.
  const shape = format === 'stl' ? StlAPI.Read(bytes) : BRepTools.Read(bytes);
  const { 'input-unit': given = 'mm', unit = given } = words;
  const factor = millimetresIn(given) / millimetresIn(unit);
  const name = path === '-' ? 'shape' : basename(path).replace(/(?<=.)\.[^.]*$/, '');
  const scaled = factor === 1 ? shape : shape.Moved(Trsf.Scale(new Pnt(0, 0, 0), factor));
  return { assembly: new Assembly({ name, shape: scaled, unit }), isStep: false };
}
