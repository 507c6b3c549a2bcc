// Sizes past which the kernel refuses at once instead of running out of time, memory or stack.
// Each lies well above real use. The manual's page on errors and limits lists them.

/** The degree of a Bézier or B-spline curve or surface, as in OCCT. */
export const MAX_DEGREE = 25;

/** The order of a derivative of a curve or surface. */
export const MAX_DERIVATIVE = 30;

/** Trimmed, offset and swept geometry built one upon another. */
export const MAX_GEOMETRY_NESTING = 32;

/** Shapes within shapes. */
export const MAX_SHAPE_NESTING = 1000;

/** The points asked of one curve. */
export const MAX_POINTS = 10_000_000;

/** The turns of a periodic spline that one range may hold, where each is worked through. */
export const MAX_TURNS = 1000;
