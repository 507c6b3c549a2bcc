// Files in and out. None leaves the browser.
import { button } from '../shell/controls.js';
import { html } from '../shell/dom.js';
import type { Page } from '../shell/view.js';

/** A file that the user has opened. */
export interface Opened {
  readonly name: string;
  readonly contents: Promise<Blob>;
}

/** Copies a file at once, as browsers refuse to read one that has since changed on the disk. */
function keep(file: File): Opened {
  // One that cannot be read is passed on as it is, and whoever reads it next learns why.
  const contents = file.arrayBuffer().then(
    (bytes) => new Blob([bytes]),
    () => file,
  );
  return { name: file.name, contents };
}

/** Takes a file that is dropped anywhere on the page, and gives a button that asks for one. */
export function acceptFiles({ stage, signal }: Page, open: (file: Opened) => void): HTMLElement[] {
  const onDrag = (event: DragEvent): void => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    stage.classList.toggle('dropping', event.type === 'dragenter' || event.type === 'dragover');
    if (event.type === 'drop' && event.dataTransfer.files.length > 0) open(keep(event.dataTransfer.files[0]));
  };
  for (const type of ['dragenter', 'dragover', 'dragleave', 'drop'] as const)
    addEventListener(type, onDrag, { signal });

  // With `accept`, phones that do not know the extension would let no file be chosen.
  const input = html('input', { type: 'file', hidden: true });
  input.addEventListener('change', () => {
    if (input.files?.length) open(keep(input.files[0]));
    input.value = '';
  });
  return [button('Open a STEP or .brep file', () => input.click(), 'open'), input];
}

/** Hands the user a file. */
export function download(contents: Blob, name: string): void {
  const href = URL.createObjectURL(contents);
  html('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
