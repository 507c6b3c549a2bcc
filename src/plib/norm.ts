/** The Euclidean norm, free of overflow and underflow. */
export function norm(values: Float64Array): number {
  return values.reduce((sum, value) => Math.hypot(sum, value), 0);
}
