// The entities of a file. One pass notes where each starts; its attributes are parsed when they are asked for.
/* eslint-disable @typescript-eslint/no-unsafe-enum-comparison -- These enums only name numbers. */
import { FormatError, KernelError } from '../../../standard/errors.js';
import { flattened } from '../../../standard/lists.js';
import type { Omission } from '../../assembly.js';
import { prepareDecimals, readDecimals, type Cursor } from '../../brep/decimal.js';
import { textOf } from '../../brep/source.js';
import type { FileContents } from '../../bytes.js';
import { Entity, Text, type Value } from './entity.js';
import { LONGEST_WORD, readKeyword } from './keywords.js';
import { openStep } from './text.js';
import { Byte, Tokenizer } from './tokens.js';

/** The entities of one file. */
const MAX_ENTITIES = 10_000_000;

/** Lists within lists in one entity. */
const MAX_LIST_NESTING = 32;

/** Entities that are made of others of their own kind: assemblies, mapped items, curves on curves. */
const MAX_NESTING = 256;

/** How many times over a file's bytes may be parsed, since an entity is parsed for each use. Real files stay below 5. */
const MAX_PASSES = 50;

/** The share of the progress that the first pass stands for, and the least step that is reported. */
const FIRST_PASS = 0.2;
const PROGRESS_STEP = 0.01;

const number = /* @__PURE__ */ new Float64Array(3);

/** A refusal that `partial` does not get round. */
class LimitError extends FormatError {}

/** An opened file. */
export class StepFile implements Cursor {
  readonly text: DataView;
  readonly length: number;
  position = 0;
  readonly omissions: Omission[] = [];
  private readonly bytes: Uint8Array;
  private readonly byType = new Map<string, Entity[]>();
  private readonly byNumber: Entity[] | Map<number, Entity>;
  private readonly open = new Set<Entity>();
  /** The items of the lists that are being parsed. A list that grew by itself would take several times the room. */
  private readonly stack: Value[] = [undefined];
  private height = 0;
  private readonly empty: Text;
  private spent = 0;
  private reported = 0;

