// The members of the namespace `STEPCAFControl`.
import type { Assembly } from '../assembly.js';
import type { FileContents } from '../bytes.js';
import { readStep, type StepReadOptions } from './read/read.js';
import { writeStep, type StepWriteOptions } from './write/write.js';

/** The file's top product, or a nameless group if it has several. It reads and refuses as `STEPControl.Read` does. */
export function Read(data: FileContents, options?: StepReadOptions): Assembly {
  return readStep(data, options);
}

/** An assembly as the text of a file, with its names and colours, and a repeated part stored once. */
export function Write(assembly: Assembly, options?: StepWriteOptions): string {
  return writeStep(assembly, options);
}
