/**
 * A list with one more item: a new one while it is short, and then the same one. An array that is pushed to takes room
 * for sixteen more, which for the one or two parts of a million edges would be a sixth of a shape's memory.
 */
export function appended<T>(list: T[], item: T): T[] {
  switch (list.length) {
    case 0:
      return [item];
    case 1:
      return [list[0], item];
    case 2:
      return [list[0], list[1], item];
    case 3:
      return [list[0], list[1], list[2], item];
    default:
      list.push(item);
      return list;
  }
}
