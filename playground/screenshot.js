// Makes docs/playground.png, the picture in the README: node playground/screenshot.js
import { statSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { launch, serve } from './test/support/serve.js';

const MOST_BYTES = 150_000;
const path = fileURLToPath(new URL('../docs/playground.png', import.meta.url));

const [server, browser] = await Promise.all([serve(), launch(['--disable-lcd-text'])]);
try {
  const page = await browser.newPage({ viewport: { width: 1360, height: 800 }, colorScheme: 'dark' });
  await page.goto(`${server.url}#tangents`);
  await page.waitForSelector('.solution');
  // A click on the paper puts the hint away.
  await page.click('.paper', { position: { x: 60, y: 60 } });
  await page.screenshot({ path, animations: 'disabled' });
} finally {
  await Promise.all([browser.close(), server.close()]);
}

const { size } = statSync(path);
if (size > MOST_BYTES) throw new Error(`${path} has ${size} bytes, and must have at most ${MOST_BYTES}`);
