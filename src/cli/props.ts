import { DEFAULT_EPS } from '../gprop/integrals/integrator.js';
import { parse, UsageError } from './arguments.js';
import { causeOf, readShape } from './files.js';
import { checkMemory } from './memory.js';
import { COUNTED, survey, type Survey } from './survey.js';
import { printable, type Terminal } from './terminal.js';

/** `tscade props`. Returns the exit code. */
export async function props(args: readonly string[], terminal: Terminal): Promise<number> {
  const { files, numbers, flags } = parse(args, ['density', 'eps'], ['json']);
  const { density = 1, eps = DEFAULT_EPS } = numbers;
  if (files.length === 0) throw new UsageError('props needs a .brep file');
  if (eps > 0.1) throw new UsageError(`--eps must be at most 0.1, but is ${eps}`);

  const results: object[] = [];
  let failures = 0;
  for (const file of files) {
    try {
      const shape = await readShape(file, terminal);
      checkMemory(shape);
      const found = survey(shape, eps, density, (task, fraction) => terminal.progress(`${file}: ${task}`, fraction));
      if (found.mass === Infinity || found.principalMoments?.includes(Infinity))
        throw new Error('--density is too large');
      if (!flags.json) terminal.print(`${results.length > failures ? '\n' : ''}${table(file, found, density, eps)}`);
      results.push({ file, ...found });
    } catch (error) {
      terminal.complain(`${file}: ${causeOf(error)}`);
      results.push({ file, failure: causeOf(error) });
      failures++;
    }
  }
  if (flags.json) terminal.print(JSON.stringify(results, undefined, 2));
  return failures > 0 ? 1 : 0;
}

/** Whole numbers that end in zeros are written with an exponent if those zeros are not known. */
function figure(value: number, error: number): string {
  return value % 10 === 0 && Math.abs(value) * error > 1 ? value.toExponential() : String(value);
}

function table(file: string, found: Survey, density: number, eps: number): string {
  const { counts, volume, mass, centre, principalMoments, centreOf, error } = found;
  const list = (...values: number[]): string => values.map((value) => figure(value, error)).join('  ');
  const plural = (type: string): string => (type === 'vertex' ? 'vertices' : `${type}s`);
  const of = centreOf === 'mass' ? '' : `  (of the ${centreOf})`;
  const rows = {
    counts: COUNTED.map((type) => `${counts[type]} ${counts[type] === 1 ? type : plural(type)}`).join(', '),
    length: list(found.length),
    area: list(found.area),
    volume: volume === null ? `none: ${found.noVolume}` : list(volume),
    mass: mass !== null && `${list(mass)}  (density ${density})`,
    centre: centre && list(...centre) + of,
    'principal moments': principalMoments && list(...principalMoments) + of,
    note: error > 1.1 * eps && `the relative error is up to ${error.toExponential()}, above the ${eps} asked for`,
  };
  const lines = Object.entries(rows).flatMap(([name, text]) => (text ? [`  ${name.padEnd(19)}${text}`] : []));
  return [printable(file), ...lines].join('\n');
}
