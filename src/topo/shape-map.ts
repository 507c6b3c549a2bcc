import { PlacedMap } from './records/placed-map.js';
import { PlacedSet } from './records/placed-set.js';
import { checkShape, type Shape } from './shape.js';

/** A map whose keys are shapes, compared by `IsSame`. A plain `Map` would take each walk's shapes for new ones. */
export class ShapeMap<K extends Pick<Shape, 'IsSame'>, V> implements Iterable<[K, V]> {
  private readonly indices = new PlacedMap<unknown, number>();
  private readonly keyList: K[] = [];
  private readonly valueList: V[] = [];

  /** The number of keys. */
  get size(): number {
    return this.keyList.length;
  }

  /** Whether a shape is a key. */
  has(shape: K): boolean {
    return this.indexOf(shape) !== undefined;
  }

  /** The value of a shape, if it is a key. */
  get(shape: K): V | undefined {
    const index = this.indexOf(shape);
    return index === undefined ? undefined : this.valueList[index];
  }

  /** Gives a shape a value. A key keeps the orientation and the place in the order that it first had. */
  set(shape: K, value: V): this {
    let index = this.indexOf(shape);
    if (index === undefined) {
      index = this.keyList.push(shape) - 1;
      const { record, location } = checkShape('shape', shape);
      this.indices.set(record, location, index);
    }
    this.valueList[index] = value;
    return this;
  }

  /** The keys, in the order in which they were added. */
  keys(): K[] {
    return this.keyList.slice();
  }

  /** The values, in the order of their keys. */
  values(): V[] {
    return this.valueList.slice();
  }

  /** Each key with its value. */
  *[Symbol.iterator](): Iterator<[K, V]> {
    for (let i = 0; i < this.keyList.length; i++) yield [this.keyList[i], this.valueList[i]];
  }

  private indexOf(shape: K): number | undefined {
    const { record, location } = checkShape('shape', shape);
    return this.indices.get(record, location);
  }
}

/** A test that is true the first time that it is given a shape, and false for the same shape from then on. */
export function firstSightings(): (shape: Shape) => boolean {
  const seen = new PlacedSet<unknown>();
  return ({ record, location }) => seen.add(record, location);
}
