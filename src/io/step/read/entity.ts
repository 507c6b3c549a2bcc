// An entity of a file, and its attributes as the types that a reader wants them to be.
import { FormatError } from '../../../standard/errors.js';
import { flattened } from '../../../standard/lists.js';
import type { StepFile } from './file.js';
import { decodeString } from './text.js';

/** A string of the file, which is decoded only if it is needed. */
export class Text {
  constructor(
    private readonly bytes: Uint8Array,
    private readonly start: number,
    private readonly end: number,
  ) {}

  toString(): string {
    return this.end > this.start ? decodeString(this.bytes.subarray(this.start, this.end)) : '';
  }
}

/** A value with its type, or one part of a complex entity. */
interface Typed {
  readonly type: string;
  readonly values: Value[];
}

/** An attribute. A plain string is a member of an enumeration, and `undefined` is what is left out or derived. */
export type Value = number | string | Text | Entity | Typed | Value[] | undefined;

/** The types that have subtypes, in the order in which a simple entity has their attributes. Other parts come after. */
// prettier-ignore
const SUPERTYPES = [
  'REPRESENTATION_ITEM', 'REPRESENTATION', 'REPRESENTATION_RELATIONSHIP', 'B_SPLINE_CURVE', 'B_SPLINE_SURFACE',
  'MANIFOLD_SOLID_BREP', 'SURFACE_CURVE', 'COMPOSITE_CURVE', 'FACE', 'EDGE', 'PATH', 'CONNECTED_FACE_SET', 'PLACEMENT', 'CONIC',
  'ELEMENTARY_SURFACE', 'SWEPT_SURFACE', 'STYLED_ITEM', 'OVER_RIDING_STYLED_ITEM', 'PRODUCT_DEFINITION_RELATIONSHIP',
  'MEASURE_WITH_UNIT', 'TESSELLATED_FACE', 'TESSELLATED_SURFACE_SET',
];

/** Coordinates and sizes up to this keep their squares, and the products of several, finite. */
export const LARGEST = 1e30;

/** A numbered instance. Attributes count from 0, as a simple entity has them. */
export class Entity {
  /** The types of a complex entity. */
  parts: string[] | undefined = undefined;

  /**
   * @param type - Empty for a complex entity. If `start` is −1, it says where the entity is instead.
   * @param start - Where its attributes start in the file's copy.
   */
  constructor(
    readonly file: StepFile,
    readonly id: number,
    readonly type: string,
    readonly start: number,
    readonly line: number,
  ) {}

  /** Whether it has a type, or a part of that type. */
  is(type: string): boolean {
    return this.parts ? this.parts.includes(type) : this.type === type;
  }

  /** Whether its type, or that of any part, matches. */
  matches(pattern: RegExp): boolean {
    return this.parts ? this.parts.some((type) => pattern.test(type)) : pattern.test(this.type);
  }

  /** The first of some types that it has. */
  among<T extends string>(types: readonly T[]): T | undefined {
    if (this.parts) return types.find((type) => this.is(type));
    return types.includes(this.type as T) ? (this.type as T) : undefined;
  }

  /** Its attributes, parsed anew. Of a complex entity, those of one `part` may be asked for alone. */
  read(part?: string): Attributes {
    if (this.start < 0) throw new FormatError(`#${this.id} is ${this.type}`);
    const values = this.file.parse(this);
    if (!this.parts) return new Attributes(this, values);
    if (!values.every(isTyped)) throw this.error('expected the parts of a complex entity');
    const rank = ({ type }: Typed): number =>
      (SUPERTYPES.indexOf(type) + 1 || 99) + (type.startsWith('RATIONAL') ? 1 : 0);
    const parts = part ? values.filter(({ type }) => type === part) : values.sort((a, b) => rank(a) - rank(b));
    // A writer may leave out the part that holds only the name.
    const name = !part && !this.is('REPRESENTATION_ITEM') && this.matches(/^B_SPLINE/) ? [undefined] : [];
    return new Attributes(this, flattened([name, ...parts.slice(0, 100).map((typed) => typed.values)]));
  }

