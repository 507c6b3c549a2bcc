// What the worker is asked to survey.
import type { Opened } from './files.js';
import { PRIMITIVES } from './primitives.js';
import type { Source } from './protocol.js';
import { SHAPES, type State } from './state.js';

/** A shape, and how finely to mesh it. */
export interface Order {
  readonly state: State;
  readonly file: Opened | undefined;
  /** The name of the primitive or of the file. */
  readonly name: string;
  /** All the numbers that the survey depends on. */
  readonly numbers: Partial<State>;
}

/** The order for a state, given the file that is open. */
export function orderOf(state: State, opened: Opened | undefined): Order {
  const recipe = PRIMITIVES[state.shape];
  const file = state.shape === 'file' ? opened : undefined;
  const name = recipe ? SHAPES[state.shape] : state.shape === 'bracket' ? 'bracket.brep' : (file?.name ?? 'part.brep');
  const keys = ['turn' as const, ...(recipe?.sizes ?? [])];
  return { state, file, name, numbers: Object.fromEntries(keys.map((key) => [key, state[key]])) };
}

/** Whether two orders are for the same kind of primitive or the same file. */
export function isSameSource(a: Order, b: Order | undefined): boolean {
  return a.state.shape === b?.state.shape && a.file === b.file;
}

/** Whether two orders for the same source would give the same survey. */
export function hasSameNumbers(a: Order, b: Order): boolean {
  return JSON.stringify(a.numbers) === JSON.stringify(b.numbers);
}

/** A file's name without the extension of a model. */
export function stemOf(name: string): string {
  return name.replace(/\.(brep|ste?p)$/i, '');
}

/** An order as the worker takes it, once its file is read. */
export async function sourceOf({ state, file, name }: Order): Promise<Source> {
  return { state, file: await file?.contents, name: stemOf(name) };
}
