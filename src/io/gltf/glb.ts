// A binary glTF file as it grows: its tables, and the bytes that they point into.
import { reject } from '../../standard/checks.js';
import { OutOfRangeError } from '../../standard/errors.js';
import type { Style } from '../assembly.js';
import { keyOf } from '../sharing.js';

/** The first four bytes of a file. */
export const MAGIC = 'glTF';

/** The nodes of one file. */
const MAX_NODES = 2_000_000;

/** OpenGL's numbers for types and buffers. */
const GL = { UNSIGNED_SHORT: 5123, UNSIGNED_INT: 5125, FLOAT: 5126, ARRAY_BUFFER: 34962, ELEMENT_ARRAY_BUFFER: 34963 };

/** The colour of what has none, in sRGB. */
const DEFAULT_COLOR = [0.8, 0.8, 0.8];

/** A node of the tree. */
export interface GltfNode {
  readonly name?: string | undefined;
  readonly mesh?: number | undefined;
  readonly children?: readonly number[] | undefined;
  readonly translation?: readonly number[] | undefined;
  readonly rotation?: readonly number[] | undefined;
  readonly scale?: readonly number[] | undefined;
}

/** Triangles or lines, by their accessors. */
export interface Primitive {
  readonly attributes: { readonly POSITION: number; readonly NORMAL?: number };
  readonly indices: number;
  /** 1 for lines. */
  readonly mode?: 1;
  readonly material?: number;
}

/** sRGB as the linear light that glTF wants. */
function linear(value: number): number {
  return value <= 0.04045 ? value / 12.92 : Math.min(1, ((value + 0.055) / 1.055) ** 2.4);
}

const padded = (length: number): number => 4 * Math.ceil(length / 4);

/** Each method adds something to a table, and gives its index there. */
export class Glb {
  private readonly nodes: GltfNode[] = [];
  private readonly meshes: object[] = [];
  private readonly materials: object[] = [];
  private readonly accessors: object[] = [];
  private readonly bufferViews: object[] = [];
  private readonly chunks: Uint8Array[] = [];
  private readonly materialIndices = new Map<string, number>();
  private byteLength = 0;

  /** Adds a node. */
  node(node: GltfNode): number {
    if (this.nodes.length < MAX_NODES) return this.nodes.push(node) - 1;
    throw new OutOfRangeError(`the file would have more than the limit of ${MAX_NODES} nodes`);
  }

  /** Adds a mesh. */
  mesh(name: string | undefined, primitives: readonly Primitive[]): number {
    return this.meshes.push({ name, primitives }) - 1;
  }

  /** Adds the material of a style, unless it is there. Open shells are seen from both sides. */
  material(style: Style): number {
    const key = keyOf(style);
    if (!this.materialIndices.has(key)) {
      const { color = DEFAULT_COLOR, transparency = 0 } = style;
      const baseColorFactor = [...color.map(linear), 1 - transparency];
      this.materialIndices.set(key, this.materials.length);
      this.materials.push({
        pbrMetallicRoughness: { baseColorFactor, metallicFactor: 0, roughnessFactor: 0.5 },
        alphaMode: transparency > 0 ? 'BLEND' : undefined,
        doubleSided: true,
      });
    }
    return this.materialIndices.get(key)!;
  }

  /** Adds points or vectors, with their bounds. */
  vectors(values: Float32Array): number {
    const [min, max] = [Array.from(values.subarray(0, 3)), Array.from(values.subarray(0, 3))];
    for (let i = 3; i < values.length; i++) {
      min[i % 3] = Math.min(min[i % 3], values[i]);
      max[i % 3] = Math.max(max[i % 3], values[i]);
    }
    for (const bound of [...min, ...max]) {
      if (!Number.isFinite(bound)) reject('a coordinate', bound, 'within single precision', OutOfRangeError);
    }
    const bufferView = this.view(values, GL.ARRAY_BUFFER);
    return (
      this.accessors.push({ bufferView, componentType: GL.FLOAT, count: values.length / 3, type: 'VEC3', min, max }) - 1
    );
  }

  /** Adds indices into `count` points. The highest number of a type is not an index. */
  indices(values: Uint32Array, count: number): number {
    const isShort = count <= 0xffff;
    const bufferView = this.view(isShort ? new Uint16Array(values) : values, GL.ELEMENT_ARRAY_BUFFER);
    const componentType = isShort ? GL.UNSIGNED_SHORT : GL.UNSIGNED_INT;
    return this.accessors.push({ bufferView, componentType, count: values.length, type: 'SCALAR' }) - 1;
  }

  /** The whole file, with one node for its scene. */
  bytes(root: number): Uint8Array<ArrayBuffer> {
    const { nodes, meshes, materials, accessors, bufferViews, byteLength } = this;
    const tables = {
      nodes,
      meshes,
      materials,
      accessors,
      bufferViews,
      buffers: byteLength > 0 ? [{ byteLength }] : [],
    };
    const encoder = new TextEncoder();
    const json = encoder.encode(
      JSON.stringify({
        asset: { version: '2.0', generator: 'tscade' },
        scene: 0,
        scenes: [{ nodes: [root] }],
        ...Object.fromEntries(Object.entries(tables).filter(([, table]) => table.length > 0)),
      }),
    );
    const bytes = new Uint8Array(20 + padded(json.length) + (byteLength > 0 ? 8 + byteLength : 0));
    const view = new DataView(bytes.buffer);
    let at = 0;
    const put = (data: Uint8Array, filler: number): void => {
      bytes.set(data, at);
      bytes.fill(filler, at + data.length, (at += padded(data.length)));
    };
    const putWords = (...words: (string | number)[]): void => {
      for (const word of words) {
        if (typeof word === 'string') put(encoder.encode(word), 0);
        else view.setUint32((at += 4) - 4, word, true);
      }
    };
    putWords(MAGIC, 2, bytes.length, padded(json.length), 'JSON');
    put(json, 0x20);
    if (byteLength > 0) putWords(byteLength, 'BIN');
    for (const chunk of this.chunks) put(chunk, 0);
    return bytes;
  }

  private view({ buffer, byteOffset, byteLength }: ArrayBufferView, target: number): number {
    this.chunks.push(new Uint8Array(buffer, byteOffset, byteLength));
    this.bufferViews.push({ buffer: 0, byteOffset: this.byteLength, byteLength, target });
    this.byteLength += padded(byteLength);
    return this.bufferViews.length - 1;
  }
}
