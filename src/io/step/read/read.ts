// From the contents of a STEP file to an assembly.
import { checkBoolean, checkFunction, checkOptions } from '../../../standard/checks.js';
import { FormatError, KernelError } from '../../../standard/errors.js';
import type { Assembly } from '../../assembly.js';
import type { FileContents } from '../../bytes.js';
import { millimetresIn, type LengthUnit } from '../../units.js';
import { StepFile } from './file.js';
import { ProductReader } from './products.js';

/** How to read a STEP file. */
export interface StepReadOptions {
  /** The unit of the result, whatever the file's: millimetres by default. */
  readonly unit?: LengthUnit;
  /** Whether to give what can be built and list the rest in `Assembly.Omissions`, instead of throwing. */
  readonly partial?: boolean;
  /** Takes the share of the work that is done, rising to 1. */
  readonly onProgress?: (fraction: number) => void;
}

/** Reads AP203, AP214 or AP242. Whatever is wrong with the file gives a `FormatError`. */
export function readStep(data: FileContents, options: StepReadOptions = {}): Assembly {
  const {
    unit = 'mm',
    partial = false,
    onProgress,
  } = checkOptions('options', options, ['unit', 'partial', 'onProgress']);
  millimetresIn(unit);
  if (onProgress !== undefined) checkFunction('onProgress', onProgress);
  const file = new StepFile(data, checkBoolean('partial', partial), onProgress);
  let assembly: Assembly;
  try {
    assembly = new ProductReader(file, unit).read();
  } catch (error) {
    throw error instanceof KernelError && !(error instanceof FormatError) ? new FormatError(error.message) : error;
  }
  onProgress?.(1);
  return assembly;
}
