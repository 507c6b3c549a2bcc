/** The base of every error that the kernel throws. */
export class KernelError extends Error {
  override name = 'KernelError';
}

/** The arguments describe no valid object: a null direction, unsorted knots, a flat box. */
export class ConstructionError extends KernelError {
  override name = 'ConstructionError';
}

/** An argument is of the wrong type or outside the values that the call is defined for. */
export class DomainError extends KernelError {
  override name = 'DomainError';
}

/** A radius, tolerance or other size is negative. */
export class NegativeValueError extends DomainError {
  override name = 'NegativeValueError';
}

/** An index or count is outside its range, or a request is past one of the kernel's limits. */
export class OutOfRangeError extends DomainError {
  override name = 'OutOfRangeError';
}

/** A result was asked of an algorithm that has none. */
export class NotDoneError extends KernelError {
  override name = 'NotDoneError';
}

/** A qualifier makes no sense for its argument, such as a circle that encloses a line. */
export class BadQualifierError extends KernelError {
  override name = 'BadQualifierError';
}

/** A file is damaged or of another format. */
export class FormatError extends KernelError {
  override name = 'FormatError';
}
