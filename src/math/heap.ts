/** A queue that gives up its items by ascending key: a binary heap. */
export class Heap<T> {
  private readonly keys: number[] = [];
  private readonly items: T[] = [];

  /** The least key, or `Infinity` if there are no items. */
  leastKey(): number {
    return this.keys.length > 0 ? this.keys[0] : Infinity;
  }

  push(key: number, item: T): void {
    const { keys, items } = this;
    let at = keys.length;
    for (let parent = (at - 1) >> 1; at > 0 && keys[parent] > key; at = parent, parent = (at - 1) >> 1) {
      keys[at] = keys[parent];
      items[at] = items[parent];
    }
    keys[at] = key;
    items[at] = item;
  }

  /** Takes out the item with the least key. */
  pop(): T | undefined {
    const { keys, items } = this;
    if (keys.length <= 1) return (keys.pop(), items.pop());
    const least = items[0];
    const key = keys.pop()!;
    const item = items.pop()!;
    let at = 0;
    for (let child = 1; child < keys.length; at = child, child = 2 * at + 1) {
      if (child + 1 < keys.length && keys[child + 1] < keys[child]) child++;
      if (keys[child] >= key) break;
      keys[at] = keys[child];
      items[at] = items[child];
    }
    keys[at] = key;
    items[at] = item;
    return least;
  }
}
