// The data section of an ISO 10303-21 file as it grows: numbered entities, and the words for their values.
import { reject } from '../../../standard/checks.js';
import { OutOfRangeError } from '../../../standard/errors.js';
import { MAX_FILE_SIZE } from '../../brep/format.js';

/** The name of an entity, such as `#12`. */
export type Ref = string;

/** A 3×4 matrix by rows that places what is written, or none where it stays. */
export type Matrix = readonly number[] | undefined;

/** The members of a list on one line. Some readers have a short buffer for lines. */
const PER_LINE = 10;

/** The lines that are joined at a time. The many small strings in them then die young, which costs least. */
const PER_BLOCK = 256;

/** A number in the fewest digits that read back to it, with the point that the format demands. */
export function real(value: number): string {
  if (value === 0) return '0.';
  const text = String(value);
  const size = Math.abs(value);
  if (size >= 1e-6 && size < 1e21) return Number.isInteger(value) ? `${text}.` : text;
  if (!Number.isFinite(value)) reject('each number in shape', value, 'finite in the unit of the file', OutOfRangeError);
  return text.replace('e', text.includes('.') ? 'E' : '.E');
}

/** A boolean. */
export function flag(value: boolean): string {
  return value ? '.T.' : '.F.';
}

/** A list. */
export function list(members: readonly (string | number)[]): string {
  let text = '(';
  for (let i = 0; i < members.length; i++) text += `${i === 0 ? '' : i % PER_LINE === 0 ? ',\n' : ','}${members[i]}`;
  return `${text})`;
}

/** Any text as a string of printable ASCII. */
export function quoted(text: string): string {
  const escape = (run: string, width: number): string => {
    const digits = Array.from(run, (letter) =>
      letter
        .codePointAt(0)!
        .toString(16)
        .padStart(2 * width, '0'),
    );
    return `\\X${width}\\${digits.join('').toUpperCase()}\\X0\\`;
  };
  const escaped = text.replace(/(')|([\u{10000}-\u{10ffff}]+)|[^ -[\]-~\u{10000}-\u{10ffff}]+/gu, (run, quote, wide) =>
    quote ? "''" : escape(run, wide ? 4 : 2),
  );
  return `'${escaped}'`;
}

/** The entities of triples of numbers. To find one is quicker than to spell its numbers again. */
class Triples {
  private readonly known = new Map<number, { x: number; y: number; z: number; ref: Ref }>();

  constructor(private readonly add: (x: number, y: number, z: number) => Ref) {}

  /** Of two triples with one hash, the later is remembered. */
  refOf(x: number, y: number, z: number): Ref {
    const hash = ((x * 7919.37 + y * 104729.71 + z * 1299709.13) * 1024) & 0x3fffffff;
    const found = this.known.get(hash);
    if (found?.x === x && found.y === y && found.z === z) return found.ref;
    const ref = this.add(x, y, z);
    this.known.set(hash, { x, y, z, ref });
    return ref;
  }
}

/** Numbers entities in the order in which they are added, so the same calls give the same text. */
export class Entities {
  private readonly blocks: string[] = [];
  private readonly lines: string[] = [];
  private readonly known = new Map<string, Ref>();
  private readonly points = new Triples((x, y, z) => this.add(`CARTESIAN_POINT('',${this.lengths(x, y, z)})`));
  private readonly directions = new Triples((x, y, z) => this.add(`DIRECTION('',${normalised(x, y, z)})`));
  private count = 0;
  private size = 0;

  /** @param unit - The size of the file's unit, in that of the lengths that are given. */
  constructor(readonly unit: number) {}

  /** Adds an entity. */
  add(entity: string): Ref {
    const ref = this.reserve();
    this.define(ref, entity);
    return ref;
  }

  /** Adds an entity, unless this call has added the same before. */
  once(entity: string): Ref {
    let ref = this.known.get(entity);
    if (!ref) this.known.set(entity, (ref = this.add(entity)));
    return ref;
  }

  /** Takes a number for an entity that `define` will give. */
  reserve(): Ref {
    return `#${++this.count}`;
  }

  /** Gives a reserved entity. */
  define(ref: Ref, entity: string): void {
    const line = `${ref}=${entity};\n`;
    if ((this.size += line.length) > MAX_FILE_SIZE) {
      throw new OutOfRangeError(`the file would be larger than the limit of ${MAX_FILE_SIZE / 1e6} MB`);
    }
    if (this.lines.push(line) === PER_BLOCK) this.blocks.push(this.lines.splice(0).join(''));
  }

  /** A length in the file's unit. */
  length(value: number): string {
    return real(value / this.unit);
  }

  /** The coordinates of the point whose x, y and z are from `at` on. */
  coordinates(xyz: ArrayLike<number>, at: number, m: Matrix): string {
    place(xyz, at, m, 1);
    return this.lengths(placed[0], placed[1], placed[2]);
  }

  /** Adds such a point, unless it is there. */
  point(xyz: ArrayLike<number>, at: number, m: Matrix): Ref {
    place(xyz, at, m, 1);
    return this.points.refOf(placed[0], placed[1], placed[2]);
  }

  /** Adds the direction of a vector, unless it is there. */
  direction(xyz: ArrayLike<number>, at: number, m: Matrix): Ref {
    place(xyz, at, m, 0);
    return this.directions.refOf(placed[0], placed[1], placed[2]);
  }

  /** Adds a right-handed frame, by its origin and its Z and X. */
  placement(origin: ArrayLike<number>, z: ArrayLike<number>, x: ArrayLike<number>, m: Matrix): Ref {
    return this.add(`AXIS2_PLACEMENT_3D('',${this.point(origin, 0, m)},${this.direction(z, 0, m)},${this.direction(x, 0, m)})`); // prettier-ignore
  }

  /** Adds the frame that a rigid motion takes the axes to. */
  motion(m: Matrix): Ref {
    return this.placement([0, 0, 0], [0, 0, 1], [1, 0, 0], m);
  }

  /** All the entities, each on a line of its own. */
  text(): string {
    return [...this.blocks, ...this.lines].join('');
  }

  private lengths(x: number, y: number, z: number): string {
    return `(${this.length(x)},${this.length(y)},${this.length(z)})`;
  }
}

const placed = /* @__PURE__ */ new Float64Array(3);

/** Puts into `placed` a point, whose weight is 1, or a vector, whose weight is 0. */
function place(xyz: ArrayLike<number>, at: number, m: Matrix, weight: number): void {
  for (let i = 0, row = 0; i < 3; i++, row += 4) {
    placed[i] = m
      ? m[row] * xyz[at] + m[row + 1] * xyz[at + 1] + m[row + 2] * xyz[at + 2] + weight * m[row + 3]
      : xyz[at + i];
  }
}

/** A vector that is a unit vector but for rounding keeps its digits. */
function normalised(x: number, y: number, z: number): string {
  const length = Math.abs(x * x + y * y + z * z - 1) < 8 * Number.EPSILON ? 1 : Math.hypot(x, y, z);
  return `(${real(x / length)},${real(y / length)},${real(z / length)})`;
}

/** The components of a vector's direction. */
export function unitVector(xyz: ArrayLike<number>, at: number, m: Matrix): string {
  place(xyz, at, m, 0);
  return normalised(placed[0], placed[1], placed[2]);
}
