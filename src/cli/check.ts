import { faultsOf } from '../check/validity.js';
import { parse, UsageError } from './arguments.js';
import { recordOf } from './faults.js';
import { readModel, UNIT_OPTIONS } from './model.js';
import { reportOn, rowsOf } from './reports.js';
import type { Terminal } from './terminal.js';

/** `tscade check`. Returns the exit code. */
export async function check(args: readonly string[], terminal: Terminal): Promise<number> {
  const line = parse(args, [], ['json', 'strict', 'partial'], UNIT_OPTIONS);
  const { files, flags } = line;
  if (files.length === 0) throw new UsageError('check needs a .brep file, or one of STEP or STL');
  return reportOn(files, flags.json ?? false, terminal, async (file) => {
    const { assembly } = await readModel(file, line, terminal);
    terminal.progress(`${file}: checking`);
    const faults = faultsOf(assembly.Shape(), { strict: flags.strict }).map(recordOf);
    const omissions = assembly.Omissions();
    const valid = faults.length + omissions.length === 0;
    const verdict = faults.length > 0 ? `invalid, with ${faults.length} fault${faults.length === 1 ? '' : 's'}` : valid ? 'valid' : 'incomplete, but what was read is valid'; // prettier-ignore
    return {
      rows: [
        ['verdict', verdict],
        ...rowsOf(
          'faults',
          faults.map(({ kind, message }) => `${kind}: ${message}`),
        ),
      ],
      fields: { valid, faults, omissions },
      hasFailed: !valid,
    };
  });
}
