// The members of the namespace `STEPControl`.
import type { Shape } from '../../topo/shape.js';
import type { FileContents } from '../bytes.js';
import { readStep, type StepReadOptions } from './read/read.js';
import { writeStepShape, type StepShapeOptions } from './write/write.js';

/**
 * All the geometry of an AP203, AP214 or AP242 file, with the parts of an assembly in their places. Throws a
 * `FormatError` with the line and the entity's number if something in it cannot be built.
 */
export function Read(data: FileContents, options?: StepReadOptions): Shape {
  return readStep(data, options).Shape();
}

/** A shape as the text of a file with one product. Throws a `DomainError` if the shape is unbounded. */
export function Write(shape: Shape, options?: StepShapeOptions): string {
  return writeStepShape(shape, options);
}
