import { button, group } from '../shell/controls.js';
import { html } from '../shell/dom.js';
import { swatch } from '../shell/report.js';
import type { Store } from '../shell/store.js';
import type { PartFacts } from './product.js';
import type { State } from './state.js';

/** The children of a group that are listed at one time. */
const BATCH = 100;

/** What a part is called. */
export function labelOf({ name, instanceName }: PartFacts): string {
  const both = name && instanceName && instanceName !== name;
  return both ? `${name} (${instanceName})` : name || instanceName || 'No name';
}

/** The tree of an assembly, in which a press picks a part. A group is filled when it is first opened. */
export class PartTree {
  private readonly top = html('ul', { class: 'tree' });
  readonly element = group('Parts', this.top);
  private readonly buttons = new Map<number, HTMLElement>();
  private parts: readonly PartFacts[] = [];

  constructor(private readonly store: Store<State>) {
    this.element.hidden = true;
    let picked = 0;
    store.watch(({ part }) => {
      this.buttons.get(picked)?.setAttribute('aria-pressed', 'false');
      this.buttons.get((picked = part))?.setAttribute('aria-pressed', 'true');
    });
  }

  /** Lists some parts, or with none, goes away. */
  show(parts: readonly PartFacts[] = []): void {
    this.parts = parts;
    this.buttons.clear();
    this.element.hidden = parts.length === 0;
    this.top.replaceChildren(...(parts.length > 0 ? [this.item(0)] : []));
  }

  private item(index: number): HTMLElement {
    const { store } = this;
    const part = this.parts[index];
    const [number, label] = [index + 1, labelOf(part)];
    const words = part.color ? swatch(`color(srgb ${part.color.join(' ')})`, label) : label;
    const pick = html(
      'button',
      { type: 'button', class: 'name', 'aria-pressed': String(store.state.part === number) },
      words,
    );
    pick.addEventListener('click', () => store.set({ part: store.state.part === number ? 0 : number, face: 0 }));
    this.buttons.set(number, pick);
    if (part.children.length === 0) return html('li', {}, pick);

    const list = html('ul');
    const fold = html('button', { type: 'button', class: 'fold', 'aria-label': `Parts of ${label}` });
    const open = (isOpen: boolean): void => {
      if (isOpen && !list.hasChildNodes()) this.fill(list, part.children);
      fold.ariaExpanded = String(isOpen);
      list.hidden = !isOpen;
    };
    fold.addEventListener('click', () => open(list.hidden === true));
    open(index === 0);
    return html('li', {}, fold, pick, list);
  }

  private fill(list: HTMLElement, children: readonly number[]): void {
    list.append(...children.slice(0, BATCH).map((child) => this.item(child)));
    if (children.length <= BATCH) return;
    const more = html('li');
    more.append(
      button(`${children.length - BATCH} more`, () => {
        this.fill(list, children.slice(BATCH));
        more.nextElementSibling?.querySelector('button')?.focus();
        more.remove();
      }),
    );
    list.append(more);
  }
}