  /** An error that says where the entity is. */
  error(message: string): FormatError {
    return new FormatError(`line ${this.line}, #${this.id}: ${message}`);
  }

  /** Its number and type, for a message. */
  toString(): string {
    return `#${this.id}, which is ${this.start < 0 ? this.type : `of type ${(this.parts?.join(' + ') ?? this.type).slice(0, 200)}`}`;
  }
}

function isTyped(value: Value): value is Typed {
  return typeof value === 'object' && !Array.isArray(value) && 'values' in value;
}

/** The attributes of an entity, or the items of a list in it. Each method throws a `FormatError` for another type. */
export class Attributes {
  constructor(
    readonly entity: Entity,
    readonly values: Value[],
  ) {}

  /** A reference to an entity of one of some types, or of any type. `what` names them in a message. */
  ref(index: number, types?: readonly string[], what?: string): Entity {
    const value = this.values[index];
    if (value instanceof Entity && value.start >= 0 && (!types || value.among(types))) return value;
    return this.expected(what ?? types?.[0] ?? 'an entity', value);
  }

  /** The entity that an attribute refers to if it is in the file, and else the one that refers to it. */
  subject(index: number): Entity {
    const value = this.values[index];
    return value instanceof Entity && value.start >= 0 ? value : this.entity;
  }

  /** The attributes of the entity that `ref` gives. */
  follow(index: number, types?: readonly string[], what?: string): Attributes {
    return this.ref(index, types, what).read();
  }

  /** A list. */
  list(index: number): Attributes {
    const value = this.values[index];
    return Array.isArray(value) ? new Attributes(this.entity, value) : this.expected('a list', value);
  }

  /** What a function gives for each index of a list. */
  map<T>(index: number, item: (list: Attributes, i: number) => T): T[] {
    const list = this.list(index);
    return list.values.map((_, i) => item(list, i));
  }

  /** A list of references. */
  refs(index: number, types?: readonly string[], what?: string): Entity[] {
    return this.map(index, (list, i) => list.ref(i, types, what));
  }

  /** A number, which may have a type. */
  number(index: number): number {
    let value = this.values[index];
    if (typeof value !== 'number' && isTyped(value)) value = value.values[0];
    return typeof value === 'number' && Math.abs(value) <= LARGEST
      ? value
      : this.expected('a number up to 1e30', value);
  }

  /** A list of numbers. */
  numbers(index: number): number[] {
    const list = this.list(index);
    for (let i = 0; i < list.values.length; i++) list.values[i] = list.number(i);
    return list.values as number[];
  }

  /** A flag. What is unknown or left out counts as true. */
  flag(index: number): boolean {
    const value = this.values[index];
    if (typeof value !== 'string' && !(value === undefined && this.has(index, true)))
      this.expected('.T. or .F.', value);
    return value !== 'F' && value !== 'FALSE';
  }

  /** A string, or '' for anything else. */
  text(index: number): string {
    const given = this.values[index];
    const value = isTyped(given) ? given.values[0] : given;
    return value instanceof Text ? value.toString() : '';
  }

  /** Whether an attribute has a value, or with `mayBeEmpty` only a place. */
  has(index: number, mayBeEmpty = false): boolean {
    return mayBeEmpty ? index < this.values.length : this.values[index] !== undefined;
  }

  private expected(what: string, value: Value): never {
    const found = value instanceof Entity || typeof value === 'number' ? value.toString() : value instanceof Text ? 'a string' : Array.isArray(value) ? 'a list' : value === undefined ? 'nothing' : `.${typeof value === 'string' ? value : value.type}.`; // prettier-ignore
    throw this.entity.error(`expected ${what}, but found ${found}`);
  }
}
