import { parseArgs } from 'node:util';

/** The command line makes no sense. */
export class UsageError extends Error {}

/** The files and options on a command line. */
export interface Arguments<N extends string, F extends string> {
  readonly files: readonly string[];
  readonly numbers: Partial<Record<N, number>>;
  readonly flags: Partial<Record<F, true>>;
}

/** Sorts a command line into files, options that take a positive number, and flags. */
export function parse<N extends string, F extends string>(
  args: readonly string[],
  numberNames: readonly N[],
  flagNames: readonly F[],
): Arguments<N, F> {
  const options = Object.fromEntries(numberNames.map((name) => [name, { type: 'string' } as const]));
  // Not strict, for Node's own messages run over several lines and do not say what was wanted.
  const { tokens, positionals } = parseArgs({ args: [...args], options, strict: false, tokens: true });
  const parsed: Arguments<N, F> = { files: positionals, numbers: {}, flags: {} };
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const { name, rawName, value } = token;
    if (numberNames.includes(name as N)) parsed.numbers[name as N] = positive(rawName, value);
    else if (!flagNames.includes(name as F)) throw new UsageError(`unknown option ${rawName}`);
    else if (value !== undefined) throw new UsageError(`${rawName} takes no value`);
    else parsed.flags[name as F] = true;
  }
  return parsed;
}

function positive(option: string, text: string | undefined): number {
  const value = Number(text);
  if (value > 0 && value < Infinity) return value;
  throw new UsageError(`${option} must be a positive number, but is ${text === undefined ? 'missing' : `"${text}"`}`);
}
