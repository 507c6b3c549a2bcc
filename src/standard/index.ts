export type { Continuity } from './continuity.js';
export {
  BadQualifierError,
  ConstructionError,
  DomainError,
  FormatError,
  KernelError,
  NegativeValueError,
  NotDoneError,
  OutOfRangeError,
} from './errors.js';
export { Precision } from './precision.js';
export type { Algorithm, Solutions, Status } from './solutions.js';
