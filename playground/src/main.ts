// The header, and the choice of view by the address.
import { readAddress } from './shell/address.js';
import { copyButton } from './shell/controls.js';
import { html } from './shell/dom.js';
import { icon } from './shell/icons.js';
import { themeButton } from './shell/theme.js';
import type { View } from './shell/view.js';

/** Each view is fetched when it is first opened. */
const VIEWS = [
  { name: 'tangents', title: 'Tangents', load: () => import('./tangents/view.js') },
  { name: 'circles', title: 'Circles', load: () => import('./circles/view.js') },
  { name: 'curves', title: 'Curves', load: () => import('./curves/view.js') },
  { name: 'polynomials', title: 'Polynomials', load: () => import('./polynomials/view.js') },
  { name: 'solids', title: 'Solids', load: () => import('./solids/view.js') },
] as const;

const main = document.querySelector('main')!;
const tabs = VIEWS.map(({ name, title }) => html('a', { href: `#${name}` }, icon(name), title));
let visit = new AbortController();

async function route(): Promise<void> {
  visit.abort();
  const { signal } = (visit = new AbortController());
  const address = readAddress();
  const index = Math.max(
    VIEWS.findIndex(({ name }) => name === address.name),
    0,
  );
  const { name, title, load } = VIEWS[index];
  tabs.forEach((tab, i) => (tab.ariaCurrent = i === index ? 'page' : null));
  document.title = `${title} · tscade playground`;

  const loaded: { view: View } | undefined = await load().catch(() => undefined);
  if (signal.aborted) return;
  main.dataset.view = name;
  if (!loaded) return main.replaceChildren(html('p', { class: 'lost' }, `${title} did not load. Reload the page.`));
  // A tab leads back to its view as it was left.
  loaded.view({ main, name, title, query: address.query, signal, onAddress: (hash) => (tabs[index].hash = hash) });
}

const currentLink = (): string => tabs.find((tab) => tab.ariaCurrent)!.href;

document.querySelector('nav')!.append(...tabs);
document.querySelector('.actions')!.append(copyButton('link', 'Copy link', currentLink), themeButton());
addEventListener('hashchange', () => void route());
void route();
