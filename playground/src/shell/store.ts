/** One value that a control shows and changes. */
export interface Binding<T> {
  /** Calls back with the value, now and after each change of state. */
  watch(listener: (value: T) => void): void;
  set(value: T): void;
}

/** The state of a view. The controls, the picture, the figures, the code and the address all follow it. */
export class Store<S> {
  private readonly listeners: ((state: S) => void)[] = [];
  private complete: (state: S, before: S) => S = (state) => state;

  constructor(public state: S) {}

  /** Changes some of the values. */
  set(change: Partial<S>): void {
    this.replace(this.complete({ ...this.state, ...change }, this.state));
  }

  /** Takes a whole state, which owes nothing to the last. */
  replace(state: S): void {
    this.state = state;
    for (const listener of this.listeners) listener(this.state);
  }

  /** Has each change completed by values that depend on the state before it. */
  completeWith(complete: (state: S, before: S) => S): void {
    this.complete = complete;
  }

  /** Calls back with the state, now and after each change. */
  watch(listener: (state: S) => void): void {
    this.listeners.push(listener);
    listener(this.state);
  }

  /** One value of the state. */
  bind<K extends keyof S>(key: K): Binding<S[K]> {
    return this.derive(
      (state) => state[key],
      (value) => ({ ...this.state, [key]: value }),
    );
  }

  /** A value that is worked out from the state, and the change that gives it a new value. */
  derive<T>(get: (state: S) => T, change: (value: T, state: S) => Partial<S>): Binding<T> {
    return {
      watch: (listener) => this.watch((state) => listener(get(state))),
      set: (value) => this.set(change(value, this.state)),
    };
  }
}
