// Making elements. Text only ever enters the page as text nodes, so nothing that a user gives can become markup.

/** Attributes by name. Those that are `false` or `undefined` are left out. */
export type Attributes = Record<string, string | number | boolean | undefined>;

/** What an element can hold. */
export type Child = Node | string;

/** Sets the attributes of an element. */
export function setAttributes(element: Element, attributes: Attributes): void {
  for (const [name, value] of Object.entries(attributes)) {
    if (value === undefined || value === false) element.removeAttribute(name);
    else element.setAttribute(name, value === true ? '' : String(value));
  }
}

function filled<E extends Element>(element: E, attributes: Attributes, children: Child[]): E {
  setAttributes(element, attributes);
  element.append(...children);
  return element;
}

/** A new HTML element. */
export function html<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[K] {
  return filled(document.createElement(tag), attributes, children);
}

/** A new SVG element. */
export function svg<K extends keyof SVGElementTagNameMap>(
  tag: K,
  attributes: Attributes = {},
  ...children: Child[]
): SVGElementTagNameMap[K] {
  return filled(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);
}

/** Calls back with the size of an element, now and whenever it changes, until the signal. */
export function watchSize(
  element: Element,
  signal: AbortSignal,
  resize: (width: number, height: number) => void,
): void {
  const measure = (): void => resize(Math.max(element.clientWidth, 100), Math.max(element.clientHeight, 100));
  const observer = new ResizeObserver(measure);
  observer.observe(element);
  signal.addEventListener('abort', () => observer.disconnect());
  measure();
}
