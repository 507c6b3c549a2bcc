// Firefox and WebKit, as Debian builds them. Playwright drives only its own builds of these.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import puppeteer from 'puppeteer-core';
import { vi } from 'vitest';
import type { XY } from './tab.js';

/** The little that a smoke test needs of a browser. */
export interface Driver {
  goto(url: string): Promise<unknown>;
  /** The value of an expression in the page, awaited if it is a promise. */
  evaluate<T>(expression: string): Promise<T>;
  drag(from: XY, to: XY): Promise<unknown>;
  close(): Promise<unknown>;
}

const SIZE = { width: 1280, height: 800 };

/** Starts `firefox-esr`, or the Firefox that `FIREFOX` names. */
export async function firefox(): Promise<Driver> {
  const executablePath = process.env.FIREFOX ?? '/usr/bin/firefox-esr';
  const browser = await puppeteer.launch({
    browser: 'firefox',
    executablePath,
    defaultViewport: SIZE,
    timeout: 120_000,
  });
  const page = await browser.newPage();
  return {
    goto: (url) => page.goto(url, { timeout: 120_000 }),
    evaluate: <T>(expression: string) => page.evaluate(expression) as Promise<T>,
    async drag(from, to) {
      await page.mouse.move(...from);
      await page.mouse.down();
      await page.mouse.move(...to, { steps: 2 });
      await page.mouse.up();
    },
    close: () => browser.close(),
  };
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

/** Starts WebKitGTK on a virtual screen, and speaks W3C WebDriver to it. */
export async function webkit(): Promise<Driver> {
  const port = await freePort();
  // Left to itself, xvfb-run makes a folder that it does not remove when it is killed.
  const folder = mkdtempSync(join(tmpdir(), 'tscade-screen-'));
  const command = [
    '--auto-servernum',
    `--auth-file=${join(folder, 'auth')}`,
    'WebKitWebDriver',
    '--host=127.0.0.1',
    `--port=${port}`,
  ];
  // In a process group of their own, so that the screen, the driver and the browser end together.
  const child = spawn('xvfb-run', command, { detached: true, stdio: 'ignore' });
  await once(child, 'spawn');
  const end = (): void => {
    if (child.exitCode === null) process.kill(-child.pid);
    rmSync(folder, { recursive: true, force: true });
  };

  async function send(method: string, path: string, body?: object) {
    const response = await fetch(`http://127.0.0.1:${port}${path}`, { method, body: JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`WebKit: ${value.error}: ${value.message}`);
    return value;
  }

  try {
    await vi.waitFor(() => send('GET', '/status'), { timeout: 60_000, interval: 200 });
    const { sessionId } = await send('POST', '/session', {
      capabilities: { alwaysMatch: { timeouts: { script: 120_000 } } },
    });
    const post = (path: string, body: object) => send('POST', `/session/${sessionId}/${path}`, body);
    const moveTo = ([x, y]: XY) => ({ type: 'pointerMove', x: Math.round(x), y: Math.round(y) });
    return {
      goto: (url) => post('url', { url }),
      evaluate: (expression) => post('execute/sync', { script: `return ${expression}`, args: [] }),
      drag(from, to) {
        const actions = [
          moveTo(from),
          { type: 'pointerDown', button: 0 },
          moveTo(to),
          { type: 'pointerUp', button: 0 },
        ];
        return post('actions', { actions: [{ type: 'pointer', id: 'mouse', actions }] });
      },
      close: () => send('DELETE', `/session/${sessionId}`).finally(end),
    };
  } catch (error) {
    end();
    throw error;
  }
}
