import type { Browser, BrowserContextOptions, Locator, Page } from 'playwright-core';
import { afterAll, beforeAll, expect, inject, onTestFinished } from 'vitest';
import { launch } from './serve.js';

export type XY = [x: number, y: number];

export const PHONE = { viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true };

let browser: Browser;
beforeAll(async () => void (browser = await launch()));
afterAll(() => browser.close());

/** Opens the playground. The test fails if the page logs an error, throws, or asks any other address for anything. */
export async function open(hash: string, options: BrowserContextOptions = {}, first?: () => void): Promise<Tab> {
  const url = inject('url');
  const context = await browser.newContext({ viewport: { width: 1366, height: 768 }, ...options });
  const faults: string[] = [];
  onTestFinished(async () => {
    await context.close();
    expect(faults).toEqual([]);
  });
  await context.route(
    ({ href }) => !href.startsWith(url),
    (route) => (faults.push(`a request for ${route.request().url()}`), route.abort()),
  );
  context.on('console', (message) => {
    if (message.type() === 'error' && !tab.spoiled.has(message.location().url)) faults.push(message.text());
  });
  context.on('weberror', (error) => faults.push(error.error().stack));
  context.on('dialog', (dialog) => (faults.push(`a dialog: ${dialog.message()}`), dialog.dismiss()));
  if (first) await context.addInitScript(first);
  const tab = new Tab(await context.newPage());
  context.on('request', (request) => tab.requests.push(request.url()));
  await tab.page.goto(`${url}#${hash}`);
  await tab.settled();
  return tab;
}

/** The numbers in a text. */
export function numbersIn(text: string): number[] {
  return (text.match(/-?\d+(\.\d+)?(e-?\d+)?/g) ?? []).map(Number);
}

/** Matches numbers that agree with these to some decimal places. */
export function near(values: number[], places = 2.9): unknown[] {
  return values.map((value) => expect.closeTo(value, places));
}

/** The playground as a user sees and handles it. */
export class Tab {
  readonly requests: string[] = [];
  /** The addresses that the test has made fail, of which the browser may complain. */
  readonly spoiled = new Set<string>();

  constructor(readonly page: Page) {}

  /** Waits until there is an answer, and no work is under way. */
  async settled(): Promise<void> {
    await this.page.waitForFunction(
      () => document.querySelector('.answer h2:not(:empty)') && !document.querySelector('.progress:not([hidden])'),
    );
  }

  /** Types another fragment into the address. */
  async go(hash: string): Promise<void> {
    await this.page.evaluate((hash) => {
      document.querySelector('main').replaceChildren();
      history.replaceState(null, '', '#elsewhere');
      location.hash = hash;
    }, hash);
    await this.settled();
  }

  /** Reloads, once the address has caught up with the state. */
  async reload(): Promise<void> {
    await this.page.waitForFunction(() => location.href === document.querySelector('a[aria-current]').href);
    await this.page.reload();
    await this.settled();
  }

  headline = (): Promise<string> => this.page.textContent('.answer h2');
  note = (): Promise<string> => this.page.textContent('.answer p');
  result = async (): Promise<string> => (await this.page.locator('.answer, .details').allInnerTexts()).join('\n');
  code = (): Promise<string> => this.page.textContent('code');

  /** The number in the headline. */
  async answer(): Promise<number> {
    return numbersIn(await this.headline()).at(-1);
  }

  /** The text of a named figure. */
  figure(name: string): Promise<string> {
    return this.page.textContent(`dt:text-is("${name}") + dd`);
  }

  /** The numbers of each row of the table. */
  async rows(): Promise<number[][]> {
    const texts = await this.page.$$eval('tbody tr', (rows) =>
      rows.map((row) => Array.from(row.querySelectorAll('td'), (cell) => cell.textContent).join(' ')),
    );
    return texts.map(numbersIn);
  }

  async click(name: string): Promise<void> {
    await this.page.getByRole('button', { name, exact: true }).click();
  }

  async choose(group: string, name: string): Promise<void> {
    await this.page.getByRole('radiogroup', { name: group }).getByRole('radio', { name, exact: true }).check();
  }

  async slide(name: string, value: number): Promise<void> {
    await this.page.getByRole('slider', { name, exact: true }).fill(String(value));
    await this.settled();
  }

  /** Types in a box, and gives what it then shows. */
  async type(name: string, text: string): Promise<string> {
    const box = this.page.getByRole('spinbutton', { name, exact: true });
    await box.fill(text);
    await box.press('Enter');
    await this.settled();
    return box.inputValue();
  }

  /** Whether an element is on the screen with nothing over it, as tried at nine points. */
  isInSight(element: Locator): Promise<boolean> {
    return element.evaluate((element) => {
      const { x, y, width, height } = element.getBoundingClientRect();
      const shares = [0.2, 0.5, 0.8];
      const at = (across: number, down: number) => document.elementFromPoint(x + across * width, y + down * height);
      return shares.every((across) => shares.every((down) => element.contains(at(across, down))));
    });
  }

  /** Answers the requests that match with an error status, or with none at all. Gives a function that ends this. */
  async spoil(pattern: RegExp, status?: number): Promise<() => Promise<void>> {
    await this.page.context().route(pattern, (route) => {
      this.spoiled.add(route.request().url());
      return status ? route.fulfill({ status, body: '' }) : route.abort();
    });
    return () => this.page.context().unroute(pattern);
  }

  /** How many pixels a unit of the plane takes. */
  async scale(): Promise<number> {
    return (await this.pixel([1, 0]))[0] - (await this.pixel([0, 0]))[0];
  }

  /** Where a point of the plane is on the screen, read off the axes and the numbers of the grid. */
  pixel(point: XY): Promise<XY> {
    return this.page.evaluate(([x, y]) => {
      const { left, top } = document.querySelector('.paper').getBoundingClientRect();
      const [upright, level] = Array.from(document.querySelectorAll('.paper .axis'), (axis) => axis.getBBox());
      const tick = document.querySelector('.paper .tick');
      const scale = (tick.previousElementSibling.getBBox().x - upright.x) / Number(tick.textContent);
      return [left + upright.x + scale * x, top + level.y - scale * y];
    }, point);
  }

  /** Drags with the mouse through points of the plane, and calls back at each. */
  async drag([start, ...rest]: XY[], each?: () => Promise<void>): Promise<void> {
    const { mouse } = this.page;
    await mouse.move(...(await this.pixel(start)));
    await mouse.down();
    for (const point of rest) {
      await mouse.move(...(await this.pixel(point)), { steps: 2 });
      await each?.();
    }
    await mouse.up();
  }

  /** Puts fingers down at the first pixels, moves them through the others, and lifts them. */
  async swipe(from: XY[], ...path: XY[][]): Promise<void> {
    const session = await this.page.context().newCDPSession(this.page);
    const touch = (type: 'touchStart' | 'touchMove' | 'touchEnd', pixels: XY[]): Promise<unknown> =>
      session.send('Input.dispatchTouchEvent', { type, touchPoints: pixels.map(([x, y], id) => ({ x, y, id })) });
    await touch('touchStart', from);
    for (const to of path) await touch('touchMove', to);
    await touch('touchEnd', []);
  }

  /** Drops a file on the stage. */
  async drop(name: string, text: string): Promise<void> {
    const dataTransfer = await this.page.evaluateHandle(
      ([name, text]) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([text], name));
        return transfer;
      },
      [name, text],
    );
    for (const type of ['dragover', 'drop']) await this.page.dispatchEvent('.stage', type, { dataTransfer });
  }
}
