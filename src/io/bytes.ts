import { reject } from '../standard/checks.js';

/** What a file holds: its text, or its bytes in a buffer or in any view of one. */
export type FileContents = string | ArrayBufferLike | ArrayBufferView;

/** The bytes of a file's contents: a view of those that are given, or text in UTF-8. */
export function bytesOf(name: string, data: unknown): Uint8Array {
  if (typeof data === 'string') return new TextEncoder().encode(data);
  // Not by `instanceof`, which a buffer from another realm would fail.
  const isView = ArrayBuffer.isView(data);
  if (!isView && !/^\[object (Shared)?ArrayBuffer]$/.test(Object.prototype.toString.call(data))) {
    return reject(name, data, "a file's contents, as a string, an ArrayBuffer or a Uint8Array");
  }
  // A buffer that was handed to a worker has no bytes left, and cannot be viewed.
  if ((isView ? data.buffer : (data as ArrayBuffer)).byteLength === 0) return new Uint8Array(0);
  return isView ? new Uint8Array(data.buffer, data.byteOffset, data.byteLength) : new Uint8Array(data as ArrayBuffer);
}

/** Bytes over an `ArrayBuffer`, as a `Blob` takes them: `Uint8Array<ArrayBuffer>`, which TypeScript before 5.7 cannot spell. */
export type FileBytes = ReturnType<Uint8Array['slice']>;
