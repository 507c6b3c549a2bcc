// Binary search in ascending values.

/** How many of the values are at most `limit`. */
export function countUpTo(values: readonly number[], limit: number): number {
  let low = 0;
  for (let high = values.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (values[middle] <= limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Which of the intervals between stops holds a value. The two at the ends reach on. */
export function intervalOf(stops: readonly number[], value: number): number {
  return Math.max(0, Math.min(countUpTo(stops, value), stops.length - 1) - 1);
}
