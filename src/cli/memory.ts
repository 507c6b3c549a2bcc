// Node aborts when its heap is full, with no error to catch. So what would fill it is refused beforehand.
import { getHeapStatistics } from 'node:v8';
import type { ShapeRecord } from '../topo/records/records.js';
import type { Shape } from '../topo/shape.js';

/** What it takes of the heap to measure one placed face or edge that is in no solid, with a margin. */
const BYTES_PER_LOOSE_PART = 700;

/** Throws if a shape places too many faces and edges outside solids. Those are measured all together, and not by solid. */
export function checkMemory(shape: Shape): void {
  const known = new Map<ShapeRecord, number>();
  const looseIn = (record: ShapeRecord): number => {
    let count = record.type === 'solid' ? 0 : record.type === 'edge' ? 1 : known.get(record);
    count ??= record.children.reduce((sum, child) => sum + looseIn(child.record), record.type === 'face' ? 1 : 0);
    known.set(record, count);
    return count;
  };
  const count = looseIn(shape.record);
  const needed = count * BYTES_PER_LOOSE_PART;
  const { total_available_size: available, used_heap_size: used } = getHeapStatistics();
  if (needed <= available) return;
  throw new Error(
    `its ${count} faces and edges outside solids need more memory than Node allows; ` +
      `set NODE_OPTIONS=--max-old-space-size=${100 * Math.ceil((needed + used) / 1e8)}`,
  );
}
