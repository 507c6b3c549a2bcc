// A small file may place one part a million times. Copies that share nothing need not be walked through one by one.
import { scaleOf } from '../mesh/shape/instances.js';
import { PlacedSet } from '../topo/records/placed-set.js';
import type { ShapeRecord } from '../topo/records/records.js';
import { shapeOf, type Shape } from '../topo/shape.js';

/** The copies of one part. */
export interface Copies {
  readonly part: Shape;
  count: number;
  /** The sum of their scales. */
  scale: number;
}

/**
 * A shape as copies of parts, no two of which have a sub-shape in common. That is so if no part has a location within it,
 * and each copy has a location of its own. If not, the shape is its own one part.
 */
export function disjointCopies(shape: Shape): Copies[] {
  const known = new Map<ShapeRecord, boolean>();
  const hasLocations = (record: ShapeRecord): boolean => {
    if (known.has(record)) return known.get(record)!;
    const has = record.children.some((child) => !child.location.IsIdentity() || hasLocations(child.record));
    known.set(record, has);
    return has;
  };
  const parts = new Map<ShapeRecord, Copies>();
  const locations = new PlacedSet<undefined>();
  const add = (placed: Shape): boolean => {
    const { record, location } = placed;
    if (hasLocations(record))
      return record.type === 'compound' && record.children.every((child) => add(child.within(placed)));
    let copies = parts.get(record);
    if (!copies) parts.set(record, (copies = { part: shapeOf(record), count: 0, scale: 0 }));
    copies.count++;
    copies.scale += scaleOf(location);
    return locations.add(undefined, location);
  };
  return add(shape) ? [...parts.values()] : [{ part: shape, count: 1, scale: 1 }];
}
