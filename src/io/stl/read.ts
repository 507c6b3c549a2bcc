// Tells the two kinds of STL apart, and reads the binary one. Neither has a mark: binary files start with "solid" too.
import { MAX_TRIANGLES } from '../../mesh/limits.js';
import { FormatError } from '../../standard/errors.js';
import { narrowed, textOf } from '../brep/source.js';
import { checkTriangleCount, FACET_SIZE, HEADER_SIZE, TITLE_SIZE } from './format.js';
import { readText } from './read-text.js';
import { isBlank } from './tokens.js';

/** So many bytes at the start of a file tell its kind. */
export const HEAD_SIZE = 4096;
/** Some writers round their normals to a few digits. */
const NORMAL_TOLERANCE = 0.02;

/** x, y and z of each corner of each triangle in a file. */
export function readCorners(bytes: Uint8Array): Float64Array {
  const head = narrowed(bytes.subarray(0, HEAD_SIZE));
  const isText = hasTextFacet(head);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const count = isText ? undefined : binaryCount(bytes, view);
  if (count !== undefined) return readBinary(view, count);
  if (isText || head.every((byte) => byte > 32 || (byte > 0 && isBlank(byte)))) return readText(narrowed(bytes));

  const cause =
    bytes.length < HEADER_SIZE
      ? `a binary one has at least ${HEADER_SIZE}`
      : `a binary one with its count of ${claimedCount(view)} triangles has ${sizeFor(claimedCount(view))}`;
  throw new FormatError(`the data is not an STL file, or is damaged: it has ${bytes.length} bytes, where ${cause}`);
}

/** Whether the first `HEAD_SIZE` bytes of a file of some size are those of an STL file. It errs toward no. */
export function startsAsStl(head: Uint8Array, size: number): boolean {
  const text = narrowed(head);
  const start = /^(\xef\xbb\xbf)?\s*solid\b[^\r\n]*?\s+(facet\s*(normal|outer)|end\s*solid)/i;
  if (start.test(textOf(text, 0, HEAD_SIZE))) return true;
  if (head.length < HEADER_SIZE) return false;
  const view = new DataView(head.buffer, head.byteOffset, head.length);
  const rest = size - sizeFor(claimedCount(view));
  if (rest === 0) return true;
  const count = Math.floor((head.length - HEADER_SIZE) / FACET_SIZE);
  const isSizeNear = claimedCount(view) > 0 ? Math.abs(rest) < HEAD_SIZE : rest % FACET_SIZE === 0;
  return isSizeNear && areFacets(view, count);
}

function hasTextFacet(head: Uint8Array): boolean {
  return /vertex\s*[-+.\d][^]{1,400}?end[\s_]*(loop|facet)/i.test(textOf(head, 0, HEAD_SIZE));
}

function claimedCount(view: DataView): number {
  return view.getUint32(TITLE_SIZE, true);
}

function sizeFor(count: number): number {
  return HEADER_SIZE + FACET_SIZE * count;
}

/** The number of triangles, if the data is a binary file with no byte unexplained. */
function binaryCount(bytes: Uint8Array, view: DataView): number | undefined {
  if (bytes.length < HEADER_SIZE) return undefined;
  const count = claimedCount(view);
  const rest = bytes.length - sizeFor(count);
  if (rest <= 0) return rest === 0 ? count : undefined;
  // Padding, or a trailer that is too short to be a facet.
  if (count > 0) return rest < FACET_SIZE || bytes.subarray(-rest).every(isBlank) ? count : undefined;
  // A writer that streams its facets cannot go back to count them.
  return rest % FACET_SIZE === 0 && areFacets(view, rest / FACET_SIZE) ? rest / FACET_SIZE : undefined;
}

/** Whether what follows a header is facets by the look of it: unit or zero normals, and not only zeros. */
function areFacets(view: DataView, count: number): boolean {
  let hasCorner = false;
  for (let at = HEADER_SIZE; at < sizeFor(count); at += FACET_SIZE) {
    const value = (i: number): number => view.getFloat32(at + 4 * i, true);
    const length = Math.hypot(value(0), value(1), value(2));
    if (length > 0 && Math.abs(length - 1) > NORMAL_TOLERANCE) return false;
    for (let i = 3; i < 12; i++) hasCorner ||= value(i) !== 0;
  }
  return hasCorner;
}

function readBinary(view: DataView, count: number): Float64Array {
  checkTriangleCount(count, MAX_TRIANGLES);
  const corners = new Float64Array(9 * count);
  for (let facet = 0; facet < count; facet++) {
    for (let i = 0; i < 9; i++) {
      const value = (corners[9 * facet + i] = view.getFloat32(sizeFor(facet) + 12 + 4 * i, true));
      if (!Number.isFinite(value))
        throw new FormatError(`triangle ${facet + 1} has a corner that is not three numbers`);
    }
  }
  return corners;
}
