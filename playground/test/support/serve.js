import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { build, preview } from 'vite';

/** Builds the page, and serves it on a free port of this machine. It is in a folder, as it may be on a static host. */
export async function serve() {
  const outDir = mkdtempSync(join(tmpdir(), 'tscade-playground-'));
  const config = {
    configFile: join(import.meta.dirname, '../../vite.config.js'),
    logLevel: 'warn',
    build: { outDir, emptyOutDir: true },
  };
  await build(config);
  // The whole kernel beside it, for tests to import in a browser.
  const lib = { entry: join(import.meta.dirname, '../../../src/index.ts'), formats: ['es'], fileName: 'tscade' };
  await build({ ...config, build: { outDir: join(outDir, 'kernel'), emptyOutDir: true, lib } });
  const server = await preview({ ...config, base: '/playground/', preview: { host: '127.0.0.1', port: 0 } });
  return {
    url: server.resolvedUrls.local[0],
    close: () => server.close().then(() => rmSync(outDir, { recursive: true })),
  };
}

/** Starts Debian's Chromium, or the one that `CHROMIUM` names. It draws 3D in software where there is no graphics card. */
export function launch(flags = []) {
  const executablePath = process.env.CHROMIUM ?? '/usr/bin/chromium';
  return chromium.launch({ executablePath, args: ['--enable-unsafe-swiftshader', ...flags] });
}

export default async function setup({ provide }) {
  const { url, close } = await serve();
  provide('url', url);
  return close;
}
