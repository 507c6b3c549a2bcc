/** Gives each branch a colour that it keeps for as long as it exists, and gets back on its return if that is free. */
export class Palette {
  private readonly remembered = new Map<string, number>();
  private shown = new Set<string>();

  /** The number of a colour for each key. No two are alike. */
  assign(keys: readonly string[]): number[] {
    const taken = new Set(keys.filter((key) => this.shown.has(key)).map((key) => this.remembered.get(key)));
    const newcomers = keys.filter((key) => !this.shown.has(key));
    const isKnown = (key: string): number => Number(this.remembered.has(key));
    for (const key of newcomers.sort((a, b) => isKnown(b) - isKnown(a))) {
      let colour = this.remembered.get(key) ?? 0;
      if (taken.has(colour)) colour = 0;
      while (taken.has(colour)) colour++;
      taken.add(colour);
      this.remembered.set(key, colour);
    }
    this.shown = new Set(keys);
    return keys.map((key) => this.remembered.get(key)!);
  }
}
