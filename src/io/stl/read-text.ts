// The grammar of text STL, as files have it. Line ends matter only in that they end a name or a comment.
//
//     file    =  [title]  { "solid" name  |  facet  |  "endsolid" name }  [trailer]
//     facet   =  "facet" ["normal" x y z]  ["outer"] ["loop"]  3 × ("vertex" x y z)  ["endloop"]  "endfacet"
import { MAX_TRIANGLES } from '../../mesh/limits.js';
import { FormatError } from '../../standard/errors.js';
import { checkTriangleCount } from './format.js';
import { Tokens } from './tokens.js';

/** So many bytes of text that is not STL may follow the last solid. */
const LONGEST_TRAILER = 1000;

/** x, y and z of each corner of each triangle. */
export function readText(bytes: Uint8Array): Float64Array {
  return new TextReader(new Tokens(bytes)).read();
}

class TextReader {
  private corners = new Float64Array(9 * 64);
  private count = 0;
  /** How many numbers follow each corner's three, as a colour may. */
  private extraNumbers = -1;

  constructor(private readonly tokens: Tokens) {}

  read(): Float64Array {
    const { tokens } = this;
    this.skipTitle();
    let last: 'solid' | 'facet' | 'endsolid' = 'solid';
    for (this.skipNotes(); !tokens.isAtEnd(); this.skipNotes()) {
      if (tokens.accept('facet')) {
        this.readFacet();
        last = 'facet';
      } else if (tokens.acceptEnd('solid')) {
        this.skipName();
        last = 'endsolid';
      } else if (tokens.accept('solid')) {
        last = this.skipName() ? 'endsolid' : 'solid';
      } else if (last === 'endsolid') this.skipTrailer();
      else tokens.fail('expected "facet" or "endsolid"');
    }
    // Some writers leave out the last line. But a solid with no facets must say that it ends.
    if (last === 'solid') tokens.fail('expected "facet" or "endsolid"');
    return this.corners.subarray(0, 9 * this.count);
  }

  /** A first line that does not start with "solid" is a title, if STL follows. */
  private skipTitle(): void {
    const { tokens } = this;
    if (tokens.isAtEnd()) throw new FormatError('the data is empty, so it is not an STL file');
    const isAtStl = (): boolean => tokens.sees(() => tokens.accept('solid')) || this.isAtFacet();
    const start = tokens.word();
    this.skipNotes();
    if (isAtStl()) return;
    if (!tokens.isAtEnd()) this.skipLine();
    if (!isAtStl()) throw new FormatError(`the data is not an STL file: it starts with ${JSON.stringify(start)}`);
  }

  private readFacet(): void {
    const { tokens } = this;
    checkTriangleCount(++this.count, MAX_TRIANGLES);
    if (9 * this.count > this.corners.length) {
      const grown = new Float64Array(2 * this.corners.length);
      grown.set(this.corners);
      this.corners = grown;
    }
    // The order of the corners tells the side, so the normal is not used. Writers spell "not a number" in many ways.
    tokens.accept('normal');
    for (let d = 0; d < 3; d++) {
      if (!Number.isNaN(tokens.number())) continue;
      if (tokens.isAtComment() || this.isAtLoop()) break;
      tokens.skipWord();
    }
    this.skipNotes();
    tokens.accept('outer');
    tokens.accept('loop');
    for (let k = 0; k < 3; k++) this.readCorner(9 * (this.count - 1) + 3 * k);
    this.skipNotes();
    if (tokens.sees(() => tokens.accept('vertex'))) this.failInFacet('does not have three corners', '"endloop"');
    tokens.acceptEnd('loop');
    this.skipNotes();
    if (!tokens.acceptEnd('facet')) this.failInFacet('does not end', '"endfacet"');
  }

  private readCorner(at: number): void {
    const { tokens } = this;
    const problem = 'has a corner that is not three numbers';
    this.skipNotes();
    if (!tokens.accept('vertex')) this.failInFacet('does not have three corners', '"vertex"');
    for (let d = 0; d < 3; d++) {
      const value = (this.corners[at + d] = tokens.number());
      if (Number.isNaN(value)) this.failInFacet(problem, 'a number, with a point for any decimals');
      if (!Number.isFinite(value)) throw new FormatError(`triangle ${this.count} has a coordinate that is too large`);
    }
    // Extra numbers at only some corners are coordinates that have come apart.
    let extra = 0;
    while (extra !== this.extraNumbers && !Number.isNaN(tokens.number())) extra++;
    if (this.extraNumbers < 0) this.extraNumbers = extra;
    if (extra < this.extraNumbers)
      this.failInFacet(problem, `${3 + this.extraNumbers} numbers, as the first corner has`);
  }

  private failInFacet(problem: string, wanted: string): never {
    return this.tokens.fail(`triangle ${this.count} ${problem}: expected ${wanted}`);
  }

  /** Passes comments and colours. */
  private skipNotes(): void {
    const { tokens } = this;
    for (;;) {
      if (tokens.isAtComment()) this.skipComment();
      else if (tokens.accept('color')) while (!Number.isNaN(tokens.number()));
      else return;
    }
  }

  /** A comment that has a line to itself may hold anything. One after other words must not hide a facet. */
  private skipComment(): void {
    const { tokens } = this;
    if (!tokens.startsLine()) return this.skipLine();
    do tokens.skipWord();
    while (!tokens.isAtEnd() && !tokens.startsLine());
  }

  private skipLine(): void {
    this.tokens.skipWord();
    this.skipName();
  }

  /** Passes words up to the end of the line, or up to a facet on it. Returns whether "endsolid" was among them. */
  private skipName(): boolean {
    const { tokens } = this;
    let hasEnded = false;
    while (!tokens.isAtEnd() && !tokens.startsLine() && !this.isAtFacet()) {
      if (tokens.sees(() => tokens.acceptEnd('facet'))) tokens.fail('expected "facet" before the corners');
      if (tokens.acceptEnd('solid')) hasEnded = true;
      else tokens.skipWord();
    }
    return hasEnded;
  }

  /** Passes a writer's or a mailer's last words, but nothing that may be what is left of another solid. */
  private skipTrailer(): void {
    const { tokens } = this;
    const isCut = 'solid'.startsWith(tokens.word().toLowerCase());
    if (isCut || tokens.remaining() > LONGEST_TRAILER) tokens.fail('expected "solid" or the end');
    for (; !tokens.isAtEnd(); tokens.skipWord()) {
      if (/^(facet|vertex|end(loop|facet))$/i.test(tokens.word())) tokens.fail('expected "solid" or the end');
    }
  }

  /** Whether "facet" comes next as a keyword, and not as a word in a name. */
  private isAtFacet(): boolean {
    const { tokens } = this;
    return tokens.sees(() => {
      if (!tokens.accept('facet')) return false;
      if (tokens.accept('normal') && /^([-+.\d]|nan|inf)/i.test(tokens.word())) return true;
      return this.isAtLoop();
    });
  }

  /** Whether what follows a facet's normal comes next, or nothing. */
  private isAtLoop(): boolean {
    const { tokens } = this;
    return tokens.isAtEnd() || tokens.sees(() => ['outer', 'loop', 'vertex'].some((word) => tokens.accept(word)));
  }
}
