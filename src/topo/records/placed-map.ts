import { areEqual, type Location } from '../location.js';
import { appended } from './appended.js';

interface Bucket<K, V> {
  readonly location: Location;
  readonly values: Map<K, V>;
  /** Another location with the same hash. */
  readonly next: Bucket<K, V> | undefined;
}

/** A map whose key is an object at a location: a shape's record, a surface, a triangulation. */
export class PlacedMap<K, V> {
  private readonly buckets = new Map<number, Bucket<K, V>>();
  /** Walks come to the shapes of one location in a run. */
  private recent: Bucket<K, V> | undefined = undefined;

  /** The value of this key, if any. */
  get(key: K, location: Location): V | undefined {
    return this.bucketOf(location)?.values.get(key);
  }

  /** Gives a key its value. */
  set(key: K, location: Location, value: V): void {
    let bucket = this.bucketOf(location);
    if (!bucket) {
      bucket = this.recent = { location, values: new Map(), next: this.buckets.get(location.hash) };
      this.buckets.set(location.hash, bucket);
    }
    bucket.values.set(key, value);
  }

  private bucketOf(location: Location): Bucket<K, V> | undefined {
    if (this.recent?.location === location) return this.recent;
    let bucket = this.buckets.get(location.hash);
    while (bucket && !areEqual(bucket.location, location)) bucket = bucket.next;
    return (this.recent = bucket);
  }
}

/** Something that an edge has on a surface or a triangulation. */
export interface Supported<K> {
  readonly support: K;
  /** Places the support in the frame of the edge's record. */
  readonly location: Location;
}

/** Up to this many items, a search is quicker than an index. */
const SHORT_LIST = 8;

/** What an edge has on its supports, one item each. That is two items as a rule, but may be thousands. */
export class SupportList<K, T extends Supported<K>> {
  items: T[] = [];
  private index: PlacedMap<K, number> | undefined = undefined;

  /** The item on a support. */
  get(support: K, location: Location): T | undefined {
    const at = this.indexOf(support, location);
    return at < 0 ? undefined : this.items[at];
  }

  /** Adds an item, in place of any on the same support. */
  set(item: T): void {
    const at = this.indexOf(item.support, item.location);
    if (at >= 0) {
      this.items[at] = item;
    } else {
      this.index?.set(item.support, item.location, this.items.length);
      this.items = appended(this.items, item);
    }
  }

  private indexOf(support: K, location: Location): number {
    const { items } = this;
    if (items.length <= SHORT_LIST) {
      for (let i = 0; i < items.length; i++) {
        if (items[i].support === support && areEqual(items[i].location, location)) return i;
      }
      return -1;
    }
    if (!this.index) {
      const index = (this.index = new PlacedMap());
      items.forEach((item, i) => index.set(item.support, item.location, i));
    }
    return this.index.get(support, location) ?? -1;
  }
}
