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

/** A number in the fewest digits that read back to it, with the point that the format demands. */
export function real(value: number): string {
  const text = String(value);
  const size = Math.abs(value);
  if (size === 0 || (size >= 1e-6 && size < 1e21)) return Number.isInteger(value) ? `${text}.` : text;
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

/** Numbers entities in the order in which they are added, so the same calls give the same text. */
export class Entities {
  private readonly lines: string[] = [];
  private readonly known = new Map<string, Ref>();
  private size = 0;

  /** @param unit - The size of the file's unit, in that of the lengths that are given. */
  constructor(readonly unit: number) {}

  /** Adds an entity. */
  add(entity: string): Ref {
    const ref = `#${this.lines.length + 1}`;
    this.lines.push(this.lineOf(ref, entity));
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
    return `#${this.lines.push('')}`;
  }

  /** Gives a reserved entity. */
  define(ref: Ref, entity: string): void {
    this.lines[Number(ref.slice(1)) - 1] = this.lineOf(ref, entity);
  }

  /** A length in the file's unit. */
  length(value: number): string {
    return real(value / this.unit);
  }

  /** The coordinates of the point whose x, y and z are from `at` on. */
  coordinates(xyz: ArrayLike<number>, at: number, m: Matrix): string {
    const x = xyz[at];
    const y = xyz[at + 1];
    const z = xyz[at + 2];
    if (!m) return `(${this.length(x)},${this.length(y)},${this.length(z)})`;
    const row = (i: number): string => this.length(m[i] * x + m[i + 1] * y + m[i + 2] * z + m[i + 3]);
    return `(${row(0)},${row(4)},${row(8)})`;
  }

  /** Adds such a point. */
  point(xyz: ArrayLike<number>, at: number, m: Matrix): Ref {
    return this.add(`CARTESIAN_POINT('',${this.coordinates(xyz, at, m)})`);
  }

  /** Adds the direction of a vector. */
  direction(xyz: ArrayLike<number>, at: number, m: Matrix): Ref {
    return this.once(`DIRECTION('',${unitVector(xyz, at, m)})`);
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
    return this.lines.join('');
  }

  private lineOf(ref: Ref, entity: string): string {
    const line = `${ref}=${entity};\n`;
    if ((this.size += line.length) <= MAX_FILE_SIZE) return line;
    throw new OutOfRangeError(`the file would be larger than the limit of ${MAX_FILE_SIZE / 1e6} MB`);
  }
}

/** The components of a vector's direction. One that is a unit vector but for rounding keeps its digits. */
export function unitVector(xyz: ArrayLike<number>, at: number, m: Matrix): string {
  const a = xyz[at];
  const b = xyz[at + 1];
  const c = xyz[at + 2];
  const x = m ? m[0] * a + m[1] * b + m[2] * c : a;
  const y = m ? m[4] * a + m[5] * b + m[6] * c : b;
  const z = m ? m[8] * a + m[9] * b + m[10] * c : c;
  const length = Math.abs(x * x + y * y + z * z - 1) < 8 * Number.EPSILON ? 1 : Math.hypot(x, y, z);
  return `(${real(x / length)},${real(y / length)},${real(z / length)})`;
}
