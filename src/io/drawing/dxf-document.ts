// The frame of a DXF file: the header, the tables, the blocks and the dictionary that strict readers insist on.
import type { Box } from '../../bnd/box.js';
import { decimal } from './drawing.js';
import { pointGroups, type Entity, type Group } from './dxf-entities.js';

/** A layer with its name as the file spells it, and its colour as 0xRRGGBB. */
export interface DxfLayer {
  readonly name: string;
  readonly color: number | undefined;
  readonly entities: readonly Entity[];
}

/** The values of `$INSUNITS` for which `$MEASUREMENT` says inches. */
const IMPERIAL = [1, 2, 3, 9, 10];

/** AutoCAD's colour numbers for the corners of the colour cube, by the bits of red, green and blue. 7 is black or white. */
const COLOR_NUMBERS = [7, 5, 3, 4, 1, 6, 2, 7];

const SPACES = ['*Model_Space', '*Paper_Space'];

class Writer {
  readonly lines: string[] = [];
  private handles = 0;

  add(groups: readonly Group[]): void {
    for (const [code, value] of groups)
      this.lines.push(String(code).padStart(3), typeof value === 'number' ? decimal(value) : value);
  }

  nextHandle(): string {
    return (++this.handles).toString(16).toUpperCase();
  }

  /** Writes an object, and returns its handle. */
  object(type: string, owner: string, groups: readonly Group[]): string {
    const handle = this.nextHandle();
    this.add([[0, type], [type === 'DIMSTYLE' ? 105 : 5, handle], [330, owner]]); // prettier-ignore
    this.add(groups);
    return handle;
  }

  section(name: string, write: () => void): void {
    this.add([[0, 'SECTION'], [2, name]]); // prettier-ignore
    write();
    this.add([[0, 'ENDSEC']]);
  }

  /** Writes a table, and returns the handles of its records. */
  // prettier-ignore
  table(type: string, subclass: string, records: readonly (readonly [name: string, ...Group[]])[]): string[] {
    const handle = this.nextHandle();
    this.add([[0, 'TABLE'], [2, type], [5, handle], [330, '0'], [100, 'AcDbSymbolTable'], [70, records.length]]);
    if (type === 'DIMSTYLE') this.add([[100, 'AcDbDimStyleTable']]);
    const handles = records.map(([name, ...groups]) =>
      this.object(type, handle, [[100, 'AcDbSymbolTableRecord'], [100, `AcDb${subclass}TableRecord`], [2, name], [70, 0], ...groups]));
    this.add([[0, 'ENDTAB']]);
    return handles;
  }
}

/** The text of a file. Layers whose names differ by case alone are one, in the colour of the last that has one. */
// prettier-ignore
export function dxfDocument(layers: readonly DxfLayer[], box: Readonly<Box>, unitCode: number): string {
  const body = new Writer();
  let spaces: string[] = [];
  body.section('CLASSES', () => undefined);
  body.section('TABLES', () => (spaces = writeTables(body, layers, box)));
  body.section('BLOCKS', () => SPACES.forEach((name, i) => {
    const common: Group[] = [[100, 'AcDbEntity'], [8, '0']];
    body.object('BLOCK', spaces[i], [...common, [100, 'AcDbBlockBegin'], [2, name], [70, 0], ...pointGroups(10, { x: 0, y: 0 }), [3, name], [1, '']]);
    body.object('ENDBLK', spaces[i], [...common, [100, 'AcDbBlockEnd']]);
  }));
  body.section('ENTITIES', () => {
    for (const { name, entities } of layers) {
      for (const { type, groups } of entities) body.object(type, spaces[0], [[100, 'AcDbEntity'], [8, name], ...groups]);
    }
  });
  body.section('OBJECTS', () => {
    const [root, groups] = [body.nextHandle(), body.nextHandle()];
    body.add([[0, 'DICTIONARY'], [5, root], [330, '0'], [100, 'AcDbDictionary'], [281, 1], [3, 'ACAD_GROUP'], [350, groups]]);
    body.add([[0, 'DICTIONARY'], [5, groups], [330, root], [100, 'AcDbDictionary'], [281, 1]]);
  });
  body.add([[0, 'EOF']]);

  const head = new Writer();
  head.section('HEADER', () => head.add([
    [9, '$ACADVER'], [1, 'AC1018'],
    [9, '$DWGCODEPAGE'], [3, 'ANSI_1252'],
    [9, '$EXTMIN'], ...pointGroups(10, { x: box[0], y: box[1] }),
    [9, '$EXTMAX'], ...pointGroups(10, { x: box[3], y: box[4] }),
    [9, '$INSUNITS'], [70, unitCode],
    [9, '$MEASUREMENT'], [70, IMPERIAL.includes(unitCode) ? 0 : 1],
    [9, '$HANDSEED'], [5, body.nextHandle()],
  ]));
  return `${head.lines.concat(body.lines).join('\n')}\n`;
}

/** Returns the handles of model space and paper space. */
// prettier-ignore
function writeTables(out: Writer, layers: readonly DxfLayer[], box: Readonly<Box>): string[] {
  const distinct = new Map<string, Omit<DxfLayer, 'entities'>>([['0', { name: '0', color: undefined }]]);
  for (const { name, color } of layers) {
    const known = distinct.get(name.toUpperCase());
    distinct.set(name.toUpperCase(), { name: known?.name ?? name, color: color ?? known?.color });
  }
  const height = 1.1 * Math.max(box[3] - box[0], box[4] - box[1]) || 1;
  out.table('VPORT', 'Viewport', [['*Active', [10, 0], [20, 0], [11, 1], [21, 1], [12, (box[0] + box[3]) / 2], [22, (box[1] + box[4]) / 2], [40, height], [41, 1]]]);
  out.table('LTYPE', 'Linetype', ['ByBlock', 'ByLayer', 'Continuous'].map((name) => [name, [3, ''], [72, 65], [73, 0], [40, 0]]));
  out.table('LAYER', 'Layer', [...distinct.values()].map(({ name, color }) => [name, ...colorGroups(color), [6, 'Continuous'], [370, -3], [390, '0']]));
  out.table('STYLE', 'TextStyle', [['Standard', [40, 0], [41, 1], [50, 0], [71, 0], [42, 2.5], [3, 'txt'], [4, '']]]);
  out.table('VIEW', 'View', []);
  out.table('UCS', 'UCS', []);
  out.table('APPID', 'RegApp', [['ACAD']]);
  out.table('DIMSTYLE', 'DimStyle', [['Standard']]);
  return out.table('BLOCK_RECORD', 'Block', SPACES.map((name) => [name]));
}

/** The nearest of the basic colours, by which many cutters choose what to do, and then the colour itself. */
function colorGroups(color: number | undefined): Group[] {
  if (color === undefined) return [[62, 7]];
  return [[62, COLOR_NUMBERS[((color >> 21) & 4) | ((color >> 14) & 2) | ((color >> 7) & 1)]], [420, color]]; // prettier-ignore
}
