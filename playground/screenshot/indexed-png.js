// Chromium writes PNG in full colour. With a palette, a picture of the page is far smaller and looks the same.
import { crc32, deflateSync } from 'node:zlib';

const channels = (colour) => [colour >> 16, (colour >> 8) & 255, colour & 255];

/** Up to 256 colours. Each next one is that which is worst served so far, by its error times its number of pixels. */
function paletteOf(pixels) {
  const uses = new Map();
  for (const colour of pixels) {
    if (!uses.has(colour)) uses.set(colour, { rgb: channels(colour), count: 0, error: 1e6, index: 0 });
    uses.get(colour).count++;
  }
  const palette = [];
  const all = [...uses.values()];
  while (palette.length < Math.min(256, all.length)) {
    const { rgb } = all.reduce((worst, use) => (use.count * use.error > worst.count * worst.error ? use : worst));
    for (const use of all) {
      const error = use.rgb.reduce((sum, value, i) => sum + (value - rgb[i]) ** 2, 0);
      if (error < use.error) Object.assign(use, { error, index: palette.length });
    }
    palette.push(rgb);
  }
  return { palette, indexOf: (colour) => uses.get(colour).index };
}

function word(value) {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(value);
  return bytes;
}

function chunk(type, data) {
  const body = Buffer.concat([Buffer.from(type), data]);
  return Buffer.concat([word(data.length), body, word(crc32(body))]);
}

/** A PNG file with a palette, for pixels given row by row as 0xRRGGBB. */
export function indexedPng(pixels, width, height) {
  const { palette, indexOf } = paletteOf(pixels);
  // Each row starts with the number of its filter, which is 0 for none.
  const rows = Buffer.alloc((width + 1) * height);
  pixels.forEach((colour, i) => (rows[i + 1 + Math.floor(i / width)] = indexOf(colour)));
  return Buffer.concat([
    Buffer.from('\x89PNG\r\n\x1a\n', 'latin1'),
    chunk('IHDR', Buffer.concat([word(width), word(height), Buffer.from([8, 3, 0, 0, 0])])),
    chunk('PLTE', Buffer.from(palette.flat())),
    chunk('IDAT', deflateSync(rows, { level: 9 })),
    chunk('IEND', Buffer.alloc(0)),
  ]);
}
