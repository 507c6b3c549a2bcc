import type { Shape } from '../../topo/shape.js';
import type { Assembly } from '../assembly.js';
import type { FileContents } from '../bytes.js';
import { readStep, type StepReadOptions } from './read/read.js';
import { writeStep, writeStepShape, type StepShapeOptions, type StepWriteOptions } from './write/write.js';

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

  /** A shape as the text of a file with one product. Throws a `DomainError` if the shape is unbounded. */
  Write: (shape: Shape, options?: StepShapeOptions): string => writeStepShape(shape, options),
} as const;

/**
 * STEP files as assemblies, with their names and colours.
 * @namespace
 */
export const STEPCAFControl = {
  /** The file's top product, or a nameless group if it has several. It reads and refuses as `STEPControl.Read` does. */
  Read: (data: FileContents, options?: StepReadOptions): Assembly => readStep(data, options),

  /** An assembly as the text of a file, with its names and colours, and a repeated part stored once. */
  Write: (assembly: Assembly, options?: StepWriteOptions): string => writeStep(assembly, options),
} as const;
