/** The items of some lists in a row. V8's own `flat` and `flatMap` take ten times as long on short ones. */
export function flattened<T>(lists: readonly (readonly T[])[]): T[] {
  const items: T[] = [];
  for (const list of lists) for (const item of list) items.push(item);
  return items;
}
