import type { Shape } from '../../topo/shape.js';
import type { Assembly } from '../assembly.js';
import type { FileContents } from '../bytes.js';
import { readStep, type StepReadOptions } from './read/read.js';

/**
 * STEP files as shapes.
 * @namespace
 */
export const STEPControl = {
  /**
   * All the geometry of an AP203, AP214 or AP242 file, with the parts of an assembly in their places. Throws a
   * `FormatError` with the line and the entity's number if something in it cannot be built.
   */
  Read: (data: FileContents, options?: StepReadOptions): Shape => readStep(data, options).Shape(),
} as const;

/**
 * STEP files as assemblies, with their names and colours.
 * @namespace
 */
export const STEPCAFControl = {
  /** The file's top product, or a nameless group if it has several. It reads and refuses as `STEPControl.Read` does. */
  Read: (data: FileContents, options?: StepReadOptions): Assembly => readStep(data, options),
} as const;
