import { DEFAULT_EPS } from '../gprop/integrals/integrator.js';
import { parse, UsageError } from './arguments.js';
import { isHarmless, quickFaultsOf, recordOf } from './faults.js';
import { checkMemory } from './memory.js';
import { readModel, UNIT_OPTIONS, unitText } from './model.js';
import { partsOf, type PartFigures } from './parts.js';
import { reportOn, rowsOf, type Report } from './reports.js';
import { COUNTED, survey, type Survey } from './survey.js';
import type { Terminal } from './terminal.js';

/** The faults that are printed. */
const MOST_FAULTS = 3;

/** `tscade props`. Returns the exit code. */
export async function props(args: readonly string[], terminal: Terminal): Promise<number> {
  const line = parse(args, ['density', 'eps'], ['json', 'no-check', 'partial'], UNIT_OPTIONS);
  const { files, numbers, flags, words } = line;
  const { density = 1, eps = DEFAULT_EPS } = numbers;
  if (files.length === 0) throw new UsageError('props needs a .brep file, or one of STEP or STL');
  if (eps > 0.1) throw new UsageError(`--eps must be at most 0.1, but is ${eps}`);

  return reportOn(files, flags.json ?? false, terminal, async (file) => {
    const { assembly, isStep } = await readModel(file, line, terminal);
    const shape = assembly.Shape();
    checkMemory(shape);
    terminal.progress(`${file}: checking`);
    const faults = flags['no-check'] ? undefined : quickFaultsOf(shape);
    const grave = faults?.filter((fault) => !isHarmless(fault)) ?? [];
    const whyInvalid = grave.length > 0 ? `the shape is invalid: ${grave[0].message}` : undefined;
    const found = survey(shape, eps, density, whyInvalid, (task, fraction) =>
      terminal.progress(`${file}: ${task}`, fraction),
    );
    if (found.mass === Infinity || found.principalMoments?.includes(Infinity))
      throw new Error('--density is too large');

    const unit = isStep || Object.keys(words).length > 0 ? assembly.Unit() : undefined;
    const fileUnit = assembly.FileUnit();
    const origin =
      !isStep || fileUnit === unit ? '' : `  (the file ${fileUnit ? `is in ${unitText(fileUnit)}` : 'names none'})`;
    const { volume, mass } = found;
    const isOnePart = assembly.Children().length === 0;
    const parts = !isStep ? [] : isOnePart ? [{ name: assembly.Name(), count: 1, volume, mass }] : partsOf(assembly, eps, density, grave); // prettier-ignore
    const messages = faults?.map(({ message }) => message) ?? [];
    const more = messages.splice(MOST_FAULTS).length;
    return {
      rows: [
        ['unit', unit !== undefined && unitText(unit) + origin],
        ...figureRows(found, density, eps, messages.length > 0),
        ...rowsOf('faults', more > 0 ? [...messages, `and ${more} more, which tscade check lists`] : messages),
        ...rowsOf('parts', partLines(parts, found.error)),
      ],
      fields: {
        ...found,
        faults: faults?.map(recordOf),
        unit,
        ...(isStep && { fileUnit: fileUnit ?? null, parts, omissions: assembly.Omissions() }),
      },
    };
  });
}

/** Whole numbers that end in zeros are written with an exponent if those zeros are not known. */
function figure(value: number, error: number): string {
  return value % 10 === 0 && Math.abs(value) * error > 1 ? value.toExponential() : String(value);
}

function figureRows(found: Survey, density: number, eps: number, hasFaults: boolean): Report['rows'] {
  const { counts, length, volume, mass, centre, principalMoments, centreOf, error } = found;
  const list = (...values: number[]): string => values.map((value) => figure(value, error)).join('  ');
  const plural = (type: string): string => (type === 'vertex' ? 'vertices' : `${type}s`);
  const of = centreOf === 'mass' ? '' : `  (of the ${centreOf})`;
  return Object.entries({
    counts: COUNTED.map((type) => `${counts[type]} ${counts[type] === 1 ? type : plural(type)}`).join(', '),
    length: length === null ? `none: ${found.noLength}` : list(length),
    area: list(found.area),
    volume:
      volume === null
        ? `none: ${found.noVolume}`
        : list(volume) + (hasFaults ? '  (if the faults below do no harm)' : ''),
    mass: mass !== null && `${list(mass)}  (density ${density})`,
    centre: centre && list(...centre) + of,
    'principal moments': principalMoments && list(...principalMoments) + of,
    note: error > 1.1 * eps && `the relative error is up to ${error.toExponential()}, above the ${eps} asked for`,
  });
}

function partLines(parts: readonly PartFigures[], error: number): string[] {
  const width = parts.reduce((most, { count }) => Math.max(most, String(count).length), 0);
  return parts.map(({ name, count, volume }) => {
    const size = volume === null ? 'no volume' : `volume ${figure(volume, error)}${count > 1 ? ' each' : ''}`;
    return `${String(count).padStart(width)} × ${name || '(no name)'}  (${size})`;
  });
}
