// Files in and out. None leaves the browser.
import { button } from '../shell/controls.js';
import { html } from '../shell/dom.js';
import type { Page } from '../shell/view.js';

/** Takes a file that is dropped anywhere on the page, and gives a button that asks for one. */
export function acceptFiles({ stage, signal }: Page, open: (file: File) => void): HTMLElement[] {
  const onDrag = (event: DragEvent): void => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    stage.classList.toggle('dropping', event.type === 'dragover');
    if (event.type === 'drop' && event.dataTransfer.files.length > 0) open(event.dataTransfer.files[0]);
  };
  for (const type of ['dragover', 'dragleave', 'drop'] as const) addEventListener(type, onDrag, { signal });

  // With `accept`, phones that do not know the extension would let no file be chosen.
  const input = html('input', { type: 'file', hidden: true });
  input.addEventListener('change', () => {
    if (input.files?.length) open(input.files[0]);
    input.value = '';
  });
  return [button('Open a .brep file', () => input.click(), 'open'), input];
}

/** Hands the user a file. */
export function download(contents: Blob, name: string): void {
  const href = URL.createObjectURL(contents);
  html('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
