import { NotDoneError } from '../../standard/errors.js';

/** What a step gives, or nothing if it throws a `NotDoneError`: for a step that has another to fall back on. */
export function unlessRefused<T>(step: () => T): T | undefined {
  try {
    return step();
  } catch (error) {
    if (error instanceof NotDoneError) return undefined;
    throw error;
  }
}
