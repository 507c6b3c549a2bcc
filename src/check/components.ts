/** Items numbered from 0, in groups that grow as pairs are joined: a union-find. */
export class Components {
  private readonly parents: number[] = [];

  constructor(public count: number) {
    for (let i = 0; i < count; i++) this.parents.push(i);
  }

  /** The least item of an item's group. */
  rootOf(item: number): number {
    const { parents } = this;
    while (parents[item] !== item) item = parents[item] = parents[parents[item]];
    return item;
  }

  /** Makes one group of those of two items. */
  join(item: number, other: number): void {
    const a = this.rootOf(item), b = this.rootOf(other); // prettier-ignore
    if (a === b) return;
    this.parents[Math.max(a, b)] = Math.min(a, b);
    this.count--;
  }

  /** The first item that is not joined to item 0, or −1. */
  firstApart(): number {
    return this.count > 1 ? this.parents.findIndex((_, item) => this.rootOf(item) > 0) : -1;
  }

  /** The groups, by their least items, each ascending. */
  groups(): number[][] {
    const groups = new Map<number, number[]>();
    this.parents.forEach((_, item) => {
      const root = this.rootOf(item);
      if (!groups.get(root)?.push(item)) groups.set(root, [item]);
    });
    return [...groups.values()];
  }
}
