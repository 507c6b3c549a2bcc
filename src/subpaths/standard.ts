export type { Continuity } from '../standard/continuity.js';
export {
  BadQualifierError,
  ConstructionError,
  DomainError,
  FormatError,
  KernelError,
  NegativeValueError,
  NotDoneError,
  OutOfRangeError,
} from '../standard/errors.js';
export { Precision } from '../standard/precision.js';
export type { Algorithm, Solutions, Status } from '../standard/solutions.js';
