// Makes docs/playground.png, the picture in the README: node playground/screenshot/make.js
import { writeFileSync } from 'node:fs';
import { launch, serve } from '../test/support/serve.js';
import { indexedPng } from './indexed-png.js';

const MOST_BYTES = 150_000;
const viewport = { width: 1360, height: 800 };
const deviceScaleFactor = 1.5;

/** Runs in the browser, which can decode a PNG. */
async function decode(base64) {
  const image = await createImageBitmap(new Blob([Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))]));
  const { width, height } = image;
  const context = new OffscreenCanvas(width, height).getContext('2d');
  context.drawImage(image, 0, 0);
  const view = new DataView(context.getImageData(0, 0, width, height).data.buffer);
  return { pixels: new Uint32Array(width * height).map((_, i) => view.getUint32(4 * i) >>> 8), width, height };
}

const [server, browser] = await Promise.all([serve(), launch(['--disable-lcd-text'])]);
try {
  const page = await browser.newPage({ viewport, deviceScaleFactor, colorScheme: 'dark' });
  await page.goto(`${server.url}#tangents`);
  // A click on the paper puts the hint away.
  await page.click('.paper', { position: { x: 60, y: 60 } });
  const shot = await page.screenshot({ animations: 'disabled' });
  const { pixels, width, height } = await page.evaluate(decode, shot.toString('base64'));
  const png = indexedPng(pixels, width, height);
  if (png.length > MOST_BYTES) throw new Error(`the picture has ${png.length} bytes, and may have ${MOST_BYTES}`);
  writeFileSync(new URL('../../docs/playground.png', import.meta.url), png);
} finally {
  await Promise.all([browser.close(), server.close()]);
}
