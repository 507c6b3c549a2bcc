// A view and its state as the fragment of the URL, such as `#curves?degree=2`. A fragment is never sent to a server.
import type { Fields } from './fields.js';

const keysOf = <S>(fields: Fields<S>): (keyof S & string)[] => Object.keys(fields) as (keyof S & string)[];

/** The name of the view that the URL asks for, and the text of its state. */
export function readAddress(): { name: string; query: string } {
  const [name, ...rest] = location.hash.slice(1).split('?');
  return { name, query: rest.join('?') };
}

/** The state that a query stands for. A value that is missing or damaged is the initial one. */
export function readState<S>(fields: Fields<S>, query: string): S {
  const texts = new URLSearchParams(query);
  const entries = keysOf(fields).map((key) => {
    const text = texts.get(key);
    return [key, (text === null ? undefined : fields[key].read(text)) ?? fields[key].initial];
  });
  return Object.fromEntries(entries) as S;
}

/** The fragment for a view in a state. It names only what differs from the initial state. */
export function writeAddress<S>(name: string, fields: Fields<S>, state: S): string {
  const pairs = keysOf(fields).flatMap((key) => {
    const field = fields[key];
    const text = field.write(state[key]);
    return text === field.write(field.initial) ? [] : `${key}=${text}`;
  });
  return `#${name}${pairs.length > 0 ? '?' : ''}${pairs.join('&')}`;
}
