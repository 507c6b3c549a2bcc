import { parseArgs } from 'node:util';

/** The command line makes no sense. */
export class UsageError extends Error {}

/** For each option that takes a word, the words that it takes. */
export type Choices = Readonly<Record<string, readonly string[]>>;

/** The files and options on a command line. */
export interface Arguments<N extends string, F extends string, C extends Choices> {
  readonly files: readonly string[];
  readonly numbers: Partial<Record<N, number>>;
  readonly flags: Partial<Record<F, true>>;
  readonly words: { -readonly [K in keyof C]?: C[K][number] };
}

/** Sorts a command line into files, options that take a positive number, flags, and options that take a word. */
export function parse<N extends string, F extends string, C extends Choices>(
  args: readonly string[],
  numberNames: readonly N[],
  flagNames: readonly F[],
  choices: C,
): Arguments<N, F, C> {
  const wordNames = Object.keys(choices);
  const options = Object.fromEntries([...numberNames, ...wordNames].map((name) => [name, { type: 'string' } as const]));
  // Not strict, for Node's own messages run over several lines and do not say what was wanted.
  const { tokens, positionals } = parseArgs({ args: [...args], options, strict: false, tokens: true });
  const parsed: Arguments<N, F, C> = { files: positionals, numbers: {}, flags: {}, words: {} };
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const { name, rawName, value } = token;
    if (numberNames.includes(name as N)) parsed.numbers[name as N] = positive(rawName, value);
    else if (wordNames.includes(name)) parsed.words[name as keyof C] = chosen(rawName, value, choices[name]);
    else if (!flagNames.includes(name as F)) throw new UsageError(`unknown option ${rawName}`);
    else if (value !== undefined) throw new UsageError(`${rawName} takes no value`);
    else parsed.flags[name as F] = true;
  }
  return parsed;
}

const shown = (text: string | undefined): string => (text === undefined ? 'missing' : `"${text}"`);

function chosen(option: string, text: string | undefined, words: readonly string[]): string {
  const word = words.find((known) => known.toLowerCase() === text?.toLowerCase());
  if (word) return word;
  throw new UsageError(`${option} must be one of ${words.join(', ')}, but is ${shown(text)}`);
}

function positive(option: string, text: string | undefined): number {
  const value = Number(text);
  if (value > 0 && value < Infinity) return value;
  throw new UsageError(`${option} must be a positive number, but is ${shown(text)}`);
}
