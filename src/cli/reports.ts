import { causeOf } from './files.js';
import { printable, type Terminal } from './terminal.js';

/** What a command has found in one file. */
export interface Report {
  /** For people: named rows, of which those without a text are left out. */
  readonly rows: readonly (readonly [name: string, text: string | false | null | undefined])[];
  /** For programs. */
  readonly fields: object;
  readonly hasFailed?: boolean;
}

/** Some lines as rows, of which the first has the name. */
export function rowsOf(name: string, lines: readonly string[]): Report['rows'] {
  return lines.map((line, i) => [i === 0 ? name : '', line]);
}

/** Reports on each file, as text or as one JSON array, and goes on past those that fail. Returns the exit code. */
export async function reportOn(
  files: readonly string[],
  isJson: boolean,
  terminal: Terminal,
  study: (file: string) => Promise<Report>,
): Promise<number> {
  const results: object[] = [];
  let [code, separator] = [0, ''];
  for (const file of files) {
    try {
      const { rows, fields, hasFailed } = await study(file);
      const lines = rows.flatMap(([name, text]) => (text ? [`  ${name.padEnd(19)}${text}`] : []));
      if (!isJson) terminal.print(separator + [file, ...lines].map(printable).join('\n'));
      separator = '\n';
      results.push({ file, ...fields });
      if (hasFailed) code = 1;
    } catch (error) {
      terminal.complain(`${file}: ${causeOf(error)}`);
      results.push({ file, failure: causeOf(error) });
      code = 1;
    }
  }
  if (isJson) terminal.print(JSON.stringify(results, undefined, 2));
  return code;
}