  constructor(
    data: FileContents,
    private readonly isPartial: boolean,
    private readonly onProgress: ((fraction: number) => void) | undefined,
  ) {
    const { bytes, start } = openStep(data);
    const tokenizer = new Tokenizer(bytes);
    this.bytes = tokenizer.copy;
    this.text = new DataView(this.bytes.buffer);
    this.length = this.bytes.length;
    this.empty = new Text(this.bytes, 0, 0);
    prepareDecimals();
    const entities: Entity[] = [];
    let highest = 0;
    let isInData = false;
    const isWhole = tokenizer.run(start, (from, to, line) => {
      const entity = this.bytes[from] === Byte.Hash && this.entityAt(from, to, line);
      if (entity) {
        if (entities.push(entity) > MAX_ENTITIES) throw new FormatError(`the file has more than the limit of ${MAX_ENTITIES} entities`); // prettier-ignore
        highest = Math.max(highest, entity.id);
        if (onProgress) this.report((FIRST_PASS * to) / this.length);
        return true;
      }
      const word = textOf(this.bytes, from, Math.min(to, from + 20));
      if (/^(DATA(\(|$)|ENDSEC$)/.test(word)) isInData = word !== 'ENDSEC';
      else if (isInData && word) this.omit(new Entity(this, 0, '', 0, line), `line ${line}: expected an entity, but found ${JSON.stringify(word.replace(/[^!-~]/g, '?'))}`); // prettier-ignore
      return word !== 'END-ISO-10303-21';
    });
    // The last semicolon is all that some writers leave out.
    if (
      !isWhole &&
      (isInData || !textOf(bytes, Math.max(0, bytes.length - 100), bytes.length).includes('END-ISO-10303-21'))
    ) {
      const last = new Entity(this, entities.at(-1)?.id ?? 0, '', 0, tokenizer.line);
      this.omit(
        last,
        `line ${last.line}: the file is cut short: it ends ${last.id ? `after #${last.id}` : 'before its data'}`,
      );
    }
    const byNumber = (this.byNumber = highest < 4 * entities.length + 1e5 ? new Array<Entity>(highest + 1) : new Map());
    for (const entity of entities) {
      const twin = this.find(entity.id);
      // A number that is given twice is at fault only if something refers to it.
      const kept = twin ? new Entity(this, entity.id, `also on line ${twin.line}`, -1, entity.line) : entity;
      if (Array.isArray(byNumber)) byNumber[entity.id] = kept;
      else byNumber.set(entity.id, kept);
    }
  }

  /** The entities of some types, complex ones too, each once. */
  all(...types: string[]): Entity[] {
    const entities = flattened(types.map((type) => this.byType.get(type) ?? []));
    return entities.length > 1 ? [...new Set(entities)] : entities;
  }

  /** The types that occur. */
  types(): string[] {
    return [...this.byType.keys()];
  }

  /** What `build` gives. If the entity cannot be built, that is an error, or with `partial` it is listed and left out. */
  attempt<T>(entity: Entity, build: () => T, isOptional = false): T | undefined {
    try {
      return build();
    } catch (error) {
      if (!(error instanceof KernelError) || error instanceof LimitError) throw error;
      this.omit(entity, (error instanceof FormatError ? error : entity.error(error.message)).message, isOptional);
      return undefined;
    }
  }

  /** Lists something that is left out, or throws if nothing may be. */
  omit({ id, line }: Entity, message: string, isOptional = false, file?: string): void {
    if (!this.isPartial && !isOptional) throw new FormatError(message);
    this.omissions.push({ kind: file === undefined ? 'unbuilt' : 'external', entity: id, line, message, ...(file !== undefined && { file }) }); // prettier-ignore
  }

  /** Builds an entity that may be made of others like it, but not of itself. */
  nested<T>(entity: Entity, build: () => T): T {
    if (this.open.has(entity)) throw entity.error('it refers to itself: the references are circular');
    if (this.open.size === MAX_NESTING)
      throw entity.error(`entities are nested deeper than the limit of ${MAX_NESTING}`);
    this.open.add(entity);
    try {
      return build();
    } finally {
      this.open.delete(entity);
    }
  }

  /** Counts work as so many bytes parsed, so that a small file cannot ask for a huge amount. */
  spend(bytes: number): void {
    if ((this.spent += bytes) > MAX_PASSES * this.length + 1e7) {
      throw new LimitError(`the file uses its entities more than the limit of ${MAX_PASSES} times over`);
    }
    if (this.onProgress) this.report(FIRST_PASS + (1 - FIRST_PASS) * Math.min(0.98, this.spent / this.length));
  }

  /** The attributes of an entity, or for a complex one its parts. */
  parse(entity: Entity): Value[] {
    this.position = entity.start;
    this.height = 0;
    const values = this.list(entity, 0);
    if (this.bytes[this.position] !== Byte.Semicolon) this.expected(entity, '";"');
    this.spend(this.position - entity.start);
    return values;
  }

  /** The three numbers of a point or a direction, if they are written in the plain way. Half of most files is these. */
  triple({ start }: Entity): number[] | undefined {
    const { bytes } = this;
    let at = start + 2;
    if (bytes[at - 1] !== Byte.Quote) return undefined;
    while (bytes[at++] !== Byte.Quote);
    if (bytes[at] !== Byte.Comma || bytes[at + 1] !== Byte.Open) return undefined;
    this.position = at + 1;
    for (let d = 0; d < 3; d++) {
      if (bytes[++this.position] <= Byte.Space || readDecimals(this, number, d, d + 1) === d) return undefined;
      if (bytes[this.position] !== (d < 2 ? Byte.Comma : Byte.Close)) return undefined;
    }
    if (bytes[this.position + 1] !== Byte.Close || bytes[this.position + 2] !== Byte.Semicolon) return undefined;
    this.spend(this.position - start);
    return [number[0], number[1], number[2]];
  }

  private report(fraction: number): void {
    if (fraction >= this.reported + PROGRESS_STEP) this.onProgress?.((this.reported = fraction));
  }

  private find(id: number): Entity | undefined {
    return Array.isArray(this.byNumber) ? this.byNumber[id] : this.byNumber.get(id);
  }

  /** The number after a "#", or NaN. */
  private reference(): number {
    const { bytes } = this;
    const start = this.position + 1;
    let at = start, id = 0; // prettier-ignore
    for (; (bytes[at] - Byte.Zero) >>> 0 <= 9; at++) id = 10 * id + (bytes[at] - Byte.Zero);
    this.position = at;
    return at > start && id <= Number.MAX_SAFE_INTEGER ? id : NaN;
  }

  private keyword(): string {
    return readKeyword(this, this.bytes);
  }

  private entityAt(from: number, to: number, line: number): Entity | undefined {
    const { bytes } = this;
    this.position = from;
    const id = this.reference();
    if (Number.isNaN(id) || bytes[this.position++] !== Byte.Equals) return undefined;
    if (bytes[this.position] === Byte.Quote) {
      const entity = new Entity(this, id, 'in another file', -1, line);
      const file = new Text(bytes, this.position + 1, to - 1).toString();
      this.omit(entity, entity.error(`it is in another file, ${JSON.stringify(file)}`).message, true, file);
      return entity;
    }
    const entity = new Entity(this, id, this.keyword(), this.position, line);
    if (bytes[this.position] !== Byte.Open) return undefined;
    if (entity.type) this.register(entity.type, entity);
    else entity.parts = [];
    for (let at = this.position + 1, depth = 0; entity.parts && at < to - 1; at++) {
      if (depth === 0) {
        this.position = at;
        this.register(entity.parts[entity.parts.push(this.keyword()) - 1], entity);
        at = this.position;
      }
      if (bytes[at] === Byte.Quote) at = bytes.indexOf(Byte.Quote, at + 1);
      else if (bytes[at] === Byte.Open) depth++;
      else if (bytes[at] === Byte.Close) depth--;
    }
    return entity;
  }

  private register(type: string, entity: Entity): void {
    if (!this.byType.get(type)?.push(entity)) this.byType.set(type, [entity]);
  }

  private list(entity: Entity, depth: number): Value[] {
    const { bytes } = this;
    if (depth > MAX_LIST_NESTING) throw entity.error(`lists are nested deeper than the limit of ${MAX_LIST_NESTING}`);
    const { stack } = this;
    const base = this.height;
    const hasCommas = depth > 0 || !entity.parts;
    if (bytes[this.position++] !== Byte.Open) this.expected(entity, '"("', -1);
    while (bytes[this.position] !== Byte.Close) {
      if (hasCommas && this.height > base && bytes[this.position++] !== Byte.Comma)
        this.expected(entity, '"," or ")"', -1);
      const value = this.value(entity, depth);
      stack[this.height++] = value;
    }
    this.position++;
    const values = stack.slice(base, this.height);
    this.height = base;
    return values;
  }

  private value(entity: Entity, depth: number): Value {
    const { bytes, position: start } = this;
    const byte = bytes[start];
    if (byte === Byte.Hash) {
      const id = this.reference();
      if (Number.isNaN(id)) this.expected(entity, "an entity's number");
      return this.find(id) ?? new Entity(this, id, 'not in the file', -1, 0);
    }
    if (byte === Byte.Open) return this.list(entity, depth + 1);
    if (byte === Byte.Quote) {
      let end = start + 1;
      while (bytes[end] !== Byte.Quote) end++;
      this.position = end + 1;
      return end > start + 1 ? new Text(bytes, start + 1, end) : this.empty;
    }
    if (byte === Byte.Point && bytes[start + 1] > Byte.Greater) {
      if (bytes[start + 2] === Byte.Point) return String.fromCharCode(bytes[(this.position += 3) - 2]);
      this.position++;
      const name = this.keyword();
      if (bytes[this.position++] !== Byte.Point) this.expected(entity, '"."', -1);
      return name;
    }
    if (byte === Byte.Dollar || byte === Byte.Star || byte === Byte.Comma) {
      if (byte !== Byte.Comma) this.position++;
      return undefined;
    }
    if (byte > Byte.Greater || byte === 33) return { type: this.keyword(), values: this.list(entity, depth + 1) };
    if (byte > Byte.Space && readDecimals(this, number, 0, 1) === 1) return number[0] + 0;
    let end = start;
    while (bytes[end] > Byte.Space && end < start + LONGEST_WORD) end++;
    const word = textOf(bytes, start, end);
    const value = /^[-+.\dDE]+$/.test(word) ? Number(word.replace('D', 'E')) : NaN;
    if (!Number.isFinite(value) && !/^"\w*"$/.test(word)) this.expected(entity, 'a value');
    this.position = end;
    return Number.isFinite(value) ? value + 0 : word;
  }

  private expected(entity: Entity, what: string, offset = 0): never {
    const at = this.position + offset;
    const found = textOf(this.bytes, at, at + 16).replace(/;.*/s, ';').replace(/[^ -~]/g, (byte) => " ,)' "[byte.charCodeAt(0)] ?? '?'); // prettier-ignore
    throw entity.error(`expected ${what}, but found ${JSON.stringify(found)}`);
  }
}
