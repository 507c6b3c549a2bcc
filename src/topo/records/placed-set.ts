import { IDENTITY, type Location } from '../location.js';

/** Numbers triples of integers from 1, in the order in which they are first seen: a hash table with linear probing. */
class TripleIndex {
  size = 0;
  /** For each slot a triple and its number, which is 0 if the slot is free. */
  private slots = new Int32Array(4 * 4);

  numberOf(a: number, b: number, c: number): number {
    const at = this.slotOf(a, b, c);
    const { slots } = this;
    if (slots[at + 3] > 0) return slots[at + 3];
    this.fill(at, a, b, c, ++this.size);
    // Three quarters full.
    if (16 * this.size > 3 * slots.length) {
      this.slots = new Int32Array(2 * slots.length);
      for (let i = 0; i < slots.length; i += 4) {
        if (slots[i + 3] === 0) continue;
        this.fill(
          this.slotOf(slots[i], slots[i + 1], slots[i + 2]),
          slots[i],
          slots[i + 1],
          slots[i + 2],
          slots[i + 3],
        );
      }
    }
    return this.size;
  }

  private slotOf(a: number, b: number, c: number): number {
    const { slots } = this;
    const mask = slots.length - 4;
    const mixed = Math.imul(Math.imul(Math.imul(a, 0x9e3779b1) ^ b, 0x85ebca6b) ^ c, 0xc2b2ae35);
    let at = ((mixed ^ (mixed >>> 15)) << 2) & mask;
    while (slots[at + 3] > 0 && (slots[at] !== a || slots[at + 1] !== b || slots[at + 2] !== c)) at = (at + 4) & mask;
    return at;
  }

  private fill(at: number, a: number, b: number, c: number, number: number): void {
    const { slots } = this;
    slots[at] = a;
    slots[at + 1] = b;
    slots[at + 2] = c;
    slots[at + 3] = number;
  }
}

/**
 * A set of objects at locations. It keeps no `Location`, only numbers outside the heap, so it can tell apart the
 * millions of instances that a small shape may place.
 */
export class PlacedSet<K> {
  /** What is at the identity, where most shapes have everything. */
  private readonly unplaced = new Set<K>();
  private readonly keys = new Map<K, number>();
  /** Locations as (rest, datum, power), and members as (location, key, 0). No power is 0. */
  private index: TripleIndex | undefined = undefined;
  /** For each count of factors the latest location, and its number. A walk's locations share their tails. */
  private readonly recent = [IDENTITY];
  private readonly recentNumbers = [0];

  /** Adds an object at a location, and returns whether it is new. */
  add(key: K, location: Location): boolean {
    if (location.factorCount === 0) return this.unplaced.size < this.unplaced.add(key).size;
    const index = (this.index ??= new TripleIndex());
    let number = this.keys.get(key);
    if (number === undefined) this.keys.set(key, (number = this.keys.size));
    const place = this.numberOf(location, index);
    const { size } = index;
    return index.numberOf(place, number, 0) > size;
  }

  private numberOf(location: Location, index: TripleIndex): number {
    const { recent, recentNumbers } = this;
    let known = location;
    for (; known.factorCount > 0 && recent[known.factorCount] !== known; known = known.rest) {
      recent[known.factorCount] = known;
    }
    for (let count = known.factorCount + 1; count <= location.factorCount; count++) {
      recentNumbers[count] = index.numberOf(recentNumbers[count - 1], recent[count].datum!.serial, recent[count].power);
    }
    return recentNumbers[location.factorCount];
  }
}
